//! Codes E01xx and W01xx.

codes! {
    UNKNOWN_CHARACTER "E0101" "unknown character"
        "Outside comments and quotes, source text is ASCII. Word processors and web pages often \
         swap in curly quotes and dashes, which must be typed again."
    UNCLOSED_COMMENT "E0102" "unclosed comment"
        "A comment runs from `{` to its matching `}`. Comments nest, so each `{` inside one needs \
         a `}` too."
    FOREIGN_COMMENT "E0103" "comment in another language's form"
        "Comments are written `{ like this }`. Neither `//` nor `/* */` starts one."
    UNCLOSED_QUOTE "E0104" "unclosed quote"
        "A text or character literal ends on the line where it starts. Write `<br>` for a line \
         break and `<quot>` for a double quote."
    MALFORMED_NUMBER "E0105" "malformed number"
        "An integer is written `1_234`, `0x4D2` or `0b101`, with any sign first. A fraction has a \
         digit on each side of its point and may have an exponent: `0.5`, `1.0e-3`."
    CHARACTER_NEEDS_NAME "E0106" "character must be written by name"
        "In a text, `<`, `{`, `}` and the double quote are written `<lt>`, `<lcbra>`, `<rcbra>` \
         and `<quot>`. Between single quotes, `<gt>`, `<apos>`, `<grave>` and `<tab>` are \
         needed too."
    UNKNOWN_CHARACTER_NAME "E0107" "unknown character name"
        "The names are amp, apos, br, crtn, grave, gt, lcbra, lt, nul, quot, rcbra, sp and tab. \
         Any Unicode character can be given by number, as `<65>` or `<0x263A>`."
    MALFORMED_CHARACTERS "E0108" "malformed character literal"
        "Single quotes give a number: that of one character, or of 2 to 8 characters packed at \
         8 bits each. A text takes double quotes."
    UNEXPECTED_TOKEN "E0109" "unexpected token"
        "A statement is `Name argument, argument;` or an assignment such as `n += 1;`. An argument \
         is a literal, a name, `Function[a, b]`, `Function a`, `a + b` or `(a)`."
    MISSING_SEMICOLON "E0110" "missing `;`"
        "Each statement ends with `;`, including those that open and close a section. A line \
         break does not end one."
    MISSING_COMMA "E0111" "missing `,`"
        "Commas separate the arguments of a command and the operands of a function."
    UNCLOSED_BRACKET "E0112" "unclosed bracket"
        "Each `(` needs a `)` and each `[` a `]` within the same statement."
    MISPLACED_MINUS "E0113" "misplaced `-`"
        "A `-` directly before a digit is the sign of a number, so a subtraction is written \
         `a - 3`. To negate anything but a literal, write `InvSign a`."
    ASSIGNMENT_IN_EXPRESSION "E0114" "assignment inside an expression"
        "`=`, `+=`, `++` and the like make statements and give no value. To compare, write `==`."
    MALFORMED_CALL "E0115" "malformed call"
        "A function is applied as `Add[a, b]`, with no space before the bracket, or by its name \
         alone if it has no operands. A command is invoked without brackets: `Show a, b;`."
    SYNTAX_LIMIT "E0116" "too long or too deeply nested"
        "A name has at most 255 characters and a number 2,000. Brackets, prefixes and postfixes \
         nest 100 deep, and so do sections. One chain of infix symbols has at most 1,000 \
         operands, and a whole expression is at most 1,200 operations deep. Texts, files and \
         includes have limits too, which docs/limits.md lists."
    UNCLOSED_SECTION "E0117" "unclosed section"
        "Each section needs its own end, such as `eif;` for `if`, before the section around it \
         ends."
    STRAY_END "E0118" "end without a section"
        "An end such as `eif;` closes the innermost open section, which must be of its kind."
    END_NAME_DIFFERS "E0119" "end names another section"
        "The end of a named section may repeat that name or leave it out, as in `ecmd Main;` \
         or `ecmd;`."
    MISPLACED_PART "E0120" "misplaced part of a section"
        "`elif` belongs directly in an `if`, `case` in a `switch`, `else` in either, and `catch` \
         in a `try`. No further part follows an `else` or a `catch`."
    STATEMENT_BEFORE_CASE "E0121" "statement before the first `case`"
        "A statement between `switch` and its first `case` could never run."
    TRY_WITHOUT_CATCH "E0122" "`try` without `catch`"
        "A `try` needs a `catch` to say what happens after an error. The `catch` may be empty."
}
