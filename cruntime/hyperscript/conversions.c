/* From each of HyperScript's types to every other. */

//: hs_text
/* An element as a string, which may lie in `room`. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
    uint8_t room[24];
} hs_text;

//: hs_significant_digits
/* Writes a finite number other than zero in at most this many digits, with no zeros at their end.
   Gives how many it wrote, and leaves in x the exponent of the first. */
HX_NOINLINE int hs_significant_digits(hx_real *x, int precision, uint8_t *digits)
{
    HX_LOCAL uint16_t work[hx_radix_change_limbs(400)];
    int count, i;

    hx_binary_to_decimal(x, precision, work);
    hx_decimal_round(x, precision, -400);
    hx_decimal_prefer(x, INT32_MAX);
    count = hx_decimal_digits(x);
    for (i = count; i != 0; i--) {
        digits[i - 1] = (uint8_t)('0' + hx_big_divide(x->limbs, 10, x->size));
    }
    x->exponent += count - 1;
    return count;
}

//: hs_spell_real
/* As printf's %g would, given this precision. Gives the end of what it wrote. */
static uint8_t *hs_spell_real(hx_f64 number, int precision, uint8_t *next)
{
    HX_LOCAL hx_real x;
    uint8_t digits[12];
    int count, exponent, point, at;

    hx_unpack_f64(&x, number);
    if (x.is_negative && x.kind != HX_NOT_A_NUMBER) {
        *next++ = '-';
    }
    if (x.kind != HX_FINITE) {
        memcpy(next, x.kind == HX_INFINITE ? "inf" : "nan", 3);
        return next + 3;
    }
    if (x.size == 0) {
        *next = '0';
        return next + 1;
    }
    count = hs_significant_digits(&x, precision, digits);
    exponent = (int)x.exponent;
    point = exponent < -4 || exponent >= precision ? 0 : exponent;
    for (at = point < 0 ? point : 0; at < count || at <= point; at++) {
        if (at == point + 1) {
            *next++ = '.';
        }
        *next++ = at >= 0 && at < count ? digits[at] : (uint8_t)'0';
    }
    if (point != exponent) {
        *next++ = 'e';
        *next++ = (uint8_t)(exponent < 0 ? '-' : '+');
        if (exponent > -10 && exponent < 10) {
            *next++ = '0';
        }
        next += hx_format_u32((uint32_t)(exponent < 0 ? -exponent : exponent), next);
    }
    return next;
}

//: hs_spell_bits
/* With 3 or 4 bits to a digit, in at least this many digits. Gives the end of what it wrote. */
static uint8_t *hs_spell_bits(uint32_t bits, int step, int count, uint8_t *next)
{
    *next++ = '0';
    *next++ = (uint8_t)(step == 3 ? 'o' : 'x');
    if (step == 3 && bits >> 30 != 0) {
        count++;
    }
    while (count-- != 0) {
        *next++ = (uint8_t) "0123456789abcdef"[bits >> (count * step) & ((1u << step) - 1)];
    }
    return next;
}

//: hs_spell
/* `precision` is for a double. */
static void hs_spell(hs_text *text, const hs_element *element, int precision)
{
    uint8_t *end = text->room;

    text->bytes = text->room;
    switch (element->type) {
    case HS_STR:
        text->bytes = element->as.text.bytes;
        text->size = element->as.text.size;
        return;
    case HS_MEMBER:
        text->bytes = (const uint8_t *)element->as.member->name;
        text->size = strlen(element->as.member->name);
        return;
    case HS_CHAR:
    case HS_UCHAR:
        *end++ = (uint8_t)element->as.bits;
        break;
    case HS_FLOAT:
    case HS_DOUBLE:
        end = hs_spell_real(element->as.real, element->type == HS_FLOAT ? 7 : precision, end);
        break;
    case HS_BINARY:
        end = hs_spell_bits(element->as.bits, 4, 2, end);
        break;
    case HS_HEX:
    case HS_HANDLE:
        end = hs_spell_bits(element->as.bits, 4, 8, end);
        break;
    case HS_OCTAL:
        end = hs_spell_bits(element->as.bits, 3, 10, end);
        break;
    default:
        if (hs_is_negative(element)) {
            *end++ = '-';
        }
        end += hx_format_u32(hs_magnitude(element), end);
    }
    text->size = (size_t)(end - text->room);
}

