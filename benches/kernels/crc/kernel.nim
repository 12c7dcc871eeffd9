var table: array[256, uint32]

proc checksum(bytes: openArray[uint8]): uint32 =
  var crc = 0xFFFF_FFFF'u32
  for value in bytes:
    crc = table[(crc xor value) and 255] xor (crc shr 8)
  not crc

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  for n in 0 ..< 256:
    var entry = uint32(n)
    for bit in 0 ..< 8:
      entry = (entry shr 1) xor (if (entry and 1) != 0: 0xEDB8_8320'u32 else: 0)
    table[n] = entry
  var seed = 1'u32
  var bytes: seq[uint8]
  for i in 0 ..< 65536:
    bytes.add uint8(next(seed) shr 24)
  var total = 0
  for round in 0 ..< 800:
    bytes[round] = bytes[round] xor 1
    total += int(checksum(bytes))
  echo total

main()
