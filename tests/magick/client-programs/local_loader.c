/* local-loader LIBRARY... -- ARGUMENT...: opens each library in turn as Python opens an extension,
 * out of sight of the rest of the process, and calls its main. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    int end = 1;
    while (end < argc && strcmp(argv[end], "--") != 0)
        end++;
    for (int i = 1; i < end; i++) {
        void *library = dlopen(argv[i], RTLD_LAZY | RTLD_LOCAL);
        if (!library) {
            (void)fprintf(stderr, "%s\n", dlerror());
            return 2;
        }
        int (*entry)(int, char **) = NULL;
        *(void **)&entry = dlsym(library, "main");
        const int status = entry ? entry(argc - end, argv + end) : 2;
        if (status != 0)
            return status;
    }
    return 0;
}
