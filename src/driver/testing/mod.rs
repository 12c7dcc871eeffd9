//! Builds each test as a program of its own, and runs them side by side.

mod account;

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::executable::work_folder;
use super::{Failure, Program, on_large_stack};
use crate::diagnostics::render::{self, Format};
use crate::ir::CommandId;
use crate::pipeline::{Options, TestRun};
use crate::toolchain::{Build, Captured, Ending, Error, Toolchain, console};

pub struct Suite<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub toolchain: &'a Toolchain,
    pub time_limit: Option<Duration>,
}

pub struct Outcome {
    pub has_passed: bool,
    /// What the test printed, and then why it failed. Empty, or whole lines.
    pub account: String,
}

/// Each holds a whole program in memory.
const MOST_AT_ONCE: usize = 8;

impl Suite<'_> {
    /// `report` gets each test's place in `tests`, in order. Its failure ends the run.
    pub fn run(
        &self,
        tests: &[CommandId],
        mut report: impl FnMut(usize, Outcome) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.toolchain.runner(&[])?;
        let next = &AtomicUsize::new(0);
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        thread::scope(|scope| {
            let (sender, finished) = mpsc::channel();
            for _ in 0..cores.min(MOST_AT_ONCE).min(tests.len()) {
                let sender = sender.clone();
                scope.spawn(move || {
                    loop {
                        let at = next.fetch_add(1, Ordering::Relaxed);
                        let Some(&test) = tests.get(at) else { break };
                        if sender.send((at, on_large_stack(|| self.run_one(test)))).is_err() {
                            break;
                        }
                    }
                });
            }
            drop(sender);
            let (mut waiting, mut due) = (BTreeMap::new(), 0);
            for (at, outcome) in finished {
                waiting.insert(at, outcome);
                while let Some(outcome) = waiting.remove(&due) {
                    report(due, outcome?)?;
                    due += 1;
                }
            }
            Ok(())
        })
    }

    fn run_one(&self, test: CommandId) -> Result<Outcome, Failure> {
        // Printing a value takes flash, which a small CPU may not have to spare.
        let captured = match self.attempt(TestRun { test, shows_sides: true })? {
            Err(_) => self.attempt(TestRun { test, shows_sides: false })?,
            built => built,
        };
        Ok(match captured {
            Ok(captured) => Outcome {
                has_passed: matches!(captured.ending, Ending::Status(0)),
                account: account::of(&captured, &self.program.sources),
            },
            Err(account) => Outcome { has_passed: false, account },
        })
    }

    /// The inner error tells why this test cannot be built, though another may be.
    fn attempt(&self, run: TestRun) -> Result<Result<Captured, String>, Failure> {
        let options = Options { test: Some(run), leaks: false, ..self.options.clone() };
        let output = match self.program.translate_again(&options) {
            Ok(output) => output,
            Err(errors) => {
                return Ok(Err(render::diagnostics(&errors, &self.program.sources, Format::Short)));
            }
        };
        let folder = work_folder()?;
        let (captured, messages) = console::collect(|| {
            let image = Build::new(self.toolchain, (&output).into(), folder.path())?.finish()?;
            self.toolchain.capture(folder.path(), &image, self.time_limit)
        });
        if let Err(Error::Failed(reason)) = captured {
            return Ok(Err(format!("{}error: {reason}\n", String::from_utf8_lossy(&messages))));
        }
        console::say(&messages);
        Ok(Ok(captured?))
    }
}
