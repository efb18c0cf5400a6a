/* Stands for an OpenMP runtime that nobody may call. */
#include <stdlib.h>

#define ABORTS(name) \
    void name(void); \
    void name(void)  \
    {                \
        abort();     \
    }

ABORTS(GOMP_parallel)
ABORTS(GOMP_parallel_start)
ABORTS(GOMP_parallel_end)
ABORTS(omp_get_thread_num)
ABORTS(omp_get_max_threads)
ABORTS(omp_get_max_active_levels)
ABORTS(omp_set_max_active_levels)
