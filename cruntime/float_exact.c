/* The operations that IEEE 754 rounds correctly, for any format. Each leaves its result in the first
   operand, and may spoil the second. The result is exact, or has more than `precision` digits and
   rounds as the exact one would. A decimal gets the exponent that the standard prefers. */

//: hx_apply_REAL
static REAL hx_apply_REAL(void (*operation)(hx_real *, hx_real *, int), REAL a, REAL b)
{
    HX_LOCAL hx_real x, y;

    hx_unpack_REAL(&x, a);
    hx_unpack_REAL(&y, b);
    operation(&x, &y, REAL_PRECISION);
    return hx_pack_REAL(&x);
}

//: hx_real_make
static void hx_real_make(hx_real *x, uint8_t kind)
{
    hx_real_set_digits(x, 0);
    x->kind = kind;
}

//: hx_RADIX_add
static void hx_RADIX_add(hx_real *a, hx_real *b, int precision)
{
    hx_real *high = a->exponent >= b->exponent ? a : b, *low = high == a ? b : a;
    int order;

    if (a->kind != HX_FINITE || b->kind != HX_FINITE) {
        if (a->kind == b->kind && a->is_negative != b->is_negative) {
            a->kind = HX_NOT_A_NUMBER;
        } else if (b->kind > a->kind) {
            *a = *b;
        }
        return;
    }
    if (high->size != 0) {
        /* Of an operand that is all below this, it only matters whether it is zero. */
        int32_t least = hx_RADIX_magnitude(high) - precision - 2;

        least = least < high->exponent ? least : high->exponent;
        if (hx_RADIX_magnitude(low) < least) {
            hx_real_set_digits(low, low->size != 0);
            low->exponent = least - 1;
        }
    }
    hx_RADIX_pad(high, high->exponent - low->exponent);
    order = hx_real_order(a, b);
    high = order < 0 ? b : a;
    low = order < 0 ? a : b;
    if (a->is_negative == b->is_negative) {
        hx_big_add(high->limbs, low->limbs, 1, (size_t)high->size + 1);
    } else {
        hx_big_subtract(high->limbs, low->limbs, 1, high->size);
        high->is_negative = high->is_negative && order != 0;
    }
    hx_real_trim(high, high->size + 1);
    if (high != a) {
        *a = *high;
    }
}

//: hx_RADIX_mul
static void hx_RADIX_mul(hx_real *a, hx_real *b, int precision)
{
    uint8_t at = a->size;

    (void)precision;
    a->is_negative ^= b->is_negative;
    if (a->kind != HX_FINITE || b->kind != HX_FINITE) {
        int is_undefined = hx_real_is_zero(a) || hx_real_is_zero(b) || a->kind == HX_NOT_A_NUMBER ||
                           b->kind == HX_NOT_A_NUMBER;

        hx_real_make(a, is_undefined ? HX_NOT_A_NUMBER : HX_INFINITE);
        return;
    }
    while (at-- != 0) {
        uint16_t factor = a->limbs[at];

        a->limbs[at] = 0;
        hx_big_add(a->limbs + at, b->limbs, factor, (size_t)(a->size + b->size - at));
    }
    hx_real_trim(a, a->size + b->size);
    a->exponent += b->exponent;
}

//: hx_RADIX_div
static void hx_RADIX_div(hx_real *a, hx_real *b, int precision)
{
    HX_LOCAL hx_real rest;

    a->is_negative ^= b->is_negative;
    a->exponent -= b->exponent;
    if (a->kind == HX_NOT_A_NUMBER || b->kind == HX_NOT_A_NUMBER ||
        (a->kind == b->kind && a->size == 0 && b->size == 0)) {
        hx_real_make(a, HX_NOT_A_NUMBER);
    } else if (a->kind == HX_INFINITE || hx_real_is_zero(b)) {
        hx_real_make(a, HX_INFINITE);
    } else if (b->kind == HX_INFINITE) {
        hx_real_set_digits(a, 0);
        a->exponent = INT16_MIN;
    } else if (a->size != 0) {
#if RADIX_IS_DECIMAL
        int32_t preferred = a->exponent;

#endif
        rest = *a;
        hx_RADIX_pad(&rest, precision + 1 + hx_RADIX_digits(b) - hx_RADIX_digits(a));
        hx_real_divide(&rest, b, a);
        hx_RADIX_mark(a, rest.size != 0);
#if RADIX_IS_DECIMAL
        hx_decimal_prefer(a, preferred);
#endif
    }
}

//: hx_RADIX_rem
static void hx_RADIX_rem(hx_real *a, hx_real *b, int precision)
{
    HX_LOCAL hx_real quotient;
    int32_t gap;

    if (a->kind != HX_FINITE || b->kind == HX_NOT_A_NUMBER || hx_real_is_zero(b)) {
        hx_real_make(a, HX_NOT_A_NUMBER);
    } else if (b->kind == HX_FINITE && b->exponent <= hx_RADIX_magnitude(a)) {
        hx_RADIX_pad(b, b->exponent - a->exponent);
        do {
            gap = a->exponent - b->exponent;
            hx_RADIX_pad(a, gap < precision ? gap : precision);
            hx_real_divide(a, b, &quotient);
        } while (gap > precision);
    }
}

