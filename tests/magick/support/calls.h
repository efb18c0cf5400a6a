/* One call of each kind that the adapter has separate code for. */
#ifndef TESTS_MAGICK_CALLS_H
#define TESTS_MAGICK_CALLS_H

#include "harness.h"

enum {
    CALL_COUNT = 12
};

/* A list of three translucent frames, which each call accepts. */
Image *call_source(size_t columns, size_t rows);

Image *make_call(int call, const Image *source, const char *kernel, ExceptionInfo *raised);

#endif
