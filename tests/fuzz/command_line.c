/* The look at a command line. A text is a tool's digit and the words, of which the first with a *
 * before it is the file. Whatever is accepted must hold nothing but options that touch no pixels,
 * with no escape that could. The lists here are kept apart from the product's on purpose. */
#include "fuzz.h"

#include "streaming/look_ahead.h"

#include <regex.h>
#include <string.h>

enum {
    MOST_WORDS = 40
};

static bool matches(const char *pattern, const char *word)
{
    regex_t compiled;
    REQUIRE(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) == 0);
    const bool found = regexec(&compiled, word, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static bool count_setting(const char *option, const char *value, void *context)
{
    REQUIRE((*option == '+') == !value);
    ++*(size_t *)context;
    return true;
}

#define ESCAPE "(^|[^0-9])%|%\\[|^[[:space:]]*@"

/* Returns how many words it takes. */
static size_t require_harmless(char *const *word, bool is_after_read, size_t *settings)
{
    *settings += matches("^(.filter|-define)$", *word);
    if (matches("^(-auto-orient|-strip|\\+filter|-quiet|-regard-warnings)$", *word))
        return 1;
    if (matches("^-(debug|format|limit|log|monitor|path|sans|size)$", *word)) {
        REQUIRE(!is_after_read);
        return strcmp(*word, "-limit") == 0 ? 3 : strcmp(*word, "-monitor") == 0 ? 1 : 2;
    }
    REQUIRE(
        matches("^-(filter|define|background|compress|density|gravity|inter(lace|polate)|quality|"
                "sampling-factor|units)$",
                *word));
    REQUIRE(!matches(ESCAPE, word[1]));
    REQUIRE(strcmp(*word, "-define") != 0 || matches("^[^=]*:", word[1]));
    return 2;
}

static bool is_option(const char *word)
{
    return matches("^[-+][[:alpha:]]", word);
}

void fuzz_text(char *text)
{
    char *words[MOST_WORDS] = {0};
    l2_command_line line = {(l2_tool)((unsigned char)*text % 4), words, 0, is_option};
    size_t file = 0;
    for (; text && line.count < MOST_WORDS; line.count++) {
        char *word = strsep(&text, " ");
        const bool is_file = !file && line.count && *word == '*';
        file = is_file ? line.count : file;
        words[line.count] = word + is_file;
    }
    if (!file)
        return;
    /* A copy of the exact length, so that AddressSanitizer sees a word that is not there. */
    char **exact = malloc(line.count * sizeof *exact);
    REQUIRE(exact);
    line.words = memcpy(exact, words, line.count * sizeof *exact);
    size_t visited = 0, settings = 0;
    const l2_next_steps seen = l2_look_ahead(&line, file, count_setting, &visited);
    free(exact);
    if (seen.reason)
        return;
    fuzz_accepted++;
    size_t resize = 0;
    while (resize + 1 < line.count && words[resize] != seen.option)
        resize++;
    REQUIRE(resize + 1 < line.count && words[resize + 1] == seen.geometry);
    REQUIRE(line.tool != L2_OTHER_TOOL);
    REQUIRE(resize + 1 < (line.tool == L2_MOGRIFY ? file : line.count - 1));
    REQUIRE(resize != file && resize + 1 != file);
    REQUIRE(matches("^-(resize|thumbnail|scale)$", words[resize]));
    REQUIRE(!matches(ESCAPE, words[resize + 1]));
    for (size_t i = resize + 2; line.tool == L2_CONVERT && i < file; i++)
        REQUIRE(*words[i] == '-' || *words[i] == '+' || *words[i - 1] == '-' ||
                strcmp(words[i - 2], "-limit") == 0);
    bool orients = false;
    size_t i = line.tool == L2_MAGICK ? file + 1 : 1;
    while (i < resize) {
        const bool is_file =
            i == file || (line.tool == L2_MOGRIFY && !matches("^[-+(){}]", words[i]));
        orients |= !is_file && strcmp(words[i], "-auto-orient") == 0;
        i += is_file ? 1 : require_harmless(&words[i], i > file, &settings);
    }
    REQUIRE(i == resize && orients == seen.orients && settings == visited);
}
