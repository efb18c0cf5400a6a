#ifndef L2_LAUNCH_RUN_H
#define L2_LAUNCH_RUN_H

#include <stdbool.h>

/* A shell's exit statuses for a command that was misused, or could not be started. */
enum {
    L2_EXIT_BAD_USAGE = 2,
    L2_EXIT_CANNOT_RUN = 126,
    L2_EXIT_NOT_FOUND = 127
};

/* Turns the plugin on for every program that this process starts: the stand-ins come first on PATH
 * and the hook is preloaded. If it cannot, says why and returns false. */
bool l2_turn_on(const char *home);

/* Becomes `program`. If it cannot, says why and returns the exit status for that. */
int l2_become(const char *program, char **arguments);

/* Becomes a command, with the plugin on. Returns an exit status if it cannot. */
int l2_run(const char *home, char **command);

/* Becomes the ImageMagick command that argv[0] names, with the plugin loaded, and also `library` of
 * ours unless that is NULL. Returns an exit status if it cannot. */
int l2_become_magick(const char *home, char **argv, const char *library);

/* Says that a subcommand takes no arguments, and returns the exit status for that. */
int l2_refuse_arguments(const char *subcommand);

#endif
