#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define SLOTS 16384

typedef struct {
    uint32_t key, count;
} Slot;

static uint32_t hash_of(uint32_t key)
{
    uint32_t hash = 2166136261;
    for (int i = 0; i < 4; i++)
        hash = (hash ^ ((key >> (i * 8)) & 255)) * 16777619;
    return hash;
}

static void count(Slot *slots, uint32_t key)
{
    size_t at = hash_of(key) % SLOTS;
    while (slots[at].count != 0 && slots[at].key != key)
        at = (at + 1) % SLOTS;
    slots[at].key = key;
    slots[at].count++;
}

int main(void)
{
    Slot *slots = calloc(SLOTS, sizeof *slots);
    uint32_t seed = 1;
    uint64_t total = 0;
    for (int round = 0; round < 20000000; round++) {
        seed = seed * 1664525 + 1013904223;
        count(slots, (seed >> 19) * 40503);
    }
    for (uint64_t i = 0; i < SLOTS; i++)
        total += slots[i].count * i;
    printf("%" PRIu64 "\n", total);
    free(slots);
}
