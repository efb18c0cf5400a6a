#include "job.h"

#include "image/channels.h"
#include "kernel/table.h"
#include "settings.h"
#include "settings/read.h"
#include "tables.h"
#include "tone_curve.h"

/* Prints the kernel in the format of stock's filter:verbose, which gnuplot reads. */
static void print_kernel(const l2_job *job, const l2opt_kernel *kernel)
{
    const int digits = GetMagickPrecision();
    const double support = job->table->support, radius = support * job->blur;
    FormatLocaleFile(stdout, "# Resampling Filter (for graphing)\n#\n");
    FormatLocaleFile(stdout, "# filter = %s\n# window = Box\n", l2opt_kernel_name(kernel));
    FormatLocaleFile(stdout, "# support = %.*g\n", digits, support);
    FormatLocaleFile(stdout, "# window-support = %.*g\n", digits, support);
    FormatLocaleFile(stdout, "# scale-blur = %.*g\n", digits, job->blur);
    FormatLocaleFile(stdout, "# practical-support = %.*g\n\n", digits, radius);
    for (size_t step = 0; (double)step / 100 <= radius; step++) {
        const double x = (double)step / 100;
        FormatLocaleFile(stdout, "%5.2lf\t%.*g\n", x, digits,
                         l2opt_table_value(job->table, x / job->blur));
    }
    FormatLocaleFile(stdout, "%5.2lf\t%.*g\n", radius, digits, 0.0);
}

/* magick carries on after errors of the lowest severity, a resource limit among them, and would
 * write the image as it was. Stock's functions can also fail without a word. Programs read only the
 * gravest reason, so this one takes over the cause's text. */
static void raise_failure(const l2_job *job)
{
    ExceptionInfo *exception = job->exception;
    const char *cause = exception->severity == ErrorException ? exception->reason : NULL;
    (void)L2_THROW(exception, ImageError, "unable to resample `%s'%s%s", job->image->filename,
                   cause ? ": " : "", cause ? cause : "");
    if (cause)
        l2_withdraw_report(exception, cause);
}

bool l2_job_begin(l2_job *job, const Image *image, ExceptionInfo *exception)
{
    if (!exception || !l2_flavour_matches(exception))
        return false;
    if (!image)
        return L2_THROW(exception, OptionError, "%s", "no image was given");
    *job =
        (l2_job){.image = image, .exception = exception, .stock_filter = LanczosFilter, .blur = 1};
    l2_budget_init(&job->budget);
    return true;
}

bool l2_job_read_options(l2_job *job)
{
    const Image *image = job->image;
    const l2_setting_value antiring = l2_read_setting(L2_ANTIRING, NULL, image, job->exception);
    const l2_setting_value linear = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, job->exception);
    job->antiring = antiring.number;
    job->is_antiring_given = antiring.text != NULL;
    const l2_encoding encoding =
        linear.is_on ? l2_encoding_of(image, &job->tones, job->exception) : L2_NOT_LIGHT;
    job->has_tones = encoding == L2_OTHER_CURVE;
    job->linear_light = job->has_tones || encoding == L2_SRGB_CURVE;
    /* Encoding would deepen the dark halos. */
    if (encoding != L2_NOT_LIGHT)
        l2_job_antiring_by_default(job);
    return antiring.is_valid && linear.is_valid;
}

l2_layout l2_job_layout(const l2_job *job, const Image *image, l2_layout layout)
{
    if (job->linear_light)
        layout.srgb.end = l2_colour_channels(image);
    layout.tones = job->has_tones ? &job->tones : NULL;
    return layout;
}

static bool find_table(l2_job *job, const l2_settings *settings)
{
    size_t size = settings->table_size;
    /* The weights of a narrowed kernel can nearly cancel, and scaling them up to sum to 1 magnifies
     * the table's error. */
    if (!size && settings->blur < 0.75)
        size = 16 * l2_default_table_size((double)l2opt_kernel_support(settings->kernel));
    if (!size && settings->lookup == L2OPT_LOOKUP_LINEAR)
        job->table = l2_kept_table(settings->kernel);
    if (job->table)
        return true;
    const l2opt_status status = l2_table_of_kernel(&job->budget.allocator, settings->kernel, size,
                                                   settings->lookup, &job->own_table);
    job->table = job->own_table;
    return l2_job_check(job, status);
}

bool l2_job_begin_with(l2_job *job, const Image *image, const char *kernel,
                       ExceptionInfo *exception)
{
    l2_settings settings;
    if (!l2_job_begin(job, image, exception) ||
        !l2_read_settings(image, kernel, &settings, exception) || !l2_job_read_options(job))
        return false;
    job->filter_name = l2opt_kernel_name(settings.kernel);
    job->blur = settings.blur;
    /* A halo round a highlight would go far below 0. */
    if (l2_is_linear(image))
        l2_job_antiring_by_default(job);
    if (!find_table(job, &settings)) {
        l2_job_end(job, NULL);
        return false;
    }
    job->region = l2_enter_serial_region();
    if (IsStringTrue(GetImageArtifact(image, "filter:verbose")) != MagickFalse)
        print_kernel(job, settings.kernel);
    return true;
}

Image *l2_job_end(l2_job *job, Image *result)
{
    l2opt_table_destroy(job->own_table);
    job->table = job->own_table = NULL;
    l2_leave_serial_region(job->region);

    if (!result && job->exception->severity <= ErrorException)
        raise_failure(job);
    /* As in stock, the kernel is printed once for an image. */
    for (Image *frame = result; frame; frame = GetNextImageInList(frame))
        if (IsStringTrue(GetImageArtifact(frame, "filter:verbose")) != MagickFalse)
            DeleteImageArtifact(frame, "filter:verbose");
    return result;
}

void *l2_job_allocate(const l2_job *job, size_t count, size_t size)
{
    void *memory = l2_allocate(&job->budget.allocator, count, size);
    l2_job_check(job, memory ? L2OPT_OK : L2OPT_ERROR_MEMORY);
    return memory;
}
