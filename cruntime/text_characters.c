/* Working through a text one character at a time. */

//: hx_FORMAT_unit_size
/* The bytes of a code unit, and so of an ASCII character. */
#if FORMAT_IS_UTF8
#define hx_FORMAT_unit_size 1u
#else
#define hx_FORMAT_unit_size 2u
#endif

//: hx_FORMAT_load_char
static hx_status hx_FORMAT_load_char(const uint8_t *bytes, size_t size, uint32_t *offset,
                                     uint32_t *character)
{
    size_t at = (size_t)*offset;

    if (*offset >= size) {
        return HX_OUT_OF_RANGE;
    }
#if FORMAT_IS_UTF8
    if (!hx_FORMAT_decode(bytes, size, &at, character)) {
#else
    if (at % 2 != 0 || !hx_FORMAT_decode(bytes, size, &at, character)) {
#endif
        return HX_INVALID_TEXT;
    }
    *offset = (uint32_t)at;
    return HX_OK;
}

//: hx_FORMAT_store_char
static hx_status hx_FORMAT_store_char(uint8_t *bytes, size_t size, uint32_t *offset,
                                      uint32_t character)
{
    uint8_t encoded[4];
    uint8_t needed = hx_FORMAT_encode(character, encoded);

    if (needed == 0) {
        return HX_INVALID_TEXT;
    }
    if (*offset >= size || needed > size - *offset) {
        return HX_OUT_OF_RANGE;
    }
    memcpy(bytes + (size_t)*offset, encoded, needed);
    *offset += needed;
    return HX_OK;
}

//: hx_FORMAT_count_bytes
static hx_status hx_FORMAT_count_bytes(const uint8_t *bytes, size_t size, uint32_t most,
                                       uint32_t *byte_count, uint32_t *char_count)
{
    uint32_t character;
    size_t at = 0, count;

    for (count = 0; count < most && at < size; count++) {
        if (!hx_FORMAT_decode(bytes, size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
    }
    *byte_count = (uint32_t)at;
    *char_count = (uint32_t)count;
    return HX_OK;
}

//: hx_FORMAT_count_chars
static hx_status hx_FORMAT_count_chars(const uint8_t *bytes, size_t size, uint32_t *count)
{
    uint32_t byte_count;

    return hx_FORMAT_count_bytes(bytes, size, UINT32_MAX, &byte_count, count);
}

//: hx_FORMAT_whole_size
/* The size without a last character that is cut short. */
static size_t hx_FORMAT_whole_size(const uint8_t *bytes, size_t size)
{
#if FORMAT_IS_UTF8
    uint8_t present;

    for (present = 1; present <= 3 && present <= size; present++) {
        uint8_t byte = bytes[size - present];

        if (byte < 0x80) {
            break;
        }
        if (byte >= 0xC0) {
            return present < (byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4) ? size - present : size;
        }
    }
    return size;
#else
    size -= size % 2;
    if (size != 0 && (bytes[size - 2 + hx_FORMAT_high_byte()] & 0xFC) == 0xD8) {
        size -= 2;
    }
    return size;
#endif
}

//: hx_is_white_space
/* Unicode's White_Space property. */
static int hx_is_white_space(uint32_t c)
{
    if (c < 0x1680) {
        return c == ' ' || (c >= 0x09 && c <= 0x0D) || c == 0x85 || c == 0xA0;
    }
    return c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 || c == 0x2029 ||
           c == 0x202F || c == 0x205F || c == 0x3000;
}

//: hx_ARRAY_strip_SOURCE
static hx_status hx_ARRAY_strip_SOURCE(const uint8_t *source, size_t size, ARRAY *result)
{
    uint32_t character = 0;
    size_t at = 0, start = 0, end = 0;

    while (at < size) {
        if (!hx_SOURCE_decode(source, size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
        if (!hx_is_white_space(character)) {
            end = at;
        } else if (end == 0) {
            start = at;
        }
    }
    if (end == 0) {
        start = 0;
    }
    return hx_ARRAY_set_SOURCE(result, HX_OFFSET(source, start), end - start);
}

//: hx_FORMAT_put
/* Adds a valid character to a result, which is only measured if `bytes` is NULL. 0 if too long. */
static int hx_FORMAT_put(uint8_t *bytes, size_t *size, uint32_t character)
{
    uint8_t measured[4];

    if (*size > HX_MAX_COUNT - 4) {
        return 0;
    }
    *size += hx_FORMAT_encode(character, bytes != NULL ? bytes + *size : measured);
    return 1;
}

//: hx_FORMAT_breaks_from_SOURCE
/* Converts text and its line breaks. The result is only measured if `bytes` is NULL. */
static hx_status hx_FORMAT_breaks_from_SOURCE(uint8_t *bytes, size_t *size, const uint8_t *source,
                                              size_t source_size, int is_crlf)
{
    uint32_t character = 0;
    size_t at = 0;
    int fits = 1;

    *size = 0;
    while (at < source_size && fits) {
        int follows_return = character == '\r';

        if (!hx_SOURCE_decode(source, source_size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
        if (character != '\r' && character != '\n') {
            fits = hx_FORMAT_put(bytes, size, character);
        } else if (character == '\r' || !follows_return) {
            fits =
                (!is_crlf || hx_FORMAT_put(bytes, size, '\r')) && hx_FORMAT_put(bytes, size, '\n');
        }
    }
    return fits ? HX_OK : HX_OUT_OF_MEMORY;
}

//: HX_OPTION_CRLF
#define HX_OPTION_CRLF 0x800u

//: hx_ARRAY_fix_line_breaks_SOURCE
static hx_status hx_ARRAY_fix_line_breaks_SOURCE(const uint8_t *source, size_t source_size,
                                                 ARRAY *text, uint32_t options)
{
    int is_crlf = (options & HX_OPTION_CRLF) != 0;
    size_t size;
    hx_status status = hx_FORMAT_breaks_from_SOURCE(NULL, &size, source, source_size, is_crlf);

    if (status == HX_OK) {
        status = hx_ARRAY_make_room(text, 0, ARRAY_SIZE, size, NULL);
    }
    if (status != HX_OK) {
        return status;
    }
    return hx_FORMAT_breaks_from_SOURCE(ARRAY_BYTES, &size, source, source_size, is_crlf);
}
