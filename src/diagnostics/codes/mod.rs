//! The stable code of each diagnostic. An id is never reused for another meaning.

#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    /// `E` and four digits for an error, `W` for a warning.
    pub id: &'static str,
    pub title: &'static str,
    pub explanation: &'static str,
}

macro_rules! codes {
    ($($name:ident $id:literal $title:literal $explanation:literal)*) => {
        $(pub const $name: &super::Code =
            &super::Code { id: $id, title: $title, explanation: $explanation };)*
        pub const ALL: &[&super::Code] = &[$($name),*];
    };
}

pub mod check;
pub mod hyperscript;
pub mod optimize;
pub mod source;
pub mod syntax;

pub fn all() -> impl Iterator<Item = &'static Code> {
    [source::ALL, syntax::ALL, check::ALL, optimize::ALL, hyperscript::ALL]
        .into_iter()
        .flatten()
        .copied()
}
