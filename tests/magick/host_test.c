/* Living in someone else's process: its threads, its forks, its locale and its memory. */
#include "support/calls.h"

#include <l2opt-magick.h>
#include <locale.h>
#include <malloc.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* More than the library keeps tables for, and one whose table is too large to keep. */
static const char *const kernels[] = {"L2Opt2",   "L2Opt3", "L2Photo2", "L2Photo4",
                                      "Keys",     "Linear", "L2Opt1",   "Cubic3",
                                      "L2Photo3", "L2Opt8", "L2Photo9"};

typedef struct worker {
    pthread_t thread;
    const char *kernel;
    Image *source;
    Image *results[CALL_COUNT];
} worker;

static void *work(void *argument)
{
    worker *self = argument;
    ExceptionInfo *raised = AcquireExceptionInfo();
    for (int call = 0; call < CALL_COUNT; call++)
        self->results[call] = make_call(call, self->source, self->kernel, raised);
    DestroyExceptionInfo(raised);
    return NULL;
}

START_TEST(many_threads_call_at_once)
{
    worker workers[2 * COUNT(kernels)];
    SetMagickResourceLimit(ThreadResource, 2);
    for (int i = 0; i < COUNT(workers); i++)
        workers[i] = (worker){.kernel = kernels[i % COUNT(kernels)], .source = call_source(70, 90)};
    for (int i = 0; i < COUNT(workers); i++)
        ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    for (int i = 0; i < COUNT(workers); i++)
        pthread_join(workers[i].thread, NULL);

    SetMagickResourceLimit(ThreadResource, 1);
    for (worker *w = workers; w < workers + COUNT(workers); w++) {
        /* Naming the default size has the table made anew, so a kept one is checked against it. */
        const bool is_wide = strcmp(w->kernel, "L2Opt8") == 0 || strcmp(w->kernel, "L2Photo9") == 0;
        for (Image *frame = w->source; frame; frame = frame->next)
            SetImageArtifact(frame, "l2opt:table-size", is_wide ? "2048" : "1024");
        for (int call = 0; call < CALL_COUNT; call++) {
            Image *alone = require(make_call(call, w->source, w->kernel, exception));
            assert_same_pixels(require(w->results[call]), alone, w->kernel);
            DestroyImageList(alone);
            DestroyImageList(w->results[call]);
        }
        DestroyImageList(w->source);
    }
}
END_TEST

static MagickBooleanType note_team(const char *text, const MagickOffsetType done,
                                   const MagickSizeType total, void *team)
{
    (void)text, (void)done, (void)total;
    *(int *)team = omp_get_num_threads();
    return MagickTrue;
}

START_TEST(the_thread_limit_is_obeyed)
{
    int team = 0;
    Image *source = call_source(500, 400);
    for (Image *frame = source; frame; frame = frame->next)
        SetImageProgressMonitor(frame, note_team, &team);
    for (MagickSizeType limit = 2; limit >= 1; limit--) {
        SetMagickResourceLimit(ThreadResource, limit);
        DestroyImageList(require(make_call(2 * _i, source, "Linear", exception)));
        ck_assert_int_eq(team, (int)GetMagickResourceLimit(ThreadResource));
    }
    DestroyImageList(source);
}
END_TEST

/* OpenMP's threads do not survive a fork, so a child that waited for them would hang. */
START_TEST(the_child_of_a_fork_can_resize)
{
    Image *source = call_source(300, 300);
    SetMagickResourceLimit(ThreadResource, 2);
    Image *parents = require(make_call(0, source, NULL, exception));
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        Image *own = make_call(0, source, NULL, exception);
        _exit(own && IsImagesEqual(own, parents, exception) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    SetMagickResourceLimit(ThreadResource, 1);
    DestroyImage(parents);
    DestroyImageList(source);
}
END_TEST

/* The heap is measured after a first round, in which ImageMagick fills its own caches. */
START_TEST(memory_stays_flat_over_100000_calls)
{
    enum {
        WARM_UP = 1000,
#ifdef __SANITIZE_ADDRESS__ /* mallinfo2 cannot see its heap, but it reports even one leak */
        CALLS = 5000,
#else
        CALLS = 100000,
#endif
        SLACK = 64 << 10
    };
    Image *source = noise_image(3, 3, false);
    size_t settled = 0;
    for (int i = 0; i < WARM_UP + CALLS; i++) {
        char text[32];
        (void)snprintf(text, sizeof text, "%d", 1 + i % 61);
        SetImageArtifact(source, "l2opt:table-size", text);
        const char *kernel = i % 100 ? "Keys" : kernels[i / 100 % COUNT(kernels)];
        Image *result = i % 16 ? L2OptResizeImage(source, 2, 4, kernel, exception)
                               : L2OptRotateImage(source, i + 0.5, kernel, exception);
        DestroyImage(result ? result : require(NULL));
        if (i == WARM_UP)
            settled = mallinfo2().uordblks + mallinfo2().hblkhd;
    }
    ck_assert_uint_le(mallinfo2().uordblks + mallinfo2().hblkhd, settled + SLACK);
    DestroyImage(source);
}
END_TEST

START_TEST(a_decimal_comma_changes_nothing)
{
    run("printf 'LC_NUMERIC\\ndecimal_point \",\"\\nthousands_sep \"\"\\ngrouping -1\\n"
        "END LC_NUMERIC\\n' >comma.def; localedef -c -i comma.def ./comma 2>/dev/null; "
        "test -f comma/LC_NUMERIC");
    Image *source = noise_image(20, 20, false);
    SetImageArtifact(source, "filter:blur", "0.9");
    Image *with_point = require(L2OptResizeImage(source, 31, 9, NULL, exception));

    char folder[MagickPathExtent];
    ck_assert_ptr_nonnull(getcwd(folder, sizeof folder));
    setenv("LOCPATH", folder, 1);
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "comma"));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    ck_assert_int_eq(fflush(stdout), 0);
    const int log = dup(STDOUT_FILENO);
    ck_assert_ptr_nonnull(freopen("graph", "w", stdout));
    SetImageArtifact(source, "filter:verbose", "1");
    Image *with_comma = require(L2OptResizeImage(source, 31, 9, NULL, exception));
    ck_assert_int_eq(fflush(stdout), 0);
    dup2(log, STDOUT_FILENO);
    assert_same_pixels(with_comma, with_point, "filter:blur=0.9");
    run("grep -q 'scale-blur = 0\\.9$' graph && ! grep -q '[0-9],[0-9]' graph");

    SetImageArtifact(source, "filter:blur", "0,9");
    ck_assert_ptr_null(L2OptResizeImage(source, 31, 9, NULL, exception));
    ck_assert(reports(exception, ErrorException, "0.01"));
    (void)setlocale(LC_NUMERIC, "C");
    DestroyImage(with_comma);
    DestroyImage(with_point);
    DestroyImage(source);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_test(tests, many_threads_call_at_once);
    tcase_add_loop_test(tests, the_thread_limit_is_obeyed, 0, 5);
    tcase_add_test(tests, the_child_of_a_fork_can_resize);
    tcase_add_test(tests, memory_stays_flat_over_100000_calls);
    tcase_add_test(tests, a_decimal_comma_changes_nothing);
}

int main(void)
{
    /* In the child of a fork we keep to one thread, so these tests run in this process. */
    setenv("CK_FORK", "no", 1);
    return run_tests("host", add_tests);
}
