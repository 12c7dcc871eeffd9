proc countPrimes(limit: int): int =
  var isComposite = newSeq[bool](limit)
  for n in 2 ..< limit:
    if isComposite[n]:
      continue
    inc result
    var multiple = n * 2
    while multiple < limit:
      isComposite[multiple] = true
      multiple += n

proc main() =
  var total = 0
  for round in 0 ..< 150:
    total += countPrimes(300_000 + round)
  echo total

main()
