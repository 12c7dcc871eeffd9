/* A float in pieces, and the work on its digits. Binary and decimal differ only here. */

//: hx_real HX_FINITE HX_INFINITE HX_NOT_A_NUMBER
/* A float of any format, taken apart: limbs * radix^exponent, with room for exact products. */
typedef struct {
    uint16_t limbs[24];
    uint8_t size; /* The limbs from here on are 0, and the one before is not. */
    uint8_t kind;
    uint8_t is_negative;
    int32_t exponent;
} hx_real;
enum { HX_FINITE, HX_INFINITE, HX_NOT_A_NUMBER };

//: hx_real_is_zero
#define hx_real_is_zero(x) ((x)->kind == HX_FINITE && (x)->size == 0)

//: hx_real_set
static void hx_real_set(hx_real *x, uint16_t value)
{
    memset(x, 0, sizeof *x);
    x->limbs[0] = value;
    x->size = value != 0;
}

//: hx_real_set_digits
/* Keeps the sign, kind and exponent. */
static void hx_real_set_digits(hx_real *x, uint16_t value)
{
    memset(x->limbs, 0, sizeof x->limbs);
    x->limbs[0] = value;
    x->size = value != 0;
}

//: hx_real_trim
static void hx_real_trim(hx_real *x, int most)
{
    while (most != 0 && x->limbs[most - 1] == 0) {
        most--;
    }
    x->size = (uint8_t)most;
}

//: hx_real_scale
static void hx_real_scale(hx_real *x, uint16_t factor, uint16_t addend)
{
    x->limbs[x->size] = hx_big_scale(x->limbs, factor, x->size);
    hx_big_increase(x->limbs, addend);
    hx_real_trim(x, x->size + 1);
}

//: hx_real_bits
static int hx_real_bits(const hx_real *x)
{
    int count = x->size * 16;
    uint16_t top = count != 0 ? x->limbs[x->size - 1] : 0x8000u;

    for (; top < 0x8000u; top = (uint16_t)(top << 1)) {
        count--;
    }
    return count;
}

//: hx_real_order
/* Compares the limbs alone. */
static int hx_real_order(const hx_real *a, const hx_real *b)
{
    if (a->size != b->size) {
        return a->size < b->size ? -1 : 1;
    }
    return hx_big_compare(a->limbs, a->limbs, 0, b->limbs, a->size);
}

//: hx_real_divide
/* Long division of the limbs, which leaves the remainder in `rest`. */
static void hx_real_divide(hx_real *rest, const hx_real *by, hx_real *quotient)
{
    HX_LOCAL hx_real divisor;
    size_t size = by->size;
    /* With the divisor's top bit set, a guess from its top limb is at most 3 too low. */
    uint16_t factor = (uint16_t)(0x8000u >> ((hx_real_bits(by) - 1) & 15)), *part, guess;
    int at;

    divisor = *by;
    *quotient = *rest;
    hx_real_set_digits(quotient, 0);
    hx_real_scale(&divisor, factor, 0);
    hx_real_scale(rest, factor, 0);
    for (at = (int)rest->size - (int)size; at >= 0; at--) {
        part = rest->limbs + at;
        guess = (uint16_t)(hx_big_to_u32(part + size - 1) / ((uint32_t)divisor.limbs[size - 1] + 1));
        hx_big_subtract(part, divisor.limbs, guess, size + 1);
        for (; hx_big_compare(part, part, 0, divisor.limbs, size + 1) >= 0; guess++) {
            hx_big_subtract(part, divisor.limbs, 1, size + 1);
        }
        quotient->limbs[at] = guess;
    }
    hx_real_trim(quotient, rest->size);
    hx_big_divide(rest->limbs, factor, size);
    hx_real_trim(rest, (int)size);
}

//: hx_RADIX_digits if !RADIX_IS_DECIMAL
#define hx_RADIX_digits(x) hx_real_bits(x)

//: hx_RADIX_digits
static int hx_RADIX_digits(const hx_real *x)
{
    HX_LOCAL hx_real power;
    int count = (hx_real_bits(x) * 77) >> 8; /* Just under log10(2). */

    hx_real_set(&power, 1);
    hx_RADIX_pad(&power, count);
    for (; hx_real_order(x, &power) >= 0; count++) {
        hx_real_scale(&power, 10, 0);
    }
    return count;
}

