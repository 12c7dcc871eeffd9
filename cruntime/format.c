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

//: hx_shortest_digits
/* Writes significand * 2^exponent, which is not zero, in the fewest digits that read back (Steele
   and White's method). `rest` is the significand, followed by two more big numbers that are zero;
   each has |exponent| / 16 + 2 limbs more than the significand needs. `reach` is 2 if the next
   float is twice as far away as the previous one, else 1. */
static uint8_t hx_shortest_digits(uint16_t *rest, size_t size, int exponent, uint8_t reach,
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
            hx_big_subtract(rest, unit, 1, size);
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
        can_round_up = hx_big_compare(rest, rest, 1, unit, size) + (int)(digit & 1) > 0;
    }
    digits[count++] = (uint8_t)(digit + can_round_up);
    return hx_spell_float(digits, count, power);
}

//: hx_format_special
/* Writes the sign, and gives 0 if digits are to follow. */
static uint8_t hx_format_special(const hx_real *x, uint8_t *digits)
{
    digits[0] = '-';
    digits += x->is_negative;
    if (x->kind == HX_FINITE) {
        return x->size == 0 ? hx_spell_float(digits, 0, 0) : 0;
    }
    digits[0] = x->kind == HX_INFINITE ? 'i' : 'n';
    digits[1] = x->kind == HX_INFINITE ? 'n' : 'a';
    digits[2] = x->kind == HX_INFINITE ? 'f' : 'n';
    return 3;
}

//: hx_format_REAL if !REAL_IS_DECIMAL
HX_NOINLINE uint8_t hx_format_REAL(REAL value, uint8_t *digits)
{
    HX_LOCAL uint16_t limbs[3 * (REAL_DEPTH / 16 + REAL_TOP + 3)];
    HX_LOCAL hx_real x;
    uint8_t count, reach, i;
    size_t size;

    hx_unpack_REAL(&x, value);
    count = hx_format_special(&x, digits);
    if (count == 0) {
        size = (size_t)(x.exponent < 0 ? -x.exponent : x.exponent) / 16 + REAL_TOP + 3;
        memset(limbs, 0, 3 * size * sizeof *limbs);
        reach = x.exponent > REAL_LOWEST ? 2 : 1;
        for (i = 0; i <= REAL_TOP; i++) {
            limbs[i] = x.limbs[i];
            if (limbs[i] != (i == REAL_TOP ? 1u << REAL_TOP_BITS : 0)) {
                reach = 1;
            }
        }
        count = hx_shortest_digits(limbs, size, (int)x.exponent, reach, digits + x.is_negative);
    }
    return (uint8_t)(x.is_negative + count);
}

//: hx_format_REAL
static uint8_t hx_format_REAL(REAL value, uint8_t *digits)
{
    HX_LOCAL hx_real x;
    uint8_t count, i;

    hx_unpack_REAL(&x, value);
    count = hx_format_special(&x, digits);
    digits += x.is_negative;
    if (count == 0) {
        hx_decimal_prefer(&x, INT32_MAX);
        count = (uint8_t)hx_decimal_digits(&x);
        for (i = count; i != 0; i--) {
            digits[i - 1] = (uint8_t)('0' + hx_big_divide(x.limbs, 10, x.size));
        }
        count = hx_spell_float(digits, count, (int)x.exponent + count - 1);
    }
    return (uint8_t)(x.is_negative + count);
}
