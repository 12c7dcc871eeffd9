/* HyperScript's operators, which work element by element. */

//: hs_is_comparison HS_BELOW HS_SAME HS_ABOVE HS_UNORDERED HS_POWER
/* An operator is its character in C, or else the orders that a comparison accepts. */
enum { HS_BELOW = 1, HS_SAME = 2, HS_ABOVE = 4, HS_UNORDERED = 8, HS_POWER = 16 };
#define hs_is_comparison(operation) ((operation) < HS_POWER)

//: hs_order_of_numbers
static int hs_order_of_numbers(const hs_element *a, const hs_element *b)
{
    if (hs_is_real(a->type) || hs_is_real(b->type)) {
        hx_f64 x = hs_real_of(a), y = hs_real_of(b);

        if (hx_equal_f64(x, y)) {
            return HS_SAME;
        }
        return hx_less_f64(x, y) ? HS_BELOW : hx_less_f64(y, x) ? HS_ABOVE : HS_UNORDERED;
    }
    if (hs_is_negative(a) != hs_is_negative(b)) {
        return hs_is_negative(a) ? HS_BELOW : HS_ABOVE;
    }
    return a->as.bits == b->as.bits ? HS_SAME : a->as.bits < b->as.bits ? HS_BELOW : HS_ABOVE;
}

//: hs_combine_texts
/* Appends the answer to `result`, or gives the message of an error. So do the two after it. */
static const char *hs_combine_texts(hs_value *result, const hs_text *a, int operation,
                                    const hs_text *b)
{
    size_t kept = a->size, cut = 0, added = operation == '+' ? b->size : 0;
    uint8_t *bytes;

    if (hs_is_comparison(operation)) {
        int sign = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
        int is_below = sign != 0 ? sign < 0 : a->size < b->size;
        int order = is_below ? HS_BELOW : sign == 0 && a->size == b->size ? HS_SAME : HS_ABOVE;

        hs_append_integer(result, HS_BOOLEAN, (operation & order) != 0);
        return NULL;
    }
    if (operation != '+' && operation != '-') {
        return operation == '*' ? "string multiplication is undefined"
                                : "this operation is undefined for a string";
    }
    if (operation == '-') {
        while (kept >= b->size && memcmp(a->bytes + (kept - b->size), b->bytes, b->size) != 0) {
            kept--;
        }
        cut = kept >= b->size ? b->size : 0;
        kept = cut != 0 ? kept - cut : a->size;
    }
    bytes = hs_append_room(result, a->size - cut + added);
    if (bytes != NULL) {
        memcpy(bytes, a->bytes, kept);
        memcpy(bytes + kept, a->bytes + kept + cut, a->size - kept - cut);
        memcpy(bytes + a->size - cut, b->bytes, added);
    }
    return NULL;
}

//: hs_combine_reals
static const char *hs_combine_reals(hs_value *result, hx_f64 a, int operation, hx_f64 b)
{
    hs_element answer;

    if ((operation == '/' || operation == '%') && !hx_is_nonzero_f64(b)) {
        return "division by zero";
    }
    answer.type = HS_DOUBLE;
    switch (operation) {
    case '+':
        answer.as.real = hx_add_f64(a, b);
        break;
    case '-':
        answer.as.real = hx_sub_f64(a, b);
        break;
    case '*':
        answer.as.real = hx_mul_f64(a, b);
        break;
#if PROGRAM_HAS_REMAINDER
    case '%':
        answer.as.real = hx_rem_f64(a, b);
        break;
#endif
#if PROGRAM_HAS_POWER
    case HS_POWER:
        answer.as.real = hx_pow_f64(a, b);
        break;
#endif
    default:
        answer.as.real = hx_div_f64(a, b);
    }
    hs_append(result, &answer);
    return NULL;
}

//: hs_combine_integers
static const char *hs_combine_integers(hs_value *result, const hs_element *a, int operation,
                                       const hs_element *b)
{
    uint32_t x = a->as.bits, y = b->as.bits, bits = 1;
    int is_large = (x >> 31 != 0 && !hs_is_negative(a)) || (y >> 31 != 0 && !hs_is_negative(b));

    if ((operation == '/' || operation == '%') && y == 0) {
        return "division by zero";
    }
    switch (operation) {
    case '+':
        bits = x + y;
        break;
    case '-':
        bits = x - y;
        break;
    case '*':
        bits = x * y;
        break;
    case '/':
        bits = hs_magnitude(a) / hs_magnitude(b);
        bits = hs_is_negative(a) != hs_is_negative(b) ? 0 - bits : bits;
        break;
    case '%':
        bits = hs_magnitude(a) % hs_magnitude(b);
        bits = hs_is_negative(a) ? 0 - bits : bits;
        break;
    case '&':
        bits = x & y;
        break;
    case '|':
        bits = x | y;
        break;
    case '^':
        bits = x ^ y;
        break;
    default:
        if (hs_is_negative(b) && x == 0) {
            return "division by zero";
        }
        if (hs_is_negative(b) && hs_magnitude(a) != 1) {
            bits = 0;
        }
        for (; y != 0; y >>= 1, x *= x) {
            bits *= (y & 1) != 0 ? x : 1;
        }
    }
    hs_append_integer(result, (uint8_t)(is_large ? HS_ULONG : HS_INT), bits);
    return NULL;
}

