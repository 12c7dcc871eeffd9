#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT 200000

static void quicksort(uint32_t *items, int low, int high)
{
    if (low >= high)
        return;
    uint32_t pivot = items[(low + high) / 2];
    int left = low, right = high;
    while (left <= right) {
        while (items[left] < pivot)
            left++;
        while (items[right] > pivot)
            right--;
        if (left <= right) {
            uint32_t held = items[left];
            items[left++] = items[right];
            items[right--] = held;
        }
    }
    quicksort(items, low, right);
    quicksort(items, left, high);
}

int main(void)
{
    uint32_t *items = calloc(COUNT, sizeof *items), seed = 1;
    uint64_t total = 0;
    for (int round = 0; round < 8; round++) {
        for (int i = 0; i < COUNT; i++) {
            seed = seed * 1664525 + 1013904223;
            items[i] = seed >> 8;
        }
        quicksort(items, 0, COUNT - 1);
        total += items[round * 1000];
    }
    printf("%" PRIu64 "\n", total);
    free(items);
}
