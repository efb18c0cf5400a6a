/* Stands in for libFuzzer: gives a target each line of inputs/TARGET.txt. */
#include "fuzz.h"

#include <string.h>

int main(int argc, char **argv)
{
    const char *source = getenv("L2OPT_TEST_SRCDIR");
    REQUIRE(argc == 1 && source);
    const char *name = basename(argv[0]);
    char *path = NULL;
    /* libtool may put lt- before the program's name. */
    REQUIRE(asprintf(&path, "%s/tests/fuzz/inputs/%s.txt", source,
                     strncmp(name, "lt-", 3) == 0 ? name + 3 : name) > 0);
    FILE *inputs = fopen(path, "r");
    REQUIRE(inputs);

    char *line = NULL;
    size_t capacity = 0;
    size_t count = 0;
    while (getline(&line, &capacity, inputs) > 0) {
        fprintf(stderr, "%zu: %s", ++count, line);
        LLVMFuzzerTestOneInput((const uint8_t *)line, strcspn(line, "\n"));
    }
    REQUIRE(fuzz_accepted > 0);
    fclose(inputs);
    free(line);
    free(path);
    return 0;
}
