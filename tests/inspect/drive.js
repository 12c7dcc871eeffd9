// Appended to the page of marks.hax. It acts as a reader would, and prints what went wrong.
addEventListener("load", () => {
  const faults = [];
  const expect = (what, holds) => holds || faults.push(what);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const row = (pane, text) => all(pane + " .row").find((it) => it.firstChild.textContent.includes(text));
  const has = (name, ...rows) => rows.every((it) => it.classList.contains(name));
  const mouse = (type, target) => target.dispatchEvent(new MouseEvent(type, { bubbles: true }));
  const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const isInView = (it) => it.getBoundingClientRect().top > 0 && it.getBoundingClientRect().top < innerHeight;

  const [mask, maskInC] = [row("#haxial", "inKey & 15"), row("#c", "inKey & 15")];
  const [raise, raiseInC] = [row("#haxial", "fail 1000"), row("#c", "HX_FAIL(1000")];
  const colour = getComputedStyle(maskInC).backgroundColor;
  mouse("mouseover", mask.firstChild);
  expect("Haxial lights its C alone", has("lit", mask, maskInC) && all(".lit").length === 2);
  expect("light shows", getComputedStyle(maskInC).backgroundColor !== colour);
  mouse("mouseover", raiseInC.firstChild);
  expect("C lights its Haxial", has("lit", raise, raiseInC) && !has("lit", mask));

  expect("the C starts out of view", !isInView(raiseInC));
  mouse("click", raise.firstChild);
  expect("a click brings the C into view", has("chosen", raiseInC) && isInView(raiseInC));
  press("ArrowUp");
  expect("up goes to the line above", has("current", row("#haxial", "assert inAt")));
  press("ArrowRight");
  expect("right goes to the C", has("current", row("#c", "inAt == 3")));
  press("n");
  press("n");
  expect("n goes through the kept checks", has("raises", raiseInC) && isInView(raise));
  mouse("click", all("nav a")[0]);
  expect("the outline leads to a command", isInView(row("#haxial", "func Pick")) && isInView(row("#c", "Marks_Pick_body(")));

  expect("the runtime is folded", !document.querySelector("#c details").open);
  const light = getComputedStyle(document.body).backgroundColor;
  document.getElementById("dark").click();
  expect("the style changes", getComputedStyle(document.body).backgroundColor !== light);
  document.body.textContent = "faults: [" + faults + "]";
});
