#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT 4096

static int64_t product(const int16_t *a, const int16_t *b, size_t count)
{
    int64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

int main(void)
{
    int16_t a[COUNT], b[COUNT];
    uint32_t seed = 1;
    int64_t total = 0;
    for (int i = 0; i < COUNT; i++) {
        seed = seed * 1664525 + 1013904223;
        a[i] = (int)(seed >> 16) - 32768;
        b[i] = (int)(seed & 0xFFFF) - 32768;
    }
    for (int round = 0; round < 100000; round++) {
        a[round % COUNT] = round & 255;
        total += product(a, b, COUNT);
    }
    printf("%" PRId64 "\n", total);
}
