proc next(seed: var uint32): uint32 =
  seed = seed * 1664525 + 1013904223
  seed

proc main() =
  var text = ""
  var seed = 1'u32
  var total = 0
  for round in 0 ..< 1000:
    text.setLen 0
    for line in 0 ..< 10_000:
      text.add "item "
      text.add chr(ord('a') + line mod 26)
      text.add '='
      text.addInt int(next(seed) shr 12)
      text.add '\n'
    total += text.len + ord(text[round])
  echo total

main()
