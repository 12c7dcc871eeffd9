/* Under QEMU 7.2 fesetenv does not restore the rounding mode, so glibc's fma leaves it changed.
   Link with --wrap=fma and --wrap=fmaf. */
#include <fenv.h>

double __real_fma(double a, double b, double c);
float __real_fmaf(float a, float b, float c);

double __wrap_fma(double a, double b, double c)
{
    volatile double result = __real_fma(a, b, c);

    fesetround(FE_TONEAREST);
    return result;
}

float __wrap_fmaf(float a, float b, float c)
{
    volatile float result = __real_fmaf(a, b, c);

    fesetround(FE_TONEAREST);
    return result;
}
