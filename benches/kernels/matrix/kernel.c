#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define SIZE 128

static void multiply(const int32_t *a, const int32_t *b, int32_t *product, size_t size)
{
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column < size; column++) {
            int32_t sum = 0;
            for (size_t k = 0; k < size; k++)
                sum += a[row * size + k] * b[k * size + column];
            product[row * size + column] = sum;
        }
}

int main(void)
{
    int32_t *a = calloc(SIZE * SIZE, sizeof *a), *b = calloc(SIZE * SIZE, sizeof *b);
    int32_t *product = calloc(SIZE * SIZE, sizeof *product);
    uint32_t seed = 1;
    int64_t total = 0;
    for (int i = 0; i < SIZE * SIZE; i++) {
        seed = seed * 1664525 + 1013904223;
        a[i] = (int)(seed >> 24) - 128;
        b[i] = (int)((seed >> 16) & 255) - 128;
    }
    for (int round = 0; round < 150; round++) {
        a[round] = round;
        multiply(a, b, product, SIZE);
        for (int i = 0; i < SIZE * SIZE; i++)
            total += product[i];
    }
    printf("%" PRId64 "\n", total);
    free(a);
    free(b);
    free(product);
}
