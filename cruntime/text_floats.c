/* Floats to and from text, exactly, on the big numbers of format.c. Only the pieces named by REAL
   know how a float is laid out; the others take a significand, an exponent and the format's limits.
 */

//: hx_big_increase
static void hx_big_increase(uint16_t *a, uint8_t amount)
{
    for (; amount != 0; a++) {
        *a = (uint16_t)(*a + amount);
        amount = *a < amount;
    }
}

//: hx_big_divide
/* Gives the remainder. */
static uint8_t hx_big_divide(uint16_t *a, uint8_t divisor, size_t size)
{
    uint32_t rest = 0;

    while (size-- != 0) {
        rest = rest << 16 | a[size];
        if (rest != 0) {
            a[size] = (uint16_t)(rest / divisor);
            rest %= divisor;
        }
    }
    return (uint8_t)rest;
}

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
        has_half = hx_big_divide(number, 2, size);
    }
    hx_big_increase(number, has_half && (has_more || (number[0] & 1) != 0));
    return kept;
}

//: hx_fixed_limbs
/* Room for ten times a significand that is multiplied by 2^twos or by 5^fives. */
#define hx_fixed_limbs(precision, twos, fives)                                                     \
    ((size_t)((precision) + ((twos) > (fives) * 3 ? (twos) : (fives) * 3)) / 16 + 2)

//: hx_ARRAY_append_fixed
/* Appends number * 2^exponent. The number is followed by another big number, which is zero. */
static hx_status hx_ARRAY_append_fixed(ARRAY *text, int is_negative, uint16_t *number, size_t size,
                                       int exponent, uint8_t decimals)
{
    uint8_t kept = hx_round_to_decimals(number, size, exponent, decimals);
    uint16_t *power = number + size;
    size_t digits = 0, whole;
    uint8_t *end = NULL;
    hx_status status;

    for (power[0] = 1; hx_big_compare(number, number, 0, power, size) >= 0; digits++) {
        hx_big_scale(power, 10, size);
    }
    whole = digits > kept ? digits - kept : 1;
    status = hx_ARRAY_append_field(text, (is_negative ? 2u : 1u) + whole + decimals, &end);
    if (status != HX_OK) {
        return status;
    }
    for (; decimals != 0; decimals--) {
        hx_FORMAT_put_before(&end, decimals > kept ? '0' : '0' + hx_big_divide(number, 10, size));
    }
    hx_FORMAT_put_before(&end, '.');
    for (; whole != 0; whole--) {
        hx_FORMAT_put_before(&end, '0' + hx_big_divide(number, 10, size));
    }
    if (is_negative) {
        hx_FORMAT_put_before(&end, '-');
    }
    return HX_OK;
}

//: hx_ARRAY_append_fixed_REAL
static hx_status hx_ARRAY_append_fixed_REAL(ARRAY *text, REAL value, uint32_t options)
{
    enum { precision = REAL_PRECISION, highest = REAL_HIGHEST, lowest = REAL_LOWEST };
    enum { all_ones = 2 * highest - 1, most_fives = -lowest < 255 ? -lowest : 255 };
    uint16_t limbs[2 * hx_fixed_limbs(precision, highest - precision, most_fives)];
    REAL_UNSIGNED bits = hx_to_bits_REAL(value), one = (REAL_UNSIGNED)1 << (precision - 1);
    int exponent = (int)(bits >> (precision - 1)) & all_ones;
    int is_negative = (bits >> (precision - 1)) > all_ones;
    uint8_t decimals = hx_option_digits(options), i;
    size_t size;

    bits &= one - 1;
    if (exponent == all_ones) {
        uint8_t word[4];

        hx_copy_constant(word, bits != 0 ? HX_LITERAL("-nan") : HX_LITERAL("-inf"), sizeof word);
        return hx_ARRAY_append_utf8(text, word + !is_negative, is_negative ? 4 : 3);
    }
    bits |= exponent != 0 ? one : 0;
    exponent = exponent != 0 ? lowest + exponent - 1 : lowest;
    size = hx_fixed_limbs(precision, exponent, -exponent < decimals ? -exponent : decimals);
    memset(limbs, 0, sizeof limbs);
    for (i = 0; bits != 0; i++, bits >>= 16) {
        limbs[i] = (uint16_t)bits;
    }
    return hx_ARRAY_append_fixed(text, is_negative, limbs, size, exponent, decimals);
}

