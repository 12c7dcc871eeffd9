/* MulDiv and the powers, for 32 and 64 bits, under the conventions of integers.c. No CPU needs a
   type wider than the operands. */

//: hx_wide_NUM
/* Twice the width, on CPUs where that is cheap. */
#if defined(HX_GNU) && defined(__SIZEOF_INT128__)
#if NUM_IS_64
#define hx_wide_NUM __uint128_t
#else
#define hx_wide_NUM uint_least64_t
#endif
#endif

//: hx_mul_high_NUM
/* The upper half of the full product. */
static NUM hx_mul_high_NUM(NUM a, NUM b)
{
#ifdef hx_wide_NUM
    return (NUM)((hx_wide_NUM)a * b >> NUM_BITS);
#else
#if NUM_IS_64
#ifdef __SDCC_mcs51 /* Its stack has no room for 64-bit products here. */
    HX_LOCAL NUM high;
    uint8_t i, carry;

    for (high = 0, i = 0; i < 64; i++, b >>= 1) {
        carry = 0;
        if (((uint8_t)b & 1) != 0) {
            high += a;
            carry = high < a;
        }
        high >>= 1;
        if (carry) {
            high |= 0x8000000000000000u;
        }
    }
    return high;
#else
    NUM a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    NUM middle = a1 * b0 + (a0 * b0 >> 32);

    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
#endif
#else
    NUM a0 = a & 0xFFFFu, a1 = a >> 16, b0 = b & 0xFFFFu, b1 = b >> 16;
    NUM middle = a1 * b0 + (a0 * b0 >> 16);

    return a1 * b1 + (middle >> 16) + ((a0 * b1 + (middle & 0xFFFFu)) >> 16);
#endif
#endif
}

//: hx_muldiv_wrapping_NUM if !NUM_IS_SIGNED
/* The low bits of the exact a * n / d. */
static NUM hx_muldiv_wrapping_NUM(NUM a, NUM n, NUM d)
{
#ifdef hx_wide_NUM
    return (NUM)(((hx_wide_NUM)hx_mul_high_NUM(a, n) << NUM_BITS | (NUM)(a * n)) / d);
#else
    HX_LOCAL NUM high, low;
    uint8_t i;

    high = hx_mul_high_NUM(a, n);
    low = a * n;
#if NUM_IS_32
    /* The scale of a fixed-point number mostly goes this way, a byte at a time. */
    for (; (uint8_t)d == 0; d >>= 8) {
        low = high << 24 | low >> 8;
        high >>= 8;
    }
    if (d == 1) {
        return low;
    }
#endif
    if (high == 0) {
        return low / d;
    }
    /* Long division: the quotient enters `low` as the product leaves it. */
    high %= d;
    for (i = 0; i < NUM_BITS; i++) {
        uint8_t carry = (uint8_t)(high >> (NUM_BITS - 1));

        high = high << 1 | low >> (NUM_BITS - 1);
        low <<= 1;
        if (carry || high >= d) {
            high -= d;
            low |= 1;
        }
    }
    return low;
#endif
}

//: hx_muldiv_wrapping_NUM if NUM_IS_SIGNED
/* The low bits of the exact a * n / d. */
static NUM hx_muldiv_wrapping_NUM(NUM a, NUM n, NUM d)
{
#if NUM_IS_64
    NUM_UNSIGNED magnitude = hx_muldiv_wrapping_u64(hx_abs_NUM(a), hx_abs_NUM(n), hx_abs_NUM(d));
#else
    NUM_UNSIGNED magnitude = hx_muldiv_wrapping_u32(hx_abs_NUM(a), hx_abs_NUM(n), hx_abs_NUM(d));
#endif

    return (NUM)((a < 0) ^ (n < 0) ^ (d < 0) ? 0 - magnitude : magnitude);
}

//: hx_muldiv_NUM if !NUM_IS_SIGNED
static int hx_muldiv_NUM(NUM a, NUM n, NUM d, NUM *result)
{
    if (hx_mul_high_NUM(a, n) >= d) {
        return 1;
    }
    *result = hx_muldiv_wrapping_NUM(a, n, d);
    return 0;
}

//: hx_muldiv_NUM if NUM_IS_SIGNED
static int hx_muldiv_NUM(NUM a, NUM n, NUM d, NUM *result)
{
#if NUM_IS_64
    HX_LOCAL NUM_UNSIGNED x, y, z;

    x = hx_abs_NUM(a);
    y = hx_abs_NUM(n);
    z = hx_abs_NUM(d);
    if (hx_mul_high_u64(x, y) >= z) {
        return 1;
    }
    x = hx_muldiv_wrapping_u64(x, y, z);
    return hx_with_sign_NUM((a < 0) ^ (n < 0) ^ (d < 0), x, result);
#else
    NUM_UNSIGNED magnitude;

    return hx_muldiv_u32(hx_abs_NUM(a), hx_abs_NUM(n), hx_abs_NUM(d), &magnitude) ||
           hx_with_sign_NUM((a < 0) ^ (n < 0) ^ (d < 0), magnitude, result);
#endif
}

//: hx_pow_NUM
static int hx_pow_NUM(NUM a, NUM_UNSIGNED exponent, NUM *result)
{
    NUM power = 1;

    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0 && hx_mul_NUM(power, a, &power)) {
            return 1;
        }
        if (exponent > 1 && hx_mul_NUM(a, a, &a)) {
            return 1;
        }
    }
    *result = power;
    return 0;
}

//: hx_pow_wrapping_NUM
static NUM hx_pow_wrapping_NUM(NUM a, NUM_UNSIGNED exponent)
{
#if NUM_IS_SIGNED
#if NUM_IS_64
    return (NUM)hx_pow_wrapping_u64((NUM_UNSIGNED)a, exponent);
#else
    return (NUM)hx_pow_wrapping_u32((NUM_UNSIGNED)a, exponent);
#endif
#else
    NUM power = 1;

    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0) {
            power *= a;
        }
        a *= a;
    }
    return power;
#endif
}

//: hx_powrem_NUM if !NUM_IS_SIGNED
static NUM hx_powrem_NUM(NUM a, NUM exponent, NUM m)
{
    NUM power = m == 1 ? 0 : 1;

    /* Each remainder fits, so the low bits of the product and the quotient are enough. */
    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0) {
            power = power * a - hx_muldiv_wrapping_NUM(power, a, m) * m;
        }
        a = a * a - hx_muldiv_wrapping_NUM(a, a, m) * m;
    }
    return power;
}

//: hx_powrem_NUM if NUM_IS_SIGNED
static NUM hx_powrem_NUM(NUM a, NUM_UNSIGNED exponent, NUM m)
{
#if NUM_IS_64
    NUM magnitude = (NUM)hx_powrem_u64(hx_abs_NUM(a), exponent, hx_abs_NUM(m));
#else
    NUM magnitude = (NUM)hx_powrem_u32(hx_abs_NUM(a), exponent, hx_abs_NUM(m));
#endif

    return a < 0 && (exponent & 1) != 0 ? -magnitude : magnitude;
}
