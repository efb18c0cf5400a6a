/* Finds the stock ImageMagick command that a stand-in starts, and learns what it is without
 * running it, which would cost more than the whole plugin may. */
#ifndef L2_LAUNCH_STOCK_H
#define L2_LAUNCH_STOCK_H

#include <stdbool.h>

typedef struct l2_stock_command {
    char *path;
    char *flavour; /* such as Q16HDRI; NULL if the program is not linked with MagickCore 7 */
    char *modules; /* the folder of its own coders/ and filters/; NULL if unknown */
} l2_stock_command;

/* Takes the command that the home is tied to, or else the first `name` on PATH that is not a
 * stand-in. */
bool l2_stock_command_find(const char *home, const char *name, l2_stock_command *stock);

/* The first magick on PATH that is not a stand-in, whatever the home is tied to. Without `modules`.
 */
bool l2_stock_command_on_path(l2_stock_command *stock);

void l2_stock_command_release(l2_stock_command *stock);

#endif
