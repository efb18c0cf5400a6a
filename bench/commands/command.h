/* Whole commands as contestants. They run in a temporary folder, which holds their files. */
#ifndef BENCH_COMMANDS_COMMAND_H
#define BENCH_COMMANDS_COMMAND_H

#include "../harness/harness.h"
#include "../harness/process.h"
#include "../harness/scene.h"

typedef struct command {
    /* Words separated by spaces, for no shell. The word "stock" stands for stock's magick. */
    char line[BENCH_PATH_SIZE];
    /* If these are set, `result` must show `source` at this size. */
    const char *source, *result;
    const bench_size *size;
} command;

/* Runs a command line, and fails if that does. */
bench_outcome command_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* ImageMagick's, such as Q16. */
const char *command_flavour(void);

bool command_exists(const char *program);

/* Makes an 8-bit RGB picture of the size's source, unless the file is there. */
void command_make_source(const char *file, const bench_size *size);

/* Sets the command's line. The contestant is skipped if its program is missing. */
bench_contestant command_enter(command *job, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The same for sharp, which resizes the job's source to its result, held to one core. */
bench_contestant command_enter_sharp(command *job);

/* Fails unless the plugin's resize of the file, written losslessly, equals the formula. */
void command_check_resize(const char *source, const bench_size *size);

#endif
