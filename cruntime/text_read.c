/* Reading numbers from text. The whole text has to be the number. */

//: hx_reader
/* The part of a text that is yet to be read. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
} hx_reader;

//: hx_FORMAT_peek
/* The code unit that lies `ahead` others further on, or 0 if there is none that fits a byte. */
static uint8_t hx_FORMAT_peek(const hx_reader *reader, size_t ahead)
{
#if FORMAT_IS_UTF8
    return ahead < reader->size ? reader->bytes[ahead] : 0;
#else
    size_t high = ahead * 2 + hx_FORMAT_high_byte();

    return ahead < reader->size / 2 && reader->bytes[high] == 0 ? reader->bytes[high ^ 1] : 0;
#endif
}

//: hx_FORMAT_skip
/* Steps over the next character if it is this one. */
static int hx_FORMAT_skip(hx_reader *reader, uint8_t ascii)
{
    if (reader->size < hx_FORMAT_unit_size || hx_FORMAT_peek(reader, 0) != ascii) {
        return 0;
    }
    reader->bytes += hx_FORMAT_unit_size;
    reader->size -= hx_FORMAT_unit_size;
    return 1;
}

//: hx_FORMAT_read_sign
/* Whether it is a minus. */
static int hx_FORMAT_read_sign(hx_reader *reader)
{
    return !hx_FORMAT_skip(reader, '+') && hx_FORMAT_skip(reader, '-');
}

//: hx_digit_value
/* 16 for what is a digit in no radix. */
static uint8_t hx_digit_value(uint8_t ascii)
{
    if (ascii >= '0' && ascii <= '9') {
        return (uint8_t)(ascii - '0');
    }
    ascii |= 0x20;
    return (uint8_t)(ascii >= 'a' && ascii <= 'f' ? ascii - 'a' + 10 : 16);
}

//: hx_FORMAT_read_digit
/* Also steps over an underscore between it and another digit. 0 if there is no digit. */
static int hx_FORMAT_read_digit(hx_reader *reader, uint8_t radix, uint8_t *digit)
{
    uint8_t ascii = hx_FORMAT_peek(reader, 0);

    *digit = hx_digit_value(ascii);
    if (*digit >= radix) {
        return 0;
    }
    hx_FORMAT_skip(reader, ascii);
    if (hx_digit_value(hx_FORMAT_peek(reader, 1)) < radix) {
        hx_FORMAT_skip(reader, '_');
    }
    return 1;
}

//: hx_FORMAT_read_digits_NUM
/* Reads the rest of the text, as an unsigned number. */
static hx_status hx_FORMAT_read_digits_NUM(hx_reader *reader, uint8_t radix, NUM *number)
{
    const NUM most = NUM_MAX / radix;
    hx_status status = HX_OK;
    uint8_t digit;

    *number = 0;
    do {
        if (!hx_FORMAT_read_digit(reader, radix, &digit)) {
            return HX_INVALID_TEXT;
        }
        if (*number > most || *number * radix > NUM_MAX - digit) {
            status = HX_OVERFLOW;
        }
        *number = *number * radix + digit;
    } while (reader->size != 0);
    return status;
}

//: hx_FORMAT_to_NUM
static hx_status hx_FORMAT_to_NUM(const uint8_t *bytes, size_t size, uint32_t options, NUM *number)
{
#if NUM_IS_64
    uint64_t magnitude;
#else
    uint32_t magnitude;
#endif
    uint8_t radix = hx_option_radix(options);
    hx_reader reader;
    hx_status status;
    int is_negative;

    if (radix == 0) {
        return HX_BAD_ARGUMENT;
    }
    reader.bytes = bytes;
    reader.size = size;
    is_negative = hx_FORMAT_read_sign(&reader);
#if NUM_IS_64
    status = hx_FORMAT_read_digits_u64(&reader, radix, &magnitude);
#else
    status = hx_FORMAT_read_digits_u32(&reader, radix, &magnitude);
#endif
    if (status != HX_OK) {
        return status;
    }
#if NUM_IS_BOOL
    (void)is_negative;
    *number = magnitude != 0;
    return HX_OK;
#else
    return hx_with_sign_NUM(is_negative, magnitude, number) ? HX_OVERFLOW : HX_OK;
#endif
}
