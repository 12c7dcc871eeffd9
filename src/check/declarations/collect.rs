//! The first pass: gives every declaration its name, without looking at what it says.

use super::{Declaration, DeclarationId, Progress, Shape, Signature, Source};
use super::{comments_of, walk_statements};
use crate::check::names::NamespaceId;
use crate::check::prelude::*;

impl<'a> Checker<'a> {
    pub fn collect(&mut self, nodes: &'a [Node]) {
        self.collect_members(nodes);
        // Only now is it known whether a command of the program hides `Constant`.
        for id in (0..self.signatures.len()).map(CommandId) {
            let section = self.signatures[id.0].section;
            self.within(self.context_of(id), |checker| {
                walk_statements(section, &mut |statement| {
                    if statement.keyword() == Some(Keyword::Constant)
                        && checker.keyword_of(statement).is_some()
                    {
                        checker.collect_statement(Keyword::Constant, statement);
                    }
                });
            });
        }
    }

    fn collect_members(&mut self, nodes: &'a [Node]) {
        use Keyword::*;
        let in_module = self.context.scope != self.symbols.root;
        for node in nodes {
            let head = node.head();
            let keyword = head.keyword();
            let is_in_place = match keyword {
                Some(Module) => true,
                Some(Configuration) => !in_module,
                Some(Command | Function | Tuple | Record | Enumeration) => in_module,
                Some(Variable | Constant | Type) => in_module,
                _ => false,
            };
            if !is_in_place {
                let place = if in_module { "directly in a module" } else { "outside a module" };
                let _ = self.misplaced::<()>(head, place);
            }
            match (node, keyword) {
                (Node::Section(section), _) => self.collect_section(section),
                (_, Some(keyword @ (Variable | Constant | Type))) => {
                    self.collect_statement(keyword, head);
                }
                (_, None | Some(Parameter | Attribute)) => self.excuse_first_argument(head),
                _ => {}
            }
        }
    }

    /// The statement may be a declaration with its keyword misspelt or misplaced.
    pub fn excuse_first_argument(&mut self, statement: &'a syntax::Statement) {
        let [first, _, ..] = statement.arguments() else { return };
        if self.peek(first, Wanted::Value).is_none() {
            self.poison_declared(statement);
        }
    }

    fn collect_section(&mut self, section: &'a Section) {
        self.check_end(section);
        match section.keyword {
            Keyword::Module => self.collect_module(section),
            Keyword::Command | Keyword::Function => self.collect_command(section),
            Keyword::Tuple | Keyword::Record => self.collect_structure(section),
            Keyword::Enumeration => self.collect_enumeration(section),
            _ => {}
        }
    }

    /// Gives the name even if the other arguments are faulty, along with whether they are.
    fn section_name(&self, section: &'a Section, case: Case, noun: &str) -> (Named<'a>, bool) {
        let head = section.head();
        let is_sound = self.arguments_of(head).is_ok();
        let first = head.arguments().first();
        let first = first.filter(|first| is_sound || matches!(first.kind, Syntax::Name(_)));
        let name = first.and_then(|first| self.new_name(first, case, noun).ok());
        (name.unwrap_or(Named { text: "", span: head.span }), is_sound)
    }

    fn declare_section(&mut self, name: Named<'a>, symbol: Symbol) {
        if !name.text.is_empty() {
            let _ = self.declare(name, symbol);
        }
    }

    fn inner_scope(&mut self, name: Named<'a>) -> NamespaceId {
        self.symbols.add_namespace(Some(self.context.scope), name.text)
    }

    fn collect_module(&mut self, section: &'a Section) {
        let (name, _) = self.section_name(section, Case::Upper, "a module");
        let scope = match self.symbols.member(self.context.scope, name.text).map(|it| it.symbol) {
            Some(Symbol::Module(reopened)) => reopened,
            _ => {
                let scope = self.inner_scope(name);
                self.declare_section(name, Symbol::Module(scope));
                scope
            }
        };
        let body = &section.parts[0].body;
        self.within(Context::of(scope, None), |checker| checker.collect_members(body));
    }

    fn collect_command(&mut self, section: &'a Section) {
        let id = CommandId(self.program.commands.len());
        let symbol = match section.keyword {
            Keyword::Function => Symbol::Function(id),
            _ => Symbol::Command(id),
        };
        let (name, is_sound) = self.section_name(section, Case::Upper, symbol.noun());
        self.declare_section(name, symbol);
        let scope = self.inner_scope(name);
        self.signatures.push(Signature { section, scope, defaults: Vec::new(), is_sound });
        self.program.commands.push(Command {
            path: self.symbols.path(scope),
            span: name.span,
            comments: comments_of(section.head()),
            ..Command::default()
        });
    }

    fn collect_structure(&mut self, section: &'a Section) {
        let (name, _) = self.section_name(section, Case::Upper, "a type");
        self.declare_section(name, Symbol::Structure(StructureId(self.shapes.len())));
        self.shapes.push(Shape::new(section, name, self.context));
        self.program.structures.push(Structure {
            path: self.symbols.path_to(self.context.scope, name.text),
            span: name.span,
            comments: comments_of(section.head()),
            is_record: section.keyword == Keyword::Record,
            attributes: Vec::new(),
        });
    }

    fn collect_enumeration(&mut self, section: &'a Section) {
        let (name, is_sound) = self.section_name(section, Case::Lower, "an enumeration");
        let scope = self.inner_scope(name);
        self.declare_section(name, Symbol::Enumeration(scope));
        let written = section.head().arguments().get(1);
        let ty = self.postpone(name, Source::ItemType(is_sound.then_some(written).ok_or(Reported)));
        self.within(Context::of(scope, None), |checker| {
            let mut previous = None;
            for statement in checker.members(section, Keyword::Item) {
                let Ok(name) = checker.declared_name(statement, Case::Upper, "an item") else {
                    continue;
                };
                let id = checker.postpone(name, Source::Item { statement, ty, previous });
                let _ = checker.declare(name, Symbol::Constant(id));
                previous = Some(id);
            }
        });
    }

    fn collect_statement(&mut self, keyword: Keyword, statement: &'a syntax::Statement) {
        let id = DeclarationId(self.declarations.len());
        let (case, symbol) = match keyword {
            Keyword::Variable => (Case::Lower, Symbol::Variable(id)),
            Keyword::Constant => (Case::Lower, Symbol::Constant(id)),
            _ => (Case::Upper, Symbol::Alias(id)),
        };
        let Ok(name) = self.declared_name(statement, case, symbol.noun()) else { return };
        let source = match keyword {
            Keyword::Variable => Source::Variable(statement),
            Keyword::Constant => Source::Constant(statement),
            _ => Source::Alias(&statement.arguments()[1]),
        };
        self.postpone(name, source);
        let _ = self.declare(name, symbol);
    }

    /// Counts a declaration's arguments and gives its name, which is poisoned if they are faulty.
    pub fn declared_name(
        &mut self,
        statement: &'a syntax::Statement,
        case: Case,
        noun: &str,
    ) -> Outcome<Named<'a>> {
        let arguments =
            self.arguments_of(statement).inspect_err(|_| self.poison_declared(statement));
        self.new_name(&arguments?[0], case, noun)
    }

    fn postpone(&mut self, name: Named<'a>, source: Source<'a>) -> DeclarationId {
        let (context, progress) = (self.context, Progress::Waiting);
        self.declarations.push(Declaration { name, context, source, progress });
        DeclarationId(self.declarations.len() - 1)
    }
}
