#include <stdint.h>
typedef uint32_t number;
#include "../print.h"

enum { TAP_COUNT = 16 };

static const int16_t taps[TAP_COUNT] PROGMEM = {
    -114, -159, -139, 291, 1450, 3284, 5246, 6525, 6525, 5246, 3284, 1450, 291, -139, -159, -114};

static int16_t window[5], history[TAP_COUNT];
static uint8_t newest;
static uint16_t noise = 1;

static int16_t sample(void)
{
    noise = noise * 25173u + 13849u;
    return (int16_t)(noise >> 4) - 2048;
}

static int16_t median(void)
{
    int16_t sorted[5];

    for (uint8_t i = 0; i < 5; i++) {
        int16_t value = window[i];
        uint8_t j = i;

        for (; j > 0 && sorted[j - 1] > value; j--) {
            sorted[j] = sorted[j - 1];
        }
        sorted[j] = value;
    }
    return sorted[2];
}

static int16_t low_pass(void)
{
    int32_t sum = 0;

    for (uint8_t i = 0; i < TAP_COUNT; i++) {
        sum += (int32_t)(int16_t)pgm_read_word(&taps[i]) * history[(newest + i) & (TAP_COUNT - 1)];
    }
    return sum >> 15;
}

int hx_main(void)
{
    uint8_t slot = 0;
    int16_t peak = 0;
    uint32_t energy = 0;

    for (uint16_t n = 0; n < 400; n++) {
        int16_t level;

        window[slot] = sample();
        slot = slot == 4 ? 0 : slot + 1;
        newest = (newest + 1) & (TAP_COUNT - 1);
        history[newest] = median();
        level = low_pass();
        if (level > peak) {
            peak = level;
        }
        energy += (int32_t)level * level;
    }
    PRINT("peak ");
    print_number(peak);
    PRINT(" energy ");
    print_number(energy);
    hx_port_putc('\n');
    return 0;
}
