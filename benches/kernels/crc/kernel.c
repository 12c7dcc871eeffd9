#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t table[256];

static uint32_t checksum(const uint8_t *bytes, size_t count)
{
    uint32_t crc = 0xFFFFFFFF;
    for (size_t i = 0; i < count; i++)
        crc = table[(crc ^ bytes[i]) & 255] ^ (crc >> 8);
    return ~crc;
}

int main(void)
{
    uint8_t *bytes = malloc(65536);
    uint32_t seed = 1;
    uint64_t total = 0;
    for (uint32_t n = 0; n < 256; n++) {
        uint32_t entry = n;
        for (int bit = 0; bit < 8; bit++)
            entry = (entry >> 1) ^ (entry & 1 ? 0xEDB88320 : 0);
        table[n] = entry;
    }
    for (size_t i = 0; i < 65536; i++) {
        seed = seed * 1664525 + 1013904223;
        bytes[i] = seed >> 24;
    }
    for (int round = 0; round < 800; round++) {
        bytes[round] ^= 1;
        total += checksum(bytes, 65536);
    }
    printf("%" PRIu64 "\n", total);
    free(bytes);
}
