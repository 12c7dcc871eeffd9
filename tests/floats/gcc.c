/* Answers cases with gcc's own types. The test fills in the operations. */
#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include <math.h>
#include <quadmath.h>

#include "records.h"

typedef _Float16 float16;
typedef float float32;
typedef double float64;
typedef __float128 float128;
typedef _Decimal32 dfloat32;
typedef _Decimal64 dfloat64;
typedef _Decimal128 dfloat128;

#define OPERAND(type, at) ({ type value; memcpy(&value, &operands[at], sizeof value); value; })

#define SHOW(type, nan_high, nan_low, expression) do { \
        type result = (type)(expression); \
        uint64_t halves[2] = {nan_low, nan_high}; \
        if (result == result) memcpy(halves, &result, sizeof result); \
        printf("%lu %lu\n", halves[1], halves[0]); \
    } while (0)

/* libgcc turns a decimal into 0 if the integer would have only its top bit set. */
#define TRUNCATE(wide, integer, format, below, above) do { \
        wide exact = a; \
        if (!(exact > below && exact < above)) puts("error 1"); \
        else if ((integer)exact == 0 && (exact >= 1 || exact <= -1)) puts("?"); \
        else printf(format "\n", (integer)exact); \
    } while (0)

static void print_fixed(float128 value, int decimals)
{
    if (decimals == 0 || value != value) {
        puts("?");
    } else {
        quadmath_snprintf(text, sizeof text, "%.*Qf", decimals, value);
        puts(text);
    }
}

int main(int count, char **arguments)
{
    FILE *file = fopen(arguments[1], "rb");
    int operation = atoi(arguments[2]);

    while (read_case(file)) {
        switch (operation) {
            /* cases */
        default:
            return 1;
        }
    }
    return 0;
}
