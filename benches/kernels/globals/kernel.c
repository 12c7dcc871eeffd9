#include <inttypes.h>
#include <stdio.h>

#define COUNT 16386

static uint8_t front[COUNT], back[COUNT];

static void smooth(void)
{
    for (size_t i = 1; i < COUNT - 1; i++)
        back[i] = (front[i - 1] + 2 * front[i] + front[i + 1] + 2) / 4;
    for (size_t i = 1; i < COUNT - 1; i++)
        front[i] = back[i] ^ (i & 15);
}

int main(void)
{
    uint32_t seed = 1;
    uint64_t total = 0;
    for (int i = 0; i < COUNT; i++) {
        seed = seed * 1664525 + 1013904223;
        front[i] = seed >> 24;
    }
    for (int round = 0; round < 8000; round++) {
        smooth();
        total += front[round];
    }
    printf("%" PRIu64 "\n", total);
}
