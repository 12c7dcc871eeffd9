//! Follows the control flow of one command, and writes what it finds into the tree.
//!
//! Every pass over a statement overwrites all that the pass before it wrote.

mod arithmetic;
mod calls;
mod checks;
mod conditions;
mod effects;
mod expressions;
mod invariants;
mod labels;
mod loops;
mod memory;
mod places;
mod state;
mod statements;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use effects::callers_of_c_functions;

use super::domain::{Cause, Linear, Symbol, Value};
use super::locals;
use super::summary::{Home, Reading, Summaries};
use crate::diagnostics::Diagnostic;
use crate::ir::alias::Aliases;
use crate::ir::*;
use effects::Effects;
use state::State;

/// What an analysis gives besides the tree.
#[derive(Default)]
pub struct Findings {
    pub readings: Vec<Reading>,
    /// The count of each sequence that is passed to a command.
    pub counts_passed: Vec<Reading>,
    pub warnings: Vec<Diagnostic>,
}

/// `body` is the command's, taken out of the program.
pub fn analyse(
    program: &Program,
    id: CommandId,
    body: &mut Block,
    summaries: &Summaries,
    calls_c_function: &[bool],
) -> Findings {
    let command = &program[id];
    let mut analysis = Analysis {
        id,
        aliases: Aliases { program, command },
        summaries,
        calls_c_function,
        is_ordinal: locals::ordinals(body, command.locals.len()),
        labels: labels::Labels::new(body, command.labels.len()),
        state: State::default(),
        symbols: Symbols::default(),
        locations: memory::Locations::default(),
        section_effects: FxHashMap::default(),
        loops: Vec::new(),
        try_depth: 0,
        knows_a_count: false,
        destination: None,
        stores: Vec::new(),
        differences: Vec::new(),
        findings: Findings::default(),
    };
    analysis.enter();
    analysis.block(body);
    analysis.findings
}

struct Analysis<'a> {
    id: CommandId,
    aliases: Aliases<'a>,
    summaries: &'a Summaries,
    calls_c_function: &'a [bool],
    is_ordinal: Vec<bool>,
    labels: labels::Labels,
    /// What holds at the point that has been reached.
    state: State,
    symbols: Symbols,
    locations: memory::Locations,
    section_effects: FxHashMap<*const Statement, Rc<Effects>>,
    /// The enclosing loops, innermost last.
    loops: Vec<loops::Jumps>,
    try_depth: usize,
    /// Until then nothing is known to fit a `size_t`, and no proof of that is tried.
    knows_a_count: bool,
    /// Where the enclosing `Set` stores, and what may be there.
    destination: Option<(Option<state::Cell>, Range)>,
    /// Every store in a private local so far.
    stores: Vec<(LocalId, Range)>,
    /// Inside loops, the differences that have been compared with 0 or tested for going below it.
    differences: Vec<Linear>,
    findings: Findings,
}

/// What symbols stand for, whatever the point in the command.
#[derive(Default)]
struct Symbols {
    last: Symbol,
    /// The same operation on the same values gives the same symbol.
    results: FxHashMap<arithmetic::Operation, Symbol>,
    /// Each product of two unknowns, with its factors.
    products: Vec<(Symbol, [Linear; 2])>,
    /// Each stored condition, with its left operand less its right.
    comparisons: FxHashMap<Symbol, (Comparison, Linear)>,
}

impl Symbols {
    fn next(&mut self) -> Symbol {
        self.last.0 += 1;
        self.last
    }
}

impl Analysis<'_> {
    fn is_unreachable(&self) -> bool {
        self.state.facts.unreachable
    }

    /// A value of which only the range is known.
    fn unknown(&mut self, range: Range) -> Value {
        let symbol = self.symbols.next();
        self.state.facts.bound(symbol, range, Cause::Given);
        Value { form: symbol.into(), range }
    }

    /// The value with all that has been learnt since it was made.
    fn current(&mut self, value: &Value) -> Value {
        let refined = self.state.facts.refine(value);
        self.state.facts.unreachable |= refined.is_none();
        refined.unwrap_or(*value)
    }

    /// What a home may hold, within what the type allows.
    fn summary(&mut self, home: Option<Home>, widest: Range) -> Range {
        let Some(home) = home else { return widest };
        let reading = (home, self.summaries.range(home));
        if self.findings.readings.last() != Some(&reading) {
            self.findings.readings.push(reading);
        }
        reading.1.intersection(widest).unwrap_or(widest)
    }
}

/// The values of a type that is followed. A reference or a nullable counts as 0 if null, else as 1.
fn tracked_range(ty: &Type) -> Option<Range> {
    match ty {
        Type::Ref(_) | Type::Nullable(_) => Some(IntType::BOOL.range()),
        _ => ty.int().map(IntType::range),
    }
}

const NOT_NULL: Range = Range::exactly(1);

fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 2 * 1024 * 1024, work)
}
