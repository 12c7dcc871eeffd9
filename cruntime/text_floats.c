/* Floats to and from text, exactly. */

//: hx_round_to_decimals
/* Turns the significand of number * 2^exponent into the digits of that value, rounded to at most
   this many decimals. Gives how many it kept: any further ones are 0. */
static uint8_t hx_round_to_decimals(uint16_t *number, size_t size, int exponent, uint8_t decimals)
{
    uint8_t kept = 0, has_half = 0, has_more = 0;

    hx_big_shift(number, exponent, size);
    for (; exponent < 0 && kept < decimals; exponent++, kept++) {
        hx_big_scale(number, 5, size);
    }
    for (; exponent < 0; exponent++) {
        has_more |= has_half;
        has_half = (uint8_t)hx_big_divide(number, 2, size);
    }
    hx_big_increase(number, has_half && (has_more || (number[0] & 1) != 0));
    return kept;
}

//: hx_fixed_limbs
/* Room for ten times a significand that is multiplied by 2^twos or by 5^fives. */
#define hx_fixed_limbs(precision, twos, fives)                                                     \
    ((size_t)((precision) + ((twos) > (fives) * 3 ? (twos) : (fives) * 3)) / 16 + 2)

//: hx_ARRAY_append_fixed
/* Appends number / 10^kept, where kept is at most the decimals. The number is followed by another
   big number, which is zero. */
static hx_status hx_ARRAY_append_fixed(ARRAY *text, int is_negative, uint16_t *number, size_t size,
                                       int kept, uint8_t decimals)
{
    uint16_t *power = number + size;
    int digits = 0, whole, place;
    uint8_t *end = NULL;
    hx_status status;

    for (power[0] = 1; hx_big_compare(number, number, 0, power, size) >= 0; digits++) {
        hx_big_scale(power, 10, size);
    }
    whole = digits != 0 && digits > kept ? digits - kept : 1;
    status = hx_ARRAY_append_field(text, (size_t)whole + (is_negative ? 2u : 1u) + decimals, &end);
    if (status != HX_OK) {
        return status;
    }
    for (place = -(int)decimals; place < whole; place++) {
        if (place == 0) {
            hx_FORMAT_put_before(&end, '.');
        }
        hx_FORMAT_put_before(&end, place < -kept ? '0' : '0' + (int)hx_big_divide(number, 10, size));
    }
    if (is_negative) {
        hx_FORMAT_put_before(&end, '-');
    }
    return HX_OK;
}

//: hx_ARRAY_append_fixed_REAL
HX_NOINLINE hx_status hx_ARRAY_append_fixed_REAL(ARRAY *text, REAL value, uint32_t options)
{
#if REAL_IS_DECIMAL
    HX_LOCAL uint16_t limbs[2 * (REAL_TOP + 1)];
    const size_t size = REAL_TOP + 1;
#elif REAL_IS_64 || REAL_IS_128
    HX_LOCAL uint16_t limbs[2 * (REAL_HIGHEST / 16 + 2)]; /* For the largest number. */
    size_t size;
#else
    HX_LOCAL uint16_t limbs[2 * ((REAL_PRECISION + 3 * REAL_DEPTH) / 16 + 2)]; /* For the least. */
    size_t size;
#endif
    HX_LOCAL hx_real x;
    uint8_t decimals = hx_option_digits(options);
    int kept;

    hx_unpack_REAL(&x, value);
    if (x.kind != HX_FINITE) {
        uint8_t word[4];
        size_t length = hx_format_special(&x, word);

        return hx_ARRAY_append_utf8(text, word, x.is_negative + length);
    }
    memset(limbs, 0, sizeof limbs);
#if REAL_IS_DECIMAL
    hx_decimal_round_at(&x, -(int)decimals);
    memcpy(limbs, x.limbs, x.size * sizeof *limbs);
    kept = -(int)x.exponent;
#else
    kept = -x.exponent < (int)decimals ? -(int)x.exponent : (int)decimals;
    size = hx_fixed_limbs(REAL_PRECISION, x.exponent, kept);
    memcpy(limbs, x.limbs, x.size * sizeof *limbs);
    kept = hx_round_to_decimals(limbs, size, (int)x.exponent, decimals);
#endif
    return hx_ARRAY_append_fixed(text, x.is_negative, limbs, size, kept, decimals);
}

