#include "batch/server/jpeg_scans.h"

#include <stdint.h>
#include <stdio.h>

enum {
    BASELINE = 0xc0,
    PROGRESSIVE = 0xc2,
    LOSSLESS = 0xc3,
    FIRST_RESTART = 0xd0,
    START_OF_IMAGE = 0xd8,
    START_OF_SCAN = 0xda,
    COEFFICIENTS = 64
};

typedef struct frame {
    int marker;                      /* 0 before a frame with Huffman codes */
    uint64_t missing[UINT8_MAX + 1]; /* for each component, a bit a coefficient */
} frame;

/* Passes over coded data, and the markers that have no segment. */
static int next_marker(FILE *file)
{
    for (int before = 0, byte; (byte = getc(file)) != EOF; before = byte)
        if (before == 0xff && byte >= BASELINE && byte != 0xff &&
            (byte < FIRST_RESTART || byte > START_OF_IMAGE))
            return byte;
    return EOF;
}

static void parse_frame(frame *f, int marker, const uint8_t *segment, size_t size)
{
    f->marker = marker;
    for (size_t at = 6; at < size; at += 3)
        f->missing[segment[at]] = UINT64_MAX;
}

static void parse_scan(frame *f, const uint8_t *segment, size_t size)
{
    if (size < 4)
        return;
    const unsigned first = segment[size - 3], last = segment[size - 2];
    const bool has_last_bit = (segment[size - 1] & 0x0f) == 0;
    uint64_t finished = f->marker == PROGRESSIVE ? 0 : UINT64_MAX;
    for (unsigned i = first; has_last_bit && i <= last && i < COEFFICIENTS; i++)
        finished |= UINT64_C(1) << i;
    for (size_t at = 1; at < size - 3; at += 2)
        f->missing[segment[at]] &= ~finished;
}

bool l2_jpeg_has_all_scans(const char *path)
{
    static uint8_t segment[UINT16_MAX];
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    /* libtiff passes the same warning on, for a strip. */
    const bool is_jpeg =
        fread(segment, 2, 1, file) == 1 && segment[0] == 0xff && segment[1] == START_OF_IMAGE;
    frame f = {0};
    for (int marker;
         is_jpeg && (marker = next_marker(file)) != EOF && fread(segment, 2, 1, file) == 1;) {
        const size_t length = (size_t)segment[0] << 8 | segment[1];
        const size_t size = length > 2 ? length - 2 : 0;
        if (fread(segment, 1, size, file) != size)
            break;
        if (marker <= LOSSLESS)
            parse_frame(&f, marker, segment, size);
        else if (marker == START_OF_SCAN)
            parse_scan(&f, segment, size);
    }
    (void)fclose(file);
    uint64_t missing = 0;
    for (size_t i = 0; i <= UINT8_MAX; i++)
        missing |= f.missing[i];
    return f.marker && !missing;
}
