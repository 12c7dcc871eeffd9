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
    INVALID_UTF8 "E0004" "invalid UTF-8"
        "Source files are UTF-8, with or without a byte order mark."
}
