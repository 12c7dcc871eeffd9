//! Joins cases, which share nothing but their inputs, into one program.

use crate::case::Case;
use crate::variables::{INTS, Int, Storage, TEXT_BYTE, Type};

const CASES: u64 = 8;

pub struct Program {
    pub cases: Vec<Case>,
}

impl Program {
    pub fn new(seed: u64) -> Self {
        // A call into C anywhere makes the whole program more cautious, so most have none.
        let may_export = matches!(seed % 7, 2 | 5);
        Self { cases: (0..CASES).map(|at| Case::new(seed * 100 + at, may_export)).collect() }
    }

    pub fn callers_in_c(&self) -> String {
        self.cases.iter().map(|case| case.c.as_str()).collect()
    }

    pub fn source(&self) -> String {
        let cases: String = self.cases.iter().map(|case| case.source.as_str()).collect();
        let runs: String = self.cases.iter().map(|case| format!("{}.Run;\n", case.name)).collect();
        let arrays: String = INTS.into_iter().chain([TEXT_BYTE]).map(array_commands).collect();
        format!(
            "{cases}module Start; cmd Main; Inputs.Start;\n{runs}ecmd; emodule;\n\
             module Arrays;\n{arrays}emodule;\n{}",
            include_str!("inputs.hax")
        )
    }

    /// Removes each case that has one of these lines.
    pub fn remove_cases_at(&mut self, lines: &[usize]) {
        let mut next = 1;
        self.cases.retain(|case| {
            let own = next..next + case.source.lines().count();
            next = own.end;
            !lines.iter().any(|line| own.contains(line))
        });
    }
}

fn array_commands(item: Int) -> String {
    let array = Type::Array(item, Storage::Dynamic).name();
    let (item, measure) = (item.name, item.measure());
    format!(
        "cmd Fill_{item}; prm items, Ref[{array}]; prm round, uint; prm salt, uint;
    for @i, 0, {measure}[items]; items[i] = Unchecked[Inputs.Any[round, salt + i] + 0]; efor;
ecmd;
cmd Show_{item}; prm items, {array};
    for @i, 0, {measure}[items]; MCLI.Output items[i], \",\"; efor;
    MCLI.Output \"; \";
ecmd;
"
    )
}
