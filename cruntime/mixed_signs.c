/* Exact arithmetic on any mix of uint32_t and int32_t with no 64-bit type, for a result of at most
   32 bits. The conventions are those of integers.c, and exponents are never negative. */

//: hx_is_negative_NUM
#if NUM_IS_SIGNED
#define hx_is_negative_NUM(a) ((a) < 0)
#else
#define hx_is_negative_NUM(a) 0
#endif

//: hx_narrow_NUM
/* Stores high * 2^32 + low, if that fits. */
HX_INLINE int hx_narrow_NUM(int high, uint32_t low, NUM *result)
{
    NUM value = (NUM)low;

#if NUM_IS_SIGNED && NUM_IS_32
    if (high != (value < 0 ? -1 : 0)) {
#elif NUM_IS_SIGNED
    if (high != (value < 0 ? -1 : 0) || (int32_t)low != (int32_t)value) {
#elif NUM_IS_32
    if (high != 0) {
#else
    if (high != 0 || low > NUM_MAX) {
#endif
        return 1;
    }
    *result = value;
    return 0;
}

//: hx_add_LEFT_RIGHT_to_NUM
HX_INLINE int hx_add_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    uint32_t low = (uint32_t)a + (uint32_t)b;
    int high = low < (uint32_t)a;

#if LEFT_IS_SIGNED
    high -= a < 0;
#endif
#if RIGHT_IS_SIGNED
    high -= b < 0;
#endif
    return hx_narrow_NUM(high, low, result);
}

//: hx_sub_LEFT_RIGHT_to_NUM
HX_INLINE int hx_sub_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    uint32_t low = (uint32_t)a - (uint32_t)b;
    int high = low > (uint32_t)a ? -1 : 0;

#if LEFT_IS_SIGNED
    high -= a < 0;
#endif
#if RIGHT_IS_SIGNED
    high += b < 0;
#endif
    return hx_narrow_NUM(high, low, result);
}

//: hx_mul_LEFT_RIGHT_to_NUM
static int hx_mul_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    uint32_t magnitude;

    return hx_mul_u32(hx_abs_LEFT(a), hx_abs_RIGHT(b), &magnitude) ||
           hx_with_sign_NUM(hx_is_negative_LEFT(a) ^ hx_is_negative_RIGHT(b), magnitude, result);
}

//: hx_div_LEFT_RIGHT_to_NUM
static int hx_div_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    uint32_t magnitude = hx_abs_LEFT(a) / hx_abs_RIGHT(b);

    return hx_with_sign_NUM(hx_is_negative_LEFT(a) ^ hx_is_negative_RIGHT(b), magnitude, result);
}

//: hx_rem_LEFT_RIGHT_to_NUM
static int hx_rem_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    return hx_with_sign_NUM(hx_is_negative_LEFT(a), hx_abs_LEFT(a) % hx_abs_RIGHT(b), result);
}

//: hx_dif_LEFT_RIGHT_to_NUM
static int hx_dif_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
#if LEFT_IS_SIGNED && !RIGHT_IS_SIGNED
    if (a < 0) {
        return hx_sub_RIGHT_LEFT_to_NUM(b, a, result);
    }
    return hx_with_sign_NUM(0, hx_dif_u32((uint32_t)a, b), result);
#elif !LEFT_IS_SIGNED && RIGHT_IS_SIGNED
    return hx_dif_RIGHT_LEFT_to_NUM(b, a, result);
#else
    return hx_with_sign_NUM(0, hx_dif_LEFT(a, b), result);
#endif
}

//: hx_gcd_LEFT_RIGHT_to_NUM
static int hx_gcd_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    return hx_with_sign_NUM(0, hx_gcd_u32(hx_abs_LEFT(a), hx_abs_RIGHT(b)), result);
}

//: hx_pow_LEFT_RIGHT_to_NUM
static int hx_pow_LEFT_RIGHT_to_NUM(LEFT a, RIGHT b, NUM *result)
{
    uint32_t magnitude;

    return hx_pow_u32(hx_abs_LEFT(a), (uint32_t)b, &magnitude) ||
           hx_with_sign_NUM(hx_is_negative_LEFT(a) & (int)(b & 1), magnitude, result);
}

//: hx_muldiv_LEFT_RIGHT_THIRD_to_NUM
static int hx_muldiv_LEFT_RIGHT_THIRD_to_NUM(LEFT a, RIGHT b, THIRD c, NUM *result)
{
    int is_negative = hx_is_negative_LEFT(a) ^ hx_is_negative_RIGHT(b) ^ hx_is_negative_THIRD(c);
    uint32_t magnitude;

    return hx_muldiv_u32(hx_abs_LEFT(a), hx_abs_RIGHT(b), hx_abs_THIRD(c), &magnitude) ||
           hx_with_sign_NUM(is_negative, magnitude, result);
}

//: hx_powrem_LEFT_RIGHT_THIRD_to_NUM
static int hx_powrem_LEFT_RIGHT_THIRD_to_NUM(LEFT a, RIGHT b, THIRD c, NUM *result)
{
    uint32_t magnitude = hx_powrem_u32(hx_abs_LEFT(a), (uint32_t)b, hx_abs_THIRD(c));

    return hx_with_sign_NUM(hx_is_negative_LEFT(a) & (int)(b & 1), magnitude, result);
}
