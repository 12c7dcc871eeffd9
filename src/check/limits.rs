//! Bounds that keep later passes, and the C compiler, within their time and stack.

/// Of one value, in place.
pub const TYPE_BYTES: u64 = 1 << 30;
/// Attributes in one value, with those of each tuple in it. An initialiser names them all.
pub const TYPE_ATTRIBUTES: usize = 100_000;
pub const TYPE_NESTING: usize = 100;
/// Each pair of them is tested for overlap at every call.
pub const PARAMETERS: usize = 255;
/// Commands of which each calls the next. The generator recurses along them.
pub const CHAINED_CALLS: usize = 10_000;
/// Steps of variadic arithmetic on one path through an expression.
pub const CHAINED_STEPS: usize = 1_000;
/// Nodes of an expression that the checker copies: an untyped constant, a nullable operand
/// or a default.
pub const COPIED_NODES: usize = 500;
/// Nodes and bytes of text that a constant may have beyond those written out, by repeating others.
pub const CONSTANT_NODES: usize = 1_000_000;
/// Declarations that wait for later ones, together with the expressions around each use.
pub const WAITING_DEPTH: usize = 10_000;
/// Steps of following references, for any program and for each of its statements.
pub const REFERENCE_STEPS: usize = 10_000_000;
pub const REFERENCE_STEPS_EACH: usize = 50;
/// Each costs a search of every name in scope, and only a hundred errors are shown.
pub const SUGGESTIONS: usize = 200;
/// Characters of source that a message quotes.
pub const EXCERPT: usize = 60;

/// Runs a step of a recursion that follows declarations, whose chains may be of any length.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    // The margin is room for the deepest expression.
    stacker::maybe_grow(24 << 20, 64 << 20, work)
}
