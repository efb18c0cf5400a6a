/* The PNG decoder against libpng, on seeded files that are sound or damaged. */
#include "readings.h"

#include "../core/support/draw.h"
#include "../core/support/expect.h"
#include "../core/support/guarded.h"
#include "random_file.h"

#include <stdlib.h>
#include <zlib.h>

/* Why the decoder does not give the file's rows, or NULL. If it does, they must be libpng's. The
 * file and every row lie against a guard page. */
static const char *refusal(draft *d)
{
    const unsigned long state = d->random.counter;
    const guarded copy = guarded_create(1, d->file.size, false);
    const l2_input input = {.bytes = memcpy(copy.data, d->file.bytes, d->file.size),
                            .size = d->file.size};
    l2_png_file file;
    const char *reason = l2_png_parse(&input, &file);
    if (!reason) {
        const reading wanted = read_with_libpng(input.bytes, input.size);
        const guarded memory = guarded_create(
            l2_min(file.size.height, 400), decoded_row_bytes(&file), random_one_in(&d->random, 3));
        const l2_rows rows = {(char *)memory.data, (ptrdiff_t)memory.pitch, 0};
        for (size_t i = 0; !reason && usable_tier(i); i++) {
            const reading found = read_with_decoder(&file, usable_tier(i), &d->random, &rows);
            if (strcmp(found.complaint, "stopped") == 0)
                reason = "stopped";
            else
                EXPECT(!*found.complaint && !*wanted.complaint && readings_agree(&found, &wanted),
                       "state %lx, %zux%zu, %s: not libpng's reading. %s", state, file.size.width,
                       file.size.height, usable_tier(i)->name, wanted.complaint);
            free(found.pixels);
        }
        free(wanted.pixels);
        guarded_destroy(&memory);
    }
    guarded_destroy(&copy);
    return reason;
}

static draft draw_file(uint64_t seed, size_t format, size_t filter, size_t width, size_t height)
{
    draft d = draw_rows(seed, format, filter, width, height);
    compress_rows(&d, 15);
    write_file(&d);
    return d;
}

static void check_sound_file(uint64_t seed, size_t format, size_t filter, size_t width,
                             size_t height)
{
    draft d = draw_file(seed, format, filter, width, height);
    append(&d.file, "after IEND", seed % 11);
    const char *reason = refusal(&d);
    EXPECT(!reason, "case %lu, %zux%zu: %s", (unsigned long)seed, width, height, reason);
    free_draft(&d);
}

START_TEST(every_small_width)
{
    random_state random = {(uint64_t)_i};
    for (size_t width = 1; width <= 70; width++)
        for (size_t i = 0; i < cases_to_try(MIXED_FILTERS + 1); i++)
            check_sound_file(random_bits(&random), (size_t)_i, (width + i) % (MIXED_FILTERS + 1),
                             width, 1 + random_below(&random, 36));
}
END_TEST

START_TEST(random_files)
{
    for (uint64_t seed = 0; seed < cases_to_try(200); seed++) {
        random_state random = {~seed};
        check_sound_file(seed, seed % FORMATS, l2_min(random_below(&random, 10), MIXED_FILTERS),
                         (size_t)random_scale(&random, 10, 1200),
                         (size_t)random_scale(&random, 1, 300));
    }
}
END_TEST

START_TEST(several_batches_and_extreme_shapes)
{
    static const size_t sizes[][2] = {{700, 500}, {1, 100000}, {300000, 1}, {20000, 35}};
    check_sound_file((uint64_t)_i, 2 + (size_t)_i, MIXED_FILTERS, sizes[_i][0], sizes[_i][1]);
}
END_TEST

/* Bits to flip in IHDR's data, for an RGB file of 8 bits that is 16 pixels square. */
START_TEST(a_bad_header_is_refused)
{
    static const uint8_t flips[][2] = {{3, 16}, {7, 16},  {0, 128}, {4, 128}, {1, 16}, {5, 16},
                                       {8, 8},  {8, 12},  {8, 40},  {9, 3},   {9, 7},  {9, 5},
                                       {10, 1}, {11, 64}, {12, 1},  {12, 2}};
    for (size_t i = 0; i <= COUNT(flips); i++) {
        draft d = draw_rows(i, 2, MIXED_FILTERS, 16, 16);
        if (i < COUNT(flips))
            d.header[flips[i][0]] ^= flips[i][1];
        else
            memcpy(d.header + 8, (uint8_t[]){16, 3}, 2); /* a palette of 16 bits */
        compress_rows(&d, 15);
        write_file(&d);
        l2_png_file file;
        EXPECT(l2_png_parse(&(l2_input){.bytes = d.file.bytes, .size = d.file.size}, &file),
               "header %zu is served", i);
        free_draft(&d);
    }
}
END_TEST

