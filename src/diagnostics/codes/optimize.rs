//! Codes W09xx.

codes! {
    CERTAIN_OVERFLOW "W0901" "this always overflows"
        "Whenever the program gets here, the result does not fit its type, and Overflow is raised. \
         Use a wider type, or `Unchecked` if it should wrap. Inside a `try` there is no warning."
    CERTAIN_DIVISION_BY_ZERO "W0902" "this always divides by zero"
        "Whenever the program gets here, the divisor is 0, and DivideByZero is raised. Inside a \
         `try` there is no warning."
    CERTAIN_OUT_OF_RANGE "W0903" "this is always out of range"
        "Whenever the program gets here, the ordinal or offset is outside the array or text, and \
         OutOfRange is raised. Ordinals count from 0. Inside a `try` there is no warning."
}
