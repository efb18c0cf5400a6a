#include "streaming/look_ahead.h"

#include "kernel/names.h"

#include <string.h>

typedef enum effect {
    NONE,
    BEFORE_READING_ONLY, /* after the file, it would act on a resize that is done already */
    SETS,
    ORIENTS,
    STRIPS,
    RESIZES
} effect;

typedef struct option {
    const char *name;
    unsigned char values;
    effect effect;
} option;

static const option options[] = {
    {"-resize", 1, RESIZES},
    {"-thumbnail", 1, RESIZES},
    {"-scale", 1, RESIZES},
    {"-auto-orient", 0, ORIENTS},
    {"-strip", 0, STRIPS},
    {"-filter", 1, SETS},
    {"+filter", 0, SETS},
    {"-define", 1, SETS},
    {"-background", 1, NONE},
    {"-compress", 1, NONE},
    {"-density", 1, NONE},
    {"-gravity", 1, NONE},
    {"-interlace", 1, NONE},
    {"-interpolate", 1, NONE},
    {"-quality", 1, NONE},
    {"-quiet", 0, NONE},
    {"-regard-warnings", 0, NONE},
    {"-sampling-factor", 1, NONE},
    {"-units", 1, NONE},
    {"-debug", 1, BEFORE_READING_ONLY},
    {"-format", 1, BEFORE_READING_ONLY},
    {"-limit", 2, BEFORE_READING_ONLY},
    {"-log", 1, BEFORE_READING_ONLY},
    {"-monitor", 0, BEFORE_READING_ONLY},
    {"-path", 1, BEFORE_READING_ONLY},
    {"-sans", 1, BEFORE_READING_ONLY}, /* mogrify writes this over its -format */
    {"-size", 1, BEFORE_READING_ONLY},
};

static const option *find_option(const l2_command_line *line, const char *word)
{
    if (line->tool != L2_MAGICK && !line->is_option(word))
        return NULL;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (strcmp(word, options[i].name) == 0)
            return &options[i];
    return NULL;
}

static bool is_file_name(const char *word)
{
    return *word && !strchr("-+(){}", *word);
}

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* magick expands escapes, some of which measure the pixels, and reads the file after an @. A %
 * after a digit is a percentage, not an escape. */
static bool is_literal(const char *value)
{
    if (value[strspn(value, " \t\n\v\f\r")] == '@' || strpbrk(value, "\\&"))
        return false;
    for (const char *sign = value; (sign = strchr(sign, '%')); sign++)
        if (sign == value || !is_digit(sign[-1]) || sign[1] == '[')
            return false;
    return true;
}

/* A name without a colon can be one of ImageMagick's own settings, such as virtual-pixel. */
static bool is_harmless_definition(const char *definition)
{
    return definition[strcspn(definition, ":=")] == ':' &&
           !l2_after_prefix(definition, "registry:");
}

static l2_next_steps give_up(const char *reason)
{
    return (l2_next_steps){.reason = reason};
}

/* convert saves its options up, and does them when it comes to the next file or parenthesis, if an
 * option has followed the last file. -clone does not wait for them. */
static bool converts_file_alone(const l2_command_line *line, size_t file)
{
    char *const *words = line->words;
    if (file + 2 < line->count && !line->is_option(words[file + 1]))
        return false;
    for (size_t i = file + 1; i < line->count; i++)
        if (*words[i] && l2_is_same_name(words[i] + 1, "clone"))
            return strcmp(words[i - 1], "(") == 0;
    return true;
}

/* Returns NULL if the option may come before the resize, and otherwise the reason why not. */
static const char *check_option(const option *o, const char *value, l2_setting_visitor *visit,
                                void *context)
{
    if (value && o->effect != BEFORE_READING_ONLY && !is_literal(value))
        return "an option's value has an escape";
    const bool is_definition = value && strcmp(o->name, "-define") == 0;
    return (is_definition && !is_harmless_definition(value)) ||
                   (o->effect == SETS && !visit(o->name, value, context))
               ? "a setting before the resize is not understood"
               : NULL;
}

l2_next_steps l2_look_ahead(const l2_command_line *line, size_t file, l2_setting_visitor *visit,
                            void *context)
{
    if (line->tool == L2_OTHER_TOOL)
        return give_up("only magick, convert and mogrify are looked at");
    if (line->tool == L2_CONVERT && !converts_file_alone(line, file))
        return give_up("convert reads another image before it resizes");
    /* magick does each option in turn. convert also gives its first file the options before it, and
     * mogrify gives each file only those. The last word of magick and convert names the result. */
    const size_t end = line->tool == L2_MOGRIFY ? file : line->count - 1;
    l2_next_steps steps = {0};
    for (size_t i = line->tool == L2_MAGICK ? file + 1 : 1; i < end; i++) {
        /* After the resize, convert's words are still checked up to the file, which must be its
         * first. */
        if (steps.option && (line->tool != L2_CONVERT || i >= file))
            break;
        if (i == file || (line->tool == L2_MOGRIFY && is_file_name(line->words[i])))
            continue;
        const option *o = find_option(line, line->words[i]);
        if (!o || i + o->values >= end || (i < file && i + o->values >= file) ||
            (o->effect == BEFORE_READING_ONLY && i > file))
            return give_up("what comes next is not a resize, or may touch the pixels");
        if (!steps.option) {
            const char *reason =
                check_option(o, o->values ? line->words[i + 1] : NULL, visit, context);
            if (reason)
                return give_up(reason);
            if (o->effect == RESIZES) {
                steps.option = line->words[i];
                steps.geometry = line->words[i + 1];
            }
            steps.orients |= o->effect == ORIENTS;
            steps.strips |= o->effect == STRIPS;
        }
        i += o->values;
    }
    return steps.option ? steps : give_up("no resize follows");
}
