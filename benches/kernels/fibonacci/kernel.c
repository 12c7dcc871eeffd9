#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t fib(uint32_t n)
{
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void)
{
    uint32_t total = 0;
    for (uint32_t n = 30; n < 39; n++)
        total += fib(n);
    printf("%" PRIu32 "\n", total);
}
