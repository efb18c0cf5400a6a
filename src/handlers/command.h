/* The ImageMagick command that this thread is running, if any. */
#ifndef L2_HANDLERS_COMMAND_H
#define L2_HANDLERS_COMMAND_H

#include "handlers/look_ahead.h"
#include "handlers/magickcore.h"

/* Whether it names a kernel or turns acceleration on, anywhere. */
bool l2_command_is_active(void);

/* Whether it defines l2opt:linear-light, anywhere. */
bool l2_command_sets_linear_light(void);

/* Whether it has the option -gamma. */
bool l2_command_has_gamma(void);

/* The value of its first -define l2opt:fast-read, wherever that stands, or NULL. */
const char *l2_command_fast_read(void);

/* If the command has passed this very string to ReadImages, its line and the word that names the
 * file. Otherwise NULL. */
const l2_command_line *l2_command_reading(const char *filename, size_t *word);

#endif
