/* Prints the temperature in a sensor's reply, and refuses a reply that was cut short. */
#include <stdio.h>

#include "sensor.h"

static void show(const uint8_t *reply, size_t size)
{
    Sensor_TReading reading;

    if (Sensor_Decode(reply, size, &reading) != HX_OK) {
        puts("bad reply");
        return;
    }
    printf("channel %d: %ld mC\n", reading.channel, (long)reading.millidegrees);
}

int main(void)
{
    static const uint8_t reply[] = {0x02, 0x01, 0x2C};

    show(reply, sizeof reply);
    show(reply, 2);
    return 0;
}
