#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t size, capacity;
} Text;

static inline void append(Text *text, const char *bytes, size_t size)
{
    if (text->size + size > text->capacity) {
        text->capacity = (text->size + size) * 2;
        text->bytes = realloc(text->bytes, text->capacity);
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
}

static void append_number(Text *text, uint32_t number)
{
    char digits[10];
    size_t at = sizeof digits;
    do {
        digits[--at] = '0' + number % 10;
        number /= 10;
    } while (number != 0);
    append(text, digits + at, sizeof digits - at);
}

int main(void)
{
    Text text = {0};
    uint32_t seed = 1;
    uint64_t total = 0;
    for (int round = 0; round < 1000; round++) {
        text.size = 0;
        for (int line = 0; line < 10000; line++) {
            char letter = 'a' + line % 26;
            seed = seed * 1664525 + 1013904223;
            append(&text, "item ", 5);
            append(&text, &letter, 1);
            append(&text, "=", 1);
            append_number(&text, seed >> 12);
            append(&text, "\n", 1);
        }
        total += text.size + text.bytes[round];
    }
    printf("%" PRIu64 "\n", total);
    free(text.bytes);
}
