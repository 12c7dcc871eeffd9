#include <stdio.h>

#include "gauge.h"

int main(void)
{
    hx_status status;
    uint8_t lit = Gauge_LitLamps(3900, 8, &status);

    if (status != HX_OK) {
        fprintf(stderr, "error %d\n", (int)status);
        return 1;
    }
    printf("%u of 8 lamps\n", (unsigned)lit);
    return 0;
}
