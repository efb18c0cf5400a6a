#include "libraries.h"

#include "elf/object.h"

#include <dlfcn.h>
#include <string.h>

typedef struct search {
    uintptr_t caller;
    const char *function;
    void *address;
} search;

static int look_in_caller(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    search *s = context;
    const l2_object object = l2_object_of(info);
    if (!l2_segment_at(&object, PT_LOAD, s->caller))
        return 0;
    s->address = l2_imported_address(&object, s->function);
    return 1;
}

void *l2_open_bound_library(uintptr_t caller, const char *function)
{
    search s = {caller, function, NULL};
    Dl_info library;
    dl_iterate_phdr(look_in_caller, &s);
    return s.address && dladdr(s.address, &library)
               ? dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD)
               : NULL;
}

bool l2_find_in_library(void *library, const char *function, void *pointer)
{
    void *address = dlsym(library, function);
    memcpy(pointer, &address, sizeof address);
    return address;
}
