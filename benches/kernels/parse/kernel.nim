proc load16(bytes: openArray[uint8], at: int): int {.inline.} =
  int(bytes[at]) shl 8 or int(bytes[at + 1])

proc tally(bytes: openArray[uint8]): int =
  var at = 0
  while at + 8 <= bytes.len:
    let kind = load16(bytes, at)
    let length = load16(bytes, at + 2) and 15
    let stamp = load16(bytes, at + 4) shl 16 or load16(bytes, at + 6)
    result += (if (kind and 1) != 0: stamp else: kind)
    at += 8 + length

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var seed = 1'u32
  var bytes: seq[uint8]
  for i in 0 ..< 65536:
    bytes.add uint8(next(seed) shr 24)
  var total = 0
  for round in 0 ..< 12_000:
    bytes[round] = bytes[round] xor 1
    total += tally(bytes)
  echo total

main()
