/* Upper and lower case, by Unicode's simple mappings. CASE is `upper`, `lower`, `folded` (for
   comparing without regard to case) or `exact`. */

//: hx_case_run HX_EVERY_OTHER HX_SECOND_PLANE
/* Characters that all move by the same distance, modulo 0x10000. A table is in order. */
typedef struct {
    uint16_t first; /* Its low 16 bits. */
    uint16_t distance;
    uint8_t span; /* From the first to the last. */
    uint8_t flags;
} hx_case_run;
#define HX_EVERY_OTHER 1u
#define HX_SECOND_PLANE 2u

//: hx_map_case
static uint32_t hx_map_case(const hx_case_run *runs, size_t count, uint32_t character)
{
    while (count != 0) {
        const hx_case_run *run = runs + count / 2;
        uint8_t flags = hx_read_byte(&run->flags);
        uint32_t plane = (flags & HX_SECOND_PLANE) != 0 ? (uint32_t)0x10000ul : 0;
        uint32_t first = plane | hx_read_word(&run->first);

        if (character < first) {
            count /= 2;
        } else if (character - first > hx_read_byte(&run->span)) {
            runs = run + 1;
            count = (count - 1) / 2;
        } else if (((character - first) & flags & HX_EVERY_OTHER) != 0) {
            break;
        } else {
            return plane | (uint16_t)(character + hx_read_word(&run->distance));
        }
    }
    return character;
}

//: hx_upper_case
static uint32_t hx_upper_case(uint32_t character)
{
    if (character < 0x80) {
        return character >= 'a' && character <= 'z' ? character - 0x20 : character;
    }
    return hx_map_case(hx_upper_runs, sizeof hx_upper_runs / sizeof(hx_case_run), character);
}

//: hx_lower_case
static uint32_t hx_lower_case(uint32_t character)
{
    if (character < 0x80) {
        return character >= 'A' && character <= 'Z' ? character + 0x20 : character;
    }
    return hx_map_case(hx_lower_runs, sizeof hx_lower_runs / sizeof(hx_case_run), character);
}

//: hx_folded_case
/* Both ways, since a capital may have several small letters, and a small letter several capitals.
 */
#define hx_folded_case(character) hx_lower_case(hx_upper_case(character))

//: hx_FORMAT_CASE_from_SOURCE
/* Converts text and its case. The result is only measured if `bytes` is NULL. */
static hx_status hx_FORMAT_CASE_from_SOURCE(uint8_t *bytes, size_t *size, const uint8_t *source,
                                            size_t source_size)
{
    uint32_t character = 0;
    size_t at = 0;

    *size = 0;
    while (at < source_size) {
        if (!hx_SOURCE_decode(source, source_size, &at, &character)) {
            return HX_INVALID_TEXT;
        }
        if (!hx_FORMAT_put(bytes, size, hx_CASE_case(character))) {
            return HX_OUT_OF_MEMORY;
        }
    }
    return HX_OK;
}

//: hx_ARRAY_set_CASE_SOURCE
static hx_status hx_ARRAY_set_CASE_SOURCE(const uint8_t *source, size_t source_size, ARRAY *text)
{
    size_t size;
    hx_status status = hx_FORMAT_CASE_from_SOURCE(NULL, &size, source, source_size);

    if (status == HX_OK) {
        status = hx_ARRAY_make_room(text, 0, ARRAY_SIZE, size, NULL);
    }
    if (status != HX_OK) {
        return status;
    }
    return hx_FORMAT_CASE_from_SOURCE(ARRAY_BYTES, &size, source, source_size);
}
