/* The PNG encoder. A text seeds the format, and is then a program that paints the samples: pairs of
 * a step and its argument. Whatever it paints must come back from the file. */
#include "fuzz.h"

#include "../png/round_trip.h"

enum {
    MOST_SAMPLES = 150000
};

static size_t paint(const uint8_t *program, random_state *random, uint16_t *samples)
{
    size_t count = 0;
    for (; program[0] && program[1]; program += 2) {
        const size_t argument = program[1], length = (size_t)1 << (program[0] >> 2 & 15);
        const size_t distance = l2_min(count, argument << (program[0] >> 6) * 3);
        for (const size_t end = l2_min(count + length + argument % 3, MOST_SAMPLES); count < end;
             count++) {
            const uint64_t bits = random_bits(random);
            const size_t steps[] = {257 * argument, distance ? samples[count - distance] : 0,
                                    bits % (257 * argument),
                                    257 * (size_t)__builtin_ctzll(bits | 1ULL << 40)};
            samples[count] = (uint16_t)steps[program[0] % 4];
        }
    }
    return count;
}

void fuzz_text(char *text)
{
    static uint16_t integers[MOST_SAMPLES];
    static float floats[MOST_SAMPLES];
    random_state random = {0};
    for (size_t i = 0; i < 4 && *text; i++)
        random.counter = random.counter << 8 | (uint8_t)*text++;
    trip t = {.format = draw_format(&random, (size_t)random_scale(&random, 1, 20000), 1)};
    const l2_png_strategy strategy = {random_one_in(&random, 2),
                                      (l2_effort)random_below(&random, L2_EFFORTS)};
    t.strategy = random_one_in(&random, 4) ? NULL : &strategy;
    const size_t bands = 1 + random_below(&random, 4);

    const size_t count = paint((const uint8_t *)text, &random, integers),
                 pixels = count / t.format.channels;
    if (!pixels)
        return;
    for (size_t i = 0; i < count; i++)
        floats[i] = (float)integers[i] * 1.001f - 20;
    t.format.width = l2_min(t.format.width, pixels);
    t.format.height = pixels / t.format.width;
    t.band_rows = t.format.height / bands;
    t.samples = t.format.is_float ? (void *)floats : integers;
    REQUIRE(!round_trip(&t, NULL));
    fuzz_accepted++;
}
