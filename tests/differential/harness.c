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
