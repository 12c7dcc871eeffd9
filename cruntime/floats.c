/* float32 and float64 on the C compiler's own types. Programs reach them only through these names,
   so that another implementation can stand behind them. */

//: HX_HAS_IEEE_FLOATS
/* cc65 has no floats, and SDCC's get NaN, subnormals and ties wrong. */
#if !defined(__CC65__) && !defined(__SDCC)
#include <float.h>
#define HX_HAS_IEEE_FLOATS
#endif

//: hx_f32
#if !defined(HX_HAS_IEEE_FLOATS) || FLT_MANT_DIG != 24 || FLT_MAX_EXP != 128
#error "This program needs float32, but this C compiler's float is not IEEE 754 binary32."
#endif
typedef float hx_f32;

//: hx_f64
#if !defined(HX_HAS_IEEE_FLOATS) || DBL_MANT_DIG != 53 || DBL_MAX_EXP != 1024
#error "This program needs float64, but this C compiler's double is not IEEE 754 binary64."
#endif
typedef double hx_f64;

//: HX_F32
#define HX_F32(value, bits) ((hx_f32)(value))

//: HX_F64
#define HX_F64(value, bits) ((hx_f64)(value))

//: HX_LIBM INFINITY NAN
#ifdef HX_HAS_IEEE_FLOATS
#include <math.h>
#endif
#define HX_LIBM(name) name

//: hx_libm_REAL
#if REAL_IS_32
#define hx_libm_REAL(name) HX_LIBM(name##f)
#else
#define hx_libm_REAL(name) HX_LIBM(name)
#endif

//: HX_INFINITY_F32
#define HX_INFINITY_F32 ((hx_f32)INFINITY)

//: HX_INFINITY_F64
#define HX_INFINITY_F64 ((hx_f64)INFINITY)

//: HX_NAN_F32
#define HX_NAN_F32 ((hx_f32)NAN)

//: HX_NAN_F64
#define HX_NAN_F64 ((hx_f64)NAN)

//: HX_ROUNDED
/* Where registers hold excess precision, a trip through memory rounds it away. */
#if defined(HX_HAS_IEEE_FLOATS) && defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0
#define HX_ROUNDED volatile
#else
#define HX_ROUNDED
#endif

//: HX_UNFUSED
/* Outside its ISO modes, gcc fuses a product with a later sum, even across statements. */
#if (defined(__FP_FAST_FMA) || defined(__FP_FAST_FMAF)) && !defined(__STRICT_ANSI__)
#define HX_UNFUSED volatile
#else
#define HX_UNFUSED HX_ROUNDED
#endif

//: hx_add_REAL
HX_INLINE REAL hx_add_REAL(REAL a, REAL b)
{
    HX_ROUNDED REAL sum = a + b;

    return sum;
}

//: hx_sub_REAL
HX_INLINE REAL hx_sub_REAL(REAL a, REAL b)
{
    HX_ROUNDED REAL difference = a - b;

    return difference;
}

//: hx_mul_REAL
HX_INLINE REAL hx_mul_REAL(REAL a, REAL b)
{
    HX_UNFUSED REAL product = a * b;

    return product;
}

//: hx_div_REAL
HX_INLINE REAL hx_div_REAL(REAL a, REAL b)
{
    HX_UNFUSED REAL quotient = a / b;

    return quotient;
}

//: hx_neg_REAL
#define hx_neg_REAL(a) (-(REAL)(a))

//: hx_less_REAL
HX_INLINE uint8_t hx_less_REAL(REAL a, REAL b)
{
    return a < b;
}

//: hx_less_equal_REAL
HX_INLINE uint8_t hx_less_equal_REAL(REAL a, REAL b)
{
    return a <= b;
}

//: hx_equal_REAL
HX_INLINE uint8_t hx_equal_REAL(REAL a, REAL b)
{
    return a == b;
}

//: hx_is_nonzero_REAL
#define hx_is_nonzero_REAL(a) ((REAL)(a) != 0)

//: hx_min_REAL
HX_INLINE REAL hx_min_REAL(REAL a, REAL b)
{
    if (a < b || (a == b && a != 0)) {
        return a;
    }
    return b < a ? b : -(-a - b); /* A NaN wins, and so does -0 over +0. */
}

