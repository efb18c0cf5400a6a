/* Seeded properties of the PNG encoder, without ImageMagick. */
#include "../core/support/draw.h"
#include "../core/support/expect.h"
#include "codec/png/deflate/huffman.h"
#include "round_trip.h"

#include <stdlib.h>

typedef enum content {
    NOISE,
    FLAT,
    SMOOTH,  /* so few values that short strings recur by chance */
    GRAIN,   /* small residuals, with a few large ones */
    REPEATS, /* of any length and distance */
    CONTENTS
} content;

static void paint(random_state *random, uint16_t *samples, size_t count)
{
    for (size_t at = 0; at < count;) {
        const content kind = (content)random_below(random, CONTENTS);
        const size_t end = l2_min(count, at + (size_t)random_scale(random, 1, 4.0 * (double)count));
        const size_t distance = l2_min(at, (size_t)random_scale(random, 1, 40000));
        const uint16_t level = (uint16_t)random_bits(random);
        const size_t spread = (size_t)random_scale(random, 200, 12000);
        for (; at < end; at++) {
            if (kind == NOISE || (kind == GRAIN && random_one_in(random, 300)))
                samples[at] = (uint16_t)random_bits(random);
            else if (kind == SMOOTH)
                samples[at] = (uint16_t)(level + 257 * random_one_in(random, spread / 100));
            else if (kind == GRAIN)
                samples[at] = (uint16_t)(level + random_below(random, spread));
            else
                samples[at] = kind == REPEATS && distance ? samples[at - distance] : level;
        }
    }
}

static void check_random_image(uint64_t seed, size_t width, size_t height)
{
    random_state random = {seed};
    trip t = {.format = draw_format(&random, width, height)};
    const l2_png_strategy strategy = {random_one_in(&random, 3),
                                      (l2_effort)random_below(&random, L2_EFFORTS)};
    t.strategy = random_one_in(&random, 3) ? NULL : &strategy;
    t.band_rows = random_one_in(&random, 2) ? 0 : 1 + height / 8 + random_below(&random, height);
    const size_t count = width * height * t.format.channels;
    uint16_t *integers = malloc(count * sizeof *integers);
    float *floats = malloc(count * sizeof *floats);
    paint(&random, integers, count);
    for (size_t i = 0; i < count; i++)
        floats[i] = (float)integers[i] * 1.01f - 300;
    floats[random_below(&random, count)] =
        RANDOM_ITEM(&random, ((float[]){NAN, INFINITY, -INFINITY}));
    t.samples = t.format.is_float ? (void *)floats : integers;
    const char *fault = round_trip(&t, NULL);
    EXPECT(!fault, "case %lu, %zux%zu: %s", (unsigned long)seed, width, height, fault);
    free(integers);
    free(floats);
}

START_TEST(every_small_size)
{
    for (size_t width = 1; width <= 70; width++)
        for (size_t height = 1; height <= cases_to_try(4); height++)
            check_random_image(10 * width + height, width, height);
}
END_TEST

START_TEST(random_images)
{
    for (uint64_t seed = 0; seed < cases_to_try(300); seed++) {
        random_state random = {~seed};
        check_random_image(seed, (size_t)random_scale(&random, 1, 500),
                           (size_t)random_scale(&random, 1, 300));
    }
}
END_TEST

START_TEST(several_bands_and_extreme_shapes)
{
    static const size_t sizes[][2] = {{900, 700}, {1100000, 1}, {1, 100000}, {40000, 9}};
    check_random_image((uint64_t)_i, sizes[_i][0], sizes[_i][1]);
}
END_TEST

/* Every integer, and the floats on and beside every tie. */
START_TEST(every_rounding_is_exact)
{
    static uint16_t integers[65536];
    static float floats[3 * 65536];
    for (size_t i = 0; i < 65536; i++) {
        integers[i] = (uint16_t)i;
        floats[3 * i] = (float)i + 0.5f;
        floats[3 * i + 1] = nextafterf(floats[3 * i], 0);
        floats[3 * i + 2] = nextafterf(floats[3 * i], INFINITY);
    }
    for (int is_float = 0; is_float < 2; is_float++) {
        if (_i == (is_float ? L2_TO_8_BITS_DOWN : L2_TO_8_BITS_SINGLE))
            continue;
        trip t = {plain_grey(256, is_float ? 768 : 256), is_float ? (void *)floats : integers, 0,
                  &(l2_png_strategy){0}};
        t.format.is_float = is_float;
        t.format.rounding = (l2_rounding)_i;
        t.format.pixel_bytes = _i == L2_TO_16_BITS ? 2 : 1;
        t.format.source_bytes[1] = 1;
        ck_assert_pstr_eq(round_trip(&t, NULL), NULL);
    }
}
END_TEST

