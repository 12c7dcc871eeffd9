//! The attributes of tuples and records.

use rustc_hash::FxHashMap;

use super::Progress;
use crate::check::index::Home;
use crate::check::names::nearest;
use crate::check::prelude::*;

/// What the checker knows of a tuple or record, beyond its `Structure`.
pub struct Shape<'a> {
    section: &'a Section,
    name: Named<'a>,
    context: Context,
    progress: Progress<()>,
    /// Each attribute's index, unless its declaration is faulty, and where it is declared.
    by_name: FxHashMap<&'a str, (Outcome<usize>, Span)>,
    /// For each attribute, whether an initial value is written.
    pub has_initial: Vec<bool>,
    /// No attribute was left out for an error.
    pub is_sound: bool,
}

impl<'a> Shape<'a> {
    pub(super) fn new(section: &'a Section, name: Named<'a>, context: Context) -> Self {
        Shape {
            section,
            name,
            context,
            progress: Progress::Waiting,
            by_name: FxHashMap::default(),
            has_initial: Vec::new(),
            is_sound: true,
        }
    }
}

impl<'a> Checker<'a> {
    /// Makes sure that the structure's attributes are in the program.
    pub fn complete(&mut self, id: StructureId, used_at: Span) -> Outcome<()> {
        let Shape { section, name, context, ref progress, .. } = self.shapes[id.0];
        match progress {
            Progress::Done(outcome) => return *outcome,
            Progress::Started => return self.circular(name, used_at),
            Progress::Waiting => self.shapes[id.0].progress = Progress::Started,
        }
        let statements =
            self.within(context, |checker| checker.members(section, Keyword::Attribute));
        let mut is_sound = statements.len() == section.parts[0].body.len();
        for (index, statement) in statements.iter().enumerate() {
            let may_append = self.program[id].is_record && index + 1 == statements.len();
            let add = |checker: &mut Self| checker.add_attribute(id, statement, may_append);
            is_sound &= self.wait_for(used_at, context, add).is_ok();
        }
        self.shapes[id.0].is_sound = is_sound;
        self.shapes[id.0].progress = Progress::Done(Ok(()));
        Ok(())
    }

    fn add_attribute(
        &mut self,
        id: StructureId,
        statement: &'a syntax::Statement,
        may_append: bool,
    ) -> Outcome<()> {
        let arguments = self.arguments_of(statement);
        let first = statement.arguments().first();
        let first = first.filter(|it| arguments.is_ok() || matches!(it.kind, Syntax::Name(_)));
        let name = self.new_name(first.ok_or(Reported)?, Case::Lower, "an attribute")?;
        if let Some(&(_, other)) = self.shapes[id.0].by_name.get(name.text) {
            return self.duplicate(name, other, "rename one of them");
        }
        self.shapes[id.0].by_name.insert(name.text, (Err(Reported), name.span));
        let arguments = arguments?;
        let written = self.written(&arguments[1])?;
        let qualified = match written.qualified.ty.storage() {
            Some(Storage::Appended) if may_append => self.plain(written, arguments[1].span)?,
            _ => self.holdable(written, arguments[1].span)?,
        };
        let attribute = self.initialised(name, qualified, statement);
        let (shape, structure) = (&mut self.shapes[id.0], &mut self.program.structures[id.0]);
        shape.by_name.insert(name.text, (Ok(structure.attributes.len()), name.span));
        shape.has_initial.push(arguments.len() > 2);
        structure.attributes.push(attribute);
        Ok(())
    }

    pub fn attribute_index(&mut self, id: StructureId, name: &syntax::Name) -> Outcome<usize> {
        self.complete(id, name.span)?;
        self.symbols.note_use(name.span, Home::Structure(id));
        let shape = &self.shapes[id.0];
        match shape.by_name.get(name.text.as_str()) {
            Some(&(index, _)) => return index,
            None if !shape.is_sound => return Err(Reported),
            None => {}
        }
        let names = || self.program[id].attributes.iter().map(|attribute| attribute.name.as_str());
        let help = match self.may_suggest().then(|| nearest(&name.text, names())).flatten() {
            Some(meant) => Some(format!("did you mean `{meant}`?")),
            None => (1..=8)
                .contains(&shape.has_initial.len())
                .then(|| format!("it has `{}`", names().collect::<Vec<_>>().join("`, `"))),
        };
        let message = format!("`{}` has no attribute `{}`", shape.name.text, name.text);
        self.report
            .at(codes::UNKNOWN_ATTRIBUTE, name.span, message)
            .label("unknown attribute")
            .help_if_any(help)
            .fail()
    }
}
