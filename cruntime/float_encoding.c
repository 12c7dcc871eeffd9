/* Between the IEEE 754 encodings and hx_real. Decimals have a binary coefficient (BID). */

//: hx_spread_REAL
/* The limbs get the encoding, but for its sign. */
static void hx_spread_REAL(hx_real *x, REAL value)
{
    REAL_UNSIGNED bits = hx_to_bits_REAL(value);

    hx_real_set(x, 0);
#if REAL_IS_128
    hx_big_from_u64(x->limbs, bits.low);
    hx_big_from_u64(x->limbs + 4, bits.high);
#elif REAL_IS_64
    hx_big_from_u64(x->limbs, bits);
#else
    hx_big_from_u32(x->limbs, bits);
#endif
    x->is_negative = (uint8_t)(x->limbs[REAL_TOP] >> 15);
    x->limbs[REAL_TOP] &= 0x7FFF;
}

//: hx_gather_REAL
static REAL hx_gather_REAL(hx_real *x)
{
    if (x->kind != HX_FINITE) {
        hx_real_set_digits(x, 0);
        x->limbs[REAL_TOP] = x->kind == HX_INFINITE ? REAL_TOP_INFINITY : REAL_TOP_NAN;
#if REAL_IS_128
#if !REAL_IS_DECIMAL
        /* The exponent fills the top limb, so the mark of a NaN is in the next. */
        x->limbs[REAL_TOP - 1] = x->kind == HX_INFINITE ? 0 : 0x8000u;
#endif
#endif
    }
    if (x->is_negative) {
        x->limbs[REAL_TOP] |= 0x8000u;
    }
#if REAL_IS_128
    return hx_join_halves(hx_big_to_u64(x->limbs + 4), hx_big_to_u64(x->limbs));
#elif REAL_IS_64
    return hx_from_bits_REAL(hx_big_to_u64(x->limbs));
#elif REAL_IS_32
    return hx_from_bits_REAL(hx_big_to_u32(x->limbs));
#else
    return x->limbs[0];
#endif
}

//: hx_unpack_REAL if !REAL_IS_DECIMAL
static void hx_unpack_REAL(hx_real *x, REAL value)
{
    const uint16_t leading_one = 1u << REAL_TOP_BITS;
    uint16_t top;

    hx_spread_REAL(x, value);
    top = x->limbs[REAL_TOP];
    x->exponent = REAL_LOWEST;
    if (top >= REAL_TOP_INFINITY) {
        x->kind = top == REAL_TOP_INFINITY ? HX_INFINITE : HX_NOT_A_NUMBER;
        x->limbs[REAL_TOP] = 0;
    } else if (top >= leading_one) {
        x->exponent += (top >> REAL_TOP_BITS) - 1;
        x->limbs[REAL_TOP] = (uint16_t)((top & (leading_one - 1)) | leading_one);
    }
    hx_real_trim(x, REAL_TOP + 1);
#if REAL_IS_128
    if (x->kind == HX_INFINITE && x->size != 0) { /* The exponent fills the top limb. */
        x->kind = HX_NOT_A_NUMBER;
    }
#endif
}

//: hx_pack_REAL if !REAL_IS_DECIMAL
/* Rounds to the format. If that overflows, x becomes infinite too. */
static REAL hx_pack_REAL(hx_real *x)
{
    const int precision = REAL_PRECISION, highest = REAL_HIGHEST, lowest = REAL_LOWEST;
    int32_t missing;

    hx_binary_round(x, precision, lowest);
    if (x->kind == HX_FINITE && x->size != 0) {
        missing = precision - hx_binary_digits(x);
        hx_binary_pad(x, missing < x->exponent - lowest ? missing : x->exponent - lowest);
        if (x->exponent > highest - precision) {
            x->kind = HX_INFINITE;
        } else { /* The leading one, unless the number is subnormal, adds 1 to the exponent. */
            hx_big_increase(x->limbs + REAL_TOP,
                            (uint16_t)((x->exponent - lowest) << REAL_TOP_BITS));
        }
    }
    return hx_gather_REAL(x);
}

//: hx_unpack_REAL
static void hx_unpack_REAL(hx_real *x, REAL value)
{
    const int precision = REAL_PRECISION, lowest = REAL_LOWEST;
    uint16_t *head = &x->limbs[REAL_TOP - 1];
    uint32_t bits, large = 0;
    uint8_t shift = 16 + REAL_TOP_BITS;

    hx_spread_REAL(x, value);
    if (head[1] >= REAL_TOP_INFINITY) {
        x->kind = head[1] < REAL_TOP_NAN ? HX_INFINITE : HX_NOT_A_NUMBER;
        hx_real_set_digits(x, 0);
        return;
    }
    if (head[1] >= 0x6000) { /* The bits 11 mean a coefficient that starts with 100. */
        head[1] &= 0x1FFF;
        large = (uint32_t)1 << shift;
        shift = (uint8_t)(shift - 2);
    }
    bits = hx_big_to_u32(head);
    x->exponent = (int32_t)(bits >> shift) + lowest;
    head[0] = head[1] = 0;
    hx_big_from_u32(head, (bits & (((uint32_t)1 << shift) - 1)) | large);
    hx_real_trim(x, REAL_TOP + 1);
    if (hx_decimal_digits(x) > precision) { /* IEEE 754 reads this as zero. */
        hx_real_set_digits(x, 0);
    }
}

//: hx_pack_REAL
/* Rounds to the format. If that overflows, x becomes infinite too. */
static REAL hx_pack_REAL(hx_real *x)
{
    const int precision = REAL_PRECISION, highest = REAL_HIGHEST, lowest = REAL_LOWEST;
    uint16_t *head = &x->limbs[REAL_TOP - 1];
    uint32_t bits;
    uint8_t shift = 16 + REAL_TOP_BITS;

    hx_decimal_round(x, precision, lowest);
    if (x->kind == HX_FINITE && x->size != 0 && hx_decimal_magnitude(x) > highest) {
        x->kind = HX_INFINITE;
    } else if (x->kind == HX_FINITE) {
        hx_decimal_pad(x, x->exponent - (highest - precision));
        bits = hx_big_to_u32(head);
        if (bits >> shift != 0) {
            bits ^= (uint32_t)1 << shift | 0x60000000u;
            shift = (uint8_t)(shift - 2);
        }
        hx_big_from_u32(head, bits | (uint32_t)(x->exponent - lowest) << shift);
    }
    return hx_gather_REAL(x);
}
