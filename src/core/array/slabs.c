#include "array/slabs.h"

#include "resample/vertical_steps.h"

enum {
    PIECE_SAMPLES = 4 * L2_CHUNK /* that are finished at a time, in the first-level cache */
};

l2_vertical_job l2_slab_job(const l2_axis *axis, const l2_pass *pass, l2_stride stride)
{
    return (l2_vertical_job){
        .pass = *pass,
        .long_sums = axis->most_taps > L2_LONG_SUM,
        .stride = stride,
        .count = 1,
    };
}

static void finish_in_pieces(const l2_tier *tier, l2_vertical_job job, l2_span samples)
{
    float rows[2 * L2_ANTIRING_PLANES][PIECE_SAMPLES];
    const l2_rows spare = {(char *)rows, sizeof *rows, 0};
    const size_t step = PIECE_SAMPLES - PIECE_SAMPLES % job.pass.layout->channels;
    for (size_t done = samples.first; done < samples.end; done += step) {
        const l2_span piece = {done, l2_min(done + step, samples.end)};
        l2_vertical_then_finish(tier, &job, piece, &spare);
        for (size_t i = 0; i < 2; i++)
            job.pairs->results[i] += (piece.end - done) * l2_sample_bytes(job.pass.result.sample);
    }
}

void l2_sum_slabs(const l2_tier *tier, const l2_vertical_job *job, l2_span samples)
{
    if (l2_needs_finishing(&job->pass))
        finish_in_pieces(tier, *job, samples);
    else
        tier->vertical(job, samples);
}
