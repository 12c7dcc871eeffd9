"use strict";
const byId = (id) => document.getElementById(id);
const panes = [byId("haxial"), byId("c")];
const rows = panes.map((pane) => [...pane.querySelectorAll(".row")]);
const sideOf = (row) => Number(panes[1].contains(row));
const keptMarks = [...document.querySelectorAll(".mark.kept")];

// For each line of the source that has C: its rows on the left, and those on the right.
const groups = new Map();
rows.forEach((list, side) => {
  for (const row of list.filter((row) => row.dataset.g)) {
    if (!groups.has(row.dataset.g)) groups.set(row.dataset.g, [[], []]);
    groups.get(row.dataset.g)[side].push(row);
  }
});
const groupOf = (row) => groups.get(row?.dataset.g) ?? [[], []];
const raisersOf = (mark) => (mark?.dataset.c.match(/\d+/g) ?? []).map((line) => byId("c" + line));

// Moves a class from the rows that have it to these.
const holders = {};
function give(name, list) {
  holders[name]?.forEach((row) => row.classList.remove(name));
  holders[name] = list;
  list.forEach((row) => row.classList.add(name));
}

let current = null;
let currentMark = null;

function counterpart(row) {
  if (sideOf(row) === 1) return row.dataset.g && byId("s" + row.dataset.g);
  return groupOf(row)[1][0];
}

// Scrolls a row to this height in the window, or as near as keeps it well in view.
function bring(row, height) {
  const pane = panes[sideOf(row)];
  const box = pane.getBoundingClientRect();
  const margin = Math.min(60, box.height / 3);
  const goal = Math.max(box.top + margin, Math.min(height, box.bottom - margin));
  pane.scrollTop += row.getBoundingClientRect().top - goal;
}

// `place` is "stay" for a row under the pointer, "near" for a step and "far" for a jump.
function choose(row, place, mark = null) {
  [current, currentMark] = [row, mark];
  const other = raisersOf(mark)[0] ?? counterpart(row);
  give("current", [row]);
  give("chosen", groupOf(row).flat());
  give("raises", raisersOf(mark));
  row.closest("details")?.setAttribute("open", "");
  panes[sideOf(row)].focus({ preventScroll: true });
  const align = () => {
    if (current !== row) return;
    if (place === "far") bring(row, innerHeight / 3);
    if (place === "near") bring(row, row.getBoundingClientRect().top);
    if (other) bring(other, row.getBoundingClientRect().top);
  };
  align();
  // Rows that were out of view have only now got their true heights.
  requestAnimationFrame(() => requestAnimationFrame(align));
}

for (const pane of panes) {
  pane.addEventListener("mouseover", ({ target }) => {
    give("lit", groupOf(target.closest(".row")).flat());
    give("raises", raisersOf(target.closest(".mark") ?? currentMark));
  });
  pane.addEventListener("mouseleave", () => give("lit", []));
  pane.addEventListener("click", ({ target }) => {
    const row = target.closest(".row");
    if (row && getSelection().isCollapsed) choose(row, "stay", target.closest(".mark.kept"));
  });
}

// Goes to the next row that has a counterpart, from the current one or from the top of the view.
function step(by) {
  const focused = panes.indexOf(document.activeElement);
  const side = focused >= 0 ? focused : current ? sideOf(current) : 0;
  const list = rows[side];
  let at = list.indexOf(current);
  if (at < 0) {
    const box = panes[side].getBoundingClientRect();
    at = list.indexOf(document.elementFromPoint(box.left + 9, box.top + 40)?.closest(".row"));
  }
  do at += by; while (list[at] && !list[at].dataset.g);
  if (list[at]) choose(list[at], "near");
}

function cross(side) {
  const other = current && sideOf(current) !== side && counterpart(current);
  if (other) choose(other, "near");
  else panes[side].focus();
}

function stepToKept(by) {
  const from = currentMark ?? (current && sideOf(current) === 1 ? counterpart(current) : current);
  const direction = by > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const marks = by > 0 ? keptMarks : keptMarks.toReversed();
  const mark = marks.find((mark) => from?.compareDocumentPosition(mark) & direction) ?? marks[0];
  if (mark) choose(mark.closest(".row"), "far", mark);
}

const keys = new Map(Object.entries({
  ArrowDown: () => step(1),
  ArrowUp: () => step(-1),
  ArrowLeft: () => cross(0),
  ArrowRight: () => cross(1),
  n: () => stepToKept(1),
  p: () => stepToKept(-1),
}));
addEventListener("keydown", (event) => {
  const action = keys.get(event.key);
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  event.preventDefault();
  give("lit", []);
  action();
});

function follow(hash) {
  const row = byId(hash.slice(1));
  if (row?.matches(".row")) choose(row, "far");
}
document.querySelector("nav").addEventListener("click", ({ target }) => {
  // Following the same link again changes no address.
  const hash = target.closest("a")?.hash;
  if (hash) follow(hash);
});
for (const name of ["load", "hashchange"]) addEventListener(name, () => follow(location.hash));

for (const name of ["kept", "removed", "outline"]) {
  const box = byId("show-" + name);
  box.onchange = () => document.body.classList.toggle("no-" + name, !box.checked);
  box.onchange();
}
byId("dark").checked = matchMedia("(prefers-color-scheme: dark)").matches;
byId("dark").onchange = ({ target }) => {
  document.documentElement.style.colorScheme = target.checked ? "dark" : "light";
};
