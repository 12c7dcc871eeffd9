//! The errors that the language itself raises.

macro_rules! error_kinds {
    ($($name:ident $c_name:literal $message:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum ErrorKind { $($name),* }

        impl ErrorKind {
            pub const ALL: &[ErrorKind] = &[$(ErrorKind::$name),*];

            pub fn name(self) -> &'static str {
                match self { $(ErrorKind::$name => stringify!($name)),* }
            }

            pub fn c_name(self) -> &'static str {
                match self { $(ErrorKind::$name => $c_name),* }
            }

            pub fn message(self) -> &'static str {
                match self { $(ErrorKind::$name => $message),* }
            }

            pub fn number(self) -> u32 {
                self as u32 + 1
            }
        }
    };
}

error_kinds! {
    Overflow "HX_OVERFLOW" "arithmetic overflow"
    DivideByZero "HX_DIVIDE_BY_ZERO" "division by zero"
    OutOfRange "HX_OUT_OF_RANGE" "out of range"
    NullValue "HX_NULL_VALUE" "null value"
    Capacity "HX_CAPACITY" "capacity exceeded"
    OutOfMemory "HX_OUT_OF_MEMORY" "out of memory"
    TypeMismatch "HX_TYPE_MISMATCH" "type mismatch"
    InUse "HX_IN_USE" "resized while in use"
    InvalidText "HX_INVALID_TEXT" "invalid text"
    NotFound "HX_NOT_FOUND" "not found"
    Host "HX_HOST" "host system error"
    StackOverflow "HX_STACK_OVERFLOW" "stack overflow"
    BadArgument "HX_BAD_ARGUMENT" "bad argument"
    Assertion "HX_ASSERTION" "assertion failed"
}
