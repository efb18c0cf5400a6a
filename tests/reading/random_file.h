/* Seeded JPEG and PNG files of many kinds, written by stock, and some of them then damaged. */
#ifndef TESTS_READING_RANDOM_FILE_H
#define TESTS_READING_RANDOM_FILE_H

#include "core/support/random.h"

typedef struct random_file {
    const char *name, *format; /* in.jpg or in.png */
    bool is_damaged;
    char kind[256];
} random_file;

random_file write_random_file(random_state *random);

#endif
