/* HyperScript's variables: their members and elements, finding them by name, and changing them.

   A member that does not exist is an undefined temporary that knows its parent, and an element is a
   copy that does. So the same C reads a place and, given to hs_assign, writes it. */

//: hs_depth HS_MOST_LEVELS
/* Copying, freeing and describing recurse over members. */
#define HS_MOST_LEVELS 100

static int hs_depth(const hs_value *value)
{
    int depth = 0;

    for (; value->parent != NULL; value = value->parent) {
        depth++;
    }
    return depth;
}

//: hs_height
static int hs_height(const hs_value *value)
{
    int most = 0;
    size_t i;

    for (i = 0; value->type == HS_LIST && i < value->count; i++) {
        if (value->elements[i].type == HS_MEMBER) {
            int height = hs_height(value->elements[i].as.member) + 1;

            most = height > most ? height : most;
        }
    }
    return most;
}

//: hs_has_room
/* Whether the script may go on and store this value here. */
static int hs_has_room(const hs_value *place, const hs_value *value)
{
    if (hs_depth(place) + hs_height(value) > HS_MOST_LEVELS) {
        hs_stop("structures nest too deeply");
    }
    return hs_is_running();
}

//: hs_has_name
static int hs_has_name(const hs_value *value, const char *name, size_t size)
{
    return strlen(value->name) == size && memcmp(value->name, name, size) == 0;
}

//: hs_find_member
static hs_value *hs_find_member(hs_value *parent, const char *name, size_t size)
{
    hs_value *missing;
    size_t i;

    if (parent->type == HS_FAULT) {
        return parent;
    }
    for (i = 0; i < parent->count; i++) {
        const hs_element *element = &parent->elements[i];

        if (element->type == HS_MEMBER && hs_has_name(element->as.member, name, size)) {
            return element->as.member;
        }
    }
    if (parent->position != 0) {
        return hs_fault("this element has no members", parent->elements);
    }
    if (hs_depth(parent) >= HS_MOST_LEVELS) {
        return hs_fault("structures nest too deeply", NULL);
    }
    missing = hs_chain(&hs_temporaries, hs_create(HS_UNDEFINED, name, size));
    missing->parent = missing != &hs_nothing ? parent : NULL;
    return missing;
}

//: hs_member
#define hs_member(parent, name) hs_find_member(parent, name, sizeof(name) - 1)

//: hs_bad_subscript
static const char hs_bad_subscript[] = "bad subscript";

//: hs_item
static hs_value *hs_item(hs_value *whole, hs_value *subscript)
{
    hs_value *copy;
    hs_element number;
    uint32_t at;

    if (!hs_is_sound(whole) || !hs_is_sound(subscript)) {
        return hs_is_sound(whole) ? subscript : whole;
    }
    if (subscript->count == 0) {
        return hs_fault("bad subscript: it is empty", NULL);
    }
    if (!hs_to_number(&number, subscript->elements)) {
        return hs_fault(hs_bad_subscript, subscript->elements);
    }
    at = hs_bits_of(&number);
    if (hs_is_real(number.type) && !hx_less_f64(hx_abs_f64(number.as.real), hx_f64_from_u32(at + 1))) {
        at = UINT32_MAX; /* It has lost its high bits. */
    }
    if (at >= whole->count) {
        return hs_fault(hs_bad_subscript, subscript->elements);
    }
    if (whole->position != 0) {
        return whole;
    }
    if (whole->elements[at].type == HS_MEMBER) {
        return whole->elements[at].as.member;
    }
    copy = hs_single(&whole->elements[at]);
    if (copy != &hs_nothing) {
        copy->parent = whole;
        copy->position = (size_t)at + 1;
    }
    return copy;
}

//: hs_named
/* The variable whose name a value holds. A name may go on to members, after dots. */
static hs_value *hs_named(hs_value *reference)
{
    hs_value *found, *const *global;
    const char *name;
    size_t left, size = 0;

    if (!hs_is_sound(reference)) {
        return reference;
    }
    reference = hs_joined(HS_LIST, reference);
    if (reference->count == 0 || reference->elements[0].type != HS_STR) {
        return hs_fault("not the name of a variable", reference->elements);
    }
    name = (const char *)reference->elements[0].as.text.bytes;
    left = reference->elements[0].as.text.size;
    while (size < left && name[size] != '.') {
        size++;
    }
    found = hs_locals;
    while (found != NULL && !(hs_is_sound(found) && hs_has_name(found, name, size))) {
        found = found->next;
    }
    if (hs_script.result != NULL && hs_has_name(hs_script.result, name, size)) {
        found = hs_script.result;
    }
    for (global = hs_globals; found == NULL && *global != NULL; global++) {
        found = hs_has_name(*global, name, size) ? *global : NULL;
    }
    if (found == NULL) {
        found = hs_find_member(&hs_others, name, size);
    }
    while (size < left) {
        name += size + 1;
        left -= size + 1;
        for (size = 0; size < left && name[size] != '.';) {
            size++;
        }
        found = hs_find_member(found, name, size);
    }
    return found;
}

//: hs_field
/* A list of one member, as `{ int d = 1 }` declares it. */
static hs_value *hs_field(uint8_t type, const char *name, hs_value *value)
{
    hs_value *list = hs_temporary(HS_LIST);

    value = hs_cast(type, value);
    if (!hs_is_sound(value)) {
        return value;
    }
    hs_append_all(hs_append_member(list, type, name), value);
    return list;
}

