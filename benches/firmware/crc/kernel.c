#include <stdint.h>
typedef uint16_t number;
#include "../print.h"

static const uint16_t table[16] PROGMEM = {
        0x0000, 0x1021, 0x2042, 0x3063, 0x4084, 0x50A5, 0x60C6, 0x70E7,
        0x8108, 0x9129, 0xA14A, 0xB16B, 0xC18C, 0xD1AD, 0xE1CE, 0xF1EF};

static uint8_t page[128];
static uint16_t noise = 1;

static void fill(void)
{
    for (uint8_t i = 0; i < sizeof page; i++) {
        noise = noise * 25173u + 13849u;
        page[i] = noise >> 8;
    }
}

static uint16_t ccitt(const uint8_t *bytes, uint8_t count)
{
    uint16_t crc = 0xFFFF;

    for (uint8_t i = 0; i < count; i++) {
        crc = (crc << 4) ^ pgm_read_word(&table[(crc >> 12) ^ (bytes[i] >> 4)]);
        crc = (crc << 4) ^ pgm_read_word(&table[(crc >> 12) ^ (bytes[i] & 15)]);
    }
    return crc;
}

static uint16_t modbus(const uint8_t *bytes, uint8_t count)
{
    uint16_t crc = 0xFFFF;

    for (uint8_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (uint8_t bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? (crc >> 1) ^ 0xA001 : crc >> 1;
        }
    }
    return crc;
}

static uint8_t crc8(const uint8_t *bytes, uint8_t count)
{
    uint8_t crc = 0;

    for (uint8_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (uint8_t bit = 0; bit < 8; bit++) {
            crc = crc & 0x80 ? (crc << 1) ^ 7 : crc << 1;
        }
    }
    return crc;
}

int hx_main(void)
{
    uint16_t all_ccitt = 0, all_modbus = 0;
    uint8_t all_crc8 = 0;

    for (uint8_t n = 0; n < 20; n++) {
        fill();
        all_ccitt ^= ccitt(page, sizeof page);
        all_modbus ^= modbus(page, sizeof page);
        all_crc8 ^= crc8(page, sizeof page);
    }
    PRINT("ccitt ");
    print_number(all_ccitt);
    PRINT(" modbus ");
    print_number(all_modbus);
    PRINT(" crc8 ");
    print_number(all_crc8);
    hx_port_putc('\n');
    return 0;
}
