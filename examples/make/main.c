/* Prints the checksum that ends a Modbus frame. */
#include <stdio.h>

#include "checksum.h"

int main(void)
{
    static const uint8_t request[] = {0x01, 0x03, 0x00, 0x00, 0x00, 0x0A};

    printf("checksum %04X\n", (unsigned)Checksum_Crc16(request, sizeof request, NULL));
    return 0;
}
