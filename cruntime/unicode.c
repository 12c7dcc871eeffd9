/* Characters in each text format, and conversion between formats. */

//: hx_FORMAT_high_byte
/* Which byte of a 16-bit unit is the high one. */
#if FORMAT_IS_BIG
#define hx_FORMAT_high_byte() 0
#elif FORMAT_IS_LITTLE
#define hx_FORMAT_high_byte() 1
#else
HX_INLINE uint8_t hx_FORMAT_high_byte(void)
{
    const uint16_t one = 1;

    return *(const uint8_t *)&one;
}
#endif

//: hx_FORMAT_decode if FORMAT_IS_UTF8
/* Reads the character at *at, which is below the size, and steps over it. 0 if it is not valid. */
static int hx_FORMAT_decode(const uint8_t *bytes, size_t size, size_t *at, uint32_t *character)
{
    uint8_t first = bytes[*at], extra, i;
    uint32_t value;

    if (first < 0x80) {
        *character = first;
        ++*at;
        return 1;
    }
    extra = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    if (first < 0xC2 || first > 0xF4 || size - *at <= extra) {
        return 0;
    }
    value = first & (0x3Fu >> extra);
    for (i = 1; i <= extra; i++) {
        if ((bytes[*at + i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[*at + i] & 0x3Fu);
    }
    if (!hx_is_character(value) || (extra > 1 && value < (extra == 2 ? 0x800ul : 0x10000ul))) {
        return 0;
    }
    *character = value;
    *at += extra + 1u;
    return 1;
}

//: hx_FORMAT_decode if !FORMAT_IS_UTF8
/* Reads the character at *at, which is below the size, and steps over it. 0 if it is not valid. */
static int hx_FORMAT_decode(const uint8_t *bytes, size_t size, size_t *at, uint32_t *character)
{
    const uint8_t high = hx_FORMAT_high_byte(), low = (uint8_t)(high ^ 1);

    bytes += *at;
    size -= *at;
    if (size >= 2 && (bytes[high] & 0xF8) != 0xD8) {
        *character = (uint32_t)bytes[high] << 8 | bytes[low];
        *at += 2;
        return 1;
    }
    if (size < 4 || (bytes[high] & 0xFC) != 0xD8 || (bytes[2 + high] & 0xFC) != 0xDC) {
        return 0;
    }
    *character = (uint32_t)0x10000ul + ((uint32_t)(bytes[high] & 3) << 18 | (uint32_t)bytes[low] << 10 |
                                        (uint32_t)(bytes[2 + high] & 3) << 8 | bytes[2 + low]);
    *at += 4;
    return 1;
}

//: hx_is_character
#define hx_is_character(value) ((value) < 0xD800u || ((value) > 0xDFFFu && (value) <= 0x10FFFFul))

//: hx_FORMAT_encode
/* Writes at most 4 bytes and gives their number: 0 if there is no such character. */
static uint8_t hx_FORMAT_encode(uint32_t character, uint8_t *bytes)
{
#if FORMAT_IS_UTF8
    uint8_t size, i;

    if (character < 0x80) {
        bytes[0] = (uint8_t)character;
        return 1;
    }
    if (!hx_is_character(character)) {
        return 0;
    }
    size = character < 0x800 ? 2 : character < 0x10000ul ? 3 : 4;
    for (i = (uint8_t)(size - 1); i != 0; i--) {
        bytes[i] = (uint8_t)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (uint8_t)(0xFF00u >> size | character);
    return size;
#else
    const uint8_t high = hx_FORMAT_high_byte(), low = (uint8_t)(high ^ 1);

    if (!hx_is_character(character)) {
        return 0;
    }
    if (character < 0x10000ul) {
        bytes[high] = (uint8_t)(character >> 8);
        bytes[low] = (uint8_t)character;
        return 2;
    }
    character -= (uint32_t)0x10000ul;
    bytes[high] = (uint8_t)(0xD8 | character >> 18);
    bytes[low] = (uint8_t)(character >> 10);
    bytes[2 + high] = (uint8_t)(0xDC | (character >> 8 & 3));
    bytes[2 + low] = (uint8_t)character;
    return 4;
#endif
}

//: hx_FORMAT_validate
static hx_status hx_FORMAT_validate(const uint8_t *bytes, size_t size)
{
    uint32_t character;
    size_t at = 0;

    while (at < size) {
        if (!hx_FORMAT_decode(bytes, size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
    }
    return HX_OK;
}

//: hx_FORMAT_from_SOURCE
/* Converts text and gives the size of the result, which is only measured if `bytes` is NULL. */
static hx_status hx_FORMAT_from_SOURCE(uint8_t *bytes, size_t *size, const uint8_t *source,
                                       size_t source_size)
{
    uint8_t encoded[4];
    uint32_t character = 0;
    size_t at = 0;

    *size = 0;
    while (at < source_size) {
        if (!hx_SOURCE_decode(source, source_size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
        if (*size > SIZE_MAX - 4) {
            return HX_OUT_OF_MEMORY;
        }
        *size += hx_FORMAT_encode(character, bytes != NULL ? bytes + *size : encoded);
    }
    return HX_OK;
}

//: hx_FORMAT_equals_SOURCE
static hx_status hx_FORMAT_equals_SOURCE(const uint8_t *a, size_t a_size, const uint8_t *b,
                                         size_t b_size, uint8_t *result)
{
    uint32_t from_a = 0, from_b = 0;
    size_t a_at = 0, b_at = 0;

    while (a_at < a_size && b_at < b_size && from_a == from_b) {
        if (!hx_FORMAT_decode(a, a_size, &a_at, &from_a) ||
            !hx_SOURCE_decode(b, b_size, &b_at, &from_b)) {
            return HX_INVALID_TEXT;
        }
    }
    *result = from_a == from_b && a_at == a_size && b_at == b_size;
    return HX_OK;
}

//: hx_ARRAY_replace_SOURCE if FORMAT_IS_SOURCE
#define hx_ARRAY_replace_SOURCE hx_ARRAY_replace

//: hx_ARRAY_replace_SOURCE if !FORMAT_IS_SOURCE
static hx_status hx_ARRAY_replace_SOURCE(ARRAY *text, size_t at, size_t removed,
                                         const uint8_t *source, size_t source_size)
{
    const void *from = source;
    size_t size;
    hx_status status = hx_FORMAT_from_SOURCE(NULL, &size, source, source_size);

    if (status == HX_OK) {
        status = hx_ARRAY_prepare(text, ARRAY_SIZE - removed, size, &from);
    }
    if (status != HX_OK) {
        return status;
    }
    hx_ARRAY_splice(text, at, removed, size);
    return hx_FORMAT_from_SOURCE(HX_OFFSET(ARRAY_BYTES, at), &size, (const uint8_t *)from,
                                 source_size);
}

//: hx_ARRAY_set_SOURCE
static hx_status hx_ARRAY_set_SOURCE(ARRAY *text, const uint8_t *source, size_t size)
{
    return hx_ARRAY_replace_SOURCE(text, 0, ARRAY_SIZE, source, size);
}

//: hx_ARRAY_append_SOURCE if FORMAT_IS_SOURCE
#define hx_ARRAY_append_SOURCE hx_ARRAY_append

//: hx_ARRAY_append_SOURCE if !FORMAT_IS_SOURCE
static hx_status hx_ARRAY_append_SOURCE(ARRAY *text, const uint8_t *source, size_t size)
{
    return hx_ARRAY_replace_SOURCE(text, ARRAY_SIZE, 0, source, size);
}

//: hx_ARRAY_append_decimal_NUM
static hx_status hx_ARRAY_append_decimal_NUM(ARRAY *text, NUM value)
{
#if NUM_IS_64
    uint8_t digits[20];
#else
    uint8_t digits[11];
#endif

#if ARRAY_IS_DYNAMIC && FORMAT_IS_UTF8 && !PROGRAM_PINS
    if (HX_FOR_SPEED && text->capacity - text->count >= sizeof digits) {
        size_t end = text->count;

        text->count = end + hx_format_NUM(value, text->items + end);
        return HX_OK;
    }
#endif
    return hx_ARRAY_append_utf8(text, digits, hx_format_NUM(value, digits));
}