//: hx_RADIX_magnitude
/* The exponent of the first power of the radix that is greater. */
#define hx_RADIX_magnitude(x) ((x)->exponent + hx_RADIX_digits(x))

//: hx_RADIX_pad
/* Appends zeros, if the count is positive. The value stays. */
static void hx_RADIX_pad(hx_real *x, int32_t count)
{
    if (count <= 0) {
        return;
    }
    x->exponent -= count;
    if (x->size != 0) {
#if RADIX_IS_DECIMAL
        for (; count >= 4; count -= 4) {
            hx_real_scale(x, 10000, 0);
        }
        for (; count != 0; count--) {
            hx_real_scale(x, 10, 0);
        }
#else
        uint8_t whole = (uint8_t)(count >> 4);

        memmove(x->limbs + whole, x->limbs, x->size * sizeof *x->limbs);
        memset(x->limbs, 0, whole * sizeof *x->limbs);
        x->size = (uint8_t)(x->size + whole);
        hx_real_scale(x, (uint16_t)((uint32_t)1 << (count & 15)), 0);
#endif
    }
}

//: hx_RADIX_cut
/* Drops the last digits, and tells whether any was not 0. */
static int hx_RADIX_cut(hx_real *x, int32_t count)
{
#if RADIX_IS_DECIMAL
    int all = x->size * 5;
    int has_rest = hx_big_rescale(x->limbs, 10, count < all ? -(int)count : -all, x->size);
#else
    uint8_t whole = (count >> 4) < x->size ? (uint8_t)(count >> 4) : x->size, i;
    uint8_t bits = (uint8_t)(count & 15);
    int has_rest = (x->limbs[whole] & (((uint32_t)1 << bits) - 1)) != 0;

    for (i = 0; i < x->size; i++) {
        if (i < whole && x->limbs[i] != 0) {
            has_rest = 1;
        }
        x->limbs[i] =
            (uint16_t)(i + whole < x->size ? hx_big_to_u32(x->limbs + i + whole) >> bits : 0);
    }
#endif

    x->exponent += count;
    hx_real_trim(x, x->size);
    return has_rest;
}

//: hx_decimal_prefer
/* A decimal has several encodings. Drops zeros until the exponent is this one, if it can. */
static void hx_decimal_prefer(hx_real *x, int32_t exponent)
{
    if (x->size == 0) {
        x->exponent = exponent;
    }
    for (; x->exponent < exponent; x->exponent++) {
        uint16_t last = hx_big_divide(x->limbs, 10, x->size);

        if (last != 0) {
            hx_real_scale(x, 10, last);
            return;
        }
        hx_real_trim(x, x->size);
    }
}

//: hx_RADIX_mark
/* Appends a digit that stands for whatever was cut off, so that rounding sees no false tie. */
static void hx_RADIX_mark(hx_real *x, int has_rest)
{
    hx_real_scale(x, RADIX, has_rest != 0);
    x->exponent--;
}

//: hx_RADIX_round_at
/* To the nearest multiple of RADIX^exponent, or of two the even one. */
static void hx_RADIX_round_at(hx_real *x, int32_t exponent)
{
    if (exponent > x->exponent) {
        int has_rest = hx_RADIX_cut(x, exponent - x->exponent - 1);
#if RADIX_IS_DECIMAL
        unsigned last = hx_big_divide(x->limbs, 10, x->size);

        x->exponent++;
        hx_real_scale(x, 1, last > 5 || (last == 5 && (has_rest || (x->limbs[0] & 1) != 0)));
#else

        if (hx_RADIX_cut(x, 1) && (has_rest || (x->limbs[0] & 1) != 0)) {
            hx_real_scale(x, 1, 1);
        }
#endif
    }
}

//: hx_RADIX_round
/* To at most this many digits, with an exponent of at least `lowest`. */
static void hx_RADIX_round(hx_real *x, int precision, int32_t lowest)
{
    int32_t exponent = hx_RADIX_magnitude(x) - precision;

    hx_RADIX_round_at(x, exponent > lowest ? exponent : lowest);
    if (hx_RADIX_digits(x) > precision) {
        hx_RADIX_cut(x, 1);
    }
}
