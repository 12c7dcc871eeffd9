const side = 128

proc multiply(a, b: openArray[int32], product: var openArray[int32], size: int) =
  for row in 0 ..< size:
    for column in 0 ..< size:
      var sum = 0'i32
      for k in 0 ..< size:
        sum += a[row * size + k] * b[k * size + column]
      product[row * size + column] = sum

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var a, b, product = newSeq[int32](side * side)
  var seed = 1'u32
  for i in 0 ..< side * side:
    let random = next(seed)
    a[i] = int32(random shr 24) - 128
    b[i] = int32((random shr 16) and 255) - 128
  var total = 0
  for round in 0 ..< 150:
    a[round] = int32(round)
    multiply(a, b, product, side)
    for item in product:
      total += item
  echo total

main()
