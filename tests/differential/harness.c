/* Wraps an emitted program, so that each `@` that it prints is followed by where it last failed. */
#include <stdio.h>

static int put_with_position(int byte, FILE *stream);
#undef putc
#define putc put_with_position

#include "program.c"

static int put_with_position(int byte, FILE *stream)
{
    if (byte != '@') {
        return fputc(byte, stream);
    }
    return fprintf(stream, "@%lu:%lu ", (unsigned long)hx_failed_at.line,
                   (unsigned long)hx_failed_at.column);
}

/* What follows serves the C that calls exported commands. */

/* Small, or close to a limit of some type. */
uint64_t next_value(void)
{
    static const int edges[] = {7, 8, 15, 16, 31, 32, 63, 0};
    static uint64_t state;
    uint64_t edge;
    state = state * 6364136223846793005u + 1442695040888963407u;
    if (state >> 63) {
        return (state >> 40) % 13;
    }
    edge = ((uint64_t)1 << edges[state >> 40 & 7]) + (state >> 44 & 3) - 2;
    return state >> 48 & 3 ? edge : 0 - edge;
}

void show_status(unsigned status)
{
    printf("status %u", status);
    put_with_position(status ? '@' : ' ', stdout);
}

#define FILL(type, items) \
    for (int at = 0; at < 12; at++) items[at] = (type)next_value()
#define SHOW(items) \
    for (int at = 0; at < 12; at++) printf("%llx,", (unsigned long long)items[at])

#include "callers.c"
