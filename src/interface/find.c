#include "interface/interface.h"

#include "coders/formats.h"
#include "threads.h"

#include <string.h>

ImageFilterHandler l2optImage;
#define DECLARE(format) l2_register_function Register##format##Image;
L2_PSEUDO_FORMATS(DECLARE)

#define PSEUDO_FORMAT(format) {#format, (l2_any_function *)Register##format##Image},
#define OPERATOR(stock, function) {#stock, (l2_any_function *)(function)},
#define FORMAT(format, reader, writer, ...)                           \
    {L2_READER_OF(format), (l2_any_function *)(l2_reader *)(reader)}, \
        {L2_WRITER_OF(format), (l2_any_function *)(l2_writer *)(writer)},

static const struct {
    const char *name;
    l2_any_function *function;
} functions[] = {{L2_SET_FIRST_PROCESS, (l2_any_function *)l2_set_first_process},
                 {L2_PROCESS_FILTER, (l2_any_function *)l2optImage},
                 L2_OPERATORS(OPERATOR) L2_FORMATS(FORMAT) L2_PSEUDO_FORMATS(PSEUDO_FORMAT)};

l2_any_function *L2OptPrivateFind(const char *name)
{
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strcmp(name, functions[i].name) == 0)
            return functions[i].function;
    return NULL;
}
