/* HyperScript's values and their memory. Every operation takes values and gives a temporary one.

   An operation that only computes gives its error as a value, the leftmost of several, so the order
   in which C evaluates arguments never matters. The first effect to meet it stops the script: see
   statements.c. */

//: hs_value hs_element
enum {
    HS_BYTE, HS_SHORT, HS_INT, HS_LONG, /* The signed integers come first. */
    HS_BOOLEAN, HS_UBYTE, HS_USHORT, HS_ULONG, HS_BINARY, HS_HEX, HS_OCTAL, HS_HANDLE,
    HS_CHAR, HS_UCHAR, HS_FLOAT, HS_DOUBLE, HS_STR, HS_LIST,
    HS_MEMBER,    /* An element that is a variable with a name. */
    HS_UNDEFINED, /* A variable that has a name and nothing else. */
    HS_FAULT      /* An error. The name is its message, and any element its cause. */
};

typedef struct hs_value hs_value;

typedef struct {
    uint8_t type;
    union {
        uint32_t bits; /* Of any integer, extended to 32. */
        hx_f64 real;   /* Of a float too. */
        struct {
            uint8_t *bytes;
            size_t size;
        } text;
        hs_value *member;
    } as;
} hs_element;

struct hs_value {
    const char *name;
    uint8_t type;
    hs_element *elements;
    size_t count, capacity;
    hs_value *parent; /* Of a member, or of the copy that a subscript gives. */
    size_t position;  /* For such a copy, the subscript plus 1. */
    void (*body)(hs_value *result); /* Of a function. */
    hs_value *next;                 /* Among the temporaries or the locals. */
};

#define HS_NAMED(name, type) {name, type, NULL, 0, 0, NULL, 0, NULL, NULL}
#define HS_VARIABLE(name) HS_NAMED(name, HS_UNDEFINED)
#define hs_is_sound(value) ((value)->type <= HS_LIST)
#define hs_is_character(type) ((type) == HS_CHAR || (type) == HS_UCHAR)
#define hs_is_real(type) ((type) == HS_FLOAT || (type) == HS_DOUBLE)
#define hs_is_negative(integer) ((integer)->type <= HS_LONG && (integer)->as.bits >> 31 != 0)

//: hs_nothing
/* What an operation gives once the script has stopped. */
static hs_value hs_nothing = HS_NAMED("", HS_FAULT);

//: hs_allocate
static void *hs_allocate(size_t count, size_t size)
{
    void *block = count < SIZE_MAX / 2 / size ? HX_MALLOC(count * size) : NULL;

    if (block == NULL) {
        hs_stop("out of memory");
    }
    return block;
}

//: hs_create
/* An empty variable, with its name in the same block. NULL if there is no memory. */
static hs_value *hs_create(uint8_t type, const char *name, size_t size)
{
    hs_value *value = (hs_value *)hs_allocate(sizeof *value + size + 1, 1);

    if (value != NULL) {
        char *own_name = (char *)(value + 1);

        *value = hs_nothing;
        memcpy(own_name, name, size);
        own_name[size] = '\0';
        value->name = own_name;
        value->type = type;
    }
    return value;
}

//: hs_clear hs_free_element
static void hs_clear(hs_value *value);

static void hs_free_element(hs_element *element)
{
    if (element->type == HS_STR) {
        HX_FREE(element->as.text.bytes);
    } else if (element->type == HS_MEMBER) {
        hs_clear(element->as.member);
        HX_FREE(element->as.member);
    }
}

static void hs_clear(hs_value *value)
{
    while (value->count != 0) {
        hs_free_element(&value->elements[--value->count]);
    }
    if (value->elements != NULL) {
        HX_FREE(value->elements);
    }
    value->elements = NULL;
    value->capacity = 0;
    value->body = NULL;
}

//: hs_temporaries hs_locals
/* The newest come first. */
static hs_value *hs_temporaries, *hs_locals;

//: hs_chain
static hs_value *hs_chain(hs_value **chain, hs_value *value)
{
    if (value == NULL) {
        return &hs_nothing;
    }
    value->next = *chain;
    *chain = value;
    return value;
}

//: hs_release
static void hs_release(hs_value **chain, const hs_value *kept)
{
    while (*chain != kept) {
        hs_value *value = *chain;

        *chain = value->next;
        hs_clear(value);
        HX_FREE(value);
    }
}

//: hs_temporary
/* It lasts until the next statement of the same function. */
static hs_value *hs_temporary(uint8_t type)
{
    return hs_chain(&hs_temporaries, hs_create(type, "", 0));
}

