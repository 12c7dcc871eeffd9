const count = 200_000

proc quicksort(items: var openArray[uint32], first, last: int) =
  if first >= last:
    return
  let pivot = items[(first + last) div 2]
  var (left, right) = (first, last)
  while left <= right:
    while items[left] < pivot: inc left
    while items[right] > pivot: dec right
    if left <= right:
      swap items[left], items[right]
      inc left
      dec right
  quicksort(items, first, right)
  quicksort(items, left, last)

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var items = newSeq[uint32](count)
  var seed = 1'u32
  var total = 0
  for round in 0 ..< 8:
    for item in items.mitems:
      item = next(seed) shr 8
    quicksort(items, 0, count - 1)
    total += int(items[round * 1000])
  echo total

main()
