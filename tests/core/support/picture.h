/* An l2opt_image in guarded memory, whose samples are read and written as doubles. */
#ifndef TEST_PICTURE_H
#define TEST_PICTURE_H

#include "guarded.h"
#include "samples.h"

/* All zeros: no padding, and the last row ends at a guard page. */
typedef struct layout {
    size_t padding;   /* bytes after each row; an odd number leaves the samples unaligned */
    bool upside_down; /* the stride is negative */
    bool guard_start; /* the guard page touches the start instead of the end */
    bool guard_rows;  /* every row has its own guard page, in place of padding */
} layout;

typedef struct picture {
    l2opt_image image;
    size_t padding;
    guarded memory;
} picture;

/* Takes all but the pixels and the stride from `shape`. Every byte starts as GUARDED_FILL. */
picture picture_create(l2opt_image shape, layout arrangement);
void picture_destroy(const picture *target);

ref_format picture_format(const picture *source);
size_t picture_row_size(const picture *source);
unsigned char *picture_row(const picture *source, size_t y);

double picture_get(const picture *source, size_t x, size_t y, size_t channel);
void picture_set(const picture *target, size_t x, size_t y, size_t channel, double value);

/* Runs the statement that follows for each sample, with its place in x, y and c. */
#define FOR_EACH_SAMPLE(subject)                            \
    for (size_t y = 0; y < (subject)->image.height; y++)    \
        for (size_t x = 0; x < (subject)->image.width; x++) \
            for (size_t c = 0; c < (subject)->image.channels; c++)

/* The caller destroys the copy. */
ref_image picture_to_reference(const picture *source);

/* Whether these rows, or the padding, still hold only GUARDED_FILL. */
bool picture_rows_untouched(const picture *source, size_t first_row, size_t rows);
bool picture_padding_untouched(const picture *source);

/* Byte for byte, whatever the two layouts. */
bool picture_equal(const picture *first, const picture *second);

#endif