//: hs_combine_elements
static const char *hs_combine_elements(hs_value *result, const hs_element *a, int operation,
                                       const hs_element *b)
{
    HX_LOCAL hs_text left, right;
    hs_element x, y;

    if (a->type == HS_MEMBER || b->type == HS_MEMBER) {
        return "a structure is no operand; name one of its members";
    }
    if (a->type == HS_STR || b->type == HS_STR) {
        hs_spell(&left, a, 7);
        hs_spell(&right, b, 7);
        return hs_combine_texts(result, &left, operation, &right);
    }
    if (hs_is_comparison(operation)) {
        hs_append_integer(result, HS_BOOLEAN, (operation & hs_order_of_numbers(a, b)) != 0);
        return NULL;
    }
    if (!hs_is_real(a->type) && !hs_is_real(b->type)) {
        return hs_combine_integers(result, a, operation, b);
    }
    if (operation != '&' && operation != '|' && operation != '^') {
        return hs_combine_reals(result, hs_real_of(a), operation, hs_real_of(b));
    }
    x = *a;
    y = *b;
    hs_narrow(&x, HS_INT);
    hs_narrow(&y, HS_INT);
    return hs_combine_integers(result, &x, operation, &y);
}

//: hs_operand
/* Beside strings, characters are a string too. An empty side is "" among texts, and else 0. */
static hs_value *hs_operand(hs_value *value, const hs_value *other)
{
    uint8_t beside = other->count != 0 ? other->elements[0].type : other->type;

    if (value->count != 0) {
        return beside == HS_STR ? hs_joined(HS_LIST, value) : value;
    }
    if (beside == HS_STR || value->type == HS_STR) {
        return HS_STRING("");
    }
    return hs_int(0);
}

//: hs_typed
/* Gives a list the type that all its elements have, if they do. */
static hs_value *hs_typed(hs_value *list)
{
    size_t same = 0;

    while (same < list->count && list->elements[same].type == list->elements[0].type) {
        same++;
    }
    if (same != 0 && same == list->count) {
        list->type = list->elements[0].type;
    }
    return list;
}

//: hs_combine
/* The shorter side repeats its last element. */
static hs_value *hs_combine(hs_value *a, int operation, hs_value *b)
{
    hs_value *result;
    size_t i;

    if (!hs_is_sound(a) || !hs_is_sound(b)) {
        return hs_is_sound(a) ? b : a;
    }
    result = hs_temporary(HS_LIST);
    if (a->count == 0 && b->count == 0 && !hs_is_comparison(operation)) {
        return result;
    }
    a = hs_operand(a, b);
    b = hs_operand(b, a);
    for (i = 0; a->count != 0 && b->count != 0 && (i < a->count || i < b->count); i++) {
        const hs_element *left = &a->elements[i < a->count ? i : a->count - 1];
        const hs_element *right = &b->elements[i < b->count ? i : b->count - 1];
        const char *error = hs_combine_elements(result, left, operation, right);

        if (error != NULL) {
            return hs_fault(error, NULL);
        }
    }
    return hs_typed(result);
}

//: hs_add
#define hs_add(a, b) hs_combine(a, '+', b)

//: hs_subtract
#define hs_subtract(a, b) hs_combine(a, '-', b)

//: hs_multiply
#define hs_multiply(a, b) hs_combine(a, '*', b)

//: hs_divide
#define hs_divide(a, b) hs_combine(a, '/', b)

//: hs_remainder
#define hs_remainder(a, b) hs_combine(a, '%', b)

//: hs_power
#define hs_power(a, b) hs_combine(a, HS_POWER, b)

//: hs_and
#define hs_and(a, b) hs_combine(a, '&', b)

//: hs_or
#define hs_or(a, b) hs_combine(a, '|', b)

//: hs_xor
#define hs_xor(a, b) hs_combine(a, '^', b)

//: hs_less
#define hs_less(a, b) hs_combine(a, HS_BELOW, b)

//: hs_less_equal
#define hs_less_equal(a, b) hs_combine(a, HS_BELOW | HS_SAME, b)

//: hs_greater
#define hs_greater(a, b) hs_combine(a, HS_ABOVE, b)

//: hs_greater_equal
#define hs_greater_equal(a, b) hs_combine(a, HS_ABOVE | HS_SAME, b)

//: hs_equal
#define hs_equal(a, b) hs_combine(a, HS_SAME, b)

//: hs_not_equal
#define hs_not_equal(a, b) hs_combine(a, HS_BELOW | HS_ABOVE | HS_UNORDERED, b)

//: hs_prefix
/* One of + - ~ and !, for which a string has to be a number. */
static hs_value *hs_prefix(int operation, hs_value *value)
{
    hs_value *result = hs_temporary(HS_LIST);
    hs_element number;
    size_t i;

    if (!hs_is_sound(value)) {
        return value;
    }
    if (value->count == 0 && operation == '!') {
        return hs_boolean(1);
    }
    for (i = 0; i < value->count; i++) {
        if (!hs_to_number(&number, &value->elements[i])) {
            return hs_fault("not a number", &value->elements[i]);
        }
        if (operation == '!') {
            hs_append_integer(result, HS_BOOLEAN, hs_bits_of(&number) == 0);
        } else if (operation == '~') {
            hs_append_integer(result, HS_INT, ~hs_bits_of(&number));
        } else if (operation == '+') {
            hs_append(result, &number);
        } else if (hs_is_real(number.type)) {
            number.as.real = hx_neg_f64(number.as.real);
            hs_append(result, &number);
        } else {
            hs_append_integer(result, HS_INT, 0 - number.as.bits);
        }
    }
    return hs_typed(result);
}
