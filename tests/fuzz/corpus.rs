//! The programs that mutants descend from.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use libtest_mimic::Failed;

use crate::support::{self, refusal};
use crate::tokens::statements;

const FOLDERS: [&str; 5] =
    ["tests/programs", "tests/diagnostics", "examples", "src/optimize/cases", "benches"];

/// After this many accepted mutants a line of descent starts again, before it withers.
const GENERATIONS: usize = 25;
const MAX_ADDED: usize = 1000;

struct Lineage {
    original: String,
    latest: String,
    generation: usize,
    /// Where its includes are.
    folder: PathBuf,
}

pub struct Corpus {
    lineages: Vec<Lineage>,
    /// Those that are whole files come first, and then the one-line cases.
    file_count: usize,
    /// The added ones follow.
    loaded_count: usize,
}

impl Corpus {
    pub fn load() -> Result<Self, Failed> {
        let mut lineages = Vec::new();
        for path in FOLDERS.iter().flat_map(|folder| support::files(folder, "hax")) {
            // Some are in other encodings on purpose.
            lineages.extend(support::read(&path).map(|text| Lineage::new(&text, &path)));
        }
        let file_count = lineages.len();
        for case in refusal::cases()? {
            let parts = case.line.split(" ~~ ").take(2);
            lineages.extend(parts.map(|part| Lineage::new(&case.program(part), &case.path)));
        }
        Ok(Self { loaded_count: lineages.len(), lineages, file_count })
    }

    /// Takes in a new short program, in the place of an earlier one once there are many.
    pub fn add(&mut self, text: &str, random: &mut Rng) -> usize {
        let lineage = Lineage::new(text, Path::new("new.hax"));
        if self.lineages.len() < self.loaded_count + MAX_ADDED {
            self.lineages.push(lineage);
            return self.lineages.len() - 1;
        }
        let at = random.usize(self.loaded_count..self.lineages.len());
        self.lineages[at] = lineage;
        at
    }

    /// Prefers short files, which are quicker to judge.
    pub fn choose(&self, random: &mut Rng) -> usize {
        if random.u8(..4) == 0 {
            return random.usize(self.file_count..self.lineages.len());
        }
        let [one, other] = [(); 2].map(|()| random.usize(..self.file_count));
        if self.text(one).len() < self.text(other).len() { one } else { other }
    }

    pub fn text(&self, lineage: usize) -> &str {
        &self.lineages[lineage].latest
    }

    pub fn folder(&self, lineage: usize) -> PathBuf {
        self.lineages[lineage].folder.clone()
    }

    /// Makes an accepted mutant the next parent, so that changes add up.
    pub fn adopt(&mut self, lineage: usize, mutant: Vec<u8>) {
        let lineage = &mut self.lineages[lineage];
        lineage.generation += 1;
        let mutant = String::from_utf8(mutant).ok();
        let kept = mutant.filter(|_| !lineage.generation.is_multiple_of(GENERATIONS));
        lineage.latest = kept.unwrap_or_else(|| lineage.original.clone());
    }
}

impl Lineage {
    fn new(text: &str, path: &Path) -> Self {
        let original = statements(text).join("\n");
        let folder = support::root().join(path).with_file_name("");
        Self { latest: original.clone(), original, generation: 0, folder }
    }
}
