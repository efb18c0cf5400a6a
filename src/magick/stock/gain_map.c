#include "stock/gain_map.h"

#include "settings.h"
#include "settings/table.h"

#define PROFILE "hdrgm"
#define PROPERTY "hdrgm:Transform"
#define TRIAL_NOTE "resize 2x1 1x1"

typedef enum note_form {
    NO_NOTE,
    SIZES,
    SIZES_AND_FILTER
} note_form;

/* Finds the form of stock's note, which changes between patch levels, by having it resize two
 * pixels. */
static note_form ask_stock(const StringInfo *profile)
{
    static const l2_setting_id turned_off[] = {L2_ACCELERATE, L2_ANTIRING, L2_LINEAR_LIGHT};
    ExceptionInfo *ignored = AcquireExceptionInfo();
    Image *trial = AcquireImage(NULL, ignored);
    for (size_t i = 0; i < sizeof turned_off / sizeof *turned_off; i++)
        l2_override_setting(trial, l2_settings_table[turned_off[i]].name, "false");
    SetImageExtent(trial, 2, 1, ignored);
    SetImageBackgroundColor(trial, ignored);
    SetImageProfile(trial, PROFILE, profile, ignored);
    Image *resized = ResizeImage(trial, 1, 1, BoxFilter, ignored);
    const char *note = resized ? GetImageProperty(resized, PROPERTY, ignored) : NULL;
    const note_form form = !note                           ? NO_NOTE
                           : strcmp(note, TRIAL_NOTE) == 0 ? SIZES
                                                           : SIZES_AND_FILTER;
    DestroyImageList(resized);
    DestroyImage(trial);
    DestroyExceptionInfo(ignored);
    return form;
}

void l2_note_for_gain_map(const l2_job *job, Image *result)
{
    const StringInfo *profile = GetImageProfile(result, PROFILE);
    const note_form form = profile ? ask_stock(profile) : NO_NOTE;
    if (form == NO_NOTE)
        return;
    const Image *image = job->image;
    const char *earlier = GetImageProperty(result, PROPERTY, job->exception);
    char step[MagickPathExtent], filter[16] = "";
    if (form == SIZES_AND_FILTER)
        FormatLocaleString(filter, sizeof filter, " %d", (int)job->stock_filter);
    FormatLocaleString(step, sizeof step, "%sresize %zux%zu %zux%zu%s",
                       earlier && *earlier ? ";" : "", image->columns, image->rows, result->columns,
                       result->rows, filter);
    char *steps = AcquireString(earlier);
    ConcatenateString(&steps, step);
    SetImageProperty(result, PROPERTY, steps, job->exception);
    DestroyString(steps);
}
