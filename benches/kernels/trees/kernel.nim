type Node = ref object
  value: int
  left, right: Node

proc build(levels: int): Node =
  result = Node(value: levels)
  if levels > 0:
    result.left = build(levels - 1)
    result.right = build(levels - 1)

proc sum(node: Node): int =
  if node == nil: 0 else: node.value + sum(node.left) + sum(node.right)

proc main() =
  var total = 0
  for round in 0 ..< 800:
    total += sum(build(12))
  echo total

main()
