//! The built-in functions and types, as rows for the checker, its suggestions and the reference.

mod functions;
mod types;

pub use functions::{FUNCTIONS, FunctionRow, Rule};
pub use types::{TYPES, TypeRow, TypeRule};

/// No limit on the number of operands.
const ANY: usize = usize::MAX;

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;

    use super::*;

    #[test]
    fn spellings_are_distinct_and_rows_documented() {
        let functions = FUNCTIONS
            .iter()
            .map(|row| ([row.name, row.short, row.symbol], row.operands, &row.arity, row.summary));
        let types = TYPES
            .iter()
            .map(|row| ([row.name, row.short, ""], row.operands, &row.arity, row.summary));
        let mut seen = FxHashSet::default();
        for (spellings, operands, arity, summary) in functions.chain(types) {
            for spelling in spellings.into_iter().filter(|spelling| !spelling.is_empty()) {
                assert!(seen.insert(spelling), "two rows are spelt {spelling}");
            }
            assert!(summary.ends_with('.'), "{spellings:?}");
            assert_eq!(operands.ends_with("..."), *arity.end() == ANY, "{spellings:?}");
            if *arity.end() != ANY {
                assert_eq!(operands.split_terminator(',').count(), *arity.end(), "{spellings:?}");
            }
        }
    }
}
