/* A row that, enlarged by 2, shows a kernel's value at 2.75: L2Opt3's is 0.070, Lanczos's 0.007. */
#ifndef IMPULSE_H
#define IMPULSE_H

#include <stdio.h>

#define IMPULSE_WIDTH 16
#define PROBED_PIXEL 22

static inline void make_impulse(double row[IMPULSE_WIDTH])
{
    for (size_t x = 0; x < IMPULSE_WIDTH; x++)
        row[x] = x == 8 ? 0.75 : 0.25;
}

static inline void print_weight(double probed)
{
    printf("%.3f\n", (probed - 0.25) * 2);
}

#endif