//: hx_ARRAY_append_shortest_REAL
static hx_status hx_ARRAY_append_shortest_REAL(ARRAY *text, REAL value)
{
    uint8_t digits[48];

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
    enum { limit = 20000 };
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
        numeral->magnitude = up - down < limit ? (int)(up - down) : limit;
    } else {
        numeral->magnitude = down - up < limit ? -(int)(down - up) : -limit;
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

//: hx_numeral_to_binary
/* Rounds a numeral that is not zero to significand * 2^exponent, and gives the exponent, which is
   at least `lowest`. The significand has `precision` bits unless it is subnormal, or one more if
   all were rounded up. It and `unit` are big numbers that start as zero. */
static int hx_numeral_to_binary(const hx_numeral *numeral, uint16_t *unit, int precision,
                                int lowest, uint16_t *significand)
{
    /* The value is rest / unit * 2^exponent throughout. */
    uint16_t *rest = numeral->digits;
    int exponent = numeral->magnitude - numeral->count, fives, order;
    size_t size = hx_ratio_limbs(exponent > 0 ? numeral->magnitude : numeral->count, -exponent);

    unit[0] = 1;
    for (fives = exponent < 0 ? -exponent : exponent; fives != 0; fives--) {
        hx_big_scale(exponent < 0 ? unit : rest, 5, size);
    }
    for (; hx_big_compare(rest, rest, 0, unit, size) >= 0; exponent++) {
        hx_big_scale(unit, 2, size);
    }
    for (; hx_big_compare(rest, rest, 1, unit, size) < 0; exponent--) {
        hx_big_scale(rest, 2, size);
    }
    if (exponent < lowest) {
        return lowest;
    }

    /* Long division, one bit at a time. */
    for (; precision != 0 && exponent > lowest; precision--, exponent--) {
        hx_big_scale(rest, 2, size);
        hx_big_scale(significand, 2, HX_SIGNIFICAND_LIMBS);
        if (hx_big_compare(rest, rest, 0, unit, size) >= 0) {
            hx_big_subtract(rest, unit, size);
            significand[0] |= 1;
        }
    }
    order = hx_big_compare(rest, rest, 1, unit, size);
    hx_big_increase(significand,
                    order > 0 || (order == 0 && (numeral->has_more || (significand[0] & 1) != 0)));
    return exponent;
}

//: HX_SIGNIFICAND_LIMBS
#define HX_SIGNIFICAND_LIMBS 8

//: hx_FORMAT_to_REAL
static hx_status hx_FORMAT_to_REAL(const uint8_t *bytes, size_t size, uint32_t options,
                                   REAL *number)
{
    enum { precision = REAL_PRECISION, highest = REAL_HIGHEST, lowest = REAL_LOWEST };
    /* Outside these magnitudes a numeral is sure to be zero or too large. No number that lies
       halfway between two floats has more than the most digits. */
    enum { least_magnitude = lowest / 3 - 1, most_magnitude = highest / 3 + 1 };
    enum { most_digits = precision / 3 - lowest / 10 * 7 + 9 };
    enum { limbs = hx_ratio_limbs(most_digits, most_digits - least_magnitude) };
    const REAL_UNSIGNED one = (REAL_UNSIGNED)1 << (precision - 1),
                        infinity = one * (2 * highest - 1);
    uint16_t work[2 * limbs + HX_SIGNIFICAND_LIMBS], *significand = work + 2 * limbs;
    REAL_UNSIGNED bits = 0;
    hx_numeral numeral;
    hx_reader reader;
    int is_negative, exponent, i;

    (void)options;
    memset(work, 0, sizeof work);
    memset(&numeral, 0, sizeof numeral);
    numeral.digits = work;
    numeral.most = most_digits;
    reader.bytes = bytes;
    reader.size = size;
    is_negative = hx_FORMAT_read_sign(&reader);
    if (hx_FORMAT_is_word(&reader, 'i', 'n', 'f')) {
        bits = infinity;
    } else if (hx_FORMAT_is_word(&reader, 'n', 'a', 'n')) {
        bits = infinity + one / 2;
    } else if (!hx_FORMAT_read_numeral(&reader, &numeral)) {
        return HX_INVALID_TEXT;
    } else if (numeral.count != 0 && numeral.magnitude >= least_magnitude) {
        if (numeral.magnitude > most_magnitude) {
            return HX_OVERFLOW;
        }
        exponent = hx_numeral_to_binary(&numeral, work + limbs, precision, lowest, significand);
        for (i = precision / 16; i >= 0; i--) {
            bits = bits << 16 | significand[i];
        }
        /* The leading bit of the significand adds one to the exponent's field. */
        bits += one * (REAL_UNSIGNED)(exponent - lowest);
        if (bits >= infinity) {
            return HX_OVERFLOW;
        }
    }
    *number = hx_from_bits_REAL(is_negative ? bits + infinity + one : bits);
    return HX_OK;
}
