#include "batch/further.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "batch/server/placeholders.h"
#include "launch/text.h"

#include <string.h>

/* Those that ImageMagick fills in a name that it writes. */
static bool has_escape(const char *ending)
{
    for (const char *sign = ending; (sign = strchr(sign, '%')); sign++) {
        const char letter = sign[1 + strspn(sign + 1, "0123456789")];
        if (letter && strchr("[dox", letter))
            return true;
    }
    return false;
}

/* Whether each folder in it lies within the one before, and it ends in a file's name. */
static bool leads_down(const char *ending)
{
    for (const char *slash = ending; (slash = strchr(slash, '/')); slash++) {
        const size_t length = strcspn(slash + 1, "/");
        if (length <= strlen("..") && strspn(slash + 1, ".") == length)
            return false;
    }
    return true;
}

static char *ending_of(char *word)
{
    char *name = word + l2_format_prefix_length(word);
    if (strncmp(name, L2_STEM, strlen(L2_STEM)) != 0 || strstr(name + 1, L2_STEM) ||
        !leads_down(name))
        l2_refuse("cannot write %s: {stem} is a whole path, so put it first or after one format, "
                  "once, and with no .. after it, as in '{stem}/400.jpg' or 'png8:{stem}.png'",
                  l2_quote(word));
    if (has_escape(name))
        l2_refuse("cannot write %s: a result's name must be known before the run, so give each "
                  "its own -write, with no %% escape",
                  l2_quote(word));
    return name + strlen(L2_STEM);
}

char **l2_find_endings(char **options)
{
    char **endings = l2_resize_array(NULL, l2_count_words(options) + 1, sizeof *endings);
    char **end = endings;
    for (char **word = options; *word; word++)
        if (l2_is_write_option(word[0]) && word[1] && strstr(word[1], L2_STEM))
            *end++ = ending_of(*++word);
    *end = NULL;
    return endings;
}
