/* libl2opt against other libraries, on one thread. */
#include "../harness/process.h"
#include "../harness/rival.h"
#include "job.h"
#include "sections.h"

static const core_format formats[] = {
    {"u8/rgb", L2OPT_U8, L2OPT_ALPHA_NONE, 3},    {"u16/rgb", L2OPT_U16, L2OPT_ALPHA_NONE, 3},
    {"f32/rgb", L2OPT_F32, L2OPT_ALPHA_NONE, 3},  {"u8/grey", L2OPT_U8, L2OPT_ALPHA_NONE, 1},
    {"u16/grey", L2OPT_U16, L2OPT_ALPHA_NONE, 1}, {"f32/grey", L2OPT_F32, L2OPT_ALPHA_NONE, 1},
    {"u8/cmyk", L2OPT_U8, L2OPT_ALPHA_NONE, 4},   {"u16/cmyk", L2OPT_U16, L2OPT_ALPHA_NONE, 4},
    {"f32/cmyk", L2OPT_F32, L2OPT_ALPHA_NONE, 4}, {"u16/rgba", L2OPT_U16, L2OPT_ALPHA_LAST, 4},
};

enum {
    RGB_FORMATS = 3
};

/* Against zimg and the floor, and for RGB also against the slower peers. */
static void race_resize(const core_format *format, const bench_size *size)
{
    static const char *const names[] = {"zimg", "vips", "opencv"};
    const bool rgb = format->channels == 3;
    const size_t peers = rgb ? BENCH_COUNT(names) : 1;
    const size_t entered = bench_is_quick() ? 1 : peers;

    core_job job = core_job_create(format, size);
    const peer_job task = {.result = job.result, .support = 3};
    bench_rival rivals[BENCH_COUNT(names)] = {0};
    bench_contestant contestants[BENCH_COUNT(names) + 2] = {core_job_enter(&job)};
    for (size_t i = 0; i < entered; i++)
        contestants[1 + i] =
            bench_rival_enter(&rivals[i], names[i], &job.formula, task, i == 0 ? 1 : 0);
    contestants[1 + peers] = core_job_floor(&job);
    bench_race(contestants, peers + 2);
    for (size_t i = 0; i < entered; i++)
        bench_rival_leave(&rivals[i]);
    core_job_destroy(&job);
}

void core_resize_section(void)
{
    bench_table("The core, RGB", "L2Opt3 | zimg Lanczos3 | libvips | OpenCV | Memory floor");
    for (size_t f = 0; f < BENCH_COUNT(formats); f++) {
        if (f == RGB_FORMATS)
            bench_table("The core, one and four channels", "L2Opt3 | zimg Lanczos3 | Memory floor");
        for (size_t s = 0; s < BENCH_SIZES; s++)
            if (bench_case("%s/%s/%s", f < RGB_FORMATS ? "core" : "channels", formats[f].name,
                           bench_sizes[s].name))
                race_resize(&formats[f], &bench_sizes[s]);
    }
}

/* Destroys the job afterwards. */
static void race_peer(core_job *job, const char *name, peer_job task, double target)
{
    bench_rival rival;
    task.result = job->result;
    const bench_contestant contestants[] = {
        task.from_nothing ? core_job_from_nothing(job) : core_job_enter(job),
        bench_rival_enter(&rival, name, &job->formula, task, target),
    };
    bench_race(contestants, BENCH_COUNT(contestants));
    bench_rival_leave(&rival);
    core_job_destroy(job);
}

void core_avx2_section(void)
{
    bench_table("The core and zimg, both held to AVX2", "L2Opt3 | zimg Lanczos3");
    const bool available = bench_cap_isa("avx2");
    for (size_t f = 0; f < RGB_FORMATS; f++)
        for (size_t s = 0; s < BENCH_SIZES; s++) {
            if (!bench_case("avx2/%s/%s", formats[f].name, bench_sizes[s].name))
                continue;
            if (!available) {
                bench_row("skipped | skipped");
                continue;
            }
            core_job job = core_job_create(&formats[f], &bench_sizes[s]);
            race_peer(&job, "zimg", (peer_job){.support = 3, .avx2 = true}, 1);
        }
    bench_cap_isa(NULL);
}

void core_support_section(void)
{
    static const char *const kernels[] = {"L2Opt1", "L2Opt2", "L2Opt8"};
    bench_table("Other supports", "l2opt | zimg Lanczos of that support");
    for (size_t k = 0; k < BENCH_COUNT(kernels); k++)
        for (size_t s = 0; s < BENCH_SIZES; s++) {
            if (!bench_case("support/%s/%s/%s", kernels[k], core_rgb16.name, bench_sizes[s].name))
                continue;
            core_job job = core_job_create(&core_rgb16, &bench_sizes[s]);
            job.formula.kernel = kernels[k];
            const size_t support = l2opt_kernel_support(l2opt_kernel_find(kernels[k]));
            race_peer(&job, "zimg", (peer_job){.support = support}, 1);
        }
}

void core_one_call_section(void)
{
    bench_table("With the making of table, plan and scratch", "L2Opt3 | zimg Lanczos3");
    for (size_t s = 0; s < BENCH_SIZES; s++) {
        if (!bench_case("one-call/%s/%s", core_rgb16.name, bench_sizes[s].name))
            continue;
        core_job job = core_job_create(&core_rgb16, &bench_sizes[s]);
        race_peer(&job, "zimg", (peer_job){.support = 3, .from_nothing = true}, 1);
    }
}

void core_warp_section(void)
{
    static const bench_size same = {"", BENCH_WIDTH, BENCH_HEIGHT, BENCH_WIDTH, BENCH_HEIGHT};
    bench_table("The core, rotating by 17°", "L2Opt3, 6×6 | OpenCV cubic, 4×4");
    for (size_t f = 0; f < RGB_FORMATS; f++) {
        if (!bench_case("warp/%s", formats[f].name))
            continue;
        core_job job = core_job_create(&formats[f], &same);
        double map[9];
        bench_rotation(&job.result, 17, map);
        job.formula.map = map;
        race_peer(&job, "opencv", (peer_job){0}, formats[f].sample == L2OPT_U16 ? 1 : 0);
    }
}