//: hs_magnitude
#define hs_magnitude(integer) (hs_is_negative(integer) ? 0 - (integer)->as.bits : (integer)->as.bits)

//: hs_read_integer
/* The rest of a string as digits of this radix, which wrap at 32 bits. 0 if it is anything else. */
static int hs_read_integer(const uint8_t *next, const uint8_t *end, uint8_t radix, uint32_t *bits)
{
    *bits = 0;
    do {
        if (next == end || hx_digit_value(*next) >= radix) {
            return 0;
        }
        *bits = *bits * radix + hx_digit_value(*next);
    } while (++next != end);
    return 1;
}

//: hs_read_real
/* Also takes ".5" and "5.", and gives infinity for what is too large. */
static int hs_read_real(const uint8_t *next, const uint8_t *end, hx_f64 *number)
{
    uint8_t *padded = (uint8_t *)hs_allocate((size_t)(end - next) + 2, 1);
    size_t size = 0;
    int is_whole = 1; /* Only digits have come so far. */
    hx_status status = HX_INVALID_TEXT;

    if (padded == NULL) {
        return 0;
    }
    for (; next != end && *next != '_' && *next != ' '; next++) {
        int is_point = *next == '.' && is_whole;
        uint8_t follower = next + 1 != end ? next[1] : (uint8_t)'e';

        is_whole &= hx_digit_value(*next) < 10;
        if (is_point && size == 0 && hx_digit_value(follower) < 10) {
            padded[size++] = '0';
        }
        if (!is_point || size == 0 || (follower | 0x20) != 'e') {
            padded[size++] = *next;
        }
    }
    if (next == end && size != 0 && padded[0] != '-' && padded[0] != '+') {
        status = hx_utf8_to_f64(padded, size, 0, number);
    }
    HX_FREE(padded);
    if (status == HX_OVERFLOW) {
        *number = hx_from_bits_f64((uint64_t)0x7FF00000u << 32);
    }
    return status != HX_INVALID_TEXT;
}

//: hs_to_number
/* An integer or a double. 0 if the element is neither, and no string that spells one. */
static int hs_to_number(hs_element *number, const hs_element *element)
{
    const uint8_t *next, *end;
    int is_negative;

    *number = *element;
    if (element->type != HS_STR) {
        return element->type != HS_MEMBER;
    }
    next = element->as.text.bytes;
    end = next + element->as.text.size;
    number->type = HS_INT;
    if (end - next == 1 && hx_digit_value(*next) >= 10) {
        number->as.bits = *next;
        return 1;
    }
    while (next != end && *next <= ' ') {
        next++;
    }
    while (next != end && end[-1] <= ' ') {
        end--;
    }
    is_negative = next != end && *next == '-';
    if (next != end && (*next == '-' || *next == '+')) {
        next++;
    }
    if (end - next > 2 && next[0] == '0' && ((next[1] | 0x20) == 'x' || (next[1] | 0x20) == 'o')) {
        number->type = (uint8_t)(is_negative ? HS_INT : HS_ULONG);
        if (!hs_read_integer(next + 2, end, (next[1] | 0x20) == 'x' ? 16 : 8, &number->as.bits)) {
            return 0;
        }
    } else if (end - next > 9 || !hs_read_integer(next, end, 10, &number->as.bits)) {
        number->type = HS_DOUBLE;
        if (!hs_read_real(next, end, &number->as.real)) {
            return 0;
        }
    }
    if (is_negative && number->type == HS_DOUBLE) {
        number->as.real = hx_neg_f64(number->as.real);
    } else if (is_negative) {
        number->as.bits = 0 - number->as.bits;
    }
    return 1;
}

