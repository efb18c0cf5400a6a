/* The subcommands of l2opt that describe kernels, and what they share. The command never sets a
 * locale, so numbers are always read and printed with a point. */
#ifndef L2_CLI_H
#define L2_CLI_H

#include "l2opt.h"

#include <stdbool.h>
#include <stdio.h>

enum {
    L2_EXIT_USAGE = 2
};

/* Each takes its own name as argv[0] and returns the exit status. */
int l2_command_list(int argc, char **argv);
int l2_command_info(int argc, char **argv);
int l2_command_table(int argc, char **argv);
int l2_command_response(int argc, char **argv);

/* An option that sets one of `flag`, `whole` and `real`. Numbers run from `least` to `most`. */
typedef struct l2_option {
    const char *name;
    bool *flag;
    size_t *whole;
    double *real;
    double least, most;
} l2_option;

/* Reads a subcommand's options, which end at one without a name, and its kernel, unless `kernel` is
 * NULL. Returns false, having said why, on bad usage. */
bool l2_read_arguments(int argc, char **argv, const l2_option *options,
                       const l2opt_kernel **kernel);

/* Prints the complaint and where to find help. Returns false. */
__attribute__((format(printf, 1, 2))) bool l2_bad_usage(const char *format, ...);

#endif
