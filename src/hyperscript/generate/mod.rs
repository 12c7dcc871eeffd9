//! A script as C: its variables, its functions and their statements.

mod expressions;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::tree::{ANY_NAME, Block, Expr, Function, Script, StatementKind, Type};
use crate::c::build::*;
use crate::c::file::Layout;
use crate::c::names::{Names, Scope};
use crate::c::tree::{self as c, Item, Origin, Signature, Statement, Word};
use crate::diagnostics::Diagnostic;
use crate::source::{Sources, Span};

const TABLE: &str = "hs_variables";

struct Generator<'a> {
    sources: &'a Sources,
    layout: &'a Layout,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// For each name of a function, how many parameters its definitions have.
    arities: FxHashMap<SmolStr, Vec<usize>>,
    /// The globals that something may define. `None` for all.
    definable: Option<FxHashSet<SmolStr>>,
    names: Names,
    globals: IndexMap<SmolStr, Word>,
    functions: Vec<Item>,
    /// The true `PROGRAM_` flags of the pieces.
    flags: FxHashSet<&'static str>,
    frame: Frame,
}

/// The C function at hand.
#[derive(Default)]
struct Frame {
    locals: IndexMap<SmolStr, Local>,
    /// What has to be done, in this order, before the expression at hand is evaluated.
    pending: Vec<c::Expr>,
    /// How many C variables the statement at hand has taken for values that wait, and the most.
    held: usize,
    most_held: usize,
}

struct Local {
    word: Word,
    /// A global of its name may exist, which shows through until this is defined.
    hides_global: bool,
}

/// The items of the file, and the flags for its pieces.
pub fn generate(
    script: &Script,
    sources: &Sources,
    layout: &Layout,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Item>, Vec<&'static str>) {
    let mut arities = FxHashMap::<_, Vec<_>>::default();
    script
        .functions
        .iter()
        .for_each(|(name, count)| arities.entry(name.clone()).or_default().push(*count));
    let mut generator = Generator {
        sources,
        layout,
        diagnostics,
        arities,
        definable: (!script.written.contains(&ANY_NAME))
            .then(|| script.written.iter().cloned().collect()),
        names: Names::default(),
        globals: IndexMap::new(),
        functions: Vec::new(),
        flags: ["PRINTS", "USES_STDERR", "REPORTS"].into_iter().collect(),
        frame: Frame::default(),
    };
    let file = sources.files()[0].name.as_bytes();
    let file = string(&file[file.len().saturating_sub(c::MAX_STRING)..]);
    let mut body =
        vec![Statement::Expr(call("hs_start", [file, name(TABLE)])), Statement::BlankLine];
    body.extend(generator.block(&script.body));
    body.extend([Statement::BlankLine, Statement::Return(Some(call("hs_finish", [])))]);
    let body = generator.with_declarations(Vec::new(), body);
    let main = Signature { is_static: false, ..signature("int", "hx_main".into(), Vec::new()) };

    let mut items = generator.variables();
    items.append(&mut generator.functions);
    items.extend([Item::Prototype(main.clone()), Item::Function(main, body)]);
    (items, generator.flags.into_iter().collect())
}

