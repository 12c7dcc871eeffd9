/* Floats from integers and from other floats, rounded once, and integers from floats. */

//: hx_REAL_from_NUM
#ifdef REAL_SOFT
static REAL hx_REAL_from_NUM(NUM value)
{
    HX_LOCAL hx_real x;

    hx_real_set(&x, 0);
#if NUM_IS_SIGNED
    x.is_negative = value < 0;
#endif
#if NUM_IS_64
    hx_big_from_u64(x.limbs, hx_abs_NUM(value));
#else
    hx_big_from_u32(x.limbs, hx_abs_NUM(value));
#endif
    hx_real_trim(&x, 4);
    return hx_pack_REAL(&x);
}
#else
HX_INLINE REAL hx_REAL_from_NUM(NUM value)
{
    HX_ROUNDED REAL nearest = (REAL)value;

    return nearest;
}
#endif

//: hx_NUM_from_REAL
/* Truncates, and fails if that does not fit. */
#ifdef REAL_SOFT
static int hx_NUM_from_REAL(REAL value, NUM *result)
{
    HX_LOCAL hx_real x;

    hx_unpack_REAL(&x, value);
    if (x.kind != HX_FINITE || (x.size != 0 && hx_RADIX_magnitude(&x) > NUM_BITS)) {
        return 1;
    }
    hx_RADIX_pad(&x, x.exponent);
    hx_RADIX_cut(&x, -x.exponent);
#if NUM_IS_64
    return x.size > 4 || hx_with_sign_NUM(x.is_negative, hx_big_to_u64(x.limbs), result);
#else
    return x.size > 2 || hx_with_sign_NUM(x.is_negative, hx_big_to_u32(x.limbs), result);
#endif
}
#else
HX_INLINE int hx_NUM_from_REAL(REAL value, NUM *result)
{
    /* The limits are powers of two, so they are exact. NaN fails both tests. */
#if NUM_IS_SIGNED
    if (value - (REAL)NUM_MIN > -1 && value < -(REAL)NUM_MIN) {
#else
    if (value > -1 && value < (REAL)(NUM_MAX / 2 + 1) * 2) {
#endif
        *result = (NUM)value;
        return 0;
    }
    return 1;
}
#endif

//: hx_REAL_from_FROM if REAL_IS_STANDARD && FROM_IS_STANDARD
#ifdef HX_SOFT_F64
#define hx_REAL_from_FROM(value) hx_convert_FROM_to_REAL(value)
#else
HX_INLINE REAL hx_REAL_from_FROM(FROM value)
{
    HX_ROUNDED REAL nearest = (REAL)value;

    return nearest;
}
#endif

//: hx_REAL_from_FROM
#define hx_REAL_from_FROM(value) hx_convert_FROM_to_REAL(value)

//: hx_convert_FROM_to_REAL
HX_NOINLINE REAL hx_convert_FROM_to_REAL(FROM value)
{
#if FROM_IS_DECIMAL && !REAL_IS_DECIMAL
    HX_LOCAL uint16_t work[hx_radix_change_limbs(FROM_DEPTH + 40)];
#elif REAL_IS_DECIMAL && !FROM_IS_DECIMAL
    HX_LOCAL uint16_t work[hx_radix_change_limbs(FROM_DEPTH / 3 + 40)];
#endif
    HX_LOCAL hx_real x;

    hx_unpack_FROM(&x, value);
#if FROM_IS_DECIMAL && !REAL_IS_DECIMAL
    hx_decimal_to_binary(&x, REAL_PRECISION, work);
#elif REAL_IS_DECIMAL && !FROM_IS_DECIMAL
    hx_binary_to_decimal(&x, REAL_PRECISION, work);
#endif
    return hx_pack_REAL(&x);
}

//: hx_radix_change_limbs
/* Room for a significand of up to 140 bits times 5^fives. */
#define hx_radix_change_limbs(fives) ((size_t)(fives) / 6 + 12)

//: hx_real_rescale
/* Multiplies the limbs by 2^twos * 5^fives, and tells whether that left a remainder. */
static int hx_real_rescale(hx_real *x, int twos, int fives, uint16_t *work)
{
    size_t size = hx_radix_change_limbs(fives < 0 ? -fives : fives);
    int has_rest;

    memset(work, 0, size * sizeof *work);
    memcpy(work, x->limbs, x->size * sizeof *work);
    hx_big_rescale(work, 2, twos > 0 ? twos : 0, size);
    has_rest = hx_big_rescale(work, 5, fives, size);
    has_rest |= hx_big_rescale(work, 2, twos < 0 ? twos : 0, size);
    memcpy(x->limbs, work, 10 * sizeof *work);
    hx_real_trim(x, 10);
    return has_rest;
}

//: hx_decimal_to_binary
static void hx_decimal_to_binary(hx_real *x, int precision, uint16_t *work)
{
    if (x->size != 0) {
        int32_t magnitude = hx_real_bits(x) + x->exponent * 332193 / 100000; /* By log2(10). */
        int tens = (int)x->exponent, twos = (int)magnitude - precision - 4;

        x->exponent = twos;
        hx_binary_mark(x, hx_real_rescale(x, tens - twos, tens, work));
    }
}

//: hx_binary_to_decimal
static void hx_binary_to_decimal(hx_real *x, int precision, uint16_t *work)
{
    if (x->size != 0) {
        int32_t magnitude = hx_binary_magnitude(x) * 30103 / 100000; /* By log10(2). */
        int twos = (int)x->exponent, tens = (int)magnitude - precision - 3;

        x->exponent = tens;
        hx_decimal_mark(x, hx_real_rescale(x, twos - tens, -tens, work));
    }
    hx_decimal_prefer(x, 0);
}
