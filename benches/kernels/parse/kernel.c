#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t tally(const uint8_t *bytes, size_t count)
{
    uint64_t sum = 0;
    for (size_t at = 0; at + 8 <= count;) {
        const uint8_t *p = bytes + at;
        uint32_t kind = p[0] << 8 | p[1], length = (p[2] << 8 | p[3]) & 15;
        uint32_t stamp = (uint32_t)p[4] << 24 | p[5] << 16 | p[6] << 8 | p[7];
        sum += kind & 1 ? stamp : kind;
        at += 8 + length;
    }
    return sum;
}

int main(void)
{
    uint8_t *bytes = malloc(65536);
    uint32_t seed = 1;
    uint64_t total = 0;
    for (size_t i = 0; i < 65536; i++) {
        seed = seed * 1664525 + 1013904223;
        bytes[i] = seed >> 24;
    }
    for (int round = 0; round < 12000; round++) {
        bytes[round] ^= 1;
        total += tally(bytes, 65536);
    }
    printf("%" PRIu64 "\n", total);
    free(bytes);
}
