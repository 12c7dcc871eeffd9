//! The commands of the language. None of them is a reserved word.

use std::ops::RangeInclusive;

pub struct KeywordRow {
    pub keyword: Keyword,
    pub long: &'static str,
    pub short: &'static str,
    pub parameters: &'static str,
    pub arity: RangeInclusive<usize>,
    pub summary: &'static str,
}

const ANY: usize = usize::MAX;

macro_rules! keywords {
    ($($long:ident $short:literal ($least:expr, $most:expr) $parameters:literal $summary:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($long),* }

        impl Keyword {
            pub const ROWS: &[KeywordRow] = &[$(KeywordRow {
                keyword: Keyword::$long,
                long: stringify!($long),
                short: $short,
                parameters: $parameters,
                arity: $least..=$most,
                summary: $summary,
            }),*];

            pub fn named(name: &str) -> Option<Keyword> {
                match name {
                    $(stringify!($long) => Some(Keyword::$long),)*
                    _ => Self::with_short_name(name),
                }
            }

            fn with_short_name(name: &str) -> Option<Keyword> {
                match name {
                    $($short => Some(Keyword::$long),)*
                    _ => None,
                }
            }

            pub fn row(self) -> &'static KeywordRow {
                &Self::ROWS[self as usize]
            }
        }
    };
}

keywords! {
    Module "module" (1, 1) "name" "Opens a namespace."
    EndModule "emodule" (0, 1) "[name]" "Closes a module."
    Command "cmd" (1, 1) "name" "Opens a command, which may have side effects and outputs."
    EndCommand "ecmd" (0, 1) "[name]" "Closes a command."
    Function "func" (2, 2) "name, result type" "Opens a function, which returns a value and has no side effects."
    EndFunction "efunc" (0, 1) "[name]" "Closes a function."
    Parameter "prm" (2, 3) "name, type [, default]" "Declares the next parameter."
    Variable "var" (2, 3) "name, type [, initial value]" "Declares a variable, initialised when its command is entered."
    Constant "const" (2, 3) "name, [type,] value" "Names a value that is known at compile time."
    Enumeration "enum" (1, 2) "name [, type]" "Opens a group of constants."
    Item "item" (1, 2) "Name [, value]" "Declares a constant of an enumeration, by default one more than the last."
    EndEnumeration "eenum" (0, 1) "[name]" "Closes an enumeration."
    Type "type" (2, 2) "Name, type" "Gives a type another name."
    Tuple "tuple" (1, 1) "Name" "Opens a type whose attributes are stored in place and copied."
    EndTuple "etuple" (0, 1) "[name]" "Closes a tuple."
    Record "rec" (1, 1) "Name" "Opens a type that exists only behind references."
    EndRecord "erec" (0, 1) "[name]" "Closes a record."
    Attribute "attr" (2, 3) "name, type [, initial value]" "Declares an attribute of a tuple or record."
    Set "set" (2, 2) "destination, value" "Copies a value; also written `=`."
    Increment "incr" (1, 1) "destination" "Adds 1; also written `++`."
    Decrement "decr" (1, 1) "destination" "Subtracts 1; also written `--`."
    SetRef "setref" (2, 2) "reference, target" "Aims a reference; also written `#=` or `=#`."
    SetPtr "setptr" (2, 2) "pointer, target" "Aims a pointer; also written `#=` or `=#`."
    Create "create" (1, 2) "reference [, type]" "Allocates a counted value and aims the reference at it."
    GetAttribute "getattr" (3, 3) "reference, any-reference, name" "Aims a reference at the attribute with that name."
    Load "load" (4, 4) "destination, type, bytes, offset" "Reads a number from bytes."
    Store "store" (4, 4) "bytes, offset, type, value" "Writes a number into bytes."
    If "if" (1, 1) "condition" "Opens a section that runs if the condition is not zero."
    ElseIf "elif" (1, 1) "condition" "Tries another condition."
    Else "else" (0, 0) "" "Runs if no condition or case matched."
    EndIf "eif" (0, 0) "" "Closes an `if`."
    Switch "switch" (1, 1) "value" "Opens a choice by an integer."
    Case "case" (1, ANY) "constant, ..." "Runs for these values, and does not fall through."
    EndSwitch "eswitch" (0, 0) "" "Closes a `switch`."
    Loop "loop" (0, 0) "" "Opens a section that repeats until it is left."
    EndLoop "eloop" (0, 0) "" "Closes a `loop`."
    While "while" (1, 1) "condition" "Opens a section that repeats while the condition is not zero."
    EndWhile "ewhile" (0, 0) "" "Closes a `while`."
    For "for" (3, 3) "counter, start, end" "Counts from `start` up to but not including `end`."
    EndFor "efor" (0, 0) "" "Closes a `for`."
    Break "break" (0, 0) "" "Leaves the innermost loop."
    Continue "continue" (0, 0) "" "Starts the next round of the innermost loop."
    Goto "goto" (1, 1) "name" "Jumps to a location in the same command."
    Location "loc" (1, 1) "name" "Marks a place for `goto`."
    Return "return" (0, 1) "[value]" "Leaves the command, or gives a function its result."
    Try "try" (0, 0) "" "Opens a section whose errors go to its `catch`."
    Catch "catch" (0, 1) "[error variable]" "Runs after an error in the `try`."
    EndTry "etry" (0, 0) "" "Closes a `try`."
    Fail "fail" (1, 1) "error or type number" "Raises an error."
    Assert "assert" (1, 1) "condition" "Raises Assertion if the condition is zero."
    Include "include" (1, 1) "path" "Reads another source file, once."
    Export "export" (0, 1) "[C name]" "Makes this command or function callable from C."
    External "external" (1, 2) "C name [, header]" "Makes this command or function a call to C."
    Test "test" (0, 0) "" "Marks this command as a test."
    Configuration "Configuration" (0, 1) "[name]" "Opens a group of build settings."
    Info "Info" (2, 4) "setting, value, ..." "Gives one build setting."
    EndConfiguration "EndConfiguration" (0, 1) "[name]" "Closes a configuration."
}
