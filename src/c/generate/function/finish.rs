//! Completes a function, once it is known whether it can fail and whether it owns anything.
//!
//! Until then `return;` means success, `return x;` means failure with status x, and a scalar
//! result is a [`value_return`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::Function;
use crate::c::build::*;
use crate::c::tree::{self as c, Block, Item, Signature, Statement, Unary, Word};
use crate::c::visit::walk;

pub const CLEANUP: &str = "cleanup";
const VALUE: &str = "(value)";
const RESET: &str = "(reset)";
/// Inlining a function into itself multiplies its frame, for which the limit on depth has little room.
const MOST_INLINED_FRAME: u64 = 64;

pub fn value_return(value: c::Expr) -> Statement {
    Statement::Return(Some(call(VALUE, [value])))
}

/// The status has to be `HX_OK` again, if the function ends by returning it.
pub fn status_reset() -> Statement {
    Statement::Expr(name(RESET))
}

struct Exits {
    can_fail: bool,
    /// The status variable, if it is shared, or the function leaves through `cleanup` and can fail.
    final_status: Option<c::Expr>,
    has_cleanup: bool,
    /// Where a scalar result is stored, unless it is returned at once.
    result: Option<c::Expr>,
    /// What is returned after a failure, where the status is shared.
    no_value: Option<c::Expr>,
}

impl Function<'_, '_> {
    /// The function, and whether it returns a status.
    pub(super) fn finish(mut self, word: &Word) -> (Item, bool) {
        let (temporaries, pins) = self.owning_temporaries();
        let unzeroed: Vec<_> =
            temporaries.iter().filter(|it| self.scalar_zero(&it.ty).is_none()).collect();
        let zeroing = self.block(|this| unzeroed.into_iter().for_each(|it| this.zero(it)));
        let owned = [std::mem::take(&mut self.owned), temporaries].concat();
        let mut cleanup = self.block(|this| owned.iter().for_each(|place| this.drop(place)));
        cleanup.extend(pins.into_iter().map(|pin| Statement::Expr(call("hx_release", [pin]))));

        let has_cleanup = !cleanup.is_empty();
        let cleanup = self.with_own_origin(cleanup);
        let final_status =
            (has_cleanup && self.can_fail || self.takes_status).then(|| self.status());
        let (result_type, result) = self.declare_result(has_cleanup);
        let no_value = self.result.clone().filter(|_| self.takes_status);
        let no_value = no_value.and_then(|result| self.scalar_zero(&result.ty));
        let exits = Exits { can_fail: self.can_fail, final_status, has_cleanup, result, no_value };
        let mut body = std::mem::take(&mut self.out);
        body.splice(..0, zeroing);
        let has_value = self.result.is_some();
        if !has_value && !leaves(&body) {
            body.push(Statement::Return(None));
        }
        exits.rewrite(&mut body);
        exits.end(&mut body, cleanup);
        if let (Some(status), true) = (&self.status, self.takes_status) {
            self.parameters.push((named("hx_status").pointer(), status.clone()));
        } else if let Some(status) = &self.status {
            return_last_status(&mut body, &name(status.clone()));
            let status = declare(named("hx_status"), status.clone(), Some(name("HX_OK")));
            self.declarations.push(Statement::Declare(status));
        }
        remove_unused_labels(&mut body);

        let mut whole = self.used_declarations(&body);
        whole.extend(body);
        let whole = self.with_own_origin(whole);
        let signature = Signature {
            is_static: true,
            hint: (self.takes_status && self.frame_size <= MOST_INLINED_FRAME)
                .then(|| "HX_HOT".into()),
            result: result_type,
            name: word.clone(),
            parameters: self.parameters,
        };
        (Item::Function(signature, whole), self.can_fail)
    }

    /// What no one statement accounts for belongs to the command's first line.
    fn with_own_origin(&mut self, block: Block) -> Block {
        let span = self.command.span;
        self.block(|this| {
            this.out = block;
            if span != crate::source::Span::default() {
                this.note_origin(0, span);
            }
        })
    }

