#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned steps_at(double cx, double cy)
{
    double x = 0, y = 0;
    unsigned steps = 0;
    while (steps < 200 && x * x + y * y <= 4.0) {
        double next_x = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next_x;
        steps++;
    }
    return steps;
}

int main(void)
{
    unsigned total = 0;
    for (int row = 0; row < 1000; row++)
        for (int column = 0; column < 1000; column++)
            total += steps_at(column / 400.0 - 2.0, row / 400.0 - 1.25);
    printf("%u\n", total);
}
