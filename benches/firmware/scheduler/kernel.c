#include <stdint.h>
typedef uint32_t number;
#include "../print.h"

enum { TASK_COUNT = 3 };

static const uint8_t periods[TASK_COUNT] PROGMEM = {2, 5, 3};

static uint8_t waits[TASK_COUNT], stable[8], keys, seconds, minutes, phase;
static uint16_t noise = 1, presses;
static uint32_t light;

static uint8_t triangle(uint8_t at)
{
    return at < 100 ? at : 200 - at;
}

static uint8_t gamma_of(uint8_t level)
{
    return (uint16_t)(level * level) / 40;
}

static void debounce(void)
{
    uint8_t changed;

    noise = noise * 25173u + 13849u;
    changed = (noise >> 8) ^ keys;
    for (uint8_t key = 0; key < 8; key++) {
        uint8_t mask = 1 << key;

        if ((changed & mask) == 0) {
            stable[key] = 0;
        } else if (stable[key] < 3) {
            stable[key]++;
        } else {
            stable[key] = 0;
            keys ^= mask;
            if (keys & mask) {
                presses++;
            }
        }
    }
}

static void keep_time(void)
{
    seconds = (uint8_t)(seconds + 1) % 60;
    if (seconds == 0) {
        minutes = (uint8_t)(minutes + 1) % 60;
    }
}

static void fade(void)
{
    phase = (uint8_t)(phase + 7) % 200;
    light += gamma_of(triangle(phase));
}

int hx_main(void)
{
    for (uint16_t tick = 0; tick < 3000; tick++) {
        for (uint8_t task = 0; task < TASK_COUNT; task++) {
            if (waits[task] > 0) {
                waits[task]--;
                continue;
            }
            waits[task] = pgm_read_byte(&periods[task]) - 1;
            switch (task) {
            case 0:
                debounce();
                break;
            case 1:
                keep_time();
                break;
            default:
                fade();
            }
        }
    }
    PRINT("presses ");
    print_number(presses);
    PRINT(" time ");
    print_number(minutes);
    hx_port_putc(':');
    print_number(seconds);
    PRINT(" light ");
    print_number(light);
    hx_port_putc('\n');
    return 0;
}
