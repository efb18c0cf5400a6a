#include "resample/vertical_steps.h"

void l2_stage_job(l2_staged_job *staged, const l2_axis *axis, size_t first_output)
{
    l2_vertical_job *job = &staged->job;
    const l2_span rows = l2_axis_footprint(axis, first_output, first_output + 2 * job->count);
    staged->source = job->pairs->source;
    staged->rows = rows.end - rows.first;
    for (size_t i = 0; i < job->count; i++) {
        job->pairs[i].source =
            l2_row(&staged->copy, axis->taps[first_output + 2 * i].first - rows.first);
        job->pairs[i].wraps = false;
    }
    job->pass.source_sample = L2OPT_F32;
    job->pass.premultiply = false;
    job->stride = (l2_stride){.bytes = staged->copy.stride};
    job->prefetch_rate = 0;
}

static void copy_one_by_one(const l2_staged_job *staged, l2_span samples)
{
    const l2_layout *layout = staged->job.pass.layout;
    for (size_t y = 0; y < staged->rows; y++) {
        const char *row = l2_skip_rows(&staged->stride, staged->source, y);
        float *to = (void *)l2_row(&staged->copy, y);
        for (size_t s = samples.first; s < samples.end; s++)
            *to++ = l2_read_premultiplied(
                layout, row + s / layout->channels * l2_pixel_bytes(layout), s % layout->channels);
    }
}

void l2_staged_vertical(const l2_vertical_job *job, l2_span samples)
{
    const l2_staged_job *staged = (const l2_staged_job *)job;
    if (l2_needs_scalar_alpha(job->pass.layout))
        copy_one_by_one(staged, samples);
    else
        staged->tier->stage(&job->pass, staged->source, &staged->stride, staged->rows, samples,
                            &staged->copy, L2_PREFETCH_DISTANCE);
    staged->tier->vertical(job, (l2_span){0, samples.end - samples.first});
}

static float premultiplied_mean(const l2_vertical_job *job, const char *top, size_t sample,
                                const float *weights, size_t count)
{
    const l2_layout *layout = job->pass.layout;
    const char *pixel = top + sample / layout->channels * l2_pixel_bytes(layout);
    double sum = 0, total = 0;
    for (size_t k = 0; k < count; k++) {
        sum +=
            (double)weights[k] * l2_read_premultiplied(layout, l2_skip_rows(&job->stride, pixel, k),
                                                       sample % layout->channels);
        total += weights[k];
    }
    return (float)(sum / total);
}

void l2_premultiplying_vertical(const l2_vertical_job *job, l2_span samples)
{
    for (const l2_row_pair *pair = job->pairs; pair < job->pairs + job->count; pair++) {
        const l2_pair *p = &pair->taps;
        const char *second = l2_skip_rows(&job->stride, pair->source, p->trail_start - p->shared);
        float *results[2] = {(void *)pair->results[0], (void *)pair->results[1]};
        for (size_t s = samples.first; s < samples.end; s++) {
            *results[0]++ =
                premultiplied_mean(job, pair->source, s, p->weights[0], p->lead + p->shared);
            *results[1]++ = premultiplied_mean(job, second, s, p->weights[1], p->shared + p->trail);
        }
    }
}

bool l2_needs_finishing(const l2_pass *pass)
{
    const bool antirings = pass->antiring.strength > 0 && !pass->antiring.result_offset;
    return antirings || pass->encode ||
           (pass->unpremultiply && l2_needs_scalar_alpha(pass->layout));
}

void l2_vertical_then_finish(const l2_tier *tier, const l2_vertical_job *job, l2_span samples,
                             const l2_rows *spare)
{
    const l2_layout *layout = job->pass.layout;
    const size_t count = samples.end - samples.first;
    const l2_antiring_step found = {job->pass.antiring.strength,
                                    .source_offset = 2 * spare->stride};
    l2_vertical_job sums = *job;
    sums.count = 1;
    sums.pass.unpremultiply = false;
    sums.pass.result = l2_to_intermediate();
    sums.pass.antiring.result_offset = found.source_offset;
    for (const l2_row_pair *pair = job->pairs; pair < job->pairs + job->count; pair++) {
        *sums.pairs = *pair;
        sums.pairs->result_ahead = 0;
        for (size_t i = 0; i < 2; i++)
            sums.pairs->results[i] = l2_row(spare, i);
        tier->vertical(&sums, samples);
        for (size_t i = 0; i < 2; i++) {
            float *row = (void *)l2_row(spare, i);
            if (pair->results[i] && found.strength > 0)
                tier->antiring_row(&found, row, count);
            if (pair->results[i])
                tier->finish(layout, &job->pass.result, row, count / layout->channels,
                             pair->results[i]);
        }
    }
}
