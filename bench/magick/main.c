/* Benchmarks inside MagickCore. Under the hook it times acceleration, and without the hook all the
 * rest, so that stock is untouched there. */
#include "sections.h"

#include <dlfcn.h>
#include <string.h>

static bool is_hooked(void)
{
    Dl_info library;
    return dladdr(dlsym(RTLD_DEFAULT, "ResizeImage"), &library) &&
           strstr(library.dli_fname, "libl2opt-handlers");
}

int main(int argc, char **argv)
{
    bench_parse_options(argc, argv);
    MagickCoreGenesis(argv[0], MagickFalse);
    if (is_hooked()) {
        magick_accelerate_section();
    } else {
        magick_resize_section();
        magick_zimg_section();
        magick_portable_section();
        magick_distort_section();
        magick_options_section();
        magick_volume_section();
        magick_threads_section();
    }
    MagickCoreTerminus();
    return 0;
}