//: hx_ARRAY_append_shortest_REAL
static hx_status hx_ARRAY_append_shortest_REAL(ARRAY *text, REAL value)
{
    HX_LOCAL uint8_t digits[48];

    return hx_ARRAY_append_utf8(text, digits, hx_format_REAL(value, digits));
}

//: hx_numeral
/* An unsigned decimal number as it was written: 0.digits * 10^magnitude. */
typedef struct {
    uint16_t *digits; /* A big number, which starts as zero. */
    int count;        /* How many digits it has; the first is not 0. */
    int most;         /* How many it may have. */
    int has_more;     /* Of those beyond the most, some were not 0. */
    int magnitude;    /* Held within 20000 of 0, which is beyond every format. */
} hx_numeral;

//: hx_add_digit
static void hx_add_digit(hx_numeral *numeral, uint8_t digit)
{
    if (numeral->count == numeral->most) {
        numeral->has_more |= digit != 0;
    } else if (numeral->count != 0 || digit != 0) {
        hx_big_scale(numeral->digits, 10, (size_t)numeral->count++ / 4 + 1);
        hx_big_increase(numeral->digits, digit);
    }
}

//: hx_FORMAT_read_numeral
/* Reads the rest of the text. 0 if it is not a numeral. */
static int hx_FORMAT_read_numeral(hx_reader *reader, hx_numeral *numeral)
{
    const uint16_t limit = 20000;
    uint32_t up = 0, down = 0; /* The magnitude is their difference. */
    uint8_t digit;

    if (!hx_FORMAT_read_digit(reader, 10, &digit)) {
        return 0;
    }
    do {
        hx_add_digit(numeral, digit);
        up += numeral->count != 0;
    } while (hx_FORMAT_read_digit(reader, 10, &digit));
    if (hx_FORMAT_skip(reader, '.')) {
        if (!hx_FORMAT_read_digit(reader, 10, &digit)) {
            return 0;
        }
        do {
            hx_add_digit(numeral, digit);
            down += numeral->count == 0;
        } while (hx_FORMAT_read_digit(reader, 10, &digit));
    }
    if (hx_FORMAT_skip(reader, 'e') || hx_FORMAT_skip(reader, 'E')) {
        uint32_t *side = hx_FORMAT_read_sign(reader) ? &down : &up;
        uint32_t exponent;
        hx_status status = hx_FORMAT_read_digits_u32(reader, 10, &exponent);

        if (status == HX_INVALID_TEXT) {
            return 0;
        }
        *side = status == HX_OK && exponent < UINT32_MAX - *side ? *side + exponent : UINT32_MAX;
    }
    if (up >= down) {
        numeral->magnitude = up - down < limit ? (int)(up - down) : (int)limit;
    } else {
        numeral->magnitude = down - up < limit ? -(int)(down - up) : -(int)limit;
    }
    return reader->size == 0;
}

//: hx_FORMAT_is_word
/* Whether the rest of the text is these three letters. */
static int hx_FORMAT_is_word(const hx_reader *reader, uint8_t first, uint8_t second, uint8_t third)
{
    return reader->size == 3 * hx_FORMAT_unit_size && hx_FORMAT_peek(reader, 0) == first &&
           hx_FORMAT_peek(reader, 1) == second && hx_FORMAT_peek(reader, 2) == third;
}

//: hx_ratio_limbs
/* Room for four times the greater of 10^tens and 5^fives. */
#define hx_ratio_limbs(tens, fives)                                                                \
    ((size_t)((tens) / 4 > (fives) / 6 ? (tens) / 4 : (fives) / 6) + 2)

//: hx_round_numeral
/* Gives x, which starts as zero, `precision` bits of a numeral that is not zero, and a mark for the
   others. `unit` is a big number that starts as zero. */
