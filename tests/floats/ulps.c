/* Prints the number and error of each result that is the worst so far, in ulps, by MPFR.
   The arguments are the cases, the function, and the format's bits, radix, digits and top exponent.
   The third operand of a case is the result to judge. */
#include "records.h"

#include <math.h>
#include <mpfr.h>

enum { PRECISION = 192, OPERAND_PRECISION = 512 };

static int bits, radix, digits, top;

static void scale(mpfr_t value, long exponent)
{
    mpfr_t power;

    if (radix == 2) {
        mpfr_mul_2si(value, value, exponent, MPFR_RNDN);
        return;
    }
    mpfr_init2(power, mpfr_get_prec(value));
    mpfr_ui_pow_ui(power, 10, labs(exponent), MPFR_RNDN);
    (exponent < 0 ? mpfr_div : mpfr_mul)(value, value, power, MPFR_RNDN);
    mpfr_clear(power);
}

/* Takes canonical encodings. Whole numbers come out exact, as a huge angle must. */
static void decode(mpfr_t value, encoding code)
{
    const encoding one = 1, sign = one << (bits - 1);
    int low = radix == 2 ? digits - 1 : bits * 15 / 16 - 7;
    encoding infinity = radix == 2 ? sign - (one << low) : (encoding)0x78 << (bits - 8);
    encoding rest = code % sign, field = rest >> low, coefficient;
    long exponent;

    if (radix == 10 && rest >> (bits - 3) == 3) {
        field = rest % (sign >> 2) >> (low - 2);
        coefficient = rest % (one << (low - 2)) + (one << low);
    } else {
        field -= radix == 2 && field > 0;
        coefficient = rest - (field << low);
    }
    exponent = (long)field + 2 - top - digits;
    mpfr_set_prec(value, radix == 2 ? 128 : OPERAND_PRECISION + (exponent > 0 ? exponent * 3 : 0));
    if (rest > infinity) {
        mpfr_set_nan(value);
    } else if (rest == infinity) {
        mpfr_set_inf(value, 1);
    } else {
        mpfr_set_ui_2exp(value, (uint64_t)(coefficient >> 64), 64, MPFR_RNDN);
        mpfr_add_ui(value, value, (uint64_t)coefficient, MPFR_RNDN);
        scale(value, exponent);
    }
    mpfr_setsign(value, value, code >= sign, MPFR_RNDN);
}

static int log_base(mpfr_t result, mpfr_t number, mpfr_t base)
{
    MPFR_DECL_INIT(divisor, PRECISION);

    mpfr_log(result, number, MPFR_RNDN);
    mpfr_log(divisor, base, MPFR_RNDN);
    return mpfr_div(result, result, divisor, MPFR_RNDN);
}

static int evaluate(const char *name, mpfr_t result, mpfr_t a, mpfr_t b)
{
    if (!strcmp(name, "Sin")) return mpfr_sin(result, a, MPFR_RNDN);
    if (!strcmp(name, "Cos")) return mpfr_cos(result, a, MPFR_RNDN);
    if (!strcmp(name, "Tan")) return mpfr_tan(result, a, MPFR_RNDN);
    if (!strcmp(name, "EPower")) return mpfr_exp(result, a, MPFR_RNDN);
    if (!strcmp(name, "NatLog")) return mpfr_log(result, a, MPFR_RNDN);
    if (!strcmp(name, "Log")) return log_base(result, a, b);
    if (!strcmp(name, "Power")) return mpfr_pow(result, a, b, MPFR_RNDN);
    if (!strcmp(name, "Cbrt")) return mpfr_cbrt(result, a, MPFR_RNDN);
    abort();
}

/* The exponent of the last place that the format has for this value. */
static long last_place(mpfr_t value)
{
    mpfr_exp_t length = radix == 2 ? mpfr_get_exp(value) : 0;
    char first[8];

    if (mpfr_zero_p(value) || mpfr_get_exp(value) < -8 * top) return 2 - top - digits;
    if (radix == 10) mpfr_get_str(first, &length, 10, 2, value, MPFR_RNDZ);
    return (length > 2 - top ? length : 2 - top) - digits;
}

/* A wrong NaN or sign is infinitely wrong. Infinity counts as the float after the largest. */
static double error_of(mpfr_t result, mpfr_t exact, mpfr_t overflow)
{
    long place;

    if (mpfr_nan_p(result) || mpfr_nan_p(exact)) {
        return mpfr_nan_p(result) && mpfr_nan_p(exact) ? 0 : INFINITY;
    }
    if (!mpfr_signbit(result) != !mpfr_signbit(exact)) return INFINITY;
    if (mpfr_cmpabs(exact, overflow) >= 0) return mpfr_inf_p(result) ? 0 : INFINITY;
    if (mpfr_inf_p(result)) mpfr_copysign(result, overflow, result, MPFR_RNDN);
    place = last_place(exact);
    mpfr_sub(exact, exact, result, MPFR_RNDN);
    scale(exact, -place);
    return fabs(mpfr_get_d(exact, MPFR_RNDN));
}

int main(int count, char **arguments)
{
    FILE *file = fopen(arguments[1], "rb");
    mpfr_t a, b, result, exact, overflow;
    double worst = -1;

    bits = atoi(arguments[3]);
    radix = atoi(arguments[4]);
    digits = atoi(arguments[5]);
    top = atoi(arguments[6]);
    mpfr_inits2(PRECISION, a, b, result, exact, overflow, (mpfr_ptr)0);
    mpfr_ui_pow_ui(overflow, radix, top + 1, MPFR_RNDN);
    for (long number = 0; read_case(file); number++) {
        double error;

        decode(a, operands[0]);
        decode(b, operands[1]);
        decode(result, operands[2]);
        evaluate(arguments[2], exact, a, b);
        error = error_of(result, exact, overflow);
        if (error > worst) printf("%ld %g\n", number, worst = error);
    }
    return 0;
}
