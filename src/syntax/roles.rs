//! What each keyword does to sections.

use super::{Keyword, Section, Statement};

const PAIRS: [(Keyword, Keyword); 13] = {
    use Keyword::*;
    [
        (Module, EndModule),
        (Command, EndCommand),
        (Function, EndFunction),
        (Enumeration, EndEnumeration),
        (Tuple, EndTuple),
        (Record, EndRecord),
        (If, EndIf),
        (Switch, EndSwitch),
        (Loop, EndLoop),
        (While, EndWhile),
        (For, EndFor),
        (Try, EndTry),
        (Configuration, EndConfiguration),
    ]
};

pub enum Role {
    Opens(Keyword),
    Divides(Keyword),
    /// Holds the keyword that opens the section.
    Closes(Keyword),
    Plain,
}

pub fn role(statement: &Statement) -> Role {
    statement.keyword().map_or(Role::Plain, role_of)
}

pub fn role_of(keyword: Keyword) -> Role {
    use Keyword::*;
    match PAIRS.iter().find(|(opener, end)| keyword == *opener || keyword == *end) {
        Some(&(opener, _)) if opener == keyword => Role::Opens(opener),
        Some(&(opener, _)) => Role::Closes(opener),
        None if matches!(keyword, ElseIf | Else | Case | Catch) => Role::Divides(keyword),
        None => Role::Plain,
    }
}

pub fn short(keyword: Keyword) -> &'static str {
    keyword.row().short
}

pub fn end_of(opener: Keyword) -> Keyword {
    PAIRS.iter().find(|pair| pair.0 == opener).map_or(opener, |pair| pair.1)
}

pub fn owners(divider: Keyword) -> &'static [Keyword] {
    match divider {
        Keyword::ElseIf => &[Keyword::If],
        Keyword::Case => &[Keyword::Switch],
        Keyword::Catch => &[Keyword::Try],
        _ => &[Keyword::If, Keyword::Switch],
    }
}

/// The `else` or `catch` after which a section takes no further part.
pub fn final_part(section: &Section) -> Option<&Statement> {
    let head = &section.parts.last()?.head;
    matches!(head.keyword(), Some(Keyword::Else | Keyword::Catch)).then_some(head)
}