static void hx_round_numeral(const hx_numeral *numeral, uint16_t *unit, int precision, hx_real *x)
{
    /* The value is rest / unit * 2^exponent throughout. */
    uint16_t *rest = numeral->digits;
    int exponent = numeral->magnitude - numeral->count, is_set;
    size_t size = hx_ratio_limbs(exponent > 0 ? numeral->magnitude : numeral->count, -exponent);

    unit[0] = 1;
    hx_big_rescale(exponent < 0 ? unit : rest, 5, exponent < 0 ? -exponent : exponent, size);
    for (; hx_big_compare(rest, rest, 0, unit, size) >= 0; exponent++) {
        hx_big_scale(unit, 2, size);
    }

    /* Long division, one bit at a time. */
    for (; hx_real_bits(x) < precision; exponent--) {
        hx_big_scale(rest, 2, size);
        is_set = hx_big_compare(rest, rest, 0, unit, size) >= 0;
        hx_big_subtract(rest, unit, (uint16_t)is_set, size);
        hx_real_scale(x, 2, (uint16_t)is_set);
    }
    x->exponent = exponent;
    hx_binary_mark(x, numeral->has_more || hx_big_compare(unit, rest, 1, unit, size) != 0);
}

//: hx_FORMAT_read_real
/* Reads a sign and then a word, or a numeral that is left to the caller. */
static int hx_FORMAT_read_real(const uint8_t *bytes, size_t size, hx_numeral *numeral, hx_real *x)
{
    hx_reader reader;

    reader.bytes = bytes;
    reader.size = size;
    hx_real_set(x, 0);
    x->is_negative = hx_FORMAT_read_sign(&reader) != 0;
    if (hx_FORMAT_is_word(&reader, 'i', 'n', 'f')) {
        x->kind = HX_INFINITE;
    } else if (hx_FORMAT_is_word(&reader, 'n', 'a', 'n')) {
        x->kind = HX_NOT_A_NUMBER;
    }
    return x->kind != HX_FINITE || hx_FORMAT_read_numeral(&reader, numeral);
}

//: hx_most_digits_REAL
/* No number that lies halfway between two floats has more digits. */
#if REAL_IS_DECIMAL
#define hx_most_digits_REAL (REAL_PRECISION + 1)
#else
#define hx_most_digits_REAL (REAL_PRECISION / 3 + REAL_DEPTH / 10 * 7 + 9)
#endif

//: hx_FORMAT_to_REAL
HX_NOINLINE hx_status hx_FORMAT_to_REAL(const uint8_t *bytes, size_t size, uint32_t options,
                                        REAL *number)
{
#if !REAL_IS_DECIMAL
    /* Outside these magnitudes a numeral is sure to be zero or too large. */
    const int least_magnitude = -(REAL_DEPTH / 3 + 1), most_magnitude = REAL_HIGHEST / 3 + 1;
    HX_LOCAL uint16_t work[2 * (hx_most_digits_REAL / 4 + 2)];
#endif
    HX_LOCAL hx_real x;
    hx_numeral numeral;
    REAL nearest;

    (void)options;
    memset(&numeral, 0, sizeof numeral);
    numeral.most = hx_most_digits_REAL;
#if REAL_IS_DECIMAL
    numeral.digits = x.limbs;
#else
    memset(work, 0, sizeof work);
    numeral.digits = work;
#endif
    if (!hx_FORMAT_read_real(bytes, size, &numeral, &x)) {
        return HX_INVALID_TEXT;
    }
#if REAL_IS_DECIMAL
    hx_real_trim(&x, hx_most_digits_REAL / 4 + 1);
    x.exponent = numeral.magnitude - numeral.count;
    if (numeral.has_more) {
        hx_decimal_mark(&x, 1);
    }
#else
    if (numeral.count != 0 && numeral.magnitude >= least_magnitude) {
        if (numeral.magnitude > most_magnitude) {
            return HX_OVERFLOW;
        }
        hx_round_numeral(&numeral, work + sizeof work / sizeof *work / 2, REAL_PRECISION + 1, &x);
    }
#endif
    nearest = hx_pack_REAL(&x);
    if (numeral.count != 0 && x.kind == HX_INFINITE) {
        return HX_OVERFLOW;
    }
    *number = nearest;
    return HX_OK;
}
