/* Opens a library as PHP opens an extension, and calls its main. */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    void *extension = argc == 2 ? dlopen(argv[1], RTLD_LAZY | RTLD_GLOBAL | RTLD_DEEPBIND) : NULL;
    int (*entry)(void) = NULL;
    if (extension)
        *(void **)&entry = dlsym(extension, "main");
    if (entry)
        return entry();
    fprintf(stderr, "%s\n", dlerror());
    return 1;
}
