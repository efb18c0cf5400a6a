#include "threads.h"

#include "base/arithmetic.h"
#include "libraries.h"

#include <MagickCore/MagickCore.h>
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

typedef void work_function(void *context);

/* The OpenMP runtime's functions. All are NULL if MagickCore was built without OpenMP. */
typedef struct runtime {
    void (*GOMP_parallel)(work_function *work, void *context, unsigned threads, unsigned flags);
    void (*GOMP_parallel_start)(work_function *work, void *context, unsigned threads);
    void (*GOMP_parallel_end)(void);
    int (*omp_get_thread_num)(void);
    int (*omp_get_max_threads)(void);
    int (*omp_get_max_active_levels)(void);
    void (*omp_set_max_active_levels)(int levels);
} runtime;

static runtime found_runtime;
static _Atomic pid_t first_process;

void l2_set_first_process(pid_t process)
{
    first_process = process;
}

__attribute__((constructor)) static void remember_process(void)
{
    l2_set_first_process(getpid());
}

static bool bind_runtime_from(void *library)
{
    runtime r;
#define FIND(name) l2_find_in_library(library, #name, &r.name)
    const bool is_whole = FIND(GOMP_parallel) && FIND(GOMP_parallel_start) &&
                          FIND(GOMP_parallel_end) && FIND(omp_get_thread_num) &&
                          FIND(omp_get_max_threads) && FIND(omp_get_max_active_levels) &&
                          FIND(omp_set_max_active_levels);
    if (is_whole)
        found_runtime = r;
    return is_whole;
}

static void find_runtime(void)
{
    if (!strstr(GetMagickFeatures(), "OpenMP"))
        return;
    /* The text of GetMagickFeatures lies in MagickCore, and so identifies that library. */
    void *bound = l2_open_bound_library((uintptr_t)GetMagickFeatures(), "omp_get_thread_num");
    /* If that import is not yet bound, search as the loader will: the program's libraries first,
     * and then MagickCore's. */
    if (!bound || !bind_runtime_from(bound))
        (void)bind_runtime_from(RTLD_DEFAULT);
}

static const runtime *get_runtime(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_runtime);
    return found_runtime.GOMP_parallel ? &found_runtime : NULL;
}

size_t l2_most_threads(void)
{
    const runtime *openmp = get_runtime();
    if (!openmp || getpid() != first_process)
        return 1;
    return l2_max(1, l2_min((size_t)openmp->omp_get_max_threads(),
                            (size_t)GetMagickResourceLimit(ThreadResource)));
}

void l2_run_on_threads(size_t threads, work_function *work, void *context)
{
    const runtime *openmp = get_runtime();
    /* Even one thread gets a team, in which its number is 0. */
    if (openmp)
        openmp->GOMP_parallel(work, context, (unsigned)threads, 0);
    else
        work(context);
}

static void do_nothing(void *context)
{
    (void)context;
}

l2_serial_region l2_enter_serial_region(void)
{
    const runtime *openmp = get_runtime();
    l2_serial_region region = {.is_nested = openmp && openmp->omp_get_thread_num() != 0,
                               .is_forked = openmp && getpid() != first_process};
    if (region.is_forked) {
        region.active_levels = openmp->omp_get_max_active_levels();
        openmp->omp_set_max_active_levels(0);
    }
    /* A team of one: no thread runs the function, and this one goes on as its thread 0. */
    if (region.is_nested)
        openmp->GOMP_parallel_start(do_nothing, NULL, 1);
    return region;
}

void l2_leave_serial_region(l2_serial_region region)
{
    if (region.is_nested)
        get_runtime()->GOMP_parallel_end();
    if (region.is_forked)
        get_runtime()->omp_set_max_active_levels(region.active_levels);
}
