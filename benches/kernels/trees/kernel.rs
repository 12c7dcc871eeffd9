struct Node {
    value: u32,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

fn build(levels: u32) -> Box<Node> {
    let child = || (levels > 0).then(|| build(levels - 1));
    Box::new(Node { value: levels, left: child(), right: child() })
}

fn sum(node: &Option<Box<Node>>) -> u32 {
    node.as_ref().map_or(0, |node| node.value + sum(&node.left) + sum(&node.right))
}

fn main() {
    println!("{}", (0..800).map(|_| sum(&Some(build(12)))).sum::<u32>());
}