/* Fibonacci's numbers make Huffman's tree as deep as it can be. */
static size_t skewed_counts(uint32_t *counts, size_t symbols)
{
    size_t total = 0;
    for (size_t i = 0; i < symbols; total += counts[i++])
        counts[i] = i < 2 ? (uint32_t)i + 1 : counts[i - 1] + counts[i - 2];
    return total;
}

START_TEST(codes_keep_to_their_limit_and_are_complete)
{
    for (uint64_t seed = 0; seed < cases_to_try(2000); seed++) {
        random_state random = {seed};
        const size_t limit = RANDOM_ITEM(&random, ((size_t[]){7, 14, 15}));
        const size_t symbols = limit == 7 ? L2_HEADER_SYMBOLS : L2_MAIN_SYMBOLS;
        uint32_t counts[L2_MAIN_SYMBOLS] = {0};
        uint8_t lengths[L2_MAIN_SYMBOLS];
        skewed_counts(counts, random_below(&random, l2_min(symbols, 40)));
        for (size_t more = seed % 2 ? random_below(&random, symbols) : 0; more; more--)
            counts[random_below(&random, symbols)] = (uint32_t)random_scale(&random, 1, 1e5);
        l2_huffman_lengths(counts, symbols, limit, lengths);
        double kraft_sum = 0;
        for (size_t i = 0; i < symbols; i++) {
            EXPECT(lengths[i] <= limit && (lengths[i] || !counts[i]), "case %d: a bad length",
                   (int)seed);
            kraft_sum += lengths[i] ? ldexp(1, -lengths[i]) : 0;
            EXPECT(!i || !counts[i - 1] || counts[i - 1] >= counts[i] ||
                       lengths[i - 1] >= lengths[i],
                   "case %d: the rarer symbol has the shorter code", (int)seed);
        }
        EXPECT(kraft_sum == 1, "case %d: the code is not complete", (int)seed);
    }
}
END_TEST

START_TEST(skewed_symbols_round_trip_near_their_entropy)
{
    uint32_t counts[21];
    const size_t total = skewed_counts(counts, COUNT(counts));
    static uint16_t samples[65535];
    double entropy = 0;
    for (size_t symbol = 0, at = 0; symbol < COUNT(counts); symbol++) {
        entropy -= counts[symbol] * log2(counts[symbol] / (double)total) / 8;
        for (size_t i = 0; i < counts[symbol]; i++)
            samples[at++] = (uint16_t)(257 * (symbol + 1));
    }
    /* The rarest stay together, so that eight codes in a row are too long for one append. */
    random_state random = {1};
    for (size_t i = 32; i < total; i++) {
        const size_t other = 32 + random_below(&random, i - 31);
        const uint16_t kept = samples[i];
        samples[i] = samples[other];
        samples[other] = kept;
    }
    size_t size;
    const trip t = {plain_grey(total, 1), samples, 0, &(l2_png_strategy){.unfiltered = true}};
    ck_assert_pstr_eq(round_trip(&t, &size), NULL);
    ck_assert_double_lt((double)size, 1.07 * entropy);
}
END_TEST

/* A band that could not repeat the one before would hold the whole tile again. */
START_TEST(matches_reach_into_the_previous_band)
{
    enum {
        SIDE = 127,
        TILE = SIDE * SIDE,
        TILES = 20
    };
    static uint16_t samples[TILES * TILE];
    random_state random = {2};
    for (size_t i = 0; i < COUNT(samples); i++)
        samples[i] = i < TILE ? (uint16_t)random_bits(&random) : samples[i - TILE];
    size_t size;
    const trip t = {plain_grey(SIDE, TILES * SIDE), samples, 2 * SIDE, &(l2_png_strategy){0}};
    ck_assert_pstr_eq(round_trip(&t, &size), NULL);
    ck_assert_uint_lt(size, 3 * TILE / 2);
}
END_TEST

START_TEST(the_tier_is_the_cores)
{
    ck_assert_str_eq(l2_best_png_tier()->name, l2opt_isa());
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("png");
    TCase *tests = add_case(suite, "png");
    tcase_add_test(tests, every_small_size);
    tcase_add_test(tests, random_images);
    tcase_add_loop_test(tests, several_bands_and_extreme_shapes, 0,
                        (int)l2_min(cases_to_try(4), 4));
    tcase_add_loop_test(tests, every_rounding_is_exact, L2_TO_16_BITS, L2_TO_8_BITS_SINGLE + 1);
    tcase_add_test(tests, codes_keep_to_their_limit_and_are_complete);
    tcase_add_test(tests, skewed_symbols_round_trip_near_their_entropy);
    tcase_add_test(tests, matches_reach_into_the_previous_band);
    tcase_add_test(tests, the_tier_is_the_cores);
    return run_suite(suite);
}
