/* Powers, logarithms and trigonometry for any format, as series. They work with RADIX_GUARD more
   digits than the format has, of which half may go to rounding errors. */

//: hx_RADIX_step_add
static void hx_RADIX_step_add(hx_real *a, const hx_real *b, int digits)
{
    HX_LOCAL hx_real copy;

    copy = *b;
    hx_RADIX_add(a, &copy, digits);
    hx_RADIX_round(a, digits, INT32_MIN);
}

//: hx_RADIX_step_mul
static void hx_RADIX_step_mul(hx_real *a, const hx_real *b, int digits)
{
    HX_LOCAL hx_real copy;

    copy = *b;
    hx_RADIX_mul(a, &copy, digits);
    hx_RADIX_round(a, digits, INT32_MIN);
}

//: hx_RADIX_step_div
static void hx_RADIX_step_div(hx_real *a, hx_real *b, int digits)
{
    hx_RADIX_div(a, b, digits);
    hx_RADIX_round(a, digits, INT32_MIN);
}

//: hx_RADIX_step_share
static void hx_RADIX_step_share(hx_real *a, int parts, int digits)
{
    HX_LOCAL hx_real divisor;

    hx_real_set(&divisor, (uint16_t)parts);
    hx_RADIX_step_div(a, &divisor, digits);
}

//: hx_RADIX_is_small
/* Whether it is under 1/8 or 1/10, so that a series in it is short. */
#if RADIX_IS_DECIMAL
#define hx_RADIX_is_small(x) ((x)->size == 0 || hx_RADIX_magnitude(x) <= -1)
#else
#define hx_RADIX_is_small(x) ((x)->size == 0 || hx_RADIX_magnitude(x) <= -3)
#endif

//: hx_RADIX_matters
static int hx_RADIX_matters(const hx_real *term, const hx_real *sum, int digits)
{
    return term->size != 0 && hx_RADIX_magnitude(term) > hx_RADIX_magnitude(sum) - digits;
}

//: hx_RADIX_taylor
/* Adds terms to the n-th. Each is the last times the factor, over the next one or two n. */
static void hx_RADIX_taylor(hx_real *sum, const hx_real *factor, int n, int stride, int digits)
{
    HX_LOCAL hx_real term;

    term = *sum;
    for (;; n += stride) {
        hx_RADIX_step_mul(&term, factor, digits);
        hx_RADIX_step_share(&term, stride == 1 ? n + 1 : (n + 1) * (n + 2), digits);
        if (!hx_RADIX_matters(&term, sum, digits)) {
            return;
        }
        hx_RADIX_step_add(sum, &term, digits);
    }
}

//: hx_RADIX_settle if !RADIX_IS_DECIMAL
#define hx_RADIX_settle(x, precision, lowest) ((void)0)

//: hx_RADIX_settle
/* So that 1.1 ** 2 is encoded as 1.21, and not with every digit. */
static void hx_RADIX_settle(hx_real *x, int precision, int32_t lowest)
{
    hx_RADIX_round(x, precision, lowest);
    hx_decimal_prefer(x, 0);
}

//: hx_RADIX_exp
static void hx_RADIX_exp(hx_real *x, int digits)
{
#if RADIX_IS_DECIMAL
    const int beyond_every_format = 5;
#else
    const int beyond_every_format = 15;
#endif
    HX_LOCAL hx_real part;
    uint8_t squarings = 0;

    if (x->kind == HX_NOT_A_NUMBER) {
        return;
    }
    if (x->kind == HX_INFINITE || (x->size != 0 && hx_RADIX_magnitude(x) > beyond_every_format)) {
        hx_real_make(x, x->is_negative ? HX_FINITE : HX_INFINITE);
        x->is_negative = 0;
        return;
    }
    part = *x;
    for (; !hx_RADIX_is_small(&part); squarings = (uint8_t)(squarings + 2)) {
        hx_RADIX_step_share(&part, 4, digits);
    }
    hx_real_set(x, 1);
    hx_RADIX_taylor(x, &part, 0, 1, digits);
    for (; squarings != 0; squarings--) {
        hx_RADIX_step_mul(x, x, digits);
    }
}

