/* Enters a peer of bench/peers in a race. */
#ifndef BENCH_RIVAL_H
#define BENCH_RIVAL_H

#include "../peers/peer.h"
#include "formula.h"
#include "harness.h"

typedef struct bench_rival {
    const peer *peer;
    const bench_formula *formula;
    peer_job job;
    void *state;
} bench_rival;

/* The peer of this name, or NULL if its module was not built. */
const peer *bench_find_peer(const char *name);

/* Fills `rival`, and returns a contestant that is skipped if the peer is missing. The job's source
 * and map are the formula's. */
bench_contestant bench_rival_enter(bench_rival *rival, const char *name,
                                   const bench_formula *formula, peer_job job, double target);

void bench_rival_leave(bench_rival *rival);

#endif
