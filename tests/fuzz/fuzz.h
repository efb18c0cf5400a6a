/* A target takes one text. It is linked with libFuzzer (see run), or with replay.c as a test. */
#ifndef TEST_FUZZ_H
#define TEST_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* The text is the target's to change. */
void fuzz_text(char *text);

/* A target counts the texts that the product accepts. One that refused all would break no rule. */
extern size_t fuzz_accepted;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Both libFuzzer and the replay take an abort for a finding. */
#define REQUIRE(condition) ((condition) ? (void)0 : report_finding(#condition, __FILE__, __LINE__))

static inline _Noreturn void report_finding(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

#endif
