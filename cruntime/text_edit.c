/* Putting text and characters into a text. Between equal formats these are MArray's pieces, which
   copy bytes as they are. */

//: hx_ARRAY_make_room
/* Puts `added` bytes, which must then be filled, in the place of `removed` ones. */
static hx_status hx_ARRAY_make_room(ARRAY *text, size_t at, size_t removed, size_t added,
                                    const void **follow)
{
    hx_status status = hx_ARRAY_prepare(text, ARRAY_SIZE - removed, added, follow);

    if (status == HX_OK) {
        hx_ARRAY_splice(text, at, removed, added);
    }
    return status;
}

//: hx_ARRAY_replace_range_SOURCE
static hx_status hx_ARRAY_replace_range_SOURCE(ARRAY *text, uint32_t offset, uint32_t removed,
                                               const uint8_t *source, size_t size)
{
    if (!hx_is_range(offset, removed, ARRAY_SIZE)) {
        return HX_OUT_OF_RANGE;
    }
    return hx_ARRAY_replace_SOURCE(text, (size_t)offset, (size_t)removed, source, size);
}

//: hx_ARRAY_insert_SOURCE
HX_INLINE hx_status hx_ARRAY_insert_SOURCE(ARRAY *text, uint32_t offset, const uint8_t *source,
                                           size_t size)
{
    return hx_ARRAY_replace_range_SOURCE(text, offset, 0, source, size);
}

//: hx_ARRAY_insert_repeated_SOURCE if FORMAT_IS_SOURCE
#define hx_ARRAY_insert_repeated_SOURCE hx_ARRAY_insert_items_repeated

//: hx_ARRAY_insert_repeated_SOURCE if !FORMAT_IS_SOURCE
static hx_status hx_ARRAY_insert_repeated_SOURCE(ARRAY *text, uint32_t offset,
                                                 const uint8_t *source, size_t source_size,
                                                 uint32_t count)
{
    const void *from = source;
    size_t size;
    uint8_t *first;
    hx_status status;

    if (offset > ARRAY_SIZE) {
        return HX_OUT_OF_RANGE;
    }
    status = hx_FORMAT_from_SOURCE(NULL, &size, source, source_size);
    if (status != HX_OK || size == 0 || count == 0) {
        return status;
    }
    status = hx_ARRAY_make_room(text, (size_t)offset, 0, hx_repeated_count(size, count), &from);
    if (status != HX_OK) {
        return status;
    }
    first = ARRAY_BYTES + (size_t)offset;
    status = hx_FORMAT_from_SOURCE(first, &size, (const uint8_t *)from, source_size);
    while (--count != 0) {
        memcpy(first + size * (size_t)count, first, size);
    }
    return status;
}

//: hx_ARRAY_append_repeated_SOURCE
static hx_status hx_ARRAY_append_repeated_SOURCE(ARRAY *text, const uint8_t *source, size_t size,
                                                 uint32_t count)
{
    return hx_ARRAY_insert_repeated_SOURCE(text, (uint32_t)ARRAY_SIZE, source, size, count);
}

//: hx_ARRAY_append_char if FORMAT_IS_UTF8
static HX_HOT hx_status hx_ARRAY_append_char(ARRAY *text, uint32_t character)
{
    if (character < 0x80) {
        return hx_ARRAY_append_item(text, (uint8_t)character);
    }
    return hx_ARRAY_append_encoded(text, character);
}

//: hx_ARRAY_append_char if !FORMAT_IS_UTF8
#define hx_ARRAY_append_char hx_ARRAY_append_encoded

//: hx_ARRAY_append_encoded
static hx_status hx_ARRAY_append_encoded(ARRAY *text, uint32_t character)
{
    uint8_t bytes[4];
    uint8_t size = hx_FORMAT_encode(character, bytes);

    return size != 0 ? hx_ARRAY_append(text, bytes, size) : HX_INVALID_TEXT;
}

//: hx_ARRAY_append_ascii
#if FORMAT_IS_UTF8
#define hx_ARRAY_append_ascii hx_ARRAY_append_item
#else
#define hx_ARRAY_append_ascii hx_ARRAY_append_char
#endif

//: hx_ARRAY_append_line_break
#define hx_ARRAY_append_line_break(text) hx_ARRAY_append_ascii(text, '\n')

//: hx_ARRAY_append_tab
#define hx_ARRAY_append_tab(text) hx_ARRAY_append_ascii(text, '\t')

//: hx_ARRAY_append_space
#define hx_ARRAY_append_space(text) hx_ARRAY_append_ascii(text, ' ')

//: hx_ARRAY_insert_char
#define hx_ARRAY_insert_char(text, offset, character)                                              \
    hx_ARRAY_insert_repeated_char(text, offset, character, 1)

//: hx_ARRAY_insert_repeated_char
static hx_status hx_ARRAY_insert_repeated_char(ARRAY *text, uint32_t offset, uint32_t character,
                                               uint32_t count)
{
    uint8_t bytes[4];
    uint8_t size = hx_FORMAT_encode(character, bytes);
    size_t at = (size_t)offset;
    hx_status status;

    if (size == 0) {
        return HX_INVALID_TEXT;
    }
    status = hx_ARRAY_open_gap(text, offset, hx_repeated_count(size, count));
    for (; status == HX_OK && count != 0; count--, at += size) {
        memcpy(ARRAY_BYTES + at, bytes, size);
    }
    return status;
}

//: hx_ARRAY_append_repeated_char
static hx_status hx_ARRAY_append_repeated_char(ARRAY *text, uint32_t character, uint32_t count)
{
    return hx_ARRAY_insert_repeated_char(text, (uint32_t)ARRAY_SIZE, character, count);
}

//: hx_ARRAY_remove_truncated_char
static hx_status hx_ARRAY_remove_truncated_char(ARRAY *text)
{
    return hx_ARRAY_truncate_items(text, (uint32_t)hx_FORMAT_whole_size(ARRAY_BYTES, ARRAY_SIZE));
}