//: hx_RADIX_log
/* Square roots bring x near 1. Then log x = 2 (z + z^3/3 + z^5/5 ...) with z = (x - 1) / (x + 1). */
static void hx_RADIX_log(hx_real *x, int digits)
{
    HX_LOCAL hx_real z, term, square;
    uint8_t doublings = 1;
    int n;

    if (hx_real_is_zero(x)) {
        x->kind = HX_INFINITE;
        x->is_negative = 1;
    } else if (x->is_negative) {
        hx_real_make(x, HX_NOT_A_NUMBER);
    }
    if (x->kind != HX_FINITE) {
        return;
    }
    for (;; doublings++) {
        hx_real_set(&term, 1);
        hx_real_set(&z, 1);
        z.is_negative = 1;
        hx_RADIX_step_add(&z, x, digits);
        hx_RADIX_step_add(&term, x, digits);
        hx_RADIX_step_div(&z, &term, digits);
        if (hx_RADIX_is_small(&z)) {
            break;
        }
        hx_RADIX_sqrt(x, digits);
        hx_RADIX_round(x, digits, INT32_MIN);
    }
    *x = z;
    square = z;
    hx_RADIX_step_mul(&square, &z, digits);
    for (n = 3; hx_RADIX_matters(&z, x, digits); n += 2) {
        hx_RADIX_step_mul(&z, &square, digits);
        term = z;
        hx_RADIX_step_share(&term, n, digits);
        hx_RADIX_step_add(x, &term, digits);
    }
    for (; doublings != 0; doublings--) {
        hx_RADIX_step_add(x, x, digits);
    }
}

//: hx_RADIX_log_base
static void hx_RADIX_log_base(hx_real *n, hx_real *base, int precision)
{
    hx_RADIX_log(n, precision + RADIX_GUARD);
    hx_RADIX_log(base, precision + RADIX_GUARD);
    hx_RADIX_div(n, base, precision);
    hx_RADIX_settle(n, precision, INT32_MIN); /* No decimal logarithm is subnormal. */
}

//: hx_RADIX_pow
/* The special cases are those of C's pow. */
static void hx_RADIX_pow(hx_real *base, hx_real *power, int precision)
{
    HX_LOCAL hx_real whole;
    int is_negative = base->is_negative, has_fraction, is_odd;

    whole = *power;
    has_fraction = whole.exponent < 0 && hx_RADIX_cut(&whole, -whole.exponent);
    is_odd = !has_fraction && whole.exponent == 0 && (whole.limbs[0] & 1) != 0;
    if (is_negative && base->size != 0 && (has_fraction || power->kind == HX_NOT_A_NUMBER)) {
        hx_real_make(base, HX_NOT_A_NUMBER);
    }
    base->is_negative = 0;
    hx_RADIX_log(base, precision + RADIX_GUARD);
    if (hx_real_is_zero(base) || hx_real_is_zero(power)) {
        hx_real_set(base, 1);
    } else {
        hx_RADIX_step_mul(base, power, precision + RADIX_GUARD);
        hx_RADIX_exp(base, precision + RADIX_GUARD);
    }
    base->is_negative = is_negative && is_odd;
}

//: hx_soft_pow_REAL
static REAL hx_soft_pow_REAL(REAL a, REAL b)
{
    HX_LOCAL hx_real x, y;

    hx_unpack_REAL(&x, a);
    hx_unpack_REAL(&y, b);
    hx_RADIX_pow(&x, &y, REAL_PRECISION);
    hx_RADIX_settle(&x, REAL_PRECISION, REAL_LOWEST);
    return hx_pack_REAL(&x);
}

//: hx_soft_exp_REAL
static REAL hx_soft_exp_REAL(REAL a)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, a);
    hx_RADIX_exp(&x, REAL_PRECISION + RADIX_GUARD);
    hx_RADIX_settle(&x, REAL_PRECISION, REAL_LOWEST);
    return hx_pack_REAL(&x);
}

//: hx_soft_log_REAL
static REAL hx_soft_log_REAL(REAL a)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, a);
    hx_RADIX_log(&x, REAL_PRECISION + RADIX_GUARD);
    hx_RADIX_settle(&x, REAL_PRECISION, REAL_LOWEST);
    return hx_pack_REAL(&x);
}

//: hx_soft_cbrt_REAL
static REAL hx_soft_cbrt_REAL(REAL a)
{
    const int digits = REAL_PRECISION + RADIX_GUARD;
    HX_LOCAL hx_real x;
    uint8_t is_negative;

    hx_unpack_REAL(&x, a);
    is_negative = x.is_negative;
    x.is_negative = 0;
    hx_RADIX_log(&x, digits);
    hx_RADIX_step_share(&x, 3, digits);
    hx_RADIX_exp(&x, digits);
    hx_RADIX_settle(&x, REAL_PRECISION, REAL_LOWEST);
    x.is_negative = is_negative;
    return hx_pack_REAL(&x);
}

//: hx_RADIX_from_fraction
/* The limbs, which this uses up, all stand after the point. */
static void hx_RADIX_from_fraction(hx_real *x, uint16_t *limbs, size_t size, int digits)
{
    hx_real_set(x, 0);
    while (hx_RADIX_digits(x) < digits) {
#if RADIX_IS_DECIMAL
        hx_real_scale(x, 10000, hx_big_scale(limbs, 10000, size));
        x->exponent -= 4;
#else
        hx_real_scale(x, 0x8000u, hx_big_scale(limbs, 0x8000u, size));
        x->exponent -= 15;
#endif
    }
    hx_RADIX_round(x, digits, INT32_MIN);
}

