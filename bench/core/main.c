/* Benchmarks of libl2opt, without ImageMagick. */
#include "../harness/rival.h"
#include "sections.h"

static const char *version_of(const char *name)
{
    const peer *found = bench_find_peer(name);
    return found ? found->version() : "skipped";
}

int main(int argc, char **argv)
{
    bench_parse_options(argc, argv);
    if (!l2opt_isa())
        bench_fail("%s", l2opt_status_text(L2OPT_ERROR_ISA));

    bench_table("Libraries", "l2opt | Instruction set | zimg | libvips | OpenCV");
    if (bench_case("versions"))
        bench_row("%s | %s | %s | %s | %s", l2opt_version(), l2opt_isa(), version_of("zimg"),
                  version_of("vips"), version_of("opencv"));

    core_resize_section();
    core_avx2_section();
    core_support_section();
    core_one_call_section();
    core_warp_section();
    core_volume_section();
    core_kernels_section();
    core_threads_section();
    core_growth_section();
    core_scratch_section();
    return 0;
}
