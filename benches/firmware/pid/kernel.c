#include <stdint.h>
typedef uint32_t number;
#include "../print.h"

enum { FULL_POWER = 1000, MAX_INTEGRAL = 20000 };

struct controller {
    int16_t proportional_gain, integral_gain, derivative_gain, integral, last_error;
};

static struct controller motors[2] = {{300, 20, 90, 0, 0}, {500, 12, 40, 0, 0}};
static int16_t speeds[2];

static void print_signed(int16_t value)
{
    if (value < 0) {
        hx_port_putc('-');
    }
    print_number(value < 0 ? -(number)value : (number)value);
}

static int16_t step(struct controller *pid, int16_t target, int16_t measured)
{
    int16_t error = target - measured, change = error - pid->last_error;
    int16_t integral = pid->integral + error;
    int32_t sum;

    pid->last_error = error;
    if (integral > MAX_INTEGRAL) {
        integral = MAX_INTEGRAL;
    } else if (integral < -MAX_INTEGRAL) {
        integral = -MAX_INTEGRAL;
    }
    pid->integral = integral;
    sum = (int32_t)pid->proportional_gain * error;
    sum += (int32_t)pid->integral_gain * integral;
    sum += (int32_t)pid->derivative_gain * change;
    sum /= 256;
    return sum > FULL_POWER ? FULL_POWER : sum < -FULL_POWER ? -FULL_POWER : sum;
}

int hx_main(void)
{
    uint32_t effort = 0;

    for (uint16_t tick = 0; tick < 1000; tick++) {
        int16_t target = tick & 128 ? 900 : 300;

        for (uint8_t motor = 0; motor < 2; motor++) {
            int16_t power = step(&motors[motor], target, speeds[motor]);

            speeds[motor] += power / 4 - speeds[motor] / 8;
            effort += power < 0 ? -power : power;
        }
    }
    PRINT("speeds ");
    print_signed(speeds[0]);
    hx_port_putc(' ');
    print_signed(speeds[1]);
    PRINT(" effort ");
    print_number(effort);
    hx_port_putc('\n');
    return 0;
}
