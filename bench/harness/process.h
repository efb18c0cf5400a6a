/* The environment, and other programs. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct bench_outcome {
    int status; /* 127 if the program could not be started */
    double seconds;
    size_t peak_bytes;
    char output[64];    /* the start of what it printed */
    double arrival[64]; /* for each of those bytes, the seconds until it came */
} bench_outcome;

/* The environment's value, or `otherwise` if it is unset or empty. */
const char *bench_setting(const char *name, const char *otherwise);

/* Holds plans made from now on to this instruction set, and says whether the processor has it.
 * NULL goes back to the cap that the run was started with. */
bool bench_cap_isa(const char *name);

/* Runs a program, found on the PATH, to its end. `arguments` ends with NULL. */
bench_outcome bench_spawn(const char *const *arguments);

#endif
