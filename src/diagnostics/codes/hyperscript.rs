//! Codes E09xx, for `.hyp` files.

codes! {
    SYNTAX "E0901" "syntax error in HyperScript"
        "The statements and expressions of a `.hyp` file are written much as in C. \
         docs/hyperscript.md lists them."
    OUT_OF_SCOPE "E0902" "HyperScript that is out of scope"
        "haxc compiles HyperScript's declarations, conversions, control flow and printing. It has \
         no messaging, no sockets, and only six of the built-in functions."
    NOT_A_PLACE "E0903" "not a variable"
        "`=`, `++`, `--` and `undef` take a variable, a member or an element, and `&` takes a \
         variable or a member."
    ARGUMENT_COUNT "E0904" "wrong number of arguments in HyperScript"
        "A call has one argument for each parameter of the function."
}
