/* Comparing and searching. Two UTF-8 texts whose case matters are compared as bytes, which sort as
   their characters do; those pieces come last. Anything else is decoded, as far as is needed. */

//: hx_match HX_MATCH_LESS HX_MATCH_SAME HX_MATCH_LONGER HX_MATCH_GREATER HX_MATCH_INVALID
/* How a text relates to another. A longer one begins with the other. */
typedef enum {
    HX_MATCH_LESS,
    HX_MATCH_SAME,
    HX_MATCH_LONGER,
    HX_MATCH_GREATER,
    HX_MATCH_INVALID
} hx_match;

//: hx_FORMAT_match_SOURCE_CASE
/* Compares the text from `at` on. */
static hx_match hx_FORMAT_match_SOURCE_CASE(const uint8_t *text, size_t size, size_t at,
                                            const uint8_t *other, size_t other_size)
{
    uint32_t a = 0, b = 0;
    size_t other_at = 0;

    while (other_at < other_size) {
        if (at == size) {
            return HX_MATCH_LESS;
        }
        if (!hx_FORMAT_decode(text, size, &at, &a) ||
            !hx_SOURCE_decode(other, other_size, &other_at, &b)) {
            return HX_MATCH_INVALID;
        }
#if !CASE_IS_EXACT
        if (a != b) {
            a = hx_CASE_case(a);
            b = hx_CASE_case(b);
        }
#endif
        if (a != b) {
            return a < b ? HX_MATCH_LESS : HX_MATCH_GREATER;
        }
    }
    return at == size ? HX_MATCH_SAME : HX_MATCH_LONGER;
}

//: hx_FORMAT_equal_SOURCE_CASE
static hx_status hx_FORMAT_equal_SOURCE_CASE(const uint8_t *text, size_t size, const uint8_t *other,
                                             size_t other_size, uint8_t *result)
{
    hx_match match = hx_FORMAT_match_SOURCE_CASE(text, size, 0, other, other_size);

    if (match == HX_MATCH_INVALID) {
        return HX_INVALID_TEXT;
    }
    *result = match == HX_MATCH_SAME;
    return HX_OK;
}

//: hx_FORMAT_compare_SOURCE_CASE
static hx_status hx_FORMAT_compare_SOURCE_CASE(const uint8_t *text, size_t size,
                                               const uint8_t *other, size_t other_size,
                                               int32_t *result)
{
    hx_match match = hx_FORMAT_match_SOURCE_CASE(text, size, 0, other, other_size);

    if (match == HX_MATCH_INVALID) {
        return HX_INVALID_TEXT;
    }
    *result = match == HX_MATCH_LESS ? -1 : match != HX_MATCH_SAME;
    return HX_OK;
}

//: hx_FORMAT_begins_SOURCE_CASE
static hx_status hx_FORMAT_begins_SOURCE_CASE(const uint8_t *text, size_t size,
                                              const uint8_t *other, size_t other_size,
                                              uint8_t *result)
{
    hx_match match = hx_FORMAT_match_SOURCE_CASE(text, size, 0, other, other_size);

    if (match == HX_MATCH_INVALID) {
        return HX_INVALID_TEXT;
    }
    *result = match == HX_MATCH_SAME || match == HX_MATCH_LONGER;
    return HX_OK;
}

//: hx_FORMAT_ends_SOURCE_CASE
/* Characters that match may differ in size, so both texts are counted. */
static hx_status hx_FORMAT_ends_SOURCE_CASE(const uint8_t *text, size_t size, const uint8_t *other,
                                            size_t other_size, uint8_t *result)
{
    uint32_t count = 0, other_count = 0, start = 0;

    if (hx_FORMAT_count_chars(text, size, &count) != HX_OK ||
        hx_SOURCE_count_chars(other, other_size, &other_count) != HX_OK) {
        return HX_INVALID_TEXT;
    }
    if (count > other_count) {
        (void)hx_FORMAT_count_bytes(text, size, count - other_count, &start, &count);
    }
    *result =
        hx_FORMAT_match_SOURCE_CASE(text, size, (size_t)start, other, other_size) == HX_MATCH_SAME;
    return HX_OK;
}

//: HX_NO_OFFSET
#define HX_NO_OFFSET UINT32_MAX