//: hx_soft_fma_REAL
static REAL hx_soft_fma_REAL(REAL a, REAL b, REAL c)
{
    HX_LOCAL hx_real x, y;

    hx_unpack_REAL(&x, a);
    hx_unpack_REAL(&y, b);
    hx_RADIX_mul(&x, &y, REAL_PRECISION);
    hx_unpack_REAL(&y, c);
    hx_RADIX_add(&x, &y, REAL_PRECISION);
    return hx_pack_REAL(&x);
}

//: hx_RADIX_sqrt
static void hx_RADIX_sqrt(hx_real *x, int precision)
{
    HX_LOCAL hx_real root, quotient, rest;
    int32_t preferred = (x->exponent - (x->exponent & 1)) / 2;
    int half;

    if (x->is_negative && !hx_real_is_zero(x)) {
        hx_real_make(x, HX_NOT_A_NUMBER);
    }
    if (x->kind != HX_FINITE || x->size == 0) {
        x->exponent = preferred;
        return;
    }
    hx_RADIX_pad(x, 2 * precision + 1 - hx_RADIX_digits(x));
    hx_RADIX_pad(x, x->exponent & 1);

    /* Newton's method on whole numbers, from above. */
    half = (hx_real_bits(x) + 1) >> 1;
    hx_real_set(&root, 0);
    root.limbs[half >> 4] = (uint16_t)((uint32_t)1 << (half & 15));
    for (;;) {
        hx_real_trim(&root, x->size);
        rest = *x;
        hx_real_divide(&rest, &root, &quotient);
        if (hx_real_order(&quotient, &root) >= 0) {
            break;
        }
        hx_big_add(root.limbs, quotient.limbs, 1, (size_t)root.size + 1);
        hx_big_divide(root.limbs, 2, (size_t)root.size + 1);
    }
    root.exponent = x->exponent / 2;
    *x = root;
    hx_RADIX_mark(x, rest.size != 0 || hx_real_order(&quotient, &root) != 0);
#if RADIX_IS_DECIMAL
    hx_decimal_prefer(x, preferred);
#endif
}

//: hx_soft_sqrt_REAL
static REAL hx_soft_sqrt_REAL(REAL a)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, a);
    hx_RADIX_sqrt(&x, REAL_PRECISION);
    return hx_pack_REAL(&x);
}

//: HX_TOWARD_ZERO HX_DOWNWARD HX_UPWARD HX_TO_NEAREST
enum { HX_TOWARD_ZERO, HX_DOWNWARD, HX_UPWARD, HX_TO_NEAREST };

//: hx_integral_REAL
static REAL hx_integral_REAL(REAL a, int direction)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, a);
    if (direction == HX_TO_NEAREST) {
        hx_RADIX_round_at(&x, 0);
    } else if (x.exponent < 0 && hx_RADIX_cut(&x, -x.exponent) &&
               direction == (x.is_negative ? HX_DOWNWARD : HX_UPWARD)) {
        hx_real_scale(&x, 1, 1);
    }
    return hx_pack_REAL(&x);
}

//: hx_RADIX_sign_of_sum
/* -1, 0 or 1; or 2 if either is not a number. Opposite infinities give 0. */
static int hx_RADIX_sign_of_sum(hx_real *a, hx_real *b)
{
    if (a->kind == HX_INFINITE && b->kind == HX_INFINITE && a->is_negative != b->is_negative) {
        return 0;
    }
    hx_RADIX_add(a, b, 1);
    if (a->kind == HX_NOT_A_NUMBER) {
        return 2;
    }
    return hx_real_is_zero(a) ? 0 : a->is_negative ? -1 : 1;
}

//: hx_compare_REAL
/* -1, 0 or 1, as a is less, equal or greater; or 2 if either is not a number. */
static int hx_compare_REAL(REAL a, REAL b)
{
    HX_LOCAL hx_real x, y;

    b = hx_neg_REAL(b);
#ifdef REAL_QUICK
    {
        REAL difference;
        hx_parts_REAL parts;

        if (hx_quick_add_REAL(a, b, &difference) && hx_split_REAL(difference, &parts)) {
            return parts.digits == 0 ? 0 : parts.is_negative ? -1 : 1;
        }
    }
#endif
    hx_unpack_REAL(&x, a);
    hx_unpack_REAL(&y, b);
    return hx_RADIX_sign_of_sum(&x, &y);
}

//: hx_RADIX_max
/* A NaN wins, and so does +0 over -0. */
static void hx_RADIX_max(hx_real *a, hx_real *b, int precision)
{
    HX_LOCAL hx_real x, y;
    int order;

    (void)precision;
    x = *a;
    y = *b;
    y.is_negative ^= 1;
    order = hx_RADIX_sign_of_sum(&x, &y);
    if (order == 2) {
        hx_real_make(a, HX_NOT_A_NUMBER);
    } else if (order < 0 || (order == 0 && a->is_negative > b->is_negative)) {
        *a = *b;
    }
}
