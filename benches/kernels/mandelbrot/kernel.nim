proc stepsAt(cx, cy: float): int =
  var x, y = 0.0
  while result < 200 and x * x + y * y <= 4.0:
    (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy)
    inc result

proc main() =
  var total = 0
  for row in 0 ..< 1000:
    for column in 0 ..< 1000:
      total += stepsAt(float(column) / 400.0 - 2.0, float(row) / 400.0 - 1.25)
  echo total

main()
