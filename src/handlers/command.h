/* The ImageMagick command that this thread is running, if any. */
#ifndef L2_HANDLERS_COMMAND_H
#define L2_HANDLERS_COMMAND_H

#include "handlers/magickcore.h"
#include "streaming/look_ahead.h"

/* Whether the command names a kernel or turns acceleration on, anywhere. */
bool l2_command_is_active(void);

/* Whether the command defines l2opt:linear-light, anywhere. */
bool l2_command_sets_linear_light(void);

/* Whether the command has -gamma or +gamma. */
bool l2_command_has_gamma(void);

/* The value of the command's first -define l2opt:fast-read, wherever that stands, or NULL. */
const char *l2_command_fast_read(void);

/* If the command has passed this very pointer to ReadImages, returns its command line, and sets
 * `word` to the index of the file's name. Otherwise returns NULL. */
const l2_command_line *l2_command_reading(const char *filename, size_t *word);

#endif
