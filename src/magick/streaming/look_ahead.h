/* Looks at a command line, to see whether a resize is the first thing done to a file's pixels.
 *
 * The look-ahead knows a short list of options that touch no pixels, and gives up at any other. It
 * needs no ImageMagick. */
#ifndef L2_LOOK_AHEAD_H
#define L2_LOOK_AHEAD_H

#include "base/arithmetic.h"

#include <stdbool.h>

typedef enum l2_tool {
    L2_MAGICK,
    L2_CONVERT,
    L2_MOGRIFY,
    L2_OTHER_TOOL
} l2_tool;

typedef struct l2_command_line {
    l2_tool tool;
    char *const *words; /* the first is the tool's name */
    size_t count;
    /* Whether convert and mogrify treat a word as an option. For them -1.png is a file, and so is
     * any word that names a file. */
    bool (*is_option)(const char *word);
} l2_command_line;

typedef struct l2_next_steps {
    const char *reason; /* why the resize is not known to come first; NULL if it is */
    const char *option; /* -resize, -thumbnail or -scale */
    const char *geometry;
    bool orients, strips; /* whether -auto-orient and -strip come before the resize */
} l2_next_steps;

/* Is called for each -filter and -define before the resize, in order. +filter has the value NULL.
 * Returns false to give up. */
typedef bool l2_setting_visitor(const char *option, const char *value, void *context);

/* `file` is the index of the word that names the file being read. */
l2_next_steps l2_look_ahead(const l2_command_line *line, size_t file, l2_setting_visitor *visit,
                            void *context);

#endif