    /// The type that the function returns, and where its scalar result is stored.
    fn declare_result(&mut self, has_cleanup: bool) -> (c::Type, Option<c::Expr>) {
        let status_or_void = named(if self.can_fail { "hx_status" } else { "void" });
        let Some(result) = self.result.clone() else { return (status_or_void, None) };
        let (ty, c::Expr::Name(word)) = (self.unit.c_type(&result.ty), result.address()) else {
            unreachable!("the result is behind a parameter")
        };
        if self.can_fail && !self.takes_status || !result.ty.is_scalar() {
            self.parameters.push((ty.pointer(), word));
            return (status_or_void, Some(result.c));
        }
        let zero = self.scalar_zero(&result.ty);
        self.declarations.push(Statement::Declare(declare(ty.clone(), word.clone(), zero)));
        (ty, has_cleanup.then(|| name(word)))
    }

    /// Leaves out what is never mentioned, and tells C that what is only set is meant so.
    fn used_declarations(&mut self, body: &[Statement]) -> Block {
        let declared = self.declarations.iter().filter_map(|statement| match statement {
            Statement::Declare(declaration) => Some((&declaration.ty, &declaration.name)),
            _ => None,
        });
        let parameters = self.parameters.iter().map(|(ty, word)| (ty, word));
        let mut uses = Uses { is_read: FxHashMap::default(), pointers: FxHashSet::default() };
        uses.is_read.reserve(2 * (self.declarations.len() + self.parameters.len()));
        uses.pointers.extend(
            declared.chain(parameters).filter(|it| it.0.is_pointer()).map(|it| it.1.clone()),
        );
        for block in [&self.declarations[..], body] {
            walk(block, &mut |statement| statement.expressions(&mut |expr| uses.note(expr)));
        }

        let unread = |word: &Word| {
            (uses.is_read.get(word) != Some(&true))
                .then(|| Statement::Expr(name(word.clone()).cast(named("void"))))
        };
        let mut remarks: Block =
            self.parameters.iter().filter_map(|(_, word)| unread(word)).collect();
        let (mut kept, mut comments) = (Vec::new(), Vec::new());
        for statement in std::mem::take(&mut self.declarations) {
            match &statement {
                Statement::Declare(declaration) if uses.is_read.contains_key(&declaration.name) => {
                    remarks.extend(unread(&declaration.name));
                    kept.append(&mut comments);
                    kept.push(statement);
                }
                Statement::Declare(_) => comments.clear(),
                _ => comments.push(statement),
            }
        }
        let starts = self.relieve_stack(&mut kept);
        if self.text_room.size != 0 {
            kept.push(Statement::Expr(call("HX_TEXT_ROOM", [size(self.text_room.size)])));
        }
        kept.push(Statement::BlankLine);
        kept.extend(starts.into_iter().chain(remarks));
        kept
    }
}

impl Exits {
    fn rewrite(&self, block: &mut Block) {
        let room = Vec::with_capacity(block.len() + 1);
        for mut statement in std::mem::replace(block, room) {
            match statement {
                Statement::Return(value) => self.leave(value, block),
                Statement::Expr(c::Expr::Name(word)) if &*word == RESET => {
                    let status = self.final_status.clone();
                    block
                        .extend(status.map(|status| Statement::Expr(status.assign(name("HX_OK")))));
                }
                _ => {
                    let deeper = |inner: &mut Block| {
                        stacker::maybe_grow(64 << 10, 1 << 20, || self.rewrite(inner))
                    };
                    statement.blocks_mut(&mut { deeper });
                    block.push(statement);
                }
            }
        }
    }