//: hs_attach
/* Creates a member that is missing, and those on the way to it. */
static hs_value *hs_attach(hs_value *place)
{
    hs_value *parent;

    if (place->type != HS_UNDEFINED || place->parent == NULL) {
        return place;
    }
    parent = hs_attach(place->parent);
    if (parent != &hs_nothing) {
        parent->type = HS_LIST;
        parent->body = NULL;
    }
    return hs_append_member(parent, HS_LIST, place->name);
}

//: hs_adopt
static void hs_adopt(hs_value *parent, const hs_element *element)
{
    if (element->type == HS_MEMBER) {
        element->as.member->parent = parent;
    }
}

//: hs_exchange_all
/* Gives a variable the elements of a temporary, which takes the old ones with it. */
static void hs_exchange_all(hs_value *variable, hs_value *value)
{
    hs_element *old = variable->elements;
    size_t count = variable->count, i;

    variable->type = value->type;
    variable->elements = value->elements;
    variable->count = value->count;
    variable->capacity = value->capacity;
    variable->body = NULL;
    value->elements = old;
    value->count = value->capacity = count;
    for (i = 0; i < variable->count; i++) {
        hs_adopt(variable, &variable->elements[i]);
    }
}

//: hs_exchange_one
/* The same for the element of which `copy` is a copy. Gives the new element. */
static hs_value *hs_exchange_one(const hs_value *copy, hs_value *value)
{
    hs_element *element = &copy->parent->elements[copy->position - 1], old;

    old = *element;
    *element = value->elements[0];
    value->elements[0] = old;
    hs_adopt(copy->parent, element);
    return element->type == HS_MEMBER ? element->as.member : hs_single(element);
}

//: hs_define
/* Gives a place a type and a value. */
static hs_value *hs_define(uint8_t type, hs_value *place, hs_value *value)
{
    value = hs_cast(type, value);
    if (!hs_accept(value) || (place->type == HS_FAULT && !hs_accept(place))) {
        return &hs_nothing;
    }
    if (place->position != 0 && value->count != 1) {
        hs_stop("an element takes exactly one value");
    }
    place = hs_has_room(place, value) ? hs_attach(place) : &hs_nothing;
    if (place->position != 0) {
        return hs_exchange_one(place, value);
    }
    if (place != &hs_nothing) {
        hs_exchange_all(place, value);
    }
    return place;
}

//: hs_declare
/* Converts a variable that exists. */
static hs_value *hs_declare(uint8_t type, hs_value *place)
{
    return hs_define(type, place, hs_is_sound(place) ? place : hs_blank(type));
}

//: hs_assign
static hs_value *hs_assign(hs_value *place, hs_value *value)
{
    const hs_value *typed = place->position != 0 ? place->parent : place;

    return hs_define(hs_is_sound(typed) ? typed->type : (uint8_t)HS_LIST, place, value);
}

//: hs_extend
/* Assigns `{start, rest}`, without a copy of the start if that is the place itself. */
static hs_value *hs_extend(hs_value *place, hs_value *start, hs_value *rest)
{
    if (place != start || !hs_is_sound(place) || place->body != NULL) {
        return hs_assign(place, hs_list(2, start, rest));
    }
    rest = hs_cast(place->type, rest);
    if (hs_accept(rest) && hs_has_room(place, rest)) {
        hs_append_all(place, rest);
    }
    return place;
}

//: hs_step
/* ++ or -- before a place. */
static hs_value *hs_step(hs_value *place, int by)
{
    hs_value *number = hs_prefix('+', place);

    return hs_assign(place, hs_combine(number, by < 0 ? '-' : '+', hs_int(1)));
}

//: hs_step_after
static hs_value *hs_step_after(hs_value *place, int by)
{
    hs_value *before = hs_keep(place);

    hs_step(place, by);
    return before;
}

//: hs_undefine
/* A member or an element leaves its parent. */
static void hs_undefine(hs_value *place)
{
    hs_value *parent = place->parent;
    size_t at = 0;

    if (!hs_accept(place)) {
        return;
    }
    if (parent == NULL) {
        hs_clear(place);
        place->type = HS_UNDEFINED;
        return;
    }
    if (place->position != 0) {
        at = place->position - 1;
    } else {
        while (parent->elements[at].type != HS_MEMBER || parent->elements[at].as.member != place) {
            at++;
        }
    }
    hs_free_element(&parent->elements[at]);
    for (parent->count--; at < parent->count; at++) {
        parent->elements[at] = parent->elements[at + 1];
    }
}

//: hs_exists
static hs_value *hs_exists(hs_value *place)
{
    if (place->type == HS_FAULT && place->name != hs_bad_subscript) {
        return place;
    }
    return hs_boolean(hs_is_sound(place));
}

//: hs_count
static hs_value *hs_count(hs_value *value)
{
    return hs_is_sound(value) ? hs_int(value->count) : value;
}

//: hs_typeof
static hs_value *hs_typeof(hs_value *value)
{
    if (!hs_is_sound(value)) {
        return value;
    }
    return hs_string(hs_type_names[value->type], strlen(hs_type_names[value->type]));
}
