const slotCount = 16384

type Slot = object
  key: uint32
  count: int32

proc hashOf(key: uint32): uint32 =
  result = 2166136261'u32
  for i in 0 ..< 4:
    result = (result xor ((key shr (i * 8)) and 255)) * 16777619

proc count(slots: var openArray[Slot], key: uint32) =
  var at = int(hashOf(key) mod slotCount)
  while slots[at].count != 0 and slots[at].key != key:
    at = (at + 1) mod slotCount
  slots[at].key = key
  inc slots[at].count

proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var slots = newSeq[Slot](slotCount)
  var seed = 1'u32
  for round in 0 ..< 20_000_000:
    count(slots, (next(seed) shr 19) * 40503)
  var total = 0
  for i, slot in slots:
    total += slot.count * i
  echo total

main()
