#include "fuzz.h"

#include <string.h>

size_t fuzz_accepted;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The copy has no byte to spare, so AddressSanitizer sees a read past its end. */
    char *text = strndup((const char *)data, size);
    REQUIRE(text);
    fuzz_text(text);
    free(text);
    return 0;
}
