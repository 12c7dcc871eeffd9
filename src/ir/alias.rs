//! Which memory a statement may change, and whether two places may be the same memory.

use super::standard::Role;
use super::*;

/// Where a place lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Local(LocalId),
    /// The caller's memory, behind a parameter.
    Parameter(LocalId),
    Global(GlobalId),
    /// This attribute of some record.
    Attribute(StructureId, usize),
    /// Behind a stored reference or a pointer.
    Indirect,
    /// A computed value, which nothing else can reach.
    Temporary,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub root: Root,
    pub ty: Type,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Write {
    pub region: Region,
    /// It may change a count or a reference, and so move or free memory.
    pub reshapes: bool,
}

/// Answers for places in one command.
#[derive(Clone, Copy)]
pub struct Aliases<'a> {
    pub program: &'a Program,
    pub command: &'a Command,
}

/// The place that an argument lends to a parameter, or `None` for a value or a reference.
pub fn lent_place<'a>(parameter: &Local, argument: &'a Expr) -> Option<&'a Expr> {
    match parameter.mode {
        Mode::Reference if argument.kind == ExprKind::Address => Some(&argument.operands[0]),
        mode => mode.is_shared().then_some(argument),
    }
}

impl Aliases<'_> {
    pub fn region(&self, place: &Expr) -> Region {
        Region { root: self.root(place), ty: place.ty.clone() }
    }

    pub fn root(&self, place: &Expr) -> Root {
        match (&place.kind, place.container()) {
            (ExprKind::Attribute(index), Some(Expr { ty: Type::Record(id), .. })) => {
                Root::Attribute(*id, *index)
            }
            (_, Some(whole)) => self.root(whole),
            (ExprKind::Local(id), _) if self.command[*id].mode.is_shared() => Root::Parameter(*id),
            (ExprKind::Local(id), _) => Root::Local(*id),
            (ExprKind::Global(id), _) => Root::Global(*id),
            (ExprKind::Deref, _) => self.target_root(&place.operands[0]),
            (ExprKind::Item | ExprKind::Destination, _) => Root::Indirect,
            _ => Root::Temporary,
        }
    }

    fn target_root(&self, reference: &Expr) -> Root {
        match reference.kind {
            ExprKind::Local(id) if self.command[id].is_borrowed() => Root::Parameter(id),
            ExprKind::Address => self.root(&reference.operands[0]),
            _ => Root::Indirect,
        }
    }

    /// The target of a reference.
    pub fn target_region(&self, reference: &Expr) -> Region {
        let ty = match reference.kind {
            ExprKind::Address => &reference.operands[0].ty,
            _ => reference.ty.target().map_or(&Type::Any, |target| &target.ty),
        };
        Region { root: self.target_root(reference), ty: ty.clone() }
    }

    /// Whether the write may change the region.
    pub fn hits(&self, write: &Write, region: &Region) -> bool {
        write.reshapes && self.may_be_neighbours(&write.region, region)
            || self.overlap(&write.region, region)
    }

    /// Whether the write may change the region's count, move its items, or aim it elsewhere.
    pub fn reshapes(&self, write: &Write, region: &Region) -> bool {
        write.reshapes
            && (self.may_be_neighbours(&write.region, region)
                || self.roots_meet(write.region.root, region.root)
                    && self.contains(&write.region.ty, &region.ty))
    }

    pub fn overlap(&self, a: &Region, b: &Region) -> bool {
        self.roots_meet(a.root, b.root)
            && (self.contains(&a.ty, &b.ty) || self.contains(&b.ty, &a.ty))
    }

    /// Whether any of the writes may move or free the memory of a place.
    pub fn dislodges(&self, writes: &[Write], place: &Expr) -> bool {
        let (link, is_link) = match (place.container(), &place.kind) {
            (Some(whole), _) => {
                (whole, whole.ty.storage().is_some_and(|storage| storage.limit().is_none()))
            }
            (None, ExprKind::Deref) => (&place.operands[0], true),
            _ => return false,
        };
        is_link && writes.iter().any(|write| self.reshapes(write, &self.region(link)))
            || self.dislodges(writes, link)
    }

    /// Whether any of the writes may change the value of an expression.
    pub fn changes(&self, writes: &[Write], expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Count => {
                let sequence = &expr.operands[0];
                writes.iter().any(|write| self.reshapes(write, &self.region(sequence)))
                    || self.redirects(writes, sequence)
            }
            // A function may read anything.
            ExprKind::Call(_) => !writes.is_empty(),
            _ if expr.is_place() => {
                writes.iter().any(|write| self.hits(write, &self.region(expr)))
                    || self.redirects(writes, expr)
            }
            _ => expr.operands.iter().any(|operand| self.changes(writes, operand)),
        }
    }

    /// Whether any of the writes may make a place's expression mean other memory.
    fn redirects(&self, writes: &[Write], place: &Expr) -> bool {
        let changes = |operands: &[Expr]| operands.iter().any(|expr| self.changes(writes, expr));
        match place.container() {
            Some(whole) => self.redirects(writes, whole) || changes(&place.operands[1..]),
            None if place.is_place() => changes(&place.operands),
            None => self.changes(writes, place),
        }
    }

    /// Consolidated attributes move each other.
    fn may_be_neighbours(&self, a: &Region, b: &Region) -> bool {
        let may_be_shared = |region: &Region| {
            matches!(region.root, Root::Parameter(_) | Root::Attribute(..) | Root::Indirect)
                && matches!(region.ty.storage(), Some(Storage::Consolidated | Storage::Open))
        };
        self.program.has_consolidated && may_be_shared(a) && may_be_shared(b)
    }

    pub(super) fn roots_meet(&self, a: Root, b: Root) -> bool {
        use Root::*;
        if let (Parameter(id), other) | (other, Parameter(id)) = (a, b)
            && let Some(origins) = self.command.origins.get(id.0)
        {
            return match other {
                Temporary | Local(_) => false,
                Parameter(other) => other == id || origins.partners.contains(&other),
                Global(other) => {
                    !self.program[other].is_constant && origins.includes(other, self.program)
                }
                Attribute(..) => origins.is_indirect,
                Indirect => origins.is_indirect || self.command[id].usage.referenced,
            };
        }
        match (a, b) {
            (Temporary, _) | (_, Temporary) => false,
            (Local(id), Indirect) | (Indirect, Local(id)) => {
                let local = &self.command[id];
                local.usage.referenced && !local.is_borrowed()
            }
            (Global(id), Indirect) | (Indirect, Global(id)) => self.program[id].referenced,
            (Global(id), Parameter(_)) | (Parameter(_), Global(id)) => {
                !self.program[id].is_constant
            }
            (Local(_) | Global(_), _) | (_, Local(_) | Global(_)) => a == b,
            (Attribute(..), Attribute(..)) => a == b,
            _ => true,
        }
    }

    fn contains(&self, whole: &Type, part: &Type) -> bool {
        matches!(whole, Type::Any)
            || self.program.any_part(whole, &|inner| match (inner, part) {
                (Type::Sequence(a), Type::Sequence(b)) => a.item == b.item,
                _ => inner == part,
            })
    }

    /// What a statement may change, leaving aside the blocks inside it.
    pub fn writes_of(&self, statement: &Statement, writes: &mut Vec<Write>) {
        let operands = &statement.operands;
        match &statement.kind {
            StatementKind::Set | StatementKind::For | StatementKind::Try => {
                operands.iter().take(1).for_each(|place| self.replace(place, writes));
            }
            StatementKind::Store { .. } => self.modify_items(&operands[0], writes),
            StatementKind::Call(callee) => self.writes_of_call(*callee, operands, writes),
            StatementKind::Standard(command) => {
                for (parameter, place) in command.parameters.iter().zip(operands) {
                    match parameter.role {
                        Role::Modify => self.modify_items(place, writes),
                        Role::Resize | Role::Out | Role::InOut => self.replace(place, writes),
                        Role::In | Role::Apart | Role::Take => {}
                    }
                }
            }
            _ => {}
        }
    }

    pub fn writes_of_block(&self, block: &[Statement]) -> Vec<Write> {
        let mut writes = Vec::new();
        walk(block, &mut |statement| self.writes_of(statement, &mut writes));
        writes
            .into_iter()
            .collect::<indexmap::IndexSet<_, rustc_hash::FxBuildHasher>>()
            .into_iter()
            .collect()
    }

    pub fn writes_of_call(&self, callee: CommandId, arguments: &[Expr], writes: &mut Vec<Write>) {
        let callee = &self.program[callee];
        for write in &callee.writes {
            let Root::Parameter(id) = write.region.root else {
                writes.push(write.clone());
                continue;
            };
            let argument = &arguments[id.0];
            let place = lent_place(&callee[id], argument);
            match place {
                Some(place) if write.region.ty == *callee[id].supplied_type() && write.reshapes => {
                    self.replace(place, writes);
                }
                _ => {
                    let root = place.map_or_else(|| self.target_root(argument), |p| self.root(p));
                    let region = Region { root, ty: write.region.ty.clone() };
                    writes.push(Write { region, reshapes: write.reshapes });
                }
            }
        }
    }

    fn modify_items(&self, sequence: &Expr, writes: &mut Vec<Write>) {
        let region = match sequence.ty.sequence() {
            Some(array) => Region { root: self.root(sequence), ty: array.item.clone() },
            None => Region { root: Root::Indirect, ty: Type::Any },
        };
        writes.push(self.overwrite(region));
    }

    fn replace(&self, place: &Expr, writes: &mut Vec<Write>) {
        let mut region = self.region(place);
        if matches!(place.base().operands.first(), Some(Expr { ty: Type::Ptr(_), .. })) {
            region.ty = Type::Any;
        }
        writes.push(self.overwrite(region));
        // A record moves when its Appended attribute grows, and its one reference follows it.
        if let Some(reference) = self.appended_holder(place) {
            writes.push(self.overwrite(self.region(reference)));
        }
    }

    /// The reference through which a place's record is reached, if it can move when that is set.
    pub fn appended_holder<'e>(&self, place: &'e Expr) -> Option<&'e Expr> {
        let is_appended = |ty: &Type| ty.storage() == Some(Storage::Appended);
        let record = match &place.ty {
            Type::Record(id) if self.program[*id].attributes.iter().any(|a| is_appended(&a.ty)) => {
                place
            }
            ty if is_appended(ty) => place.container()?,
            _ => return None,
        };
        let reference = record.operands.first().filter(|reference| reference.is_place())?;
        let is_callers = reference.base().as_local().is_some_and(|id| {
            let local = &self.command[id];
            matches!(local.mode, Mode::Input | Mode::Reference) && !local.usage.modified
        });
        (!is_callers).then_some(reference)
    }

    pub fn overwrite(&self, region: Region) -> Write {
        let reshapes = self.program.any_part(&region.ty, &|part| match part {
            Type::Sequence(sequence) => !matches!(sequence.storage, Storage::ConstantSize(_)),
            _ => matches!(part, Type::Ref(_) | Type::Ptr(_) | Type::Any),
        });
        Write { region, reshapes }
    }
}
