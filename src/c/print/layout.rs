//! Line breaking. A statement is first written flat; only one that is too long becomes a document.

use pretty::{Arena, DocAllocator, DocBuilder};

pub const WIDTH: usize = 100;
pub const INDENT: usize = 4;

/// Takes the text of one statement, and the places where it may break.
pub trait Sink {
    fn text(&mut self, text: &str);
    fn gap(&mut self, gap: Gap);
    fn open(&mut self, shape: Shape);
    fn close(&mut self) {}

    fn texts(&mut self, texts: &[&str]) {
        texts.iter().for_each(|text| self.text(text));
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    /// A space, or a new line if what follows does not fit.
    Fill,
    /// A space, or a new line if the whole group does not fit.
    Line,
    /// Nothing, or the end of one string literal and the start of the next.
    Literal,
}

/// Where the lines of a group that does not fit begin.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Under its first character.
    Aligned,
    /// Under the first argument, or all on new lines where that leaves too little room.
    Arguments,
    /// A space and what follows `=`, which moves to the next line where that helps.
    Value,
    /// As `Value`, but it always moves.
    Text,
    /// On lines of their own, between the braces of an initialiser.
    List,
}

/// Writes the indented statement and a line break.
pub fn write(out: &mut String, indent: usize, statement: impl Fn(&mut dyn Sink)) {
    let start = out.len();
    pad(out, indent);
    statement(out);
    if out.len() - start > WIDTH {
        let arena = Arena::new();
        let mut builder = Builder::new(&arena, indent);
        statement(&mut builder);
        let margin = arena.text(" ".repeat(indent));
        out.truncate(start);
        let doc = margin.append(builder.group.finish().nest(indent as isize));
        doc.render_fmt(WIDTH, out).expect("a string takes any text");
    }
    out.push('\n');
}

pub fn pad(out: &mut String, columns: usize) {
    const SPACES: &str = "                                ";
    (0..columns / SPACES.len()).for_each(|_| out.push_str(SPACES));
    out.push_str(&SPACES[..columns % SPACES.len()]);
}

/// Everything on one line.
impl Sink for String {
    fn text(&mut self, text: &str) {
        self.push_str(text);
    }

    fn gap(&mut self, gap: Gap) {
        if gap != Gap::Literal {
            self.push(' ');
        }
    }

    fn open(&mut self, shape: Shape) {
        if matches!(shape, Shape::Value | Shape::Text) {
            self.push(' ');
        }
    }
}

/// A group that starts within this many columns of the line's indentation is never moved down.
const NEAR: usize = 24;

/// No line starts further than this from its statement, however deep the expression.
const FAR: usize = 56;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

struct Builder<'a> {
    arena: &'a Arena<'a>,
    indent: usize,
    /// The width of everything so far, were it on one line.
    flat_width: usize,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
}

/// A group is a row of pieces with gaps between them.
struct Group<'a> {
    shape: Shape,
    done: Doc<'a>,
    piece: Doc<'a>,
    piece_fills: bool,
    piece_start: usize,
    widest_piece: usize,
}

impl<'a> Group<'a> {
    fn new(arena: &'a Arena<'a>, shape: Shape, piece_start: usize) -> Self {
        let (done, piece) = (arena.nil(), arena.nil());
        Group { shape, done, piece, piece_fills: false, piece_start, widest_piece: 0 }
    }

    fn push(&mut self, doc: Doc<'a>) {
        self.piece = self.piece.clone().append(doc);
    }

    fn finish(&self) -> Doc<'a> {
        let piece = self.piece.clone();
        self.done.clone().append(if self.piece_fills { piece.group() } else { piece })
    }

    fn widest(&self, flat_width: usize) -> usize {
        self.widest_piece.max(flat_width - self.piece_start)
    }
}

impl<'a> Builder<'a> {
    fn new(arena: &'a Arena<'a>, indent: usize) -> Self {
        let group = Group::new(arena, Shape::Aligned, 0);
        Builder { arena, indent, flat_width: 0, group, outer: Vec::new() }
    }

    fn arrange(&self, group: &Group<'a>) -> Doc<'a> {
        let (arena, shape, limit) = (self.arena, group.shape, self.indent + FAR);
        // Two columns more for the `);` that tends to follow.
        let needed = group.widest(self.flat_width) + 2;
        let content = group.finish().into_doc();
        let place = move |column: usize, nesting: usize| {
            let content = DocBuilder(arena, content.into());
            let at = |target: usize, doc: Doc<'a>| {
                doc.nest(target.min(limit) as isize - nesting as isize)
            };
            let below = nesting + INDENT;
            let cramped = column > nesting + NEAR && column + needed > WIDTH;
            match shape {
                Shape::Arguments if cramped || column > limit => {
                    at(below, arena.line_().append(content))
                }
                Shape::Aligned | Shape::Arguments => at(column, content),
                Shape::Value if column <= limit && !(cramped && below + needed <= WIDTH) => {
                    arena.space().append(content)
                }
                Shape::Value | Shape::Text => at(below, arena.line().append(content)),
                Shape::List => {
                    let comma = arena.text(",").flat_alt(arena.nil());
                    at(below, arena.line_().append(content).append(comma)).append(arena.line_())
                }
            }
        };
        let placed = arena.column(move |column| {
            arena.nesting(move |nesting| place(column, nesting).into_doc()).into_doc()
        });
        placed.group()
    }
}

impl Sink for Builder<'_> {
    fn text(&mut self, text: &str) {
        self.flat_width += text.len();
        self.group.push(self.arena.text(text.to_owned()));
    }

    fn gap(&mut self, gap: Gap) {
        let (arena, group) = (self.arena, &mut self.group);
        group.done = group.finish();
        group.widest_piece = group.widest(self.flat_width);
        self.flat_width += usize::from(gap != Gap::Literal);
        group.piece_start = self.flat_width;
        group.piece_fills = gap == Gap::Fill;
        group.piece = match gap {
            Gap::Fill | Gap::Line => arena.line(),
            Gap::Literal => {
                arena.text("\"").append(arena.hardline()).append("\"").flat_alt(arena.nil())
            }
        };
    }

    fn open(&mut self, shape: Shape) {
        let inner = Group::new(self.arena, shape, self.flat_width);
        self.outer.push(std::mem::replace(&mut self.group, inner));
    }

    fn close(&mut self) {
        let doc = self.arrange(&self.group);
        self.group = self.outer.pop().expect("only an open group is closed");
        self.group.push(doc);
    }
}
