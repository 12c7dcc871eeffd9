/* What a hand-written program needs to print through the port. */
#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#else
#define PROGMEM
#define PSTR(text) (text)
#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) (*(address))
#endif

void hx_port_putc(uint8_t byte);

static void print_text(const char *text)
{
    uint8_t byte;

    while ((byte = pgm_read_byte(text++)) != 0) {
        hx_port_putc(byte);
    }
}
#define PRINT(text) print_text(PSTR(text))

/* Each program defines `number` as the widest type that it prints. */
static void print_number(number value)
{
    uint8_t digits[10], count = 0;

    do {
        digits[count++] = (uint8_t)('0' + value % 10);
        value /= 10;
    } while (value != 0);
    while (count != 0) {
        hx_port_putc(digits[--count]);
    }
}