//: hs_grow
/* A further element, which starts as the integer 0. NULL if there is no memory. */
static hs_element *hs_grow(hs_value *value)
{
    hs_element *last;

    if (value == &hs_nothing) {
        return NULL;
    }
    if (value->count == value->capacity) {
        hs_element *larger = (hs_element *)hs_allocate(value->count * 2 + 1, sizeof *larger);

        if (larger == NULL) {
            return NULL;
        }
        if (value->elements != NULL) {
            memcpy(larger, value->elements, value->count * sizeof *larger);
            HX_FREE(value->elements);
        }
        value->elements = larger;
        value->capacity = value->count * 2 + 1;
    }
    last = &value->elements[value->count++];
    last->type = HS_INT;
    last->as.bits = 0;
    return last;
}

//: hs_append_integer
static void hs_append_integer(hs_value *value, uint8_t type, uint32_t bits)
{
    hs_element *last = hs_grow(value);

    if (last != NULL) {
        last->type = type;
        last->as.bits = bits;
    }
}

//: hs_append_room
/* Appends a string, and gives its bytes to be filled. NULL if there is no memory. */
static uint8_t *hs_append_room(hs_value *value, size_t size)
{
    hs_element *last = hs_grow(value);
    uint8_t *bytes = last != NULL ? (uint8_t *)hs_allocate(size + 1, 1) : NULL;

    if (bytes != NULL) {
        last->type = HS_STR;
        last->as.text.bytes = bytes;
        last->as.text.size = size;
    }
    return bytes;
}

//: hs_append_text
static void hs_append_text(hs_value *value, const void *bytes, size_t size)
{
    uint8_t *room = hs_append_room(value, size);

    if (room != NULL) {
        memcpy(room, bytes, size);
    }
}

//: hs_append_member
static hs_value *hs_append_member(hs_value *parent, uint8_t type, const char *name)
{
    hs_element *last = hs_grow(parent);
    hs_value *member = last != NULL ? hs_create(type, name, strlen(name)) : NULL;

    if (member == NULL) {
        return &hs_nothing;
    }
    last->type = HS_MEMBER;
    last->as.member = member;
    member->parent = parent;
    return member;
}

//: hs_append hs_append_all
static void hs_append_all(hs_value *value, const hs_value *source);

/* Appends a copy of an element of another value. */
static void hs_append(hs_value *value, const hs_element *element)
{
    if (element->type == HS_STR) {
        hs_append_text(value, element->as.text.bytes, element->as.text.size);
    } else if (element->type == HS_MEMBER) {
        const hs_value *member = element->as.member;

        hs_append_all(hs_append_member(value, member->type, member->name), member);
    } else {
        hs_element *last = hs_grow(value);

        if (last != NULL) {
            *last = *element;
        }
    }
}

static void hs_append_all(hs_value *value, const hs_value *source)
{
    size_t i;

    for (i = 0; i < source->count; i++) {
        hs_append(value, &source->elements[i]);
    }
}

//: hs_single
static hs_value *hs_single(const hs_element *element)
{
    hs_value *value = hs_temporary(element->type);

    hs_append(value, element);
    return value;
}

//: hs_fault
/* The cause may be NULL. */
static hs_value *hs_fault(const char *message, const hs_element *cause)
{
    hs_value *fault = hs_temporary(HS_FAULT);

    if (cause != NULL) {
        hs_append(fault, cause);
    }
    fault->name = message;
    return fault;
}

//: hs_integer
static hs_value *hs_integer(uint8_t type, uint32_t bits)
{
    hs_value *value = hs_temporary(type);

    hs_append_integer(value, type, bits);
    return value;
}

//: hs_int
#define hs_int(number) hs_integer(HS_INT, (uint32_t)(number))

//: hs_boolean
#define hs_boolean(condition) hs_integer(HS_BOOLEAN, (condition) ? 1u : 0u)

//: hs_double
static hs_value *hs_double(hx_f64 number)
{
    hs_element real;

    real.type = HS_DOUBLE;
    real.as.real = number;
    return hs_single(&real);
}

//: hs_string HS_STRING
static hs_value *hs_string(const char *bytes, size_t size)
{
    hs_value *value = hs_temporary(HS_STR);

    hs_append_text(value, bytes, size);
    return value;
}
#define HS_STRING(literal) hs_string(literal, sizeof(literal) - 1)

//: hs_va_list
#include <stdarg.h>
#define hs_va_list va_list

//: hs_list
/* The elements of this many values, in one list. */
static hs_value *hs_list(int count, ...)
{
    hs_value *list = hs_temporary(HS_LIST);
    hs_va_list parts;

    va_start(parts, count);
    for (; count != 0 && hs_is_sound(list); count--) {
        hs_value *part = va_arg(parts, hs_value *);

        if (hs_is_sound(part)) {
            hs_append_all(list, part);
        } else {
            list = part;
        }
    }
    va_end(parts);
    return list;
}
