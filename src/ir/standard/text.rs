//! MText.

use super::Kind::*;
use super::Lowering::*;
use super::{BOOL, StandardModule, UINT, commands};

pub const MTEXT: StandardModule = StandardModule {
    name: "MText",
    summary: "Text of every storage method and format. Offsets and sizes are in bytes. \
        A command that fails changes nothing.",
    constants: &[("kNotFound", u32::MAX, "The offset that a search gives when it finds nothing.")],
    commands: commands! {
        Set(text: Resize Text, source: In OtherText) => Set,
            "Makes the text a copy of the source, in its own format.";
        Append(text: Resize Text, source: In OtherText) => Piece("hx_ARRAY_append_SOURCE"),
            "Adds the source at the end.";
        AppendDecInt(text: Resize Text, value: In AnyInteger) => Piece("hx_ARRAY_append_decimal_NUM"),
            "Adds an integer in decimal.";
        GetSize(text: In Text, size: Out UINT) => GetCount,
            "Gives the number of bytes.";
        IsEmpty(text: In Text, result: Out BOOL) => IsEmpty,
            "Tells whether the size is 0.";
        IsNotEmpty(text: In Text, result: Out BOOL) => IsNotEmpty,
            "Tells whether the size is not 0.";
    },
};