START_TEST(every_cut_and_every_flipped_bit_stops)
{
    draft d = draw_file((uint64_t)_i, 2, MIXED_FILTERS, 3, 3);
    const l2_input input = {.bytes = d.file.bytes, .size = d.file.size};
    l2_png_file file;
    ck_assert_pstr_eq(l2_png_parse(&input, &file), NULL);
    const size_t after_header = 33;
    for (size_t at = 0; at < file.data.end;
         at = at + 1 == after_header ? file.data.first : at + 1) {
        /* An empty IDAT that changes its type becomes another chunk, which is not ours to judge. */
        if (at >= file.data.first + 4 && at < file.data.first + 8)
            continue;
        for (uint8_t bit = 1; bit; bit = (uint8_t)(bit << 1)) {
            d.file.bytes[at] ^= bit;
            EXPECT(refusal(&d), "bit %d of byte %zu goes unseen", bit, at);
            d.file.bytes[at] ^= bit;
        }
    }
    while (--d.file.size)
        EXPECT(refusal(&d), "a cut at %zu goes unseen", d.file.size);
    free_draft(&d);
}
END_TEST

/* Damage that leaves every CRC right. */
typedef enum damage {
    BAD_FILTER,
    TOO_FEW_ROW_BYTES,
    TOO_MANY_ROW_BYTES,
    BAD_METHOD,
    BAD_CHECK_BITS,
    DICTIONARY,
    HUGE_WINDOW,
    BAD_BLOCK_TYPE,
    BAD_ADLER,
    STREAM_CUT,
    BYTES_AFTER_STREAM,
    ADLER_TWICE,
    SHORT_KEY,
    KEY_OUT_OF_RANGE,
    SECOND_KEY,
    NO_IDAT,
    CHUNK_AMONG_IDATS,
    EMPTY_LAST_IDAT,
    DAMAGES
} damage;

static void set_zlib_header(draft *d, unsigned method, unsigned flags)
{
    d->stream.bytes[0] = (uint8_t)method;
    d->stream.bytes[1] = (uint8_t)(flags + 31 - (method << 8 | flags) % 31);
}

static void damage_stream(draft *d, damage kind)
{
    buffer *stream = &d->stream;
    uint8_t adler[12] = {0};
    memcpy(adler, stream->bytes + stream->size - 4, 4);
    if (kind == BAD_METHOD || kind == HUGE_WINDOW)
        set_zlib_header(d, kind == BAD_METHOD ? 0x77 : 0x88, 0);
    else if (kind == DICTIONARY)
        set_zlib_header(d, 0x78, 0x20);
    else if (kind == BAD_CHECK_BITS)
        stream->bytes[1] ^= 1;
    else if (kind == BAD_BLOCK_TYPE)
        stream->bytes[2] |= 6;
    else if (kind == BAD_ADLER)
        stream->bytes[stream->size - 1 - random_below(&d->random, 4)] ^= 1;
    else if (kind == STREAM_CUT)
        stream->size -= (size_t)random_scale(&d->random, 1, (double)stream->size);
    else if (kind == BYTES_AFTER_STREAM || kind == ADLER_TWICE)
        append(stream, adler, kind == ADLER_TWICE ? 4 : 1 + random_below(&d->random, sizeof adler));
}

static void write_damaged_file(draft *d, damage kind)
{
    if (kind == SHORT_KEY)
        d->key_bytes--;
    if (kind == KEY_OUT_OF_RANGE)
        d->key[2 * random_below(&d->random, 3)] = 1;
    begin_file(d);
    if (kind == SECOND_KEY)
        add_chunk(d, "tRNS", d->key, d->key_bytes);
    if (kind != NO_IDAT) {
        add_idats(d, 0, (d->stream.size + 1) / 2);
        if (kind == CHUNK_AMONG_IDATS)
            add_chunk(d, "abCd", "", 0);
        add_idats(d, (d->stream.size + 1) / 2, d->stream.size);
    }
    if (kind == EMPTY_LAST_IDAT)
        add_chunk(d, "IDAT", "", 0);
    end_file(d);
}