//: hx_max_REAL
HX_INLINE REAL hx_max_REAL(REAL a, REAL b)
{
    if (a > b || (a == b && a != 0)) {
        return a;
    }
    return b > a ? b : a + b; /* A NaN wins, and so does +0 over -0. */
}

//: hx_abs_REAL
#define hx_abs_REAL(a) hx_libm_REAL(fabs)(a)

//: hx_dif_REAL
#define hx_dif_REAL(a, b) hx_abs_REAL(hx_sub_REAL(a, b))

//: hx_rem_REAL
#define hx_rem_REAL(a, b) hx_libm_REAL(fmod)(a, b)

//: hx_fma_REAL
#define hx_fma_REAL(a, b, c) hx_libm_REAL(fma)(a, b, c)

//: hx_pow_REAL
#define hx_pow_REAL(a, b) hx_libm_REAL(pow)(a, b)

//: hx_sqrt_REAL
#define hx_sqrt_REAL(a) hx_libm_REAL(sqrt)(a)

//: hx_cbrt_REAL
#define hx_cbrt_REAL(a) hx_libm_REAL(cbrt)(a)

//: hx_sin_REAL
#define hx_sin_REAL(a) hx_libm_REAL(sin)(a)

//: hx_cos_REAL
#define hx_cos_REAL(a) hx_libm_REAL(cos)(a)

//: hx_tan_REAL
#define hx_tan_REAL(a) hx_libm_REAL(tan)(a)

//: hx_exp_REAL
#define hx_exp_REAL(a) hx_libm_REAL(exp)(a)

//: hx_log_REAL
#define hx_log_REAL(a) hx_libm_REAL(log)(a)

//: hx_log_base_REAL
static REAL hx_log_base_REAL(REAL n, REAL base)
{
#ifndef __AVR__ /* Its C library has no log2. */
    if (base == 2) {
        return hx_libm_REAL(log2)(n);
    }
#endif
    return base == 10 ? hx_libm_REAL(log10)(n) : hx_div_REAL(hx_log_REAL(n), hx_log_REAL(base));
}

//: hx_trunc_REAL
#define hx_trunc_REAL(a) hx_libm_REAL(trunc)(a)

//: hx_floor_REAL
#define hx_floor_REAL(a) hx_libm_REAL(floor)(a)

//: hx_ceil_REAL
#define hx_ceil_REAL(a) hx_libm_REAL(ceil)(a)

//: hx_round_REAL
/* Ties go to even. */
HX_INLINE REAL hx_round_REAL(REAL a)
{
#if REAL_IS_32
#ifdef __AVR__ /* Its C library has no rint. */
    return fabs(a) < 8388608 ? copysign(lrint(a), a) : a;
#else
    return hx_libm_REAL(rint)(a);
#endif
#else
    return hx_libm_REAL(rint)(a);
#endif
}

//: hx_fraction_REAL
HX_INLINE REAL hx_fraction_REAL(REAL a)
{
    return a - hx_trunc_REAL(a);
}

//: hx_REAL_from_NUM
HX_INLINE REAL hx_REAL_from_NUM(NUM value)
{
    HX_ROUNDED REAL nearest = (REAL)value;

    return nearest;
}

//: hx_REAL_from_FROM
HX_INLINE REAL hx_REAL_from_FROM(FROM value)
{
    HX_ROUNDED REAL nearest = (REAL)value;

    return nearest;
}

//: hx_NUM_from_REAL
/* Truncates. The limits are powers of two, so they are exact; NaN fails both tests. */
HX_INLINE int hx_NUM_from_REAL(REAL value, NUM *result)
{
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

//: hx_from_bits_REAL
HX_INLINE REAL hx_from_bits_REAL(REAL_UNSIGNED bits)
{
    REAL value;

    memcpy(&value, &bits, sizeof value);
    return value;
}

//: hx_to_bits_REAL
/* CPUs differ in the NaNs that they make, so every NaN gives the same bits. */
HX_INLINE REAL_UNSIGNED hx_to_bits_REAL(REAL value)
{
    REAL_UNSIGNED bits;

    memcpy(&bits, &value, sizeof bits);
#if REAL_IS_32
    return value == value ? bits : 0x7FC00000u;
#else
    return value == value ? bits : 0x7FF8000000000000u;
#endif
}
