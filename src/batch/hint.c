/* A batch is run for speed, but its resizes are stock's unless the options ask for more. */
#include "batch/batch.h"

#include "batch/report.h"
#include "kernel/kernel.h"
#include "kernel/names.h"
#include "settings/table.h"

#include <string.h>

/* Each gives a resize to the plugin. Whoever has set one to false needs no hint either. */
static const l2_setting_id choices[] = {L2_KERNEL, L2_ACCELERATE, L2_ANTIRING, L2_LINEAR_LIGHT};

/* Only what stands before `resize` counts. */
static bool has_chosen(char **options, char **resize)
{
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        if (l2_setting_default(choices[i]))
            return true;
        for (char **word = options; word < resize; word++)
            if (l2_after_prefix(*word, l2_settings_table[choices[i]].name))
                return true;
    }
    for (char **word = options; word < resize; word++)
        if (strcmp(word[0], "-filter") == 0 && l2_kernel_or_default_member(word[1]))
            return true;
    return false;
}

/* NULL if there is none. */
static char **first_resize(char **options)
{
    static const char *const operators[] = {"-resize", "-thumbnail", "-resample", "-sample",
                                            "-scale"};
    for (char **word = options; *word; word++)
        for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
            if (strcmp(*word, operators[i]) == 0)
                return word;
    return NULL;
}

void l2_hint_at_speed(const l2_arguments *arguments)
{
    char **resize = first_resize(arguments->options);
    if (!arguments->quiet && resize && !has_chosen(arguments->options, resize))
        l2_say("this resize runs at ImageMagick's own speed. For the plugin's, put "
               "-filter L2Photo3 before it, or set L2OPT_ACCELERATE=1");
}