/* The last case does no damage, and shows that it is the damage that stops the others. */
START_TEST(each_kind_of_damage_stops)
{
    const damage kind = (damage)_i;
    for (uint64_t seed = 0; seed < cases_to_try(30); seed++) {
        const size_t width = 30 + seed % 40, height = seed % 10 == 1 ? 1500 : 3 + seed % 40;
        draft d = draw_rows(seed, KEYED_RGB_8, MIXED_FILTERS, width, height);
        if (kind == BAD_FILTER)
            d.rows.bytes[random_below(&d.random, height) * (1 + 3 * width)] = seed % 2 ? 5 : 255;
        d.rows.size = d.rows.size + (kind == TOO_MANY_ROW_BYTES) - (kind == TOO_FEW_ROW_BYTES);
        compress_rows(&d, 15);
        damage_stream(&d, kind);
        write_damaged_file(&d, kind);
        EXPECT(!refusal(&d) == (kind == DAMAGES), "damage %d, seed %d", _i, (int)seed);
        free_draft(&d);
    }
}
END_TEST

/* Given room for one byte at a time, zlib fails at every match that reaches beyond the window. */
static bool keeps_to_its_window(const draft *d)
{
    uint8_t byte;
    z_stream z = {.next_in = d->stream.bytes, .avail_in = (uInt)d->stream.size};
    int status = inflateInit2(&z, 0);
    while (status == Z_OK) {
        z.next_out = &byte;
        z.avail_out = 1;
        status = inflate(&z, Z_NO_FLUSH);
    }
    inflateEnd(&z);
    return status == Z_STREAM_END;
}

START_TEST(a_small_window_is_served_only_if_the_stream_keeps_to_it)
{
    size_t served = 0, beyond = 0;
    for (uint64_t seed = 0; seed < cases_at_least(60); seed++) {
        draft d = draw_rows(seed, 0, MIXED_FILTERS, 131, 40);
        compress_rows(&d, seed % 2 ? 15 : 10);
        set_zlib_header(&d, 0x28, 0);
        write_file(&d);
        const char *reason = refusal(&d);
        if (keeps_to_its_window(&d))
            EXPECT(!reason || strstr(reason, "fixed codes"), "case %d: %s", (int)seed, reason);
        else
            EXPECT(reason, "case %d was served", (int)seed);
        served += !reason;
        beyond += !keeps_to_its_window(&d);
        free_draft(&d);
    }
    EXPECT(served > 20 && beyond > 5, "%zu were served, and %zu went beyond", served, beyond);
}
END_TEST

START_TEST(an_idat_that_libpng_finds_too_long_is_refused)
{
    draft d = draw_rows(0, 0, MIXED_FILTERS, 1, 1);
    compress_rows(&d, 15);
    const buffer stream = d.stream;
    d.stream = (buffer){0};
    append(&d.stream, stream.bytes, 2);
    static uint8_t empty_blocks[100000][5];
    for (size_t i = 0; i < COUNT(empty_blocks); i++)
        empty_blocks[i][3] = empty_blocks[i][4] = 0xff;
    while (d.stream.size < 8000000)
        append(&d.stream, empty_blocks, sizeof empty_blocks);
    append(&d.stream, stream.bytes + 2, stream.size - 2);
    d.longest_idat = SIZE_MAX / 2;
    write_file(&d);
    ck_assert_pstr_eq(refusal(&d), "an IDAT chunk is too long");
    free(stream.bytes);
    free_draft(&d);
}
END_TEST

START_TEST(the_copy_has_one_pixel_and_every_other_chunk)
{
    static const uint8_t pixel[8] = {11, 22, 33, 44, 55, 66, 77, 88};
    draft d = draw_file(1, (size_t)_i, MIXED_FILTERS, 300, 20);
    const size_t end = d.file.size;
    append(&d.file, "after IEND", 10);
    const l2_input input = {.bytes = d.file.bytes, .size = d.file.size};
    l2_png_file file;
    ck_assert_pstr_eq(l2_png_parse(&input, &file), NULL);
    size_t size;
    uint8_t *copy = l2_png_one_pixel_copy(NULL, &file, pixel, &size);
    const reading found = read_with_libpng(copy, size);
    ck_assert_str_eq(found.complaint, "");
    ck_assert(found.size.width == 1 && found.size.height == 1);
    const size_t swaps = file.bit_depth == 16 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    for (size_t i = 0; i < d.pixel_bytes; i++)
        ck_assert_uint_eq(found.pixels[i ^ swaps], pixel[i]);
    const size_t after_header = 33, after_data = 36;
    ck_assert_mem_eq(copy + 24, d.header + 8, 5);
    ck_assert_mem_eq(copy + after_header, input.bytes + after_header,
                     file.data.first - after_header);
    ck_assert_mem_eq(copy + size - after_data, input.bytes + end - after_data, after_data);
    free(found.pixels);
    l2_release(copy);
    free_draft(&d);
}
END_TEST

