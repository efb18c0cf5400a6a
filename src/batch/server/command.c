#include "batch/server/command.h"

#include "batch/server/magick.h"
#include "batch/server/placeholders.h"
#include "batch/server/source.h"
#include "launch/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FIRST_OPTION = 2
};

static bool is_among(const char *word, size_t length, const char *const *list)
{
    for (; *list; list++)
        if (strlen(*list) == length && strncasecmp(word, *list, length) == 0)
            return true;
    return false;
}

/* What follows such a format's colon is text to draw, and not a file. */
static bool has_text_format(const char *word)
{
    return is_among(word, l2_format_prefix_length(word),
                    (const char *[]){"caption:", "label:", "pango:", NULL});
}

/* The option whose value argv[index] is, or NULL. */
static const char *option_of(char **argv, int index)
{
    for (int i = FIRST_OPTION; i < index; i++) {
        const ssize_t values =
            MAGICK(IsCommandOption)(argv[i])
                ? MAGICK(ParseCommandOption)(MagickCommandOptions, MagickFalse, argv[i])
                : 0;
        if (i + values >= index)
            return argv[i];
        i += values > 0 ? (int)values : 0;
    }
    return NULL;
}

/* Whether ImageMagick looks for escapes in this word. Some options leave that to later steps. */
static bool is_interpreted(const char *option, const char *word)
{
    if (!option || strcasecmp(option, "-read") == 0)
        return has_text_format(word);
    return !(MAGICK(GetCommandOptionFlags)(MagickCommandOptions, MagickFalse, option) &
             NeverInterpretArgsFlag) ||
           is_among(option, strlen(option),
                    (const char *[]){"-caption", "-comment", "-format", "-label", "-set", NULL});
}

/* Puts a backslash before each of those bytes. Frees `text`. */
static char *escape(char *text, const char *special)
{
    char *escaped = l2_resize_array(NULL, strlen(text) + 1, 2), *end = escaped;
    for (const char *at = text; *at; at++) {
        if (strchr(special, *at))
            *end++ = '\\';
        *end++ = *at;
    }
    *end = '\0';
    free(text);
    return escaped;
}

/* The quote that is open at a drawing's first {stem}, or 0. */
static char open_quote(const char *drawing)
{
    char quote = '\0';
    for (const char *at = drawing, *end = strstr(drawing, L2_STEM); at < end; at++) {
        if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '\'' || *at == '"'))
            quote = *at;
    }
    return quote;
}

/* Whether the word writes a further result, or reads one back. */
static bool names_further_result(char **argv, const char *word)
{
    const char *name = word + l2_format_prefix_length(word);
    for (char **other = argv + FIRST_OPTION; other[0] && other[1]; other++) {
        const char *written = other[1] + l2_format_prefix_length(other[1]);
        const size_t length = strlen(written);
        if (l2_is_write_option(*other) && strstr(written, L2_STEM) &&
            strncmp(name, written, length) == 0 && (!name[length] || name[length] == '['))
            return true;
    }
    return false;
}

static char *with_stem(const l2_request *request, char **argv, int index)
{
    const char *word = argv[index];
    const char *option = l2_is_write_option(argv[index - 1]) ? NULL : option_of(argv, index);
    const bool is_text = is_interpreted(option, word);
    const char *path =
        !is_text && names_further_result(argv, word) ? request->draft : request->result;
    char *stem = l2_format("%.*s", (int)l2_stem_length(path), path);
    if (option && strcasecmp(option, "-draw") == 0)
        stem = escape(stem, (char[]){'\\', open_quote(word), '\0'});
    if (is_text)
        stem = escape(stem, "\\%&");
    char *filled = l2_fill_stem(word, stem);
    free(stem);
    return filled;
}

/* {} alone is the source anywhere. With a format or a selection, only where a file goes. */
static bool is_source_place(char **argv, int index)
{
    const char *word = argv[index], *place = word + l2_format_prefix_length(word);
    if (strncmp(place, L2_SOURCE_PLACE, strlen(L2_SOURCE_PLACE)) != 0)
        return false;
    const char *rest = place + strlen(L2_SOURCE_PLACE);
    if (place == word && !*rest)
        return true;
    return (!*rest || (*rest == '[' && rest[strlen(rest) - 1] == ']')) &&
           !is_interpreted(option_of(argv, index), word);
}

char **l2_command_for(const l2_request *request, int *argc, char **argv)
{
    char **command = l2_resize_array(NULL, (size_t)*argc + 2, sizeof *command);
    bool is_placed = false;
    for (int i = FIRST_OPTION; i < *argc; i++)
        is_placed |= is_source_place(argv, i);
    int count = 0;
    command[count++] = l2_format("%s", argv[0]);
    if (!is_placed)
        command[count++] = l2_source_word(L2_SOURCE_PLACE);
    for (int i = FIRST_OPTION; i < *argc; i++) {
        if (is_source_place(argv, i))
            command[count++] = l2_source_word(argv[i]);
        else if (strstr(argv[i], L2_STEM))
            command[count++] = with_stem(request, argv, i);
        else
            command[count++] = l2_format("%s", argv[i]);
    }
    command[count++] = l2_format("%s", request->draft);
    command[count] = NULL;
    *argc = count;
    return command;
}

void l2_free_command(char **command)
{
    for (char **word = command; *word; word++)
        free(*word);
    free(command);
}
