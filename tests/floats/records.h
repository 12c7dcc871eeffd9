/* Reads the cases of the float tests, on a little-endian host. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned __int128 encoding;

static encoding operands[3];
static char text[1 << 16];

static int read_case(FILE *file)
{
    uint32_t size;

    return fread(operands, sizeof operands, 1, file) && fread(&size, sizeof size, 1, file) &&
           size < sizeof text && fread(text, size + 1, 1, file);
}