typedef struct account {
    size_t grants_left, bytes;
} account;

static void *acquire(void *context, size_t bytes)
{
    account *a = context;
    if (!a->grants_left)
        return NULL;
    a->grants_left--;
    a->bytes += bytes;
    return malloc(bytes);
}

static void release(void *context, void *memory, size_t bytes)
{
    ((account *)context)->bytes -= bytes;
    free(memory);
}

START_TEST(memory_is_small_and_may_run_out)
{
    draft d = draw_file(0, 2, MIXED_FILTERS, 4000, 1);
    const l2_input input = {.bytes = d.file.bytes, .size = d.file.size};
    l2_png_file file;
    ck_assert_pstr_eq(l2_png_parse(&input, &file), NULL);
    file.size.height = 1000000;
    account a = {0};
    const l2_allocator allocator = {acquire, release, &a};
    size_t size;
    ck_assert_ptr_null(l2_png_one_pixel_copy(&allocator, &file, d.key, &size));
    l2_decoder decoder;
    EXPECT_STATUS(l2_png_decoder_create(&allocator, &file, &decoder), L2OPT_ERROR_MEMORY);
    a.grants_left = 1;
    EXPECT_OK(l2_png_decoder_create(&allocator, &file, &decoder));
    ck_assert_uint_lt(a.bytes, 700000);
    decoder.destroy(decoder.rows.context);
    ck_assert_uint_eq(a.bytes, 0);
    free_draft(&d);
}
END_TEST

static void note_offset(void *context, size_t offset)
{
    size_t *latest = context;
    ck_assert(offset > *latest && offset - *latest <= L2_INPUT_STEP);
    *latest = offset;
}

START_TEST(the_input_hears_how_far_the_reading_has_come)
{
    enum {
        WIDTH = 1000
    };
    draft d = draw_rows(0, 0, 0, WIDTH, 1000);
    for (size_t i = 0; i < d.rows.size; i++)
        d.rows.bytes[i] = i % (1 + WIDTH) ? (uint8_t)random_bits(&d.random) : 0;
    compress_rows(&d, 15);
    d.longest_idat = _i ? SIZE_MAX / 2 : 100;
    write_file(&d);
    size_t latest = 0;
    const l2_input input = {d.file.bytes, d.file.size, note_offset, &latest};
    l2_png_file file;
    ck_assert_pstr_eq(l2_png_parse(&input, &file), NULL);
    ck_assert(latest <= input.size && latest + L2_INPUT_STEP > input.size);
    latest = 0;
    const l2_rows rows = {(char *)d.rows.bytes, WIDTH, 0};
    const reading found = read_with_decoder(&file, usable_tier(0), &d.random, &rows);
    ck_assert(latest <= input.size && latest + L2_INPUT_STEP > file.data.end);
    free(found.pixels);
    free_draft(&d);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("png decoder");
    TCase *tests = add_case(suite, "png");
    tcase_add_loop_test(tests, every_small_width, 0, FORMATS);
    tcase_add_test(tests, random_files);
    tcase_add_loop_test(tests, several_batches_and_extreme_shapes, 0,
                        (int)l2_min(cases_to_try(4), 4));
    tcase_add_test(tests, a_bad_header_is_refused);
    tcase_add_loop_test(tests, every_cut_and_every_flipped_bit_stops, 0, (int)cases_to_try(4));
    tcase_add_loop_test(tests, each_kind_of_damage_stops, 0, DAMAGES + 1);
    tcase_add_test(tests, a_small_window_is_served_only_if_the_stream_keeps_to_it);
    tcase_add_test(tests, an_idat_that_libpng_finds_too_long_is_refused);
    tcase_add_loop_test(tests, the_copy_has_one_pixel_and_every_other_chunk, 0, FORMATS);
    tcase_add_test(tests, memory_is_small_and_may_run_out);
    tcase_add_loop_test(tests, the_input_hears_how_far_the_reading_has_come, 0, 2);
    return run_suite(suite);
}
