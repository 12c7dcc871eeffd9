//! The homes of integers: what a summary is kept for.

use crate::ir::*;

/// A variable's home stands for the integers in it at any depth of arrays and nullables. Those in
/// a tuple or record belong to their attribute, wherever it lies. Bytes of text have no home.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Global(GlobalId),
    /// Every count that a module variable is given, apart from the 0 that it starts with.
    GlobalCount(GlobalId),
    Attribute(StructureId, usize),
    Result(CommandId),
    /// All that a local ever holds. For a reference parameter, its target.
    Local(CommandId, LocalId),
    /// What callers supply for a parameter.
    Argument(CommandId, LocalId),
    /// What the command stores in its caller's memory through a parameter.
    Written(CommandId, LocalId),
    /// The count of a parameter as the command starts.
    FirstCount(CommandId, LocalId),
    /// Every count that an Open parameter has.
    Count(CommandId, LocalId),
}

impl Home {
    /// Where the integers of an expression in this command are read from.
    pub fn of(expr: &Expr, id: CommandId, command: &Command) -> Option<Home> {
        leaf_type(&expr.ty)?;
        match expr.kind {
            ExprKind::Attribute(at) => Some(Home::Attribute(expr.operands[0].ty.structure()?, at)),
            ExprKind::Global(global) => Some(Home::Global(global)),
            ExprKind::Call(callee) => Some(Home::Result(callee)),
            _ => match expr.container() {
                Some(whole) => Home::of(whole, id, command),
                None => Some(Home::Local(id, named_local(expr, command)?)),
            },
        }
    }

    /// The home of a sequence's count.
    pub fn of_count(sequence: &Expr, id: CommandId, command: &Command) -> Option<Home> {
        let local = named_local(sequence, command).filter(|&local| command[local].is_open())?;
        Some(Home::Count(id, local))
    }
}

/// The local that a place is, or that it is the lasting target of.
fn named_local(place: &Expr, command: &Command) -> Option<LocalId> {
    match place.kind {
        ExprKind::Deref => place.operands[0].as_local().filter(|&id| command[id].is_borrowed()),
        _ => place.as_local(),
    }
}

/// The type of the integers in a home.
pub fn leaf_type(ty: &Type) -> Option<IntType> {
    match ty {
        Type::Sequence(array) if array.text.is_none() => leaf_type(&array.item),
        Type::Nullable(value) => leaf_type(value),
        _ => ty.int(),
    }
}

/// Numbers the homes from 0.
pub struct Numbering {
    globals: usize,
    attributes: Vec<usize>,
    /// The number of each command's result, and how many locals and parameters it has.
    commands: Vec<(usize, usize, usize)>,
}

impl Numbering {
    /// Also gives what each home's type allows.
    pub fn new(program: &Program) -> (Numbering, Vec<Range>) {
        let widest = |ty: &Type| leaf_type(ty).map_or(Range::default(), IntType::range);
        let mut numbering = Numbering {
            globals: program.globals.len(),
            attributes: Vec::new(),
            commands: Vec::new(),
        };
        let mut ranges: Vec<_> = program.globals.iter().map(|g| widest(&g.variable.ty)).collect();
        ranges.extend(program.globals.iter().map(|_| IntType::U32.range()));
        for structure in &program.structures {
            numbering.attributes.push(ranges.len());
            ranges.extend(structure.attributes.iter().map(|attribute| widest(&attribute.ty)));
        }
        for command in &program.commands {
            numbering.commands.push((ranges.len(), command.locals.len(), command.parameter_count));
            ranges.push(command.result.as_ref().map_or(Range::default(), widest));
            let supplied = |local: &Local| widest(local.supplied_type());
            let parameters = command.parameters();
            ranges.extend(command.locals.iter().chain(parameters).chain(parameters).map(supplied));
            ranges.extend(std::iter::repeat_n(IntType::U32.range(), 2 * parameters.len()));
        }
        (numbering, ranges)
    }

    pub fn number(&self, home: Home) -> usize {
        let in_row = |command: CommandId, local: LocalId, row: usize| {
            let (result, locals, parameters) = self.commands[command.0];
            result + 1 + locals + row * parameters + local.0
        };
        match home {
            Home::Global(id) => id.0,
            Home::GlobalCount(id) => self.globals + id.0,
            Home::Attribute(id, at) => self.attributes[id.0] + at,
            Home::Result(id) => self.commands[id.0].0,
            Home::Local(id, local) => self.commands[id.0].0 + 1 + local.0,
            Home::Argument(id, local) => in_row(id, local, 0),
            Home::Written(id, local) => in_row(id, local, 1),
            Home::FirstCount(id, local) => in_row(id, local, 2),
            Home::Count(id, local) => in_row(id, local, 3),
        }
    }
}
