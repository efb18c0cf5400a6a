/* A PNG file as libpng and zlib see it. */
#ifndef TESTS_PNG_CONTENTS_H
#define TESTS_PNG_CONTENTS_H

#include <stdbool.h>
#include <stdio.h>

typedef struct bytes {
    char *data;
    size_t size;
} bytes;

typedef struct contents {
    bytes idat, others, rows;
    int colour_type, depth;
} contents;

/* Ends the program if it is no whole PNG. Closes the file, which may be NULL. */
contents read_png(FILE *file, const char *name);
void free_png(contents *png);

bool equal_bytes(bytes a, bytes b);

/* NULL if the two differ only in their IDAT chunks, zlib inflates ours, and libpng reads the same
 * rows from both. Otherwise what is wrong with ours. */
const char *png_fault(const contents *ours, const contents *stock);

#endif
