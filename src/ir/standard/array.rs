//! MArray.

use super::Kind::*;
use super::Lowering::*;
use super::{BOOL, StandardModule, UINT, commands};

pub const MARRAY: StandardModule = StandardModule {
    name: "MArray",
    summary: "Arrays of every storage method. A command that fails changes nothing.",
    constants: &[("kNotFound", u32::MAX, "The ordinal that a search gives when it finds nothing.")],
    commands: commands! {
        Set(array: Resize Array, source: In Array) => Set,
            "Makes the array a copy of the source.";
        Append(array: Resize Array, source: In Array) => Piece("hx_ARRAY_append"),
            "Adds the source's items at the end.";
        AppendItem(array: Resize Array, value: Take Item) => Piece("hx_ARRAY_append_item"),
            "Adds one item at the end.";
        SetItem(array: Modify Array, ordinal: In Ordinal, value: Take Item) => SetItem,
            "Replaces one item.";
        GetItem(array: In Array, ordinal: In Ordinal, value: Out Item) => GetItem,
            "Copies one item.";
        GetCount(array: In Array, count: Out UINT) => GetCount,
            "Gives the number of items.";
        IsEmpty(array: In Array, result: Out BOOL) => IsEmpty,
            "Tells whether there is no item.";
        IsNotEmpty(array: In Array, result: Out BOOL) => IsNotEmpty,
            "Tells whether there is an item.";
        IsValidOrdinal(array: In Array, ordinal: In Ordinal, result: Out BOOL) => IsValidOrdinal,
            "Tells whether there is an item with this ordinal.";
    },
};
