/* Concurrent use. It runs under ThreadSanitizer too: see under-tsan. */
#include "support/bands.h"
#include "support/draw.h"
#include "support/expect.h"
#include "support/volume.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    THREADS = 6
};

static void work_alone(const void *context, size_t index)
{
    (void)context;
    for (size_t seed = 12 * index; seed < 12 * (index + 1); seed++) {
        verify(draw_job(seed));
        EXPECT(try_array_resize(seed, sample_at(index)) <= 1, "array %zu", seed);
        EXPECT(try_interpolation(seed, sample_at(index)) <= 1, "points %zu", seed);
    }
}

START_TEST(different_kernels_at_once)
{
    run_together(THREADS, work_alone, NULL);
}
END_TEST

static void use_photo_kernels(const void *context, size_t index)
{
    (void)context;
    static const struct {
        const char *name;
        double at_half;
    } kernels[] = {{"L2Photo2", 0.59055}, {"L2Photo3", 0.61543}, {"L2Photo8", 0.63374}};
    for (size_t i = 0; i < COUNT(kernels); i++) {
        const size_t turn = (i + index / 3) % COUNT(kernels);
        const double value = l2opt_kernel_value(l2opt_kernel_find(kernels[turn].name), 0.5);
        EXPECT(fabs(value - kernels[turn].at_half) < 1e-5, "%s: %g", kernels[turn].name, value);
    }
    EXPECT(l2opt_isa(), "no instruction set");
}

/* Each test is a fresh process, so whatever the library sets up on first use is raced for here. */
START_TEST(first_use_at_once)
{
    run_together(THREADS, use_photo_kernels, NULL);
}
END_TEST

static void repeat_job(const void *context, size_t index)
{
    const job *work = context;
    const picture result = picture_create(work->result.image, (layout){.padding = index});
    EXPECT_OK(job_call(work, &result));
    EXPECT(picture_equal(&result, &work->result), "%s: differs in a thread", work->text);
    picture_destroy(&result);
}

START_TEST(shared_tables_sources_and_plans)
{
    static const char *const tiers[] = {"scalar", "avx2", "avx512", "neon"};
    setenv("L2OPT_ISA", tiers[_i], 1);
    for (uint64_t seed = 0; seed < cases_at_least(18); seed++) {
        job *work = job_create(draw_job(seed + 100 * (uint64_t)_i));
        job_run(work);
        run_together(THREADS, repeat_job, work);
        l2opt_plan *plan = NULL;
        EXPECT_OK(job_plan(work, &plan));
        expect_same_in_threads(work, plan, THREADS, 1 + seed % 5);
        l2opt_plan_destroy(plan);
        job_destroy(work);
    }
}
END_TEST

START_TEST(child_of_a_fork_can_resize)
{
    job *work = job_create((job_spec){.from = {90, 70}, .to = {41, 95}, .kernel.name = "L2Photo3"});
    job_verify(work);
    run_together(THREADS, repeat_job, work);
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        const picture result = picture_create(work->result.image, (layout){0});
        _exit(job_call(work, &result) != L2OPT_OK || !picture_equal(&result, &work->result));
    }
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    job_destroy(work);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = add_case(suite, "threads");
    tcase_add_test(tests, different_kernels_at_once);
    tcase_add_loop_test(tests, first_use_at_once, 0, 5);
    tcase_add_loop_test(tests, shared_tables_sources_and_plans, 0, 4);
    tcase_add_test(tests, child_of_a_fork_can_resize);
    return run_suite(suite);
}
