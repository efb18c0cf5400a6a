#include "rival.h"

#include "process.h"
#include "scene.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const peer *bench_find_peer(const char *name)
{
    char path[BENCH_PATH_SIZE];
    snprintf(path, sizeof path, "%s/bench/peers/%s.so", bench_setting("L2OPT_TEST_BUILDDIR", "."),
             name);
    if (access(path, R_OK) != 0)
        return NULL;
    void *module = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!module)
        fprintf(stderr, "bench: skipping %s: %s\n", name, dlerror());
    return module ? dlsym(module, "bench_peer") : NULL;
}

static double run(void *context)
{
    const bench_rival *rival = context;
    const double start = bench_now();
    if (!rival->peer->run(rival->state))
        bench_fail("a peer failed");
    return bench_now() - start;
}

static bool check(void *context)
{
    const bench_rival *rival = context;
    const l2opt_image *result = &rival->job.result;
    /* The contestants share the result's memory, so what is there may be another's. */
    memset(result->pixels, 0, bench_image_bytes(result));
    if (rival->peer->collect)
        rival->peer->collect(rival->state);
    else
        run(context);
    return bench_is_alike(rival->formula, result);
}

bench_contestant bench_rival_enter(bench_rival *rival, const char *name,
                                   const bench_formula *formula, peer_job job, double target)
{
    job.source = formula->source;
    job.map = formula->map;
    job.allocate = bench_allocate;
    *rival = (bench_rival){bench_is_ours_only() ? NULL : bench_find_peer(name), formula, job, NULL};
    if (!rival->peer)
        return (bench_contestant){0};

    rival->state = rival->peer->prepare ? rival->peer->prepare(&rival->job) : &rival->job;
    if (!rival->state)
        bench_fail("%s refused the job", name);
    return (bench_contestant){run, check, rival, .at_least = target};
}

void bench_rival_leave(bench_rival *rival)
{
    if (rival->peer && rival->peer->release)
        rival->peer->release(rival->state);
}
