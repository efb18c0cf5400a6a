/* What anti-ringing and linear light cost, against the same operation without them. */
#include "sections.h"

static void race_options(magick_job *plain)
{
    magick_job antirung = *plain, linear = *plain, both = *plain;
    antirung.formula.antiring = both.formula.antiring = 1;
    linear.formula.linear_light = both.formula.linear_light = true;
    bench_contestant contestants[] = {magick_job_enter(plain, 0), magick_job_enter(&antirung, 0),
                                      magick_job_enter(&linear, 0), magick_job_enter(&both, 0)};
    contestants[1].at_most = 2;
    contestants[2].at_most = 4;
    bench_race(contestants, BENCH_COUNT(contestants));
    magick_job_destroy(plain);
}

void magick_options_section(void)
{
    bench_table("Anti-ringing and linear light inside MagickCore, " FLAVOUR,
                "L2Opt3 | Anti-ringing | Linear light | Both");
    for (int alpha = 0; alpha <= 1; alpha++)
        for (size_t s = 0; s < BENCH_SMALL; s++) {
            if (!bench_case("options/" FLAVOUR "/%s/%s", alpha ? "rgba" : "rgb",
                            bench_sizes[s].name))
                continue;
            magick_job job = magick_job_create(alpha);
            job.size = &bench_sizes[s];
            race_options(&job);
        }
    if (bench_case("options/" FLAVOUR "/rgb/rotate")) {
        magick_job job = magick_job_create(false);
        double map[9];
        magick_set_rotation(&job, map);
        race_options(&job);
    }
}
