/* Every tool starts through MagickWand's MagickCommandGenesis, which shows its arguments. Each then
 * passes file names through ExpandFilenames, which tells exactly which word a read belongs to. */
#include "handlers/command.h"

#include "handlers/exports.h"
#include "kernel/kernel.h"

#include <MagickWand/MagickWand.h>
#include <string.h>

typedef struct command {
    char **given;         /* the words that the command started with */
    l2_command_line line; /* for convert and mogrify, with wildcards expanded */
    bool is_active, sets_linear_light, has_gamma;
    const char *fast_read;
    const char *next_file; /* magick's copy of the name that it is about to read */
    size_t word;           /* the index of that file, or of the last that another tool read */
} command;

static _Thread_local command *current;

static __typeof__(MagickCommandGenesis) *stock_genesis;
static uintptr_t tools[L2_OTHER_TOOL];

bool l2_command_is_active(void)
{
    return current && current->is_active;
}

bool l2_command_sets_linear_light(void)
{
    return current && current->sets_linear_light;
}

bool l2_command_has_gamma(void)
{
    return current && current->has_gamma;
}

const char *l2_command_fast_read(void)
{
    return current ? current->fast_read : NULL;
}

/* The value that a definition gives this setting, or NULL if it is for another. */
static const char *value_for(l2_setting_id id, const char *definition)
{
    const char *rest = l2_after_prefix(definition, l2_settings_table[id].name);
    return rest && *rest == '=' ? rest + 1 : NULL;
}

static void note_option(command *c, const char *option, const char *value)
{
    if (strcmp(option, "-filter") == 0)
        c->is_active |= l2_kernel_or_default_member(value) != NULL;
    c->has_gamma |= strcmp(option + 1, "gamma") == 0;
    if (strcmp(option, "-process") == 0)
        c->is_active |= l2_after_prefix(value, "l2opt ") != NULL;
    if (strcmp(option, "-define") != 0)
        return;
    c->is_active |=
        value_for(L2_KERNEL, value) ||
        l2_magickcore.for_settings.IsStringTrue(value_for(L2_ACCELERATE, value)) != MagickFalse;
    c->sets_linear_light |= value_for(L2_LINEAR_LIGHT, value) != NULL;
    if (!c->fast_read)
        c->fast_read = value_for(L2_FAST_READ, value);
}

static bool is_option(const char *word)
{
    return l2_magickcore.IsCommandOption(word) != MagickFalse;
}

static MagickBooleanType handle_genesis(ImageInfo *info, MagickCommand tool, int argc, char **argv,
                                        char **metadata, ExceptionInfo *exception)
{
    command c = {
        argv, {L2_MAGICK, argv, argc > 0 ? (size_t)argc : 0, is_option}, .is_active = false};
    c.is_active =
        l2_setting_default(L2_KERNEL) || l2_read_setting(L2_ACCELERATE, NULL, NULL, NULL).is_on;
    while (c.line.tool < L2_OTHER_TOOL && tools[c.line.tool] != (uintptr_t)tool)
        c.line.tool++;
    for (size_t i = 1; i + 1 < c.line.count; i++) {
        if (*argv[i] != '-' && *argv[i] != '+')
            continue;
        note_option(&c, argv[i], argv[i + 1]);
        const ssize_t values =
            l2_magickcore.ParseCommandOption(MagickCommandOptions, MagickFalse, argv[i]);
        i += values > 0 ? (size_t)values : 0;
    }
    command *outer = current;
    current = &c;
    const MagickBooleanType status = stock_genesis(info, tool, argc, argv, metadata, exception);
    current = outer;
    return status;
}

/* Finds `word` in the command line by comparing pointers, or returns 0. Files are read in order, so
 * the search starts at the last one. */
static size_t find_word(const command *c, const char *word)
{
    for (size_t i = 0; i < c->line.count; i++)
        if (c->line.words[(c->word + i) % c->line.count] == word)
            return (c->word + i) % c->line.count;
    return 0;
}

MagickBooleanType l2_handle_ExpandFilenames(int *argc, char ***argv)
{
    command *c = current;
    const bool is_whole_line = c && c->line.tool != L2_MAGICK && *argv == c->given;
    const size_t word = c && c->line.tool == L2_MAGICK && *argc == 1 ? find_word(c, **argv) : 0;
    /* The last name has been freed, and this one may get its address. */
    if (c)
        c->next_file = NULL;
    const MagickBooleanType status = l2_magickcore.ExpandFilenames(argc, argv);
    if (status == MagickFalse || *argc < 1)
        return status;
    if (is_whole_line) {
        c->line.words = *argv;
        c->line.count = (size_t)*argc;
    } else if (word) {
        c->word = word;
        /* Of a wildcard's matches, only the last comes just before the next option. */
        c->next_file = (*argv)[*argc - 1];
    }
    return status;
}

const l2_command_line *l2_command_reading(const char *filename, size_t *word)
{
    command *c = current;
    if (!c)
        return NULL;
    if (c->line.tool != L2_MAGICK)
        *word = find_word(c, filename);
    else
        *word = filename == c->next_file ? c->word : 0;
    if (!*word)
        return NULL;
    c->word = *word;
    c->next_file = NULL;
    return &c->line;
}

const l2_redirection *L2OptPrivateWandHandlers1(l2_find_address *find, const void *magickwand)
{
    static l2_redirection list[2];
    const uintptr_t genesis = find(magickwand, L2_WAND_FUNCTION);
    if (!l2_magickcore.ExpandFilenames || !genesis)
        return NULL;
    stock_genesis = (__typeof__(MagickCommandGenesis) *)genesis;
    tools[L2_MAGICK] = find(magickwand, "MagickImageCommand");
    tools[L2_CONVERT] = find(magickwand, "ConvertImageCommand");
    tools[L2_MOGRIFY] = find(magickwand, "MogrifyImageCommand");
    list[0] = (l2_redirection){L2_WAND_FUNCTION, genesis, (uintptr_t)handle_genesis};
    return list;
}
