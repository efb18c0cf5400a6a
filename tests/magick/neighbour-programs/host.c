/* host keep|close FUNCTION PLUGIN...: opens each plugin in turn, and prints what its function
 * returns. The FUNCTION `functions` is the first of that table. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    for (int i = 3; i < argc; i++) {
        void *plugin = dlopen(argv[i], RTLD_LAZY | RTLD_LOCAL);
        void *symbol = plugin ? dlsym(plugin, argv[2]) : NULL;
        if (!symbol) {
            puts(dlerror());
            return 1;
        }
        int (*function)(void) = NULL;
        memcpy(&function, strcmp(argv[2], "functions") == 0 ? symbol : &symbol, sizeof function);
        printf("%d ", function());
        if (strcmp(argv[1], "close") == 0)
            dlclose(plugin);
    }
    return 0;
}