impl Generator<'_> {
    fn variables(&self) -> Vec<Item> {
        let define = |ty, word: &str, value| {
            Item::Variable(c::Declaration { is_static: true, ..declare(ty, word, Some(value)) })
        };
        let variable = |(own, word): (&SmolStr, &Word)| {
            define(named("hs_value"), word, call("HS_VARIABLE", [string(own.as_bytes())]))
        };
        let addresses = self.globals.values().map(|word| name(word.clone()).address());
        let table = value_pointer().constant_if(true).array(self.globals.len() as u64 + 1);
        let table = define(table, TABLE, c::Expr::List(addresses.chain([null()]).collect()));
        self.globals.iter().map(variable).chain([table]).collect()
    }

    fn global(&mut self, own: &SmolStr) -> c::Expr {
        let word = self.globals.entry(own.clone()).or_insert_with(|| self.names.claim(&wish(own)));
        name(word.clone()).address()
    }

    fn with_declarations(&self, mut declarations: c::Block, body: c::Block) -> c::Block {
        let held = (1..=self.frame.most_held).map(|at| declare(value_pointer(), holder(at), None));
        declarations.extend(held.map(Statement::Declare));
        declarations.push(Statement::BlankLine);
        declarations.extend(body);
        declarations
    }

    /// Gives the name of the C function.
    fn function(&mut self, function: &Function) -> Word {
        let outer = std::mem::take(&mut self.frame);
        let mut scope = Scope::default();
        let mut declarations = Vec::new();
        // These end unlike any name at file scope, so that they hide none.
        let mut claim = |own: &str| scope.claim(&Names::default(), &format!("{}_local", wish(own)));
        let result = Local { word: "hs_result".into(), hides_global: false };
        self.frame.locals.insert(function.name.clone(), result);
        let parameters = function.parameters.iter().map(|(_, own)| (own, false));
        let written = function.written.iter().filter(|own| **own != ANY_NAME);
        let written =
            written.map(|own| (own, self.definable.as_ref().is_none_or(|all| all.contains(own))));
        for (own, hides_global) in parameters.chain(written).filter(|_| function.is_local) {
            self.frame.locals.entry(own.clone()).or_insert_with(|| {
                let (word, value) = (claim(own), call("hs_local", [string(own.as_bytes())]));
                declarations.push(Statement::Declare(declare(
                    value_pointer(),
                    word.clone(),
                    Some(value),
                )));
                Local { word, hides_global }
            });
        }
        let mut body = Vec::new();
        for (at, (ty, own)) in function.parameters.iter().enumerate() {
            let operands = [type_name(ty), self.own_variable(own), call("hs_argument", [size(at)])];
            body.push(Statement::Expr(call("hs_define", operands)));
        }
        body.push(Statement::BlankLine);
        body.extend(self.block(&function.body));
        body.pop_if(|last| *last == Statement::Return(None));
        let word = self.names.claim(&format!("{}_body", wish(&function.name)));
        let signature =
            signature("void", word.clone(), vec![(value_pointer(), "hs_result".into())]);
        if !mentions(&body, "hs_result") {
            body.insert(0, Statement::Expr(name("hs_result").cast(named("void"))));
        }
        self.functions.push(Item::Function(signature, self.with_declarations(declarations, body)));
        self.frame = outer;
        word
    }

    fn block(&mut self, block: &Block) -> c::Block {
        let mut out = Vec::new();
        for statement in block {
            self.statement(&statement.kind, statement.span, &mut out);
        }
        out
    }

    fn statement(&mut self, kind: &StatementKind, span: Span, out: &mut c::Block) {
        use StatementKind as Kind;
        let is_remark =
            matches!(kind, Kind::Comment(_) | Kind::TrailingComment(_) | Kind::BlankLine);
        if self.layout.line_directives.is_some() && !is_remark {
            out.push(Statement::Origin(Origin { file: 0, line: self.sources.position(span).line }));
        }
        let statements = |steps: Vec<c::Expr>| steps.into_iter().map(Statement::Expr);
        match kind {
            Kind::Evaluate(row) => out.extend(statements(self.row(row))),
            Kind::Undefine(place) => {
                out.extend(statements(
                    self.steps(span, |this| call("hs_undefine", [this.value(place)])),
                ));
            }
            Kind::Define(function) => {
                let operands = [
                    type_name(function.result),
                    self.global(&function.name),
                    name(self.function(function)),
                ];
                out.extend(statements(self.steps(span, |_| call("hs_define_function", operands))));
            }
            Kind::If(branches, otherwise) => {
                let lower = |(test, then): &(Expr, Block)| (self.test(test), self.block(then));
                let branches: Vec<_> = branches.iter().map(lower).collect();
                let chain = |rest, (test, then)| vec![Statement::If(test, then, rest)];
                out.extend(branches.into_iter().rfold(self.block(otherwise), chain));
            }
            Kind::While(test, body) => {
                out.push(Statement::While(self.test(test), self.block(body)))
            }
            Kind::DoWhile(body, test) => {
                out.push(Statement::DoWhile(self.block(body), self.test(test)))
            }
            Kind::For { start, condition, step, body } => {
                let clause =
                    |steps: Vec<_>| (!steps.is_empty()).then_some(c::Expr::Sequence(steps));
                let start = clause(self.row(start));
                let endless = || call("hs_is_running", []);
                let condition =
                    Some(condition.as_ref().map_or_else(endless, |test| self.test(test)));
                let step = clause(self.row(step));
                out.push(Statement::For { start, condition, step, body: self.block(body) });
            }
            Kind::Break => out.push(Statement::Break),
            Kind::Continue => out.push(Statement::Continue),
            Kind::Return(value) => {
                let give = |value| {
                    move |this: &mut Self| call("hs_assign", [name("hs_result"), this.value(value)])
                };
                out.extend(
                    value.iter().flat_map(|value| statements(self.steps(span, give(value)))),
                );
                out.push(Statement::Return(None));
            }
            Kind::Comment(text) => out.push(Statement::Comment(text.clone())),
            Kind::TrailingComment(text) => out.push(Statement::TrailingComment(text.clone())),
            Kind::BlankLine => out.push(Statement::BlankLine),
        }
    }

    /// Notes the position, does what has to come first, and ends with what `lower` gives.
    fn steps(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> c::Expr) -> Vec<c::Expr> {
        let position = self.sources.position(span);
        self.frame.held = 0;
        self.frame.pending = vec![call("hs_at", [number(position.line), number(position.column)])];
        let last = lower(self);
        self.frame.pending.push(last);
        std::mem::take(&mut self.frame.pending)
    }

    fn row(&mut self, row: &[Expr]) -> Vec<c::Expr> {
        row.iter().flat_map(|expr| self.steps(expr.span, |this| this.effect(expr))).collect()
    }

    fn test(&mut self, condition: &Expr) -> c::Expr {
        c::Expr::Sequence(self.steps(condition.span, |this| this.condition(condition)))
    }
}

fn mentions(body: &c::Block, word: &str) -> bool {
    let mut is_found = false;
    crate::c::visit::walk(body, &mut |statement| {
        statement.expressions(&mut |expr| expr.names(&mut |name| is_found |= name == word));
    });
    is_found
}

/// Keeps a name apart from the runtime's, and from those of locals.
fn wish(own: &str) -> String {
    const LONGEST: usize = 48;
    let own = &own[..own.len().min(LONGEST)];
    let first = own.split('_').find(|part| !part.is_empty());
    let prefix = if first.is_some_and(|part| part.eq_ignore_ascii_case("hs")) { "my_" } else { "" };
    format!("{prefix}{}", own.replace("_local", "_Local"))
}

fn holder(ordinal: usize) -> Word {
    format!("hs_{ordinal}").into()
}

fn type_name(ty: Type) -> c::Expr {
    name(format!("HS_{}", ty.to_uppercase()))
}

fn value_pointer() -> c::Type {
    named("hs_value").pointer()
}

fn signature(result: &str, name: Word, parameters: Vec<(c::Type, Word)>) -> Signature {
    Signature { is_static: true, hint: None, result: named(result), name, parameters }
}
