/* Whole numbers of any size: `size` limbs of 16 bits, the lowest first. */

//: hx_big_scale
/* A big number is `size` 16-bit limbs, the lowest first. Gives what overflows them. */
static uint16_t hx_big_scale(uint16_t *a, uint16_t factor, size_t size)
{
    uint32_t carry = 0;

    for (; size != 0; size--, a++) {
        carry += (uint32_t)*a * factor;
        *a = (uint16_t)carry;
        carry >>= 16;
    }
    return (uint16_t)carry;
}

//: hx_big_shift
static void hx_big_shift(uint16_t *a, int count, size_t size)
{
    for (; count > 0; count -= 15) {
        hx_big_scale(a, (uint16_t)((uint32_t)1 << (count < 15 ? count : 15)), size);
    }
}

//: hx_big_increase
static void hx_big_increase(uint16_t *a, uint16_t amount)
{
    for (; amount != 0; a++) {
        *a = (uint16_t)(*a + amount);
        amount = *a < amount;
    }
}

//: hx_big_add
/* a += b * times */
static void hx_big_add(uint16_t *a, const uint16_t *b, uint16_t times, size_t size)
{
    uint32_t carry = 0;

    for (; size != 0; size--, a++, b++) {
        carry += (uint32_t)*b * times + *a;
        *a = (uint16_t)carry;
        carry >>= 16;
    }
}

//: hx_big_subtract
/* a -= b * times */
static void hx_big_subtract(uint16_t *a, const uint16_t *b, uint16_t times, size_t size)
{
    uint32_t owed = 0;
    uint16_t low;

    for (; size != 0; size--, a++, b++) {
        owed += (uint32_t)*b * times;
        low = (uint16_t)owed;
        owed >>= 16;
        if (*a < low) {
            owed++;
        }
        *a = (uint16_t)(*a - low);
    }
}

//: hx_big_divide
/* Gives the remainder. */
static uint16_t hx_big_divide(uint16_t *a, uint16_t divisor, size_t size)
{
    uint32_t rest = 0;

    while (size-- != 0) {
        rest = rest << 16 | a[size];
        if (rest != 0) {
            a[size] = (uint16_t)(rest / divisor);
            rest -= (uint32_t)a[size] * divisor;
        }
    }
    return (uint16_t)rest;
}

//: hx_big_rescale
/* Multiplies by base^count. If the count is negative, tells whether that left a remainder. */
static int hx_big_rescale(uint16_t *a, uint8_t base, int count, size_t size)
{
    int steps = count < 0 ? -count : count, has_rest = 0;
    uint16_t most = (uint16_t)(0xFFFFu / base), factor;

    while (steps != 0) {
        for (factor = 1; steps != 0 && factor <= most; steps--) {
            factor = (uint16_t)(factor * base);
        }
        if (count > 0) {
            hx_big_scale(a, factor, size);
        } else if (hx_big_divide(a, factor, size) != 0) {
            has_rest = 1;
        }
    }
    return has_rest;
}

//: hx_big_compare
/* The sign of a + b * times - c. */
static int hx_big_compare(const uint16_t *a, const uint16_t *b, uint8_t times, const uint16_t *c,
                          size_t size)
{
    uint32_t sum = 0;
    int order = 0;

    for (; size != 0; size--, a++, b++, c++) {
        sum = (sum >> 16) + *a + (uint32_t)*b * times;
        if ((uint16_t)sum != *c) {
            order = (uint16_t)sum > *c ? 1 : -1;
        }
    }
    return order;
}

//: hx_big_from_NUM
/* The limbs start as zero. */
static void hx_big_from_NUM(uint16_t *a, NUM value)
{
    for (; value != 0; value >>= 16) {
        *a++ = (uint16_t)value;
    }
}

//: hx_big_to_NUM
static NUM hx_big_to_NUM(const uint16_t *a)
{
#if NUM_IS_64
    return (NUM)hx_big_to_u32(a + 2) << 32 | hx_big_to_u32(a);
#else
    return (NUM)a[1] << 16 | a[0];
#endif
}
