/* HyperScript's put, puts and describe. */

//: hs_print
static void hs_print(const char *text)
{
    hx_print_utf8((const uint8_t *)text, strlen(text));
}

//: hs_type_names
static const char *const hs_type_names[] = {
    "byte", "short", "int",    "long", "boolean", "ubyte", "ushort", "ulong", "binary",
    "hex",  "octal", "handle", "char", "uchar",   "float", "double", "str",   "list"};

//: hs_print_element
static void hs_print_element(const hs_element *element)
{
    HX_LOCAL hs_text text;

    hs_spell(&text, element, 12);
    hx_print_utf8(text.bytes, text.size);
}

//: hs_show_at
/* Shows one element, or a row of characters as one string. Gives the place after it. */
static size_t hs_show_at(const hs_value *value, size_t at)
{
    size_t end = at + hs_characters_at(value, at);
    uint8_t type = value->elements[at].type;
    const char *quote = type == HS_MEMBER ? "'" : type == HS_STR || end != at ? "\"" : "";

    hs_print(quote);
    do {
        hs_print_element(&value->elements[at++]);
    } while (at < end);
    hs_print(quote);
    return at;
}

//: hs_show
static void hs_show(const hs_value *value, const char *separator)
{
    size_t at = 0;

    while (at < value->count) {
        hs_print(at != 0 ? separator : "");
        at = hs_show_at(value, at);
    }
}

//: hs_put
static hs_value *hs_put(hs_value *value)
{
    if (hs_accept(value)) {
        hs_show(value, " ");
        hx_put('\n');
    }
    return value;
}

//: hs_puts
static hs_value *hs_puts(hs_value *value)
{
    size_t i;

    if (hs_accept(value)) {
        for (i = 0; i < value->count; i++) {
            hs_print_element(&value->elements[i]);
        }
        hx_put('\n');
    }
    return value;
}

//: hs_new_line
static void hs_new_line(int level)
{
    hx_put('\n');
    for (; level != 0; level--) {
        hs_print("  ");
    }
}

//: hs_describe_at
static void hs_describe_at(const hs_value *value, int level)
{
    size_t at = 0;

    hs_print(hs_type_names[value->type]);
    hs_print(" '");
    hs_print(value->name);
    hs_print("' = {");
    if (value->type < HS_STR) {
        hs_show(value, ",");
    } else if (value->count != 0) {
        while (at < value->count) {
            hs_print(at != 0 ? "," : "");
            hs_new_line(level + 1);
            if (value->elements[at].type == HS_MEMBER) {
                hs_describe_at(value->elements[at++].as.member, level + 1);
            } else {
                at = hs_show_at(value, at);
            }
        }
        hs_new_line(level);
    }
    hx_put('}');
}

//: hs_describe
static hs_value *hs_describe(hs_value *value)
{
    if (hs_accept(value)) {
        hs_describe_at(value, 0);
        hs_print(";\n");
    }
    return value;
}
