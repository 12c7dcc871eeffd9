/* How a HyperScript runs: its position, its first error, its conditions and its calls.

   After an error every effect does nothing and every condition is false, so the rest of the C runs
   through to its end with no test of its own. */

//: hs_script hs_globals hs_others
static struct {
    const char *file;
    uint32_t line, column; /* Of the statement at hand. */
    const hs_value *kept;  /* The newest temporary of a statement that waits for a call. */
    hs_value *result;      /* Of the function at hand. */
    int has_stopped;
} hs_script;

/* The variables that the source names, and as members those that it does not. */
static hs_value *const *hs_globals;
static hs_value hs_others = HS_NAMED("", HS_LIST);

//: hs_start_error
/* Begins the message, unless there has been one. */
static int hs_start_error(void)
{
    if (hs_script.has_stopped) {
        return 0;
    }
    hs_script.has_stopped = 1;
    hx_use_stderr(1);
#ifndef HX_NO_POSITIONS
    hs_print(hs_script.file);
    hx_put(':');
    hx_print_u32(hs_script.line);
    hx_put(':');
    hx_print_u32(hs_script.column);
    hs_print(": ");
#endif
    hs_print("error: ");
    return 1;
}

//: hs_stop
static void hs_stop(const char *message)
{
    if (hs_start_error()) {
        hs_print(message);
        hx_put('\n');
    }
}

//: hs_print_path
static void hs_print_path(const hs_value *variable)
{
    if (variable->parent != NULL && variable->parent->name[0] != '\0') {
        hs_print_path(variable->parent);
        hx_put('.');
    }
    hs_print(variable->name);
}

//: hs_accept
/* Whether the script may go on with this value. If not, it stops and says why. */
static int hs_accept(const hs_value *value)
{
    if (!hs_is_sound(value) && hs_start_error()) {
        if (value->type == HS_UNDEFINED) {
            while (value->parent != NULL && value->parent->type == HS_UNDEFINED) {
                value = value->parent;
            }
            hs_print("undefined name `");
            hs_print_path(value);
            hx_put('`');
        } else {
            hs_print(value->name);
            hs_print(value->count != 0 ? ": " : "");
            hs_show(value, "");
        }
        hx_put('\n');
    }
    return !hs_script.has_stopped;
}

//: hs_at
/* Starts a statement or a condition, at this line and column. */
static void hs_at(uint32_t line, uint32_t column)
{
    hs_script.line = line;
    hs_script.column = column;
    hs_release(&hs_temporaries, hs_script.kept);
}

//: hs_keep
/* A copy, which later effects of the same statement do not change. */
static hs_value *hs_keep(hs_value *value)
{
    return hs_accept(value) ? hs_cast(value->type, value) : &hs_nothing;
}

//: hs_is_true
static int hs_is_true(hs_value *value)
{
    hs_element number;

    if (!hs_accept(value) || value->count == 0) {
        return 0;
    }
    if (!hs_to_number(&number, value->elements)) {
        return hs_accept(hs_fault("not a number", value->elements));
    }
    return hs_bits_of(&number) != 0;
}

//: hs_is_running
#define hs_is_running() (!hs_script.has_stopped)

//: hs_start hs_finish
static void hs_start(const char *file, hs_value *const *globals)
{
    hs_script.file = file;
    hs_script.has_stopped = 0;
    hs_globals = globals;
}

/* Frees everything, and gives the exit status. */
static int hs_finish(void)
{
    for (; *hs_globals != NULL; hs_globals++) {
        hs_clear(*hs_globals);
        (*hs_globals)->type = HS_UNDEFINED;
    }
    hs_clear(&hs_others);
    hs_release(&hs_temporaries, NULL);
    hs_release(&hs_locals, NULL);
    hx_use_stderr(0);
    return hs_script.has_stopped;
}

//: hs_define_function
static void hs_define_function(uint8_t type, hs_value *name, void (*body)(hs_value *result))
{
    if (hs_define(type, name, hs_temporary(type)) == name) {
        name->body = body;
    }
}

//: hs_arguments
/* Those of the call that has just begun, as members. */
static hs_value *hs_arguments;

//: hs_argument
static hs_value *hs_argument(size_t at)
{
    if (at >= hs_arguments->count) {
        return hs_fault("an argument is missing", NULL);
    }
    return hs_arguments->elements[at].as.member;
}

//: hs_call
/* Calls a function with this many arguments. */
static hs_value *hs_call(hs_value *function, int count, ...)
{
    static int depth;
    const hs_value *kept = hs_script.kept, *locals = hs_locals;
    uint32_t line = hs_script.line, column = hs_script.column;
    uint8_t type = function->type;
    hs_value *result, *outer = hs_script.result;
    hs_va_list given;

    if (hs_accept(function) && function->body == NULL) {
        hs_stop("this name no longer stands for a function");
    }
    hs_arguments = hs_temporary(HS_LIST);
    va_start(given, count);
    for (; count != 0; count--) {
        const hs_value *argument = va_arg(given, hs_value *);

        if (hs_accept(argument)) {
            hs_append_all(hs_append_member(hs_arguments, HS_LIST, ""), argument);
        }
    }
    va_end(given);
    if (depth >= HX_MAX_DEPTH / 2 || HX_STACK_IS_LOW) {
        hs_stop("calls nest too deeply");
    }
    result = hs_script.has_stopped ? &hs_nothing : hs_blank(type);
    if (hs_script.has_stopped) {
        return &hs_nothing;
    }
    result->name = function->name;
    hs_script.kept = hs_temporaries;
    hs_script.result = result;
    depth++;
    function->body(result);
    depth--;
    hs_script.result = outer;
    hs_at(line, column);
    hs_release(&hs_locals, locals);
    hs_script.kept = kept;
    return result->type == type ? result : hs_cast(type, result);
}

//: hs_local
/* It lasts until its function returns. */
static hs_value *hs_local(const char *name)
{
    return hs_chain(&hs_locals, hs_create(HS_UNDEFINED, name, strlen(name)));
}

//: hs_visible
/* A local hides the global of its name once it is defined. */
static hs_value *hs_visible(hs_value *local, hs_value *global)
{
    return hs_is_sound(local) || !hs_is_sound(global) ? local : global;
}

//: hs_own
/* The local, which starts as a copy of the global if only that is defined. */
static hs_value *hs_own(hs_value *local, hs_value *global)
{
    return hs_visible(local, global) == local ? local : hs_define(global->type, local, global);
}
