#include "elf/object.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

void *l2_open_beside(const void *own, const char *file, int mode)
{
    Dl_info info;
    char *real = dladdr(own, &info) ? realpath(info.dli_fname, NULL) : NULL;
    char *path = real ? malloc(strlen(real) + strlen(file) + 1) : NULL;
    void *library = NULL;
    if (path) {
        memcpy(path, real, strlen(real) + 1);
        memcpy(strrchr(path, '/') + 1, file, strlen(file) + 1);
        library = dlopen(path, mode);
    }
    free(path);
    free(real);
    return library ? library : dlopen(file, mode);
}
