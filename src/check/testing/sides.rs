//! Makes each `assert` print the values that it compared before it fails.
//!
//! Expressions have no side effects, so they can be evaluated again for this.

use rustc_hash::FxHashMap;

use crate::check::prelude::*;

/// What stands between the values in a test's output. Each is `LEAD` and one more character.
pub struct Mark;

impl Mark {
    pub const LEAD: &str = "\u{1F}\u{1E}";
    /// The span of the `assert` follows, as two numbers.
    pub const ASSERTION: char = 'A';
    /// The span of a comparison in it follows, or its own again.
    pub const COMPARISON: char = 'C';
    pub const SIDE: char = 'S';
    /// A text follows, as it is.
    pub const TEXT: char = 'T';
    /// The rest of the side follows.
    pub const AFTER_TEXT: char = 'R';
    pub const END: char = 'E';
}

/// Of one side. It bounds the code that a large or recursive tuple draws.
const MOST_ATTRIBUTES: usize = 64;

pub fn add(program: &mut Program, folded: &FxHashMap<Span, Vec<Expr>>) {
    for index in 0..program.commands.len() {
        let command = &mut program.commands[index];
        let mut body = std::mem::take(&mut command.body);
        let locals = std::mem::take(&mut command.locals);
        let mut writer = Writer { program, folded, locals, span: Span::default(), attributes: 0 };
        writer.block(&mut body);
        program.commands[index].locals = writer.locals;
        program.commands[index].set_body(body);
    }
}

struct Writer<'a> {
    program: &'a Program,
    folded: &'a FxHashMap<Span, Vec<Expr>>,
    locals: Vec<Local>,
    /// Of the `assert` at hand.
    span: Span,
    attributes: usize,
}

