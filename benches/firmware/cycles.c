/* Usage: cycles FIRMWARE.elf
   Runs on the host. Prints what an ATmega1284P sends to UART0, and then a line with its cycles. */
#include <stdio.h>

#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { GPIOR0 = 0x3e, MAX_CYCLES = 500000000 };

static char sent[4096];
static size_t sent_count;

static void receive(avr_irq_t *line, uint32_t byte, void *unused)
{
    if (sent_count < sizeof sent - 1) {
        sent[sent_count++] = (char)byte;
    }
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    avr_t *avr = avr_make_mcu_by_name("atmega1284p");
    uint32_t no_flags = 0;
    int state;

    if (argc != 2 || avr == NULL || elf_read_firmware(argv[1], &firmware) != 0) {
        return 2;
    }
    firmware.frequency = 16000000;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->gdb_port = 0; /* Or a crash would wait for a debugger. */
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            receive, NULL);
    do {
        state = avr_run(avr);
    } while (state != cpu_Done && state != cpu_Crashed && avr->cycle < MAX_CYCLES);
    /* simavr has lines of its own on standard output. */
    printf("output:\n%s\ncycles: %llu\n", sent, (unsigned long long)avr->cycle);
    return state != cpu_Done || avr->data[GPIOR0] != 0;
}
