/* A peer is another resampling library, wrapped in a module that is built only where that library
 * is installed. Each module exports one `bench_peer`. All run on one thread. */
#ifndef BENCH_PEER_H
#define BENCH_PEER_H

#include <l2opt.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct peer_job {
    l2opt_image source, result; /* packed, without padding */
    size_t support;
    const double *map;         /* an affine map as for l2opt_warp, or NULL to resize */
    bool avx2;                 /* use nothing above AVX2 */
    bool from_nothing;         /* count the making of the plan */
    void *(*allocate)(size_t); /* for the peer's own images; release with free */
} peer_job;

typedef struct peer {
    const char *(*version)(void);
    /* What is not timed. Returns the state for the others, or NULL on failure. May be NULL, and
     * then the state is the job. */
    void *(*prepare)(const peer_job *job);
    bool (*run)(void *state);
    /* Brings the last result into the job's image, if `run` leaves it elsewhere. May be NULL. */
    void (*collect)(void *state);
    void (*release)(void *state); /* NULL where `prepare` is */
} peer;

extern const peer bench_peer;

#ifdef __cplusplus
}
#endif

#endif