impl Writer<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            statement.blocks.iter_mut().for_each(|inner| self.block(inner));
            match statement.kind {
                StatementKind::Assert => block.extend(self.assertion(statement)),
                _ => block.push(statement),
            }
        }
    }

    fn assertion(&mut self, mut statement: Statement) -> Block {
        self.span = statement.span;
        let never = Expr::int(0, IntType::BOOL, self.span);
        let condition = std::mem::replace(&mut statement.operands[0], never);
        let mut block = vec![self.mark_place(Mark::ASSERTION, self.span)];
        match self.folded.get(&self.span).map_or(std::slice::from_ref(&condition), Vec::as_slice) {
            // With one comparison there is no need to say which.
            [only] => block.extend(self.reasons(&Expr { span: self.span, ..only.clone() }, false)),
            all => block.extend(all.iter().flat_map(|it| self.reasons(it, false))),
        }
        block.extend([self.mark(Mark::END), statement]);
        match condition.as_int() {
            Some(0) => block,
            _ => vec![self.choose(vec![negated(condition)], vec![block])],
        }
    }

    /// Prints the comparisons that gave a condition its outcome.
    fn reasons(&mut self, condition: &Expr, outcome: bool) -> Block {
        let operands = &condition.operands;
        match condition.kind {
            ExprKind::Compare(_) | ExprKind::IsNull => {
                let mut block = vec![self.mark_place(Mark::COMPARISON, condition.span)];
                for side in operands {
                    self.attributes = 0;
                    block.push(self.mark(Mark::SIDE));
                    block.extend(self.value(side.clone(), &[]));
                }
                block
            }
            ExprKind::Not => self.reasons(&operands[0], !outcome),
            // One operand decided it, and those after it were never evaluated.
            ExprKind::Logic(logic @ (Logic::And | Logic::Or))
                if (logic == Logic::Or) == outcome =>
            {
                let decides = |it: &Expr| if outcome { it.clone() } else { negated(it.clone()) };
                let blocks = operands.iter().map(|it| self.reasons(it, outcome)).collect();
                vec![self.choose(operands.iter().map(decides).collect(), blocks)]
            }
            ExprKind::Logic(Logic::And | Logic::Or) => {
                operands.iter().flat_map(|it| self.reasons(it, outcome)).collect()
            }
            _ => Block::new(),
        }
    }

    /// `around` has the structures that the value is inside.
    fn value(&mut self, value: Expr, around: &[StructureId]) -> Block {
        let is_null = |value: &Expr| value.clone().wrapped(ExprKind::IsNull, Type::BOOL);
        match (value.ty.clone(), &value.kind) {
            (_, ExprKind::Null) => vec![self.say("null")],
            (_, ExprKind::Present) => self.value(value.operands[0].clone(), around),
            (Type::Int(_) | Type::Float(_), _) => vec![self.print(value)],
            (Type::Sequence(sequence), _) if sequence.text.is_some() => {
                vec![self.mark(Mark::TEXT), self.print(value), self.mark(Mark::AFTER_TEXT)]
            }
            (Type::Sequence(sequence), _) => self.items(value, &sequence.item, around),
            (Type::Tuple(id) | Type::Record(id), _) => self.attributes(value, id, around),
            (Type::Nullable(inner), _) => {
                let present = value.clone().wrapped(ExprKind::Unwrap, (*inner).clone());
                let blocks = vec![vec![self.say("null")], self.value(present, around)];
                vec![self.choose(vec![is_null(&value)], blocks)]
            }
            (Type::Ref(_) | Type::Ptr(_), _) => {
                let noun = if value.ty.is_ref() { "a reference" } else { "a pointer" };
                let blocks = vec![vec![self.say("null")], vec![self.say(noun)]];
                vec![self.choose(vec![is_null(&value)], blocks)]
            }
            (ty, _) => vec![self.say(&format!("a {}", self.program.describe(&ty)))],
        }
    }

    fn items(&mut self, array: Expr, ty: &Type, around: &[StructureId]) -> Block {
        let variable = Variable {
            name: "shown".into(),
            span: self.span,
            comments: Vec::new(),
            ty: Type::UINT,
            access: Access::FULL,
            initial: None,
        };
        let counter =
            Expr::leaf(ExprKind::Local(LocalId(self.locals.len())), Type::UINT, self.span);
        let usage = Usage::default();
        self.locals.push(Local { variable, mode: Mode::Variable, usage, holder: None });

        let count = array.clone().wrapped(ExprKind::Count, Type::UINT);
        let item = Expr::new(ExprKind::Item, vec![array, counter.clone()], ty.clone(), self.span);
        let mut body = vec![self.choose(vec![counter.clone()], vec![vec![self.say(", ")]])];
        body.extend(self.value(item, around));
        let operands = vec![counter, Expr::int(0, IntType::U32, self.span), count];
        let each = Statement::new(StatementKind::For, operands, self.span);
        vec![self.say("["), Statement { blocks: vec![body], ..each }, self.say("]")]
    }

    fn attributes(&mut self, whole: Expr, id: StructureId, around: &[StructureId]) -> Block {
        let mut block = vec![self.say("(")];
        for (at, attribute) in self.program[id].attributes.iter().enumerate() {
            block.extend((at != 0).then(|| self.say(", ")));
            self.attributes += 1;
            if self.attributes > MOST_ATTRIBUTES || around.contains(&id) {
                block.push(self.say("..."));
                break;
            }
            let part = match whole.kind {
                ExprKind::Aggregate => whole.operands[at].clone(),
                _ => whole.clone().wrapped(ExprKind::Attribute(at), attribute.ty.clone()),
            };
            block.push(self.say(&format!("{}: ", attribute.name)));
            block.extend(self.value(part, &[around, &[id]].concat()));
        }
        block.push(self.say(")"));
        block
    }

    fn choose(&self, conditions: Vec<Expr>, blocks: Vec<Block>) -> Statement {
        Statement { blocks, ..Statement::new(StatementKind::If, conditions, self.span) }
    }

    fn mark(&self, mark: char) -> Statement {
        self.say(&format!("{}{mark}", Mark::LEAD))
    }

    fn mark_place(&self, mark: char, Span { start, end }: Span) -> Statement {
        self.say(&format!("{}{mark}{start} {end}", Mark::LEAD))
    }

    fn say(&self, text: &str) -> Statement {
        let ty = Type::text(TextFormat::Utf8, Storage::View);
        self.print(Expr::leaf(ExprKind::Text(text.as_bytes().into()), ty, self.span))
    }

    fn print(&self, value: Expr) -> Statement {
        let kind = StatementKind::Output { ends_line: false, is_error: false };
        Statement::new(kind, vec![value], self.span)
    }
}

fn negated(condition: Expr) -> Expr {
    condition.wrapped(ExprKind::Not, Type::BOOL)
}
