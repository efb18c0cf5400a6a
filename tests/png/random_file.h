/* Draws PNG files, in stages between which a test can damage them. */
#ifndef TEST_RANDOM_FILE_H
#define TEST_RANDOM_FILE_H

#include "../core/support/random.h"

typedef struct buffer {
    uint8_t *bytes;
    size_t size;
} buffer;

enum {
    FORMATS = 12, /* every colour type and depth, and the three that gain alpha from a key */
    KEYED_RGB_8 = 9,
    MIXED_FILTERS = 5 /* after the five that PNG has */
};

typedef struct draft {
    random_state random;
    size_t pixel_bytes;
    uint8_t header[13], key[6];
    size_t key_bytes;    /* of tRNS; 0 for none */
    size_t longest_idat; /* their lengths are drawn from 0 up to this */
    buffer rows, stream, file;
} draft;

/* The header and the filtered rows. */
draft draw_rows(uint64_t seed, size_t format, size_t filter, size_t width, size_t height);

/* The stream, by zlib with random settings. */
void compress_rows(draft *d, int window_bits);

/* The file, in three parts. A tEXt chunk stands before the IDATs, and another after them. */
void begin_file(draft *d);
void add_idats(draft *d, size_t first, size_t end);
void end_file(draft *d);

/* All three. */
void write_file(draft *d);

void add_chunk(draft *d, const char *type, const void *data, size_t size);
void append(buffer *to, const void *bytes, size_t size);
void free_draft(draft *d);

#endif
