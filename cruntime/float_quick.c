/* Short cuts in machine words, for the formats that C lacks. Each gives 0 for an infinity, a NaN or
   a result near the ends of the range, and leaves those to float_exact.c. */

//: HX_QUICK_FLOATS HX_QUICK_128
/* Where size matters less than speed, ordinary floats take a short cut in machine words. */
#if defined(HX_GNU) && HX_FOR_SPEED
#define HX_QUICK_FLOATS
#if defined(__SIZEOF_INT128__) && !defined(__wasm__) /* There its division may not link. */
#define HX_QUICK_128
#endif
#endif

//: hx_parts_REAL hx_word_REAL
#ifdef REAL_QUICK
#if REAL_IS_128
__extension__ typedef unsigned __int128 hx_word_REAL;
#else
typedef unsigned long long hx_word_REAL;
#endif
typedef struct {
    hx_word_REAL digits;
    int exponent;
    int is_negative;
} hx_parts_REAL;
#endif

//: hx_word_of_REAL hx_from_word_REAL hx_spare_bits_REAL
#ifdef REAL_QUICK
#if REAL_IS_128
#define hx_word_of_REAL(value) ((hx_word_REAL)(value).high << 64 | (value).low)
#define hx_from_word_REAL(word) hx_join_halves((uint64_t)((word) >> 64), (uint64_t)(word))
#define hx_spare_bits_REAL(word)                                                                   \
    ((word) >> 64 != 0 ? __builtin_clzll((uint64_t)((word) >> 64))                                 \
                       : 64 + __builtin_clzll((uint64_t)(word) | 1))
#else
#define hx_word_of_REAL(value) ((hx_word_REAL)(value))
#define hx_from_word_REAL(word) ((REAL)(word))
#define hx_spare_bits_REAL(word) __builtin_clzll((word) | 1)
#endif
#endif

//: hx_split_REAL if !REAL_IS_DECIMAL
#ifdef REAL_QUICK
/* Takes zero and the normal numbers. */
HX_INLINE int hx_split_REAL(REAL value, hx_parts_REAL *x)
{
    enum { point = REAL_PRECISION - 1, all_ones = 2 * REAL_HIGHEST - 1, lowest = REAL_LOWEST };
    hx_word_REAL bits = hx_word_of_REAL(value), one = (hx_word_REAL)1 << point;
    int field = (int)(bits >> point) & all_ones;

    x->is_negative = (int)(bits >> (REAL_BITS - 1));
    x->exponent = lowest + field - 1;
    x->digits = (bits & (one - 1)) | (hx_word_REAL)(field != 0) << point;
    return field != all_ones && (field != 0 || x->digits == 0);
}
#endif

//: hx_join_REAL if !REAL_IS_DECIMAL
#ifdef REAL_QUICK
/* The lowest bit of the digits stands for any that were cut off. */
HX_INLINE int hx_join_REAL(hx_parts_REAL x, REAL *result)
{
    enum { precision = REAL_PRECISION, extra = REAL_WORD_BITS - precision, lowest = REAL_LOWEST };
    hx_word_REAL bits = (hx_word_REAL)x.is_negative << (REAL_BITS - 1);

    if (x.digits != 0) {
        int spare = hx_spare_bits_REAL(x.digits), field = x.exponent - spare + extra - lowest;
        hx_word_REAL digits = x.digits << spare, kept = digits >> extra;
        unsigned long long rest = (unsigned long long)digits << (64 - extra);

        if (field < 0 || field > 2 * REAL_HIGHEST - 3) {
            return 0;
        }
        bits += ((hx_word_REAL)field << (precision - 1)) + kept;
        bits += (rest | (unsigned)(kept & 1)) > 1ull << 63;
    }
    *result = hx_from_word_REAL(bits);
    return 1;
}
#endif

//: hx_quick_add_REAL if !REAL_IS_DECIMAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_add_REAL(REAL a, REAL b, REAL *sum)
{
    int is_in_order = hx_word_of_REAL(a) << (REAL_WORD_BITS - REAL_BITS + 1) >=
                      hx_word_of_REAL(b) << (REAL_WORD_BITS - REAL_BITS + 1);
    hx_parts_REAL x, y;
    hx_word_REAL aligned;
    int gap;

    if (!hx_split_REAL(is_in_order ? a : b, &x) || !hx_split_REAL(is_in_order ? b : a, &y)) {
        return 0;
    }
    gap = x.exponent - y.exponent < REAL_WORD_BITS ? x.exponent - y.exponent : REAL_WORD_BITS - 1;
    x.digits <<= 3;
    y.digits <<= 3;
    x.exponent -= 3;
    aligned = y.digits >> gap;
    aligned |= aligned << gap != y.digits;
    if (x.is_negative == y.is_negative) {
        x.digits += aligned;
    } else {
        x.digits -= aligned;
        x.is_negative &= x.digits != 0;
    }
    return hx_join_REAL(x, sum);
}
#endif

