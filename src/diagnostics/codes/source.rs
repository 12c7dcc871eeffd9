//! Codes E00xx and W00xx.

codes! {
    FILE_NOT_FOUND "E0001" "file not found"
        "A file named by `Include` or `Info SourceFile` is looked for from the folder of the file \
         that names it, and then in each folder given with `-I`."
    UNREADABLE_FILE "E0002" "unreadable file"
        "The file exists, but the system refuses to read it, or it makes the source too large."
    BAD_PATH "E0003" "expected one path in double quotes"
        "`Include` and `Info SourceFile` take one text literal. Files are read before any name is \
         known, so a constant cannot stand in for it."
    BAD_ENCODING "E0004" "not readable as text"
        "A source file is UTF-8, UTF-16 with a byte order mark, or Windows-1252. This one is in \
         another encoding, is damaged, or is not text."
    NOT_FORMATTED "E0005" "not formatted"
        "`haxc fmt --check` found a file that `haxc fmt` would change. No other command minds the \
         layout of a file."
    GUESSED_ENCODING "W0001" "read as Windows-1252"
        "The file is not UTF-8 and has no byte order mark. If it is not Windows-1252 either, the \
         characters outside ASCII in its texts come out wrong."
}
