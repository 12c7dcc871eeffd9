//! Configurations, and the command that the program starts with.

use rustc_hash::FxHashMap;

use super::names::nearest;
use super::prelude::*;

#[derive(Default)]
pub struct Settings<'a> {
    pub optimization: Optimization,
    is_library: bool,
    init_command: Option<&'a syntax::Expr>,
}

const SETTINGS: [&str; 6] =
    ["Name", "InitCommand", "ProgramType", "Optimize", "SourceFile", "UserInterfaceMode"];

impl<'a> Checker<'a> {
    pub fn configuration_in_use(&self, nodes: &'a [Node]) -> Outcome<Option<&'a Section>> {
        let sections: Vec<_> = syntax::configurations(nodes).collect();
        if let Some(name) = &self.options.config {
            return Ok(sections.into_iter().find(|section| section.name() == Some(name)));
        }
        let [first, second, ..] = sections[..] else { return Ok(sections.first().copied()) };
        let example = first.name().or(second.name()).unwrap_or("NAME");
        let message = "there are several configurations, and none is chosen";
        self.report
            .at(codes::SEVERAL_CONFIGURATIONS, second.head().span, message)
            .label("a second configuration")
            .related(first.head().span, "the first")
            .help(format!("pass `--config {example}`"))
            .fail()
    }

    /// Checks every configuration, and gives what the one in use says.
    pub fn settings(&self, nodes: &'a [Node], in_use: Option<&Section>) -> Settings<'a> {
        let mut chosen = Settings::default();
        let mut names = FxHashMap::default();
        for section in syntax::configurations(nodes) {
            if let Ok([name]) = self.arguments_of(section.head())
                && let Some(text) = self.word(name)
                && let Some(other) = names.insert(text, name.span)
            {
                let _ = self.duplicate::<()>(Named { text, span: name.span }, other, "rename it");
            }
            let settings = self.read_configuration(section);
            if in_use.is_some_and(|used| std::ptr::eq(used, section)) {
                chosen = settings;
            }
        }
        chosen
    }

    fn word(&self, expr: &'a syntax::Expr) -> Option<&'a str> {
        let text = expr.as_name();
        if text.is_none() {
            let report = self.report.at(codes::BAD_NAME, expr.span, "expected a name");
            report.label("not a plain name").emit();
        }
        text
    }

    fn read_configuration(&self, section: &'a Section) -> Settings<'a> {
        let mut settings = Settings::default();
        let mut given = FxHashMap::default();
        for statement in self.members(section, Keyword::Info) {
            let Ok([setting, values @ ..]) = self.arguments_of(statement) else { continue };
            let Ok(index) = self.choice(setting, &SETTINGS, "a setting") else { continue };
            let name = SETTINGS[index];
            match given.insert(name, setting.span) {
                Some(first) if name != "SourceFile" => self
                    .report
                    .at(codes::BAD_SETTING, setting.span, format!("`{name}` is set twice"))
                    .label("set again here")
                    .related(first, "first set here")
                    .help("remove one of them")
                    .emit(),
                _ => drop(self.read_setting(name, values, &mut settings)),
            }
        }
        settings
    }

    fn read_setting(
        &self,
        setting: &str,
        values: &'a [syntax::Expr],
        settings: &mut Settings<'a>,
    ) -> Outcome<()> {
        let refuse = |takes: &str| {
            let span = values.iter().map(|value| value.span).reduce(Span::to).unwrap_or_default();
            let report = self.report.at(codes::BAD_SETTING, span, format!("`{setting}` {takes}"));
            report.label("does not suit this setting").fail()
        };
        let are_texts = values.iter().all(|value| matches!(value.kind, Syntax::Text(_)));
        match (setting, values) {
            ("Name", [_] | [_, _, _]) if are_texts => {}
            ("Name", _) => return refuse("takes one text, or three: short, normal and long"),
            ("SourceFile", [_]) if are_texts => {}
            ("SourceFile", _) => return refuse("takes one path in double quotes"),
            ("InitCommand", [path]) => settings.init_command = Some(path),
            ("ProgramType", [kind]) => {
                let kinds = ["Application", "Library"];
                settings.is_library = self.choice(kind, &kinds, "a program type")? == 1;
            }
            ("Optimize", [level]) => {
                let index = self.choice(level, &["On", "Off", "Size"], "a way to optimize")?;
                let levels = [Optimization::On, Optimization::Off, Optimization::Size];
                settings.optimization = levels[index];
            }
            ("UserInterfaceMode", [mode]) if mode.as_name() == Some("CLI") => {}
            ("UserInterfaceMode", [mode]) => self
                .report
                .at(codes::IGNORED_SETTING, mode.span, "only the command line is supported")
                .label("treated as `CLI`")
                .emit(),
            _ => return refuse("takes one value"),
        }
        Ok(())
    }

    fn choice(&self, expr: &syntax::Expr, words: &[&str], noun: &str) -> Outcome<usize> {
        if let Some(index) = words.iter().position(|&word| expr.as_name() == Some(word)) {
            return Ok(index);
        }
        let written = self.report.quote(expr.span);
        let help = match nearest(written, words.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("write one of `{}`", words.join("`, `")),
        };
        self.report
            .at(codes::BAD_SETTING, expr.span, format!("`{written}` is not {noun}"))
            .label("unknown")
            .help(help)
            .fail()
    }

    pub fn entry(&self, settings: &Settings<'a>) -> Option<CommandId> {
        if let Some(path) = settings.init_command {
            return match self.resolve_path(path, Wanted::Command).ok()? {
                Symbol::Command(id) => self.startable(id).ok(),
                _ => self
                    .report
                    .at(codes::BAD_ENTRY, path.span, "a program starts with a command of its own")
                    .label("a built-in command")
                    .fail()
                    .ok(),
            };
        }
        if settings.is_library {
            return None;
        }
        let commands = (0..self.program.commands.len()).map(CommandId);
        let mains: Vec<_> = commands.filter(|&id| self.program[id].name() == "Main").collect();
        // Another error may well be why `Main` is missing.
        if !self.options.needs_entry || self.report.has_errors() {
            return mains.first().copied().filter(|&id| mains.len() == 1 && self.can_start(id));
        }
        let report = match mains[..] {
            [main] => return self.startable(main).ok(),
            [] => self
                .report
                .at(codes::BAD_ENTRY, Span::default(), "there is no command named `Main`")
                .label("this program has nowhere to start")
                .help(
                    match self
                        .program
                        .commands
                        .iter()
                        .any(|it| matches!(it.linkage, Linkage::Export(_)))
                    {
                        true => "pass `--lib` to make a library of its exports, or add `cmd Main;`",
                        false => {
                            "add `cmd Main;` to a module, or name a command with `Info InitCommand`"
                        }
                    },
                ),
            [first, second, ..] => self
                .report
                .at(codes::BAD_ENTRY, self.program[second].span, "two commands are named `Main`")
                .label("the program could start here")
                .related(self.program[first].span, "or here")
                .help("choose one with `Info InitCommand` in a configuration"),
        };
        report.fail().ok()
    }

    fn can_start(&self, id: CommandId) -> bool {
        let command = &self.program[id];
        command.parameter_count == 0
            && command.result.is_none()
            && !matches!(command.linkage, Linkage::External { .. })
    }

    fn startable(&self, id: CommandId) -> Outcome<CommandId> {
        if self.can_start(id) {
            return Ok(id);
        }
        let command = &self.program[id];
        let message = format!("the program cannot start with `{}`", command.name());
        self.report
            .at(codes::BAD_ENTRY, command.span, message)
            .label("must be a command with a body and no parameters")
            .help("`MCLI.GetArg` reads the program's arguments, and `MCLI.Exit` sets its status")
            .fail()
    }
}