//: hx_quick_mul_REAL if !REAL_IS_DECIMAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_mul_REAL(REAL a, REAL b, REAL *product)
{
    hx_parts_REAL x, y;

    if (!hx_split_REAL(a, &x) || !hx_split_REAL(b, &y)) {
        return 0;
    }
    x.is_negative ^= y.is_negative;
    x.exponent += y.exponent;
#if REAL_IS_128
    {
        uint64_t x_high = (uint64_t)(x.digits >> 49), x_low = (uint64_t)x.digits << 15;
        uint64_t y_high = (uint64_t)(y.digits >> 64), y_low = (uint64_t)y.digits;
        hx_word_REAL low = (hx_word_REAL)x_low * y_low;
        hx_word_REAL middle = (hx_word_REAL)x_high * y_low + (low >> 64);
        hx_word_REAL cross = (hx_word_REAL)x_low * y_high + (uint64_t)middle;
        hx_word_REAL high = (hx_word_REAL)x_high * y_high + (middle >> 64) + (cross >> 64);

        /* The top 128 of the product's 241 bits, and a mark for the others. */
        x.digits = high << 15 | (uint64_t)cross >> 49 | (((uint64_t)cross << 15 | (uint64_t)low) != 0);
        x.exponent += 98;
    }
#else
    x.digits *= y.digits;
#endif
    return hx_join_REAL(x, product);
}
#endif

//: hx_quick_div_REAL if !REAL_IS_DECIMAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_div_REAL(REAL a, REAL b, REAL *quotient)
{
    enum { step = REAL_WORD_BITS - REAL_PRECISION };
    hx_parts_REAL x, y;
    hx_word_REAL rest, next;
    int made;

    if (!hx_split_REAL(a, &x) || !hx_split_REAL(b, &y) || y.digits == 0) {
        return 0;
    }
    rest = x.digits;
    x.digits = 0;
    for (made = 0; made < REAL_PRECISION + 3; made += step) {
        rest <<= step;
        next = rest / y.digits;
        rest -= next * y.digits;
        x.digits = (x.digits << step) + next;
    }
    x.digits |= rest != 0;
    x.is_negative ^= y.is_negative;
    x.exponent -= y.exponent + made;
    return hx_join_REAL(x, quotient);
}
#endif

//: hx_ten_to_REAL hx_count_digits_REAL
#ifdef REAL_QUICK
HX_INLINE hx_word_REAL hx_ten_to_REAL(int power)
{
    static const unsigned long long powers[20] = {
        1u, 10u, 100u, 1000u, 10000u, 100000u, 1000000u, 10000000u, 100000000u, 1000000000u,
        10000000000u, 100000000000u, 1000000000000u, 10000000000000u, 100000000000000u,
        1000000000000000u, 10000000000000000u, 100000000000000000u, 1000000000000000000u,
        10000000000000000000u,
    };

#if REAL_IS_128
    return power < 20 ? powers[power] : (hx_word_REAL)powers[19] * powers[power - 19];
#else
    return powers[power];
#endif
}

HX_INLINE int hx_count_digits_REAL(hx_word_REAL digits)
{
    int count = (REAL_WORD_BITS - hx_spare_bits_REAL(digits)) * 1233 >> 12; /* By log10(2). */

    return count + (digits >= hx_ten_to_REAL(count));
}
#endif

//: hx_split_REAL
#ifdef REAL_QUICK
HX_INLINE int hx_split_REAL(REAL value, hx_parts_REAL *x)
{
    enum { point = 16 * REAL_TOP + REAL_TOP_BITS, lowest = REAL_LOWEST };
    const hx_word_REAL one = (hx_word_REAL)1 << point;
    const int mask = (1 << (REAL_BITS - 1 - point)) - 1;
    hx_word_REAL bits = hx_word_of_REAL(value);
    int head = (int)(bits >> (REAL_BITS - 5));

    x->is_negative = head >> 4;
    if ((head & 12) != 12) {
        x->exponent = lowest + ((int)(bits >> point) & mask);
        x->digits = bits & (one - 1);
    } else {
        x->exponent = lowest + ((int)(bits >> (point - 2)) & mask);
        x->digits = (bits & (one / 4 - 1)) | one;
    }
    return (head & 15) != 15 && x->digits < hx_ten_to_REAL(REAL_PRECISION);
}
#endif

//: hx_join_REAL
#ifdef REAL_QUICK
/* If the number has a rest that was cut off, it has more digits than the format. */
HX_INLINE int hx_join_REAL(hx_parts_REAL x, int has_rest, REAL *result)
{
    enum { precision = REAL_PRECISION, lowest = REAL_LOWEST };
    enum { point = 16 * REAL_TOP + REAL_TOP_BITS };
    hx_word_REAL bits = (hx_word_REAL)x.is_negative << (REAL_BITS - 1);

    if (x.digits >= hx_ten_to_REAL(precision)) {
        int extra = hx_count_digits_REAL(x.digits) - precision;
        hx_word_REAL unit = hx_ten_to_REAL(extra), kept = x.digits / unit;

        x.digits = kept + (2 * (x.digits - kept * unit) + ((kept & 1) | (has_rest != 0)) > unit);
        x.exponent += extra;
        if (x.digits == hx_ten_to_REAL(precision)) {
            x.digits = hx_ten_to_REAL(precision - 1);
            x.exponent++;
        }
    }
    if (x.exponent < lowest || x.exponent > REAL_HIGHEST - precision) {
        return 0;
    }
    if (x.digits >> point == 0) {
        bits |= (hx_word_REAL)(x.exponent - lowest) << point | x.digits;
    } else {
        bits |= (hx_word_REAL)3 << (REAL_BITS - 3) | (x.digits - ((hx_word_REAL)1 << point));
        bits |= (hx_word_REAL)(x.exponent - lowest) << (point - 2);
    }
    *result = hx_from_word_REAL(bits);
    return 1;
}
#endif

