/* Benchmarks of whole commands. It needs the plugin's `magick` on the PATH, and no preloaded hook.
 */
#include "sections.h"

#include <stdlib.h>

int main(int argc, char **argv)
{
    bench_parse_options(argc, argv);
    setenv("MAGICK_THREAD_LIMIT", "1", 1);
    setenv("VIPS_CONCURRENCY", "1", 1);
    commands_memory_section();
    commands_volume_section();
    commands_batch_growth_section();
    commands_start_section();
    commands_huge_page_section();
    commands_reading_section();
    commands_png_section();
    commands_png_size_section();
    commands_jpeg_section();
    commands_recipe_section();
    commands_codec_section();
    commands_batch_section();
    return 0;
}
