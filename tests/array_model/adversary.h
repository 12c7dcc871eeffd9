/* Answers a sort's comparisons so as to make any quicksort quadratic (McIlroy's method). Texts are
   compared by memcmp, and each of these holds its own number. */

#include <stdint.h>
#include <string.h>

/* 0 is undecided, and above all that are decided. */
static uint32_t ranks[65536], decided, comparisons;
static uint16_t likely_pivot;

uint32_t adversary_rank(uint16_t number)
{
    return ranks[number] != 0 ? ranks[number] : UINT32_MAX;
}

uint32_t adversary_comparisons(void)
{
    return comparisons;
}

static int adversary_compare(const void *first, const void *second, size_t size)
{
    uint16_t a, b;

    memcpy(&a, first, size);
    memcpy(&b, second, size);
    comparisons++;
    if (ranks[a] == 0 && ranks[b] == 0) {
        ranks[a == likely_pivot ? a : b] = ++decided;
    }
    if (ranks[a] == 0 || ranks[b] == 0) {
        likely_pivot = ranks[a] == 0 ? a : b;
    }
    return (adversary_rank(a) > adversary_rank(b)) - (adversary_rank(a) < adversary_rank(b));
}

#undef memcmp
#define memcmp adversary_compare
