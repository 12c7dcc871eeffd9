#include <stdint.h>
typedef uint32_t number;
#include "../print.h"

enum { START = 0x7E, RING_SIZE = 32, MAX_PAYLOAD = 16 };
enum { IDLE, LENGTH, PAYLOAD, SUM };

struct parser {
    uint8_t state, length, received, sum;
    uint8_t payload[MAX_PAYLOAD];
};

static struct {
    uint8_t slots[RING_SIZE];
    uint8_t head, tail;
} ring;
static struct parser parser;
static uint16_t noise = 1, good, bad;
static uint32_t total;

static uint8_t random_byte(void)
{
    noise = noise * 25173u + 13849u;
    return noise >> 8;
}

static void put(uint8_t byte)
{
    uint8_t next = (ring.head + 1) & (RING_SIZE - 1);

    if (next != ring.tail) {
        ring.slots[ring.head] = byte;
        ring.head = next;
    }
}

static void transmit(uint8_t byte)
{
    put(random_byte() < 3 ? byte ^ 0x10 : byte);
}

static void send_frame(void)
{
    uint8_t length = (random_byte() & 7) + 4, sum = 0;

    transmit(START);
    transmit(length);
    for (uint8_t i = 0; i < length; i++) {
        uint8_t byte = random_byte();

        sum += byte;
        transmit(byte);
    }
    transmit(sum);
}

static void parse(struct parser *p, uint8_t byte)
{
    switch (p->state) {
    case IDLE:
        if (byte == START) {
            p->state = LENGTH;
        }
        break;
    case LENGTH:
        if (byte < 2 || byte > MAX_PAYLOAD) {
            bad++;
            p->state = IDLE;
            return;
        }
        p->length = byte;
        p->received = 0;
        p->sum = 0;
        p->state = PAYLOAD;
        break;
    case PAYLOAD:
        p->payload[p->received++] = byte;
        p->sum += byte;
        if (p->received == p->length) {
            p->state = SUM;
        }
        break;
    default:
        if (byte == p->sum) {
            good++;
            total += (uint16_t)p->payload[0] << 8 | p->payload[1];
        } else {
            bad++;
        }
        p->state = IDLE;
    }
}

int hx_main(void)
{
    for (uint16_t frame = 0; frame < 500; frame++) {
        send_frame();
        while (ring.tail != ring.head) {
            parse(&parser, ring.slots[ring.tail]);
            ring.tail = (ring.tail + 1) & (RING_SIZE - 1);
        }
    }
    PRINT("good ");
    print_number(good);
    PRINT(" bad ");
    print_number(bad);
    PRINT(" total ");
    print_number(total);
    hx_port_putc('\n');
    return 0;
}
