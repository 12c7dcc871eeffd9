//! `haxc lsp`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use crate::driver::Failure;
use crate::lsp::{self, Settings};

#[derive(Args)]
pub struct LspArguments {
    /// Use this configuration, in each program that has it
    #[arg(long, value_name = "NAME")]
    config: Option<String>,
    /// Also look for included files in this folder
    #[arg(short = 'I', value_name = "DIR")]
    include_folders: Vec<PathBuf>,
    /// Changes nothing; some editors always pass it
    #[arg(long)]
    stdio: bool,
}

pub fn serve(arguments: LspArguments) -> Result<ExitCode, Failure> {
    let LspArguments { config, include_folders, stdio: _ } = arguments;
    lsp::serve(Settings { config, include_folders })
        .map_err(|error| Failure::io("cannot talk to the editor", &error))
}
