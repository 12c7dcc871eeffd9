#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned count_primes(size_t limit)
{
    uint8_t *is_composite = calloc(limit, 1);
    unsigned count = 0;
    for (size_t n = 2; n < limit; n++) {
        if (is_composite[n])
            continue;
        count++;
        for (size_t multiple = n * 2; multiple < limit; multiple += n)
            is_composite[multiple] = 1;
    }
    free(is_composite);
    return count;
}

int main(void)
{
    unsigned total = 0;
    for (size_t round = 0; round < 150; round++)
        total += count_primes(300000 + round);
    printf("%u\n", total);
}
