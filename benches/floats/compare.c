/* Times kernel.hax beside gcc's own type REAL. For each operation it prints the nanoseconds of gcc
   and of Haxial, and it fails if any bit of a result differs. With MONEY the operands are short. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "kernel.h"

/* Too many pairs for a branch predictor to learn. */
enum { COUNT = 1 << 16, ROUNDS = 25 };

static REAL a[COUNT], b[COUNT], theirs[COUNT], ours[COUNT];

static long between(long low, long high)
{
    return low + random() % (high - low + 1);
}

static void choose_operands(void)
{
    for (int i = 0; i < COUNT; i++) {
#ifdef MONEY
        /* An amount in cents, with another amount or a rate. */
        a[i] = (REAL)between(-20000, 99999) * (REAL)0.01DF;
        b[i] = (REAL)between(1, 9999) * (REAL)(between(0, 1) ? 0.01DF : 0.0001DF);
#else
        /* Quotients fill every digit. They have either sign, and span about four powers of ten. */
        a[i] = (REAL)between(-2000, 2000) / (REAL)(3 * between(3, 600) + 1);
        b[i] = (REAL)(2 * between(-1000, 1000) + 1) / (REAL)(3 * between(3, 600) + 1);
#endif
    }
}

static double nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

static double least(double x, double y)
{
    return x < y ? x : y;
}

#define COMPARE(operator, command)                                                                 \
    do {                                                                                           \
        double best_theirs = 1e18, best_ours = 1e18;                                               \
                                                                                                   \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            double start = nanoseconds(), middle;                                                  \
                                                                                                   \
            for (int i = 0; i < COUNT; i++) {                                                      \
                theirs[i] = a[i] operator b[i];                                                    \
            }                                                                                      \
            middle = nanoseconds();                                                                \
            command((void *)a, COUNT, (void *)b, COUNT, (void *)ours, COUNT);                      \
            best_ours = least(best_ours, nanoseconds() - middle);                                  \
            best_theirs = least(best_theirs, middle - start);                                      \
            if (memcmp(ours, theirs, sizeof ours) != 0) {                                          \
                fprintf(stderr, "%s disagrees with gcc\n", #command);                              \
                return EXIT_FAILURE;                                                               \
            }                                                                                      \
        }                                                                                          \
        printf("%f %f\n", best_theirs / COUNT, best_ours / COUNT);                                 \
    } while (0)

int main(void)
{
    choose_operands();
    COMPARE(+, Kernel_Sums);
    COMPARE(*, Kernel_Products);
    COMPARE(/, Kernel_Quotients);
    return EXIT_SUCCESS;
}
