const count = 4096

proc product(a, b: openArray[int16]): int =
  for i in 0 ..< a.len:
    result += int(a[i]) * int(b[i])

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var a, b: array[count, int16]
  var seed = 1'u32
  for i in 0 ..< count:
    let random = int(next(seed))
    a[i] = int16((random shr 16) - 32768)
    b[i] = int16((random and 0xFFFF) - 32768)
  var total = 0
  for round in 0 ..< 100_000:
    a[round mod count] = int16(round and 255)
    total += product(a, b)
  echo total

main()
