/* Numbers as text, without printf or the heap. Each hx_format function returns the size it wrote:
   at most 20 bytes for an integer of 32 or 64 bits, and 48 for a float. */

//: hx_format_NUM if !NUM_IS_SIGNED
static uint8_t hx_format_NUM(NUM value, uint8_t *digits)
{
    NUM tens = value / 10;
    uint8_t size = 1;
#if NUM_IS_64

    /* Slower than powers of ten, but those would not fit the 8051's stack. */
    for (; tens != 0; tens /= 10) {
        size++;
    }
#else
    NUM power;

    for (power = 1; power <= tens; power *= 10) {
        size++;
    }
#endif
    digits += size;
    do {
        tens = value / 10;
        *--digits = (uint8_t)('0' + (uint8_t)value - (uint8_t)tens * 10);
        value = tens;
    } while (value != 0);
    return size;
}

//: hx_format_NUM if NUM_IS_SIGNED
static uint8_t hx_format_NUM(NUM value, uint8_t *digits)
{
    uint8_t sign = value < 0;

    digits[0] = '-';
#if NUM_IS_64
    return (uint8_t)(sign + hx_format_u64(hx_abs_NUM(value), digits + sign));
#else
    return (uint8_t)(sign + hx_format_u32(hx_abs_NUM(value), digits + sign));
#endif
}

//: hx_big_scale
/* A big number is `size` 16-bit limbs, the lowest first. */
static void hx_big_scale(uint16_t *a, uint16_t factor, size_t size)
{
    uint32_t carry = 0;

    for (; size != 0; size--, a++) {
        carry += (uint32_t)*a * factor;
        *a = (uint16_t)carry;
        carry >>= 16;
    }
}

//: hx_big_shift
static void hx_big_shift(uint16_t *a, int count, size_t size)
{
    for (; count > 0; count -= 15) {
        hx_big_scale(a, (uint16_t)(1u << (count < 15 ? count : 15)), size);
    }
}

//: hx_big_subtract
static void hx_big_subtract(uint16_t *a, const uint16_t *b, size_t size)
{
    uint32_t difference = 0;

    for (; size != 0; size--, a++, b++) {
        difference = (uint32_t)*a - *b - (difference >> 31);
        *a = (uint16_t)difference;
    }
}

//: hx_big_compare
/* The sign of a + b * times - c. */
static int hx_big_compare(const uint16_t *a, const uint16_t *b, uint8_t times, const uint16_t *c,
                          size_t size)
{
    uint32_t sum = 0;
    int order = 0;

    for (; size != 0; size--, a++, b++, c++) {
        sum = (sum >> 16) + *a + (uint32_t)*b * times;
        if ((uint16_t)sum != *c) {
            order = (uint16_t)sum > *c ? 1 : -1;
        }
    }
    return order;
}

//: hx_spell_float
/* Rewrites the digits of d.ddd * 10^exponent, in place, as a literal. */
static uint8_t hx_spell_float(uint8_t *digits, uint8_t count, int exponent)
{
    int is_plain = exponent >= -5 && exponent < 16;
    uint8_t point = (uint8_t)(is_plain && exponent > 0 ? exponent + 1 : 1);

    for (; is_plain && exponent < 0; exponent++) {
        memmove(digits + 1, digits, count++);
        digits[0] = '0';
    }
    while (count <= point) {
        digits[count++] = '0';
    }
    memmove(digits + point + 1, digits + point, (size_t)(count++ - point));
    digits[point] = '.';
    if (is_plain) {
        return count;
    }
    digits[count++] = 'e';
    return (uint8_t)(count + hx_format_i32(exponent, digits + count));
}

//: hx_format_binary
/* Writes significand * 2^exponent, which is not zero, in the fewest digits that read back (Steele
   and White's method). `rest` is the significand, followed by two more big numbers that are zero;
   each has |exponent| / 16 + 2 limbs more than the significand needs. `reach` is 2 if the next
   float is twice as far away as the previous one, else 1. */
static uint8_t hx_format_binary(uint16_t *rest, size_t size, int exponent, uint8_t reach,
                                uint8_t *digits)
{
    /* rest / unit is yet to be written, and may be missed by margin below, margin * reach above. */
    uint16_t *unit = rest + size, *margin = unit + size;
    int is_odd = rest[0] & 1; /* Then a number exactly at a margin reads back as the neighbour. */
    int power = -1, can_round_down, can_round_up;
    uint8_t count = 0, digit;

    unit[0] = (uint16_t)(2 * reach);
    margin[0] = 1;
    hx_big_shift(rest, exponent > 0 ? exponent + reach : reach, size);
    hx_big_shift(margin, exponent, size);
    hx_big_shift(unit, -exponent, size);
    for (; hx_big_compare(rest, margin, reach, unit, size) >= 0; power++) {
        hx_big_scale(unit, 10, size);
    }
    for (;;) {
        hx_big_scale(rest, 10, size);
        hx_big_scale(margin, 10, size);
        for (digit = '0'; hx_big_compare(rest, rest, 0, unit, size) >= 0; digit++) {
            hx_big_subtract(rest, unit, size);
        }
        can_round_down = hx_big_compare(margin, margin, 0, rest, size) >= is_odd;
        can_round_up = hx_big_compare(rest, margin, reach, unit, size) >= is_odd;
        if (can_round_down || can_round_up) {
            break;
        }
        if (count == 0 && digit == '0') {
            power--;
        } else {
            digits[count++] = digit;
        }
    }
    if (can_round_down && can_round_up) { /* The closer one, or else the even one. */
        can_round_up = hx_big_compare(rest, rest, 1, unit, size) + (digit & 1) > 0;
    }
    digits[count++] = (uint8_t)(digit + can_round_up);
    return hx_spell_float(digits, count, power);
}

//: hx_format_REAL
static uint8_t hx_format_REAL(REAL value, uint8_t *digits)
{
#if REAL_IS_32
    enum { fraction_bits = 23, all_ones = 0xFF, bias = 150, spare_limbs = 4 };
#else
    enum { fraction_bits = 52, all_ones = 0x7FF, bias = 1075, spare_limbs = 6 };
#endif
    uint16_t limbs[3 * (bias / 16 + spare_limbs)];
    REAL_UNSIGNED bits = hx_to_bits_REAL(value), one = (REAL_UNSIGNED)1 << fraction_bits;
    int exponent = (int)(bits >> fraction_bits) & all_ones;
    uint8_t sign = (bits >> fraction_bits) > all_ones, reach, i;
    size_t size;

    digits[0] = '-';
    digits += sign;
    bits &= one - 1;
    if (exponent == all_ones) {
        digits[0] = bits != 0 ? 'n' : 'i';
        digits[1] = bits != 0 ? 'a' : 'n';
        digits[2] = bits != 0 ? 'n' : 'f';
        return (uint8_t)(sign + 3);
    }
    if (exponent == 0 && bits == 0) {
        return (uint8_t)(sign + hx_spell_float(digits, 0, 0));
    }
    reach = bits == 0 && exponent > 1 ? 2 : 1;
    bits |= exponent != 0 ? one : 0;
    exponent = (exponent != 0 ? exponent : 1) - bias;
    size = (size_t)(exponent < 0 ? -exponent : exponent) / 16 + spare_limbs;
    memset(limbs, 0, sizeof limbs);
    for (i = 0; bits != 0; i++, bits >>= 16) {
        limbs[i] = (uint16_t)bits;
    }
    return (uint8_t)(sign + hx_format_binary(limbs, size, exponent, reach, digits));
}