    fn leave(&self, value: Option<c::Expr>, block: &mut Block) {
        let success = self.can_fail.then(|| name("HX_OK"));
        let returned = match value {
            Some(c::Expr::Call(marker, mut value)) if &*marker == VALUE => match &self.result {
                Some(result) => {
                    block.push(Statement::Expr(result.clone().assign(value.remove(0))));
                    success
                }
                None => value.pop(),
            },
            Some(error) => {
                let status = self.final_status.clone().filter(|status| *status != error);
                block.extend(status.map(|status| Statement::Expr(status.assign(error.clone()))));
                Some(self.no_value.clone().unwrap_or(error))
            }
            None => success,
        };
        block.push(if self.has_cleanup {
            Statement::Goto(CLEANUP.into())
        } else {
            Statement::Return(returned)
        });
    }

    fn end(&self, body: &mut Block, cleanup: Block) {
        let needless = if self.has_cleanup {
            Statement::Goto(CLEANUP.into())
        } else {
            Statement::Return(None)
        };
        if let Some(last) = body.iter().rposition(|statement| !statement.is_remark())
            && body[last] == needless
        {
            body.remove(last);
        }
        if self.has_cleanup {
            body.extend([Statement::BlankLine, Statement::Label(CLEANUP.into())]);
            body.extend(cleanup);
            let returned = self
                .final_status
                .clone()
                .filter(|_| self.no_value.is_none())
                .or(self.result.clone().filter(|it| matches!(it, c::Expr::Name(_))));
            body.extend(returned.map(|value| Statement::Return(Some(value))));
        }
    }
}

/// A last call whose status is only passed on is returned as it is.
fn return_last_status(body: &mut Block, status: &c::Expr) {
    let passed_on = |then: &Block| *then == [Statement::Return(Some(status.clone()))];
    let [
        ..,
        Statement::Expr(c::Expr::Assign(to, None, last)),
        Statement::If(test, then, _),
        Statement::Return(Some(end)),
    ] = &body[..]
    else {
        return;
    };
    let is_failure = *test == status.clone().binary(c::Binary::NotEqual, name("HX_OK"));
    if **to == *status && is_failure && passed_on(then) && *end == name("HX_OK") {
        let last = (**last).clone();
        body.truncate(body.len() - 3);
        body.push(Statement::Return(Some(last)));
    }
}

fn remove_unused_labels(body: &mut Block) {
    fn remove(block: &mut Block, targets: &FxHashSet<Word>) {
        block.retain(
            |statement| !matches!(statement, Statement::Label(label) if !targets.contains(label)),
        );
        block
            .iter_mut()
            .for_each(|statement| statement.blocks_mut(&mut |inner| remove(inner, targets)));
    }
    let mut targets = FxHashSet::default();
    walk(body, &mut |statement| {
        if let Statement::Goto(label) = statement {
            targets.insert(label.clone());
        }
    });
    remove(body, &targets);
}

struct Uses {
    /// For each name that is mentioned.
    is_read: FxHashMap<Word, bool>,
    pointers: FxHashSet<Word>,
}

impl Uses {
    fn note(&mut self, expr: &c::Expr) {
        match expr {
            c::Expr::Name(word) => {
                self.is_read.insert(word.clone(), true);
            }
            c::Expr::Assign(place, _, value) => {
                self.note_set(place, true);
                self.note(value);
            }
            c::Expr::Unary(Unary::Increment | Unary::Decrement, place) => {
                self.note_set(place, true)
            }
            _ => expr.operands(&mut |operand| self.note(operand)),
        }
    }

    fn note_set(&mut self, place: &c::Expr, is_whole: bool) {
        match place {
            c::Expr::Name(word) if is_whole || !self.pointers.contains(word) => {
                self.is_read.entry(word.clone()).or_insert(false);
            }
            c::Expr::Member(base, _) => self.note_set(base, false),
            c::Expr::Index(base, ordinal) => {
                self.note_set(base, false);
                self.note(ordinal);
            }
            _ => self.note(place),
        }
    }
}
