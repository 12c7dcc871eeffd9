//! The files of each kind of project.

use crate::cli::arguments::BuildSystem;

pub struct Layout {
    /// Paths and templates. A template may hold `{{name}}` and `{{commands}}`.
    pub files: Vec<(&'static str, &'static str)>,
    /// What builds, runs and tests it.
    pub commands: &'static [&'static str],
}

macro_rules! template {
    ($path:literal) => {
        template!($path, $path)
    };
    ($path:literal, $template:literal) => {
        ($path, include_str!(concat!("templates/", $template)))
    };
}

macro_rules! from_example {
    ($example:literal, $path:literal) => {
        ($path, include_str!(concat!("../../../examples/", $example, "/", $path)))
    };
}

impl Layout {
    pub fn of(build: Option<BuildSystem>) -> Self {
        match build {
            None => Layout {
                files: vec![
                    template!("main.hax"),
                    template!("battery.hax"),
                    template!("README.md", "program.md"),
                    template!(".gitignore", "program.gitignore"),
                ],
                commands: &["haxc run main.hax", "haxc test main.hax"],
            },
            Some(BuildSystem::Make) => Layout::library(
                &[template!("Makefile"), template!(".gitignore", "make.gitignore")],
                &["make", "./app", "make test"],
            ),
            Some(BuildSystem::Cmake) => Layout::library(
                &[
                    template!("CMakeLists.txt"),
                    from_example!("cmake", "cmake/Haxial.cmake"),
                    from_example!("cmake", ".gitignore"),
                ],
                &[
                    "cmake -B build",
                    "cmake --build build",
                    "build/app",
                    "ctest --test-dir build --output-on-failure",
                ],
            ),
            Some(BuildSystem::Meson) => Layout::library(
                &[template!("meson.build"), from_example!("meson", ".gitignore")],
                &[
                    "meson setup build",
                    "meson compile -C build",
                    "build/app",
                    "meson test -C build --print-errorlogs",
                ],
            ),
        }
    }

    fn library(own: &[(&'static str, &'static str)], commands: &'static [&'static str]) -> Self {
        let shared = [
            template!("main.c"),
            template!("gauge.hax"),
            template!("battery.hax"),
            template!("README.md", "library.md"),
        ];
        Layout { files: [&shared, own].concat(), commands }
    }
}