//: hs_bits_of
/* The low 32 bits of a number's whole part. Those of an infinity or a NaN are 0. */
static uint32_t hs_bits_of(const hs_element *number)
{
    HX_LOCAL hx_real x;

    if (!hs_is_real(number->type)) {
        return number->as.bits;
    }
    hx_unpack_f64(&x, number->as.real);
    if (x.kind != HX_FINITE || x.exponent >= 32) {
        return 0;
    }
    hx_binary_pad(&x, x.exponent);
    hx_binary_cut(&x, -x.exponent);
    return x.is_negative ? 0 - hx_big_to_u32(x.limbs) : hx_big_to_u32(x.limbs);
}

//: hs_real_of
static hx_f64 hs_real_of(const hs_element *number)
{
    hx_f64 magnitude;

    if (hs_is_real(number->type)) {
        return number->as.real;
    }
    magnitude = hx_f64_from_u32(hs_magnitude(number));
    return hs_is_negative(number) ? hx_neg_f64(magnitude) : magnitude;
}

//: hs_narrow
/* From one numeric type to another. */
static void hs_narrow(hs_element *number, uint8_t type)
{
    if (hs_is_real(type)) {
        hx_f64 real = hs_real_of(number);

        number->as.real = type == HS_FLOAT ? hx_f64_from_f32(hx_f32_from_f64(real)) : real;
    } else {
        uint32_t bits = hs_bits_of(number);

        switch (type) {
        case HS_BOOLEAN:
            bits = bits != 0;
            break;
        case HS_CHAR:
            bits &= 0x7Fu;
            break;
        case HS_UCHAR:
        case HS_UBYTE:
        case HS_BINARY:
            bits &= 0xFFu;
            break;
        case HS_BYTE:
            bits = ((bits & 0xFFu) ^ 0x80u) - 0x80u;
            break;
        case HS_USHORT:
            bits &= 0xFFFFu;
            break;
        case HS_SHORT:
            bits = ((bits & 0xFFFFu) ^ 0x8000u) - 0x8000u;
            break;
        default:
            break;
        }
        number->as.bits = bits;
    }
    number->type = type;
}

//: hs_characters_at
/* How many characters in a row a value has from this element on. */
static size_t hs_characters_at(const hs_value *value, size_t start)
{
    size_t end = start;

    while (end < value->count && hs_is_character(value->elements[end].type)) {
        end++;
    }
    return end - start;
}

//: hs_joined
/* A value of this type, in which each row of characters has become one string. */
static hs_value *hs_joined(uint8_t type, const hs_value *value)
{
    hs_value *result = hs_temporary(type);
    size_t at = 0, i;

    while (at < value->count) {
        size_t size = hs_characters_at(value, at);
        uint8_t *bytes = size != 0 ? hs_append_room(result, size) : NULL;

        for (i = 0; bytes != NULL && i < size; i++) {
            bytes[i] = (uint8_t)value->elements[at + i].as.bits;
        }
        if (size == 0) {
            hs_append(result, &value->elements[at++]);
        }
        at += size;
    }
    return result;
}

//: hs_cast
static hs_value *hs_cast(uint8_t type, hs_value *value)
{
    hs_value *result;
    hs_element number;
    hs_text text;
    size_t at, i;

    if (!hs_is_sound(value)) {
        return value;
    }
    if (type == HS_STR) {
        value = hs_joined(HS_LIST, value);
    }
    result = hs_temporary(type);
    for (at = 0; at < value->count; at++) {
        const hs_element *element = &value->elements[at];

        if (type == HS_LIST) {
            hs_append(result, element);
        } else if (type == HS_STR) {
            hs_spell(&text, element, 12);
            hs_append_text(result, text.bytes, text.size);
        } else if (hs_is_character(type) && element->type == HS_STR) {
            for (i = 0; i < element->as.text.size; i++) {
                number.type = HS_UCHAR;
                number.as.bits = element->as.text.bytes[i];
                hs_narrow(&number, type);
                hs_append(result, &number);
            }
        } else if (hs_to_number(&number, element)) {
            hs_narrow(&number, type);
            hs_append(result, &number);
        } else {
            return hs_fault("not a number", element);
        }
    }
    return result;
}

//: hs_blank
/* What a declaration without a value gives. */
static hs_value *hs_blank(uint8_t type)
{
    return type == HS_CHAR || type >= HS_STR ? hs_temporary(type) : hs_cast(type, hs_int(0));
}
