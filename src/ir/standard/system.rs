//! MCLI and MError.

use super::Kind::*;
use super::Lowering::{HostPiece, Output, Piece};
use super::{SINT, StandardModule, UINT, commands};

pub const MCLI: StandardModule = StandardModule {
    name: "MCLI",
    summary: "The command line: output, input, arguments and the exit status.",
    constants: &[],
    commands: commands! {
        Output(values: In Printables) => Output { ends_line: false, is_error: false },
            "Prints text as UTF-8, numbers in decimal and a `bool` as `true` or `false`, once all are evaluated.";
        OutputLine(values: In Printables) => Output { ends_line: true, is_error: false },
            "`Output`, then a line break.";
        OutputError(values: In Printables) => Output { ends_line: true, is_error: true },
            "`OutputLine` on standard error.";
        OutputChar(char: In UINT) => HostPiece("hx_print_char"),
            "Prints one character as UTF-8. InvalidText if there is no such character.";
        Exit(status: In SINT) => HostPiece("hx_exit"),
            "Releases everything and ends the program with this status. No `catch` takes it.";
    },
};

pub const MERROR: StandardModule = StandardModule {
    name: "MError",
    summary: "Makes and examines `TError` values.",
    constants: &[
        ("kOption.Fatal", 1, "No `catch` takes the error."),
        ("kOption.Silent", 2, "The error ends the program without a message."),
    ],
    commands: commands! {
        Create(error: Out Error, type: In UINT) => Piece("hx_error_create"),
            "Makes an error of this type, with no options and no host number.";
        GetType(error: In Error, type: Out UINT) => Piece("hx_error_get_type"),
            "Gives the type number: one of `kType`, or the program's own from 1000 up.";
        SetType(error: InOut Error, type: In UINT) => Piece("hx_error_set_type"),
            "Changes the type number.";
        GetHostErrID(error: In Error, number: Out SINT) => Piece("hx_error_get_host_number"),
            "Gives the system's error number, or 0.";
        SetHostErrID(error: InOut Error, number: In SINT) => Piece("hx_error_set_host_number"),
            "Changes the system's error number.";
        GetOptions(error: In Error, options: Out UINT) => Piece("hx_error_get_options"),
            "Gives the options.";
        SetOptions(error: InOut Error, options: In UINT) => Piece("hx_error_set_options"),
            "Changes the options to a combination of `kOption`.";
    },
};
