/* Prints how wide a line is on a terminal. */
#include <stdio.h>

#include "layout.h"

int main(void)
{
    static const uint8_t line[] = "name\tsize";
    hx_status status;
    uint16_t width = Layout_Width(line, sizeof line - 1, &status);

    if (status != HX_OK) {
        puts("too wide");
        return 1;
    }
    printf("%u columns\n", (unsigned)width);
    return 0;
}
