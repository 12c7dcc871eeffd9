proc fib(n: int): int =
  if n < 2: n else: fib(n - 1) + fib(n - 2)

proc main() =
  var total = 0
  for n in 30 ..< 39:
    total += fib(n)
  echo total

main()