//: hx_limbs_for_REAL
/* How many limbs a factor of RADIX^exponent pushes out. */
#if REAL_IS_DECIMAL
#define hx_limbs_for_REAL(exponent) ((size_t)((uint32_t)(exponent) * 2077 / 10000) + 1)
#else
#define hx_limbs_for_REAL(exponent) ((size_t)(exponent) / 16 + 1)
#endif

//: hx_reduce_REAL
/* Takes whole quarter turns off an angle until it is under 1, and gives their number modulo 4. */
HX_NOINLINE uint8_t hx_reduce_REAL(hx_real *x)
{
    /* Enough for the angle's digits, for as many that cancel, and for the result. */
    HX_LOCAL uint16_t part[3 * REAL_TOP + 8];
    HX_LOCAL uint16_t turns[3 * REAL_TOP + 8 + hx_limbs_for_REAL(REAL_HIGHEST - REAL_PRECISION)];
    const size_t kept = sizeof part / sizeof *part;
    const int digits = REAL_PRECISION + RADIX_GUARD;
    HX_LOCAL hx_real per_radian;
    size_t size, i;
    uint8_t quarters, is_negative = x->is_negative, is_short;

    if (x->kind != HX_FINITE || x->size == 0 || hx_RADIX_magnitude(x) <= 0) {
        return 0;
    }
    size = kept + hx_limbs_for_REAL(x->exponent > 0 ? x->exponent : 0);
    for (i = 0; i < size; i++) {
#if REAL_IS_128
        turns[size - 1 - i] =
            hx_read_word(i < 96 ? hx_turns_per_radian + i : hx_further_turns + (i - 96));
#else
        turns[size - 1 - i] = hx_read_word(hx_turns_per_radian + i);
#endif
    }
    memcpy(part, turns + size - kept, sizeof part);
    hx_RADIX_from_fraction(&per_radian, part, kept, digits);

    /* The whole turns overflow, and a fraction of one is left. */
    hx_big_rescale(turns, RADIX, (int)x->exponent, size);
    memset(part, 0, sizeof part);
    for (i = 0; i < x->size; i++) {
        hx_big_add(part + i, turns + size - kept, x->limbs[i], kept - i);
    }
    quarters = (uint8_t)hx_big_scale(part, 4, kept);
    is_short = (uint8_t)(part[kept - 1] >> 15);
    for (i = 0; is_short && i < kept; i++) {
        part[i] ^= 0xFFFFu;
    }
    hx_RADIX_from_fraction(x, part, kept, digits);
    hx_RADIX_step_div(x, &per_radian, digits);
    hx_RADIX_step_share(x, 4, digits);
    x->is_negative = is_negative ^ is_short;
    return (uint8_t)((is_negative ? 4 - quarters - is_short : quarters + is_short) & 3);
}

//: hx_RADIX_sine
/* Of an angle under 1, plus so many quarter turns. */
static void hx_RADIX_sine(hx_real *x, int quarters, int digits)
{
    HX_LOCAL hx_real factor;

    if (x->kind != HX_FINITE) {
        hx_real_make(x, HX_NOT_A_NUMBER);
        return;
    }
    factor = *x;
    hx_RADIX_step_mul(&factor, x, digits);
    factor.is_negative = 1;
    if ((quarters & 1) != 0) {
        hx_real_set(x, 1);
    }
    hx_RADIX_taylor(x, &factor, (quarters & 1) == 0, 2, digits);
    x->is_negative = x->is_negative != ((quarters & 2) != 0);
}

//: hx_soft_sine_REAL
static REAL hx_soft_sine_REAL(REAL a, int quarters)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, a);
    quarters += hx_reduce_REAL(&x);
    hx_RADIX_sine(&x, quarters, REAL_PRECISION + RADIX_GUARD);
    hx_RADIX_settle(&x, REAL_PRECISION, REAL_LOWEST);
    return hx_pack_REAL(&x);
}

//: hx_soft_tan_REAL
static REAL hx_soft_tan_REAL(REAL a)
{
    HX_LOCAL hx_real sine, cosine;
    int quarters;

    hx_unpack_REAL(&sine, a);
    quarters = hx_reduce_REAL(&sine);
    cosine = sine;
    hx_RADIX_sine(&sine, quarters, REAL_PRECISION + RADIX_GUARD);
    hx_RADIX_sine(&cosine, quarters + 1, REAL_PRECISION + RADIX_GUARD);
    hx_RADIX_div(&sine, &cosine, REAL_PRECISION);
    hx_RADIX_settle(&sine, REAL_PRECISION, REAL_LOWEST);
    return hx_pack_REAL(&sine);
}
