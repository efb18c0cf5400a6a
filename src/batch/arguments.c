#include "batch/batch.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "config.h"
#include "launch/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    DEFAULT_TIMEOUT = 3600,
    GREATEST_NUMBER = 1000000000
};

static const char usage[] =
    "usage: l2opt-batch [OPTION...] -o FOLDER SOURCE... [-- MAGICK-OPTION...]\n"
    "\n"
    "Runs magick with the plugin on every SOURCE file, and on every image below every SOURCE "
    "folder.\n"
    "  e.g. l2opt-batch -o small photos -- -filter L2Photo3 -resize 800x600\n"
    "\n"
    "  -o, --output FOLDER      where the results go, in the same structure\n"
    "  -f, --format EXTENSION   the results' format, such as jpg; by default each source's own\n"
    "  -j, --jobs N             files at once on each machine; by default one a core\n"
    "  --timeout SECONDS        give up on a file after this long; by default 3600, and 0 never\n"
    "  --sshloginfile FILE      work on the machines that FILE lists, as GNU parallel reads it\n"
    "  --force                  also redo results that are no older than their sources\n"
    "  -q, --quiet              no progress bar and no summary\n"
    "  -h, --help               print this\n"
    "  --version                print the version\n"
    "\n"
    "The source is read before the magick options, or where one of them is {}.\n"
    "Exit status: 0 if all is done, 1 if some files failed, 2 if nothing was started.\n";

static bool is(const char *word, const char *short_name, const char *long_name)
{
    return (short_name && strcmp(word, short_name) == 0) || strcmp(word, long_name) == 0;
}

/* Takes --name VALUE and --name=VALUE. Not getopt_long, as a source may begin with a dash. */
static bool take_value(char ***word, const char *short_name, const char *long_name,
                       const char **value)
{
    const size_t length = strlen(long_name);
    if (strncmp(**word, long_name, length) == 0 && (**word)[length] == '=')
        *value = **word + length + 1;
    else if (!is(**word, short_name, long_name))
        return false;
    else if (!(*value = *++*word))
        l2_refuse("%s needs a value; see --help", long_name);
    return true;
}

static size_t parse_number(const char *text, size_t least, const char *complaint)
{
    const unsigned long long number = strtoull(text, NULL, 10);
    if (text[strspn(text, "0123456789")] || number < least)
        l2_refuse("%s", complaint);
    return number < GREATEST_NUMBER ? (size_t)number : GREATEST_NUMBER;
}

static _Noreturn void print_and_exit(const char *text)
{
    exit(fputs(text, stdout) < 0 || fflush(stdout) != 0 ? L2_EXIT_NOT_STARTED : EXIT_SUCCESS);
}

static void check(const l2_arguments *a)
{
    struct stat status;
    if (!*a->output || !*a->sources)
        l2_refuse("give -o FOLDER and a source; see --help");
    if (a->format && !l2_is_plain_extension(a->format))
        l2_refuse("--format takes an extension, such as jpg");
    if (a->logins &&
        (access(a->logins, R_OK) != 0 || stat(a->logins, &status) != 0 || S_ISDIR(status.st_mode)))
        l2_refuse("cannot read %s", l2_quote(a->logins));
}

l2_arguments l2_parse_arguments(int argc, char **argv)
{
    l2_arguments a = {.output = "",
                      .timeout = DEFAULT_TIMEOUT,
                      .sources = l2_resize_array(NULL, (size_t)argc + 1, sizeof(char *)),
                      .options = argv + argc};
    const char *jobs = "", *timeout = "", *format = "", *logins = "";
    char **source = a.sources;
    for (char **word = argv + (argc > 0); *word; word++) {
        if (take_value(&word, "-o", "--output", &a.output) ||
            take_value(&word, "-f", "--format", &format) ||
            take_value(&word, "-j", "--jobs", &jobs) ||
            take_value(&word, NULL, "--timeout", &timeout) ||
            take_value(&word, NULL, "--sshloginfile", &logins))
            continue;
        if (is(*word, NULL, "--")) {
            a.options = word + 1;
            break;
        }
        if (is(*word, NULL, "--force"))
            a.force = true;
        else if (is(*word, "-q", "--quiet"))
            a.quiet = true;
        else if (is(*word, "-h", "--help"))
            print_and_exit(usage);
        else if (**word != '-' || access(*word, F_OK) == 0)
            *source++ = *word;
        else if (is(*word, "-version", "--version"))
            print_and_exit("l2opt-batch " PACKAGE_VERSION "\n");
        else
            l2_refuse("unknown option %s; magick's options go after --", l2_quote(*word));
    }
    *source = NULL;
    a.format = *format ? format : NULL;
    a.logins = *logins ? logins : NULL;
    if (*jobs)
        a.jobs = parse_number(jobs, 1, "--jobs takes a whole number above 0");
    if (*timeout)
        a.timeout = parse_number(timeout, 0, "--timeout takes a whole number of seconds");
    check(&a);
    return a;
}
