/* The PNG decoder. A text is a file in which %XX stands for a byte, after one character whose bits
 * say what to mend. Whenever the decoder gives rows, and libpng is content with the copy of one
 * pixel, libpng must give the same rows without a word. */
#include "fuzz.h"

#include "../png/readings.h"
#include "codec/png/base/framing.h"

#include <ctype.h>
#include <isa-l/igzip_lib.h>
#include <zlib.h>

enum {
    MENDS_HEIGHT = 1,
    MENDS_ADLER = 2,
    MENDS_CRCS = 4,
    MOST_BYTES = 1 << 19
};

static size_t unescape(char *text)
{
    size_t size = 0;
    for (const char *at = text; *at; size++) {
        const bool escaped = *at == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2]);
        text[size] = (char)(escaped ? strtol((char[]){at[1], at[2], 0}, NULL, 16) : *at);
        at += escaped ? 3 : 1;
    }
    return size;
}

static void mend_crcs(uint8_t *bytes, size_t size)
{
    for (size_t at = SIGNATURE_BYTES; at + FRAMING <= size;) {
        const size_t length = load_number(bytes + at);
        if (length > size - at - FRAMING)
            return;
        store_number(bytes + at + DATA + length, crc32(0, bytes + at + TYPE, (uInt)length + 4));
        at += FRAMING + length;
    }
}

/* Inflates with ISA-L, so as to reach the streams that it accepts and zlib does not. */
static void mend_data(uint8_t *bytes, const l2_png_file *file, unsigned mends)
{
    static uint8_t stream[MOST_BYTES], *places[MOST_BYTES], rows[MOST_BYTES];
    static struct inflate_state state;
    size_t size = 0;
    for (size_t at = file->data.first; at < file->data.end; at += FRAMING + load_number(bytes + at))
        for (size_t i = 0; i < load_number(bytes + at); i++, size++) {
            places[size] = bytes + at + DATA + i;
            stream[size] = *places[size];
        }
    if (size < ZLIB_HEADER_BYTES + ADLER_BYTES)
        return;
    isal_inflate_init(&state);
    state.next_in = stream + ZLIB_HEADER_BYTES;
    state.avail_in = (uint32_t)size - ZLIB_HEADER_BYTES;
    state.next_out = rows;
    state.avail_out = sizeof rows;
    isal_inflate(&state);
    const size_t made = sizeof rows - state.avail_out;
    const uLong adler = adler32(1, rows, (uInt)made);
    for (size_t i = 0; mends & MENDS_ADLER && i < ADLER_BYTES; i++)
        *places[size - 1 - i] = (uint8_t)(adler >> 8 * i);
    if (mends & MENDS_HEIGHT)
        store_number(bytes + SIGNATURE_BYTES + DATA + HEIGHT,
                     made / (1 + file->size.width * file->pixel_bytes));
}

static bool copy_is_sound(const l2_png_file *file)
{
    size_t size;
    uint8_t *copy = l2_png_one_pixel_copy(NULL, file, (const uint8_t[8]){0}, &size);
    REQUIRE(copy);
    const reading found = read_with_libpng(copy, size);
    free(found.pixels);
    l2_release(copy);
    return !*found.complaint;
}

/* ISA-L accepts these (see inflater.h). */
static bool is_about_an_incomplete_code(const char *complaint)
{
    return strstr(complaint, "lengths set") || strstr(complaint, "distances set");
}

static void compare(const l2_png_file *file, random_state *random)
{
    const size_t row_bytes = decoded_row_bytes(file);
    const l2_rows rows = {malloc(file->size.height * row_bytes), (ptrdiff_t)row_bytes, 0};
    const reading wanted = read_with_libpng(file->input->bytes, file->input->size);
    const bool binds = copy_is_sound(file) && !is_about_an_incomplete_code(wanted.complaint);
    for (size_t i = 0; usable_tier(i); i++) {
        const reading found = read_with_decoder(file, usable_tier(i), random, &rows);
        if (binds && !*found.complaint) {
            if (*wanted.complaint)
                report_finding(wanted.complaint, __FILE__, __LINE__);
            REQUIRE(readings_agree(&found, &wanted));
            fuzz_accepted++;
        }
        free(found.pixels);
    }
    free(wanted.pixels);
    free(rows.pixels);
}

void fuzz_text(char *text)
{
    const unsigned mends = (uint8_t)*text;
    const size_t size = mends ? unescape(text + 1) : 0;
    if (!size || size > MOST_BYTES)
        return;
    /* The copy has no byte to spare, so AddressSanitizer sees a read past its end. */
    uint8_t *bytes = malloc(size);
    REQUIRE(bytes);
    const l2_input input = {.bytes = memcpy(bytes, text + 1, size), .size = size};
    l2_png_file file;
    if (mends & MENDS_CRCS)
        mend_crcs(bytes, size);
    if (!l2_png_parse(&input, &file))
        mend_data(bytes, &file, mends);
    if (mends & MENDS_CRCS)
        mend_crcs(bytes, size);
    if (!l2_png_parse(&input, &file) &&
        l2_product(file.size.height, decoded_row_bytes(&file)) <= MOST_BYTES)
        compare(&file, &(random_state){size + mends});
    free(bytes);
}