//: hx_FORMAT_find_SOURCE_CASE
static hx_status hx_FORMAT_find_SOURCE_CASE(const uint8_t *text, size_t size, uint32_t start,
                                            const uint8_t *other, size_t other_size,
                                            uint32_t *offset)
{
    uint32_t skipped;
    size_t at = (size_t)start;

    if (start > size) {
        return HX_OUT_OF_RANGE;
    }
#if !FORMAT_IS_UTF8
    if (at % 2 != 0) {
        return HX_INVALID_TEXT;
    }
#endif
    for (;;) {
        hx_match match = hx_FORMAT_match_SOURCE_CASE(text, size, at, other, other_size);

        if (match == HX_MATCH_SAME || match == HX_MATCH_LONGER) {
            *offset = (uint32_t)at;
            return HX_OK;
        }
        if (at == size) {
            *offset = HX_NO_OFFSET;
            return HX_OK;
        }
        if (match == HX_MATCH_INVALID || !hx_FORMAT_decode(text, size, &at, &skipped)) {
            return HX_INVALID_TEXT;
        }
    }
}

//: hx_FORMAT_contains_SOURCE_CASE
static hx_status hx_FORMAT_contains_SOURCE_CASE(const uint8_t *text, size_t size,
                                                const uint8_t *other, size_t other_size,
                                                uint8_t *result)
{
    uint32_t offset = 0;
    hx_status status = hx_FORMAT_find_SOURCE_CASE(text, size, 0, other, other_size, &offset);

    if (status == HX_OK) {
        *result = offset != HX_NO_OFFSET;
    }
    return status;
}

//: hx_FORMAT_find_char_CASE
static hx_status hx_FORMAT_find_char_CASE(const uint8_t *text, size_t size, uint32_t start,
                                          uint32_t character, uint32_t *offset)
{
    uint8_t encoded[4];
    uint8_t encoded_size = hx_FORMAT_encode(character, encoded);

    if (encoded_size == 0) {
        return HX_INVALID_TEXT;
    }
    return hx_FORMAT_find_FORMAT_CASE(text, size, start, encoded, encoded_size, offset);
}

//: hx_utf8_equal_utf8_exact
static void hx_utf8_equal_utf8_exact(const uint8_t *text, size_t size, const uint8_t *other,
                                     size_t other_size, uint8_t *result)
{
    *result = size == other_size && (size == 0 || memcmp(text, other, size) == 0);
}

//: hx_utf8_compare_utf8_exact
static void hx_utf8_compare_utf8_exact(const uint8_t *text, size_t size, const uint8_t *other,
                                       size_t other_size, int32_t *result)
{
    size_t common = size < other_size ? size : other_size;
    int order = common != 0 ? memcmp(text, other, common) : 0;

    if (order == 0) {
        *result = size < other_size ? -1 : size > other_size;
    } else {
        *result = order < 0 ? -1 : 1;
    }
}

//: hx_utf8_begins_utf8_exact
static void hx_utf8_begins_utf8_exact(const uint8_t *text, size_t size, const uint8_t *other,
                                      size_t other_size, uint8_t *result)
{
    *result = other_size == 0 || (size >= other_size && memcmp(text, other, other_size) == 0);
}

//: hx_utf8_ends_utf8_exact
static void hx_utf8_ends_utf8_exact(const uint8_t *text, size_t size, const uint8_t *other,
                                    size_t other_size, uint8_t *result)
{
    *result = other_size == 0 ||
              (size >= other_size && memcmp(text + (size - other_size), other, other_size) == 0);
}

//: hx_find_bytes
static uint32_t hx_find_bytes(const uint8_t *text, size_t size, size_t at, const uint8_t *other,
                              size_t other_size)
{
    if (other_size == 0) {
        return (uint32_t)at;
    }
    for (; size - at >= other_size; at++) {
        if (text[at] == other[0] && memcmp(text + at, other, other_size) == 0) {
            return (uint32_t)at;
        }
    }
    return HX_NO_OFFSET;
}

//: hx_utf8_find_utf8_exact
static hx_status hx_utf8_find_utf8_exact(const uint8_t *text, size_t size, uint32_t start,
                                         const uint8_t *other, size_t other_size, uint32_t *offset)
{
    if (start > size) {
        return HX_OUT_OF_RANGE;
    }
    *offset = hx_find_bytes(text, size, (size_t)start, other, other_size);
    return HX_OK;
}

//: hx_utf8_contains_utf8_exact
static void hx_utf8_contains_utf8_exact(const uint8_t *text, size_t size, const uint8_t *other,
                                        size_t other_size, uint8_t *result)
{
    *result = hx_find_bytes(text, size, 0, other, other_size) != HX_NO_OFFSET;
}
