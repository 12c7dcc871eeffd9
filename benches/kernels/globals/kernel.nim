const count = 16386

var front, back: array[count, uint8]

proc smooth() =
  for i in 1 ..< count - 1:
    back[i] = uint8((int(front[i - 1]) + 2 * int(front[i]) + int(front[i + 1]) + 2) div 4)
  for i in 1 ..< count - 1:
    front[i] = back[i] xor uint8(i and 15)

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var seed = 1'u32
  for i in 0 ..< count:
    front[i] = uint8(next(seed) shr 24)
  var total = 0
  for round in 0 ..< 8000:
    smooth()
    total += int(front[round])
  echo total

main()
