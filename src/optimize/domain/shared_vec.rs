//! A sparse vector whose copies share what they have not changed.

use std::rc::Rc;

/// Copying is free, and merging two copies costs only as much as they differ.
pub struct SharedVec<T> {
    root: Link<T>,
    /// The levels of branches above the leaves.
    height: u32,
}

type Link<T> = Option<Rc<Node<T>>>;

enum Node<T> {
    Branch([Link<T>; WIDTH]),
    Leaf([Option<Rc<T>>; WIDTH]),
}

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

impl<T> SharedVec<T> {
    pub fn get(&self, index: usize) -> Option<&T> {
        let mut node = self.root.as_deref().filter(|_| self.has_room_for(index))?;
        let mut level = self.height;
        loop {
            match node {
                Node::Branch(children) => node = children[digit(index, level)].as_deref()?,
                Node::Leaf(items) => return items[digit(index, 0)].as_deref(),
            }
            level -= 1;
        }
    }

    pub fn slot(&mut self, index: usize) -> &mut Option<Rc<T>> {
        while !self.has_room_for(index) {
            self.grow();
        }
        let (mut link, mut level) = (&mut self.root, self.height);
        loop {
            let node = link.get_or_insert_with(|| match level {
                0 => Rc::new(Node::Leaf(Default::default())),
                _ => Rc::new(Node::Branch(Default::default())),
            });
            match Rc::make_mut(node) {
                Node::Branch(children) => link = &mut children[digit(index, level)],
                Node::Leaf(items) => return &mut items[digit(index, 0)],
            }
            level -= 1;
        }
    }

    /// The items that both have. `merge` is asked only about those that they do not share.
    pub fn intersect(&self, other: &Self, mut merge: impl FnMut(&Rc<T>, &Rc<T>) -> Rc<T>) -> Self {
        let height = self.height.min(other.height);
        let (own, others) = (self.lowest(height), other.lowest(height));
        SharedVec { root: intersect(own, others, &mut merge), height }
    }

    /// The subtree of this height that starts at index 0.
    fn lowest(&self, height: u32) -> &Link<T> {
        (height..self.height).fold(&self.root, |link, _| match link.as_deref() {
            Some(Node::Branch(children)) => &children[0],
            _ => link,
        })
    }

    fn has_room_for(&self, index: usize) -> bool {
        (index as u64) >> (BITS * (self.height + 1)) == 0
    }

    fn grow(&mut self) {
        let mut children: [Link<T>; WIDTH] = Default::default();
        children[0] = self.root.take();
        self.root = Some(Rc::new(Node::Branch(children)));
        self.height += 1;
    }
}

fn digit(index: usize, level: u32) -> usize {
    (index >> (BITS * level)) % WIDTH
}

fn intersect<T>(
    a: &Link<T>,
    b: &Link<T>,
    merge: &mut impl FnMut(&Rc<T>, &Rc<T>) -> Rc<T>,
) -> Link<T> {
    let (a, b) = (a.as_ref()?, b.as_ref()?);
    if Rc::ptr_eq(a, b) {
        return Some(a.clone());
    }
    Some(Rc::new(match (&**a, &**b) {
        (Node::Branch(a), Node::Branch(b)) => {
            Node::Branch(std::array::from_fn(|at| intersect(&a[at], &b[at], merge)))
        }
        (Node::Leaf(a), Node::Leaf(b)) => Node::Leaf(std::array::from_fn(|at| {
            let (a, b) = (a[at].as_ref()?, b[at].as_ref()?);
            Some(if Rc::ptr_eq(a, b) { a.clone() } else { merge(a, b) })
        })),
        _ => return None,
    }))
}

impl<T> Default for SharedVec<T> {
    fn default() -> Self {
        SharedVec { root: None, height: 0 }
    }
}

impl<T> Clone for SharedVec<T> {
    fn clone(&self) -> Self {
        SharedVec { root: self.root.clone(), height: self.height }
    }
}

impl<T> Clone for Node<T> {
    fn clone(&self) -> Self {
        match self {
            Node::Branch(children) => Node::Branch(children.clone()),
            Node::Leaf(items) => Node::Leaf(items.clone()),
        }
    }
}
