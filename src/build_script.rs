//! The crate's public interface, for `build.rs`.

use std::path::{Path, PathBuf};
use std::{env, fmt};

use crate::diagnostics::render::{self, Format};
use crate::driver::{self, Failure, FileKind, Outputs};
use crate::pipeline::Options;

/// Builds a Haxial library from a Cargo build script.
///
/// Cargo is told of every source file that was read, and shows the warnings.
///
/// ```no_run
/// fn main() -> Result<(), haxial::Error> {
///     haxial::Build::new("src/checksum.hax").include("vendor").compile("checksum")
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Build {
    file: PathBuf,
    include_folders: Vec<PathBuf>,
    config: Option<String>,
    forbids_heap: bool,
    has_line_directives: bool,
}

/// Why a [`Build`] failed. It displays as `haxc` would print it, with the source lines.
pub struct Error {
    text: String,
}

impl Build {
    /// Starts from this source file, which may include others.
    pub fn new(file: impl AsRef<Path>) -> Self {
        Build {
            file: file.as_ref().into(),
            include_folders: Vec::new(),
            config: None,
            forbids_heap: false,
            has_line_directives: false,
        }
    }

    /// Adds a folder to search for included files, as `-I` does.
    pub fn include(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.include_folders.push(folder.as_ref().into());
        self
    }

    /// Picks one of several configurations, as `--config` does.
    pub fn config(&mut self, name: &str) -> &mut Self {
        self.config = Some(name.into());
        self
    }

    /// Makes an error of whatever would allocate, as `--no-heap` does.
    pub fn no_heap(&mut self, is_on: bool) -> &mut Self {
        self.forbids_heap = is_on;
        self
    }

    /// Lets a debugger show the Haxial source, as `--line-directives` does.
    pub fn line_directives(&mut self, is_on: bool) -> &mut Self {
        self.has_line_directives = is_on;
        self
    }

    /// Writes the C, and beside it the header with the extension `h`: both or neither.
    ///
    /// This is for a script that drives the C compiler itself.
    ///
    /// ```
    /// # use std::fs;
    /// # let temporary = tempfile::tempdir()?;
    /// # let folder = temporary.path();
    /// let source = folder.join("answer.hax");
    /// fs::write(&source, "module Answer; func Get, uint8; Export; return 42; efunc; emodule;")?;
    ///
    /// haxial::Build::new(&source).no_heap(true).emit(folder.join("answer.c"))?;
    /// assert!(fs::read_to_string(folder.join("answer.h"))?.contains("uint8_t Answer_Get("));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn emit(&self, c_file: impl AsRef<Path>) -> Result<(), Error> {
        let c_file = c_file.as_ref();
        let mut errors = String::new();
        driver::on_large_stack(|| self.translate(c_file, &mut errors)).map_err(|failure| {
            match failure {
                Failure::Reported => Error::new(errors),
                Failure::Message(message) | Failure::Usage(message) => Error::unplaced(&message),
            }
        })
    }

    /// Writes `NAME.c` and `NAME.h` into `OUT_DIR`, compiles the static library `name` for Cargo's
    /// target with the cc crate, and has Cargo link it.
    pub fn compile(&self, name: &str) -> Result<(), Error> {
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "_-.+".contains(c)) {
            return Err(Error::unplaced(&format!("{name:?} is not the name of a library")));
        }
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| Error::unplaced("OUT_DIR is not set; call `compile` from `build.rs`"))?;
        let c_file = Path::new(&folder).join(format!("{name}.c"));
        self.emit(&c_file)?;
        compile_c(&c_file, self.file.parent(), &self.include_folders, name)
            .map_err(|error| Error::unplaced(&format!("the C build failed: {error}")))
    }

    fn translate(&self, c_file: &Path, errors: &mut String) -> Result<(), Failure> {
        let mut program = driver::load(&self.file, &self.include_folders, self.config.as_deref())?;
        for path in &program.paths {
            let Some(text) = path.to_str().filter(|text| !text.contains(['\n', '\r'])) else {
                return Err(Failure::Message(format!("Cargo cannot watch {path:?}; rename it")));
            };
            println!("cargo::rerun-if-changed={text}");
        }
        let mut options = Options {
            config: self.config.clone(),
            is_library: true,
            forbids_heap: self.forbids_heap,
            ..Options::default()
        };
        options.layout.line_directives =
            self.has_line_directives.then(|| c_file.display().to_string());

        let translated = program.translate(&options);
        let rendered = |format| render::diagnostics(&program.diagnostics, &program.sources, format);
        let Some(translated) = translated else {
            *errors = rendered(PLAIN);
            return Err(Failure::Reported);
        };
        rendered(Format::Short).lines().for_each(|line| println!("cargo::warning={line}"));
        let header = Some(c_file.with_extension("h"));
        let outputs = Outputs { main: c_file.into(), header, ..Outputs::default() };
        outputs.write(translated.c.as_bytes(), FileKind::Text, &translated, &program.paths)
    }
}

const PLAIN: Format = Format::Human { colour: false };

/// The headers that externals name are sought where included files are.
fn compile_c(
    c_file: &Path,
    source_folder: Option<&Path>,
    include_folders: &[PathBuf],
    name: &str,
) -> Result<(), cc::Error> {
    let mut build = cc::Build::new();
    build.file(c_file).includes(source_folder.map(|folder| Path::new(".").join(folder)));
    build.includes(include_folders);
    if !build.try_get_compiler()?.is_like_msvc() {
        // A fused `a * b + c` would round differently on some CPUs.
        build.std("c99").flag("-ffp-contract=off");
    }
    build.try_compile(name)
}

impl Error {
    fn new(text: String) -> Self {
        Error { text: text.trim_end().into() }
    }

    fn unplaced(message: &str) -> Self {
        Error::new(render::failure(message, PLAIN))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// The same as `Display`, because `unwrap` and a `main` that returns an error print this.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