//: hx_quick_add_REAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_add_REAL(REAL a, REAL b, REAL *sum)
{
    hx_parts_REAL first, second, x, y;
    int gap, has_rest = 0;

    if (!hx_split_REAL(a, &first) || !hx_split_REAL(b, &second)) {
        return 0;
    }
    x = first.exponent >= second.exponent ? first : second;
    y = first.exponent >= second.exponent ? second : first;
    gap = x.exponent - y.exponent;
    if (x.digits == 0) {
        x.exponent = y.exponent;
    } else if (gap != 0) {
        int room = REAL_WORD_DIGITS - hx_count_digits_REAL(x.digits), up = gap < room ? gap : room;

        x.digits *= hx_ten_to_REAL(up);
        x.exponent -= up;
        if (gap > up) {
            hx_word_REAL unit = hx_ten_to_REAL(gap - up < REAL_PRECISION ? gap - up : REAL_PRECISION);

            has_rest = y.digits % unit != 0;
            y.digits /= unit;
        }
    }
    if (x.is_negative == y.is_negative) {
        x.digits += y.digits;
    } else if (x.digits >= y.digits) {
        x.digits -= y.digits + (has_rest != 0);
        x.is_negative &= x.digits != 0;
    } else {
        x.digits = y.digits - x.digits;
        x.is_negative = y.is_negative;
    }
    return hx_join_REAL(x, has_rest, sum);
}
#endif

//: hx_quick_mul_REAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_mul_REAL(REAL a, REAL b, REAL *product)
{
    hx_parts_REAL x, y;

    if (!hx_split_REAL(a, &x) || !hx_split_REAL(b, &y)) {
        return 0;
    }
    x.is_negative ^= y.is_negative;
    x.exponent += y.exponent;
#if !REAL_IS_32
    if (hx_spare_bits_REAL(x.digits) + hx_spare_bits_REAL(y.digits) < REAL_WORD_BITS) {
        /* The product is high * whole + low. Two digits more than the format has are kept. */
        const hx_word_REAL half = hx_ten_to_REAL(REAL_PRECISION / 2), whole = half * half;
        hx_word_REAL x_high = x.digits / half, x_low = x.digits - x_high * half;
        hx_word_REAL y_high = y.digits / half, y_low = y.digits - y_high * half;
        hx_word_REAL middle = x_high * y_low + x_low * y_high;
        hx_word_REAL low = x_low * y_low + middle % half * half;
        hx_word_REAL high = x_high * y_high + middle / half + (low >= whole);
        int cut = hx_count_digits_REAL(high) - 2;
        hx_word_REAL unit = hx_ten_to_REAL(cut);

        low -= low >= whole ? whole : 0;
        x.digits = high * hx_ten_to_REAL(REAL_PRECISION - cut) + low / unit;
        x.exponent += cut;
        return hx_join_REAL(x, low % unit != 0, product);
    }
#endif
    x.digits *= y.digits;
    return hx_join_REAL(x, 0, product);
}
#endif

//: hx_quick_div_REAL
#ifdef REAL_QUICK
HX_INLINE int hx_quick_div_REAL(REAL a, REAL b, REAL *quotient)
{
    hx_parts_REAL x, y;
    hx_word_REAL rest, next;
    int preferred, most;

    if (!hx_split_REAL(a, &x) || !hx_split_REAL(b, &y) || y.digits == 0) {
        return 0;
    }
    x.is_negative ^= y.is_negative;
    x.exponent = preferred = x.exponent - y.exponent;
    most = REAL_WORD_DIGITS - hx_count_digits_REAL(y.digits);
    rest = x.digits % y.digits;
    x.digits /= y.digits;
    while (rest != 0 && x.digits < hx_ten_to_REAL(REAL_PRECISION)) {
        int room = REAL_WORD_DIGITS - hx_count_digits_REAL(x.digits), up = most < room ? most : room;

        rest *= hx_ten_to_REAL(up);
        next = rest / y.digits;
        rest -= next * y.digits;
        x.digits = x.digits * hx_ten_to_REAL(up) + next;
        x.exponent -= up;
    }
    for (; rest == 0 && x.exponent < preferred && x.digits % 10 == 0; x.exponent++) {
        x.digits /= 10;
    }
    return hx_join_REAL(x, rest != 0, quotient);
}
#endif
