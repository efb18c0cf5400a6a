#include "batch/batch.h"

#include "batch/further.h"
#include "batch/paths.h"
#include "batch/report.h"
#include "config.h"
#include "launch/text.h"

#include <getopt.h>
#include <limits.h>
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
    "  --keep-extension         add that format's extension to the whole name: a.png.jpg\n"
    "  -j, --jobs N             files at once on each machine; by default one a core\n"
    "  --timeout SECONDS        give up on a file after this long; by default 3600, and 0 never\n"
    "  --sshloginfile FILE      work on the machines that FILE lists, as GNU parallel reads it\n"
    "  --force                  redo every result, and overwrite files that no batch made\n"
    "  --dry-run                list what would be made and why, and write nothing\n"
    "  -q, --quiet              no progress bar and no summary\n"
    "  -h, --help               print this\n"
    "  --version                print the version\n"
    "\n"
    "The source is read before the magick options, or where one of them is {} or like {}[0].\n"
    "-write '{stem}-400.jpg' makes a further result: {stem} is the first, less its extension.\n"
    "A second run makes only what is missing, or whose source or options have changed.\n"
    "Exit status: 0 if all is done, 1 if some files failed, 2 if nothing was started.\n";

enum {
    TIMEOUT = UCHAR_MAX + 1,
    LOGINS,
    FORCE,
    KEEP_EXTENSION,
    DRY_RUN,
    VERSION_OPTION
};

/* Parsing stops at each source, and reports a missing value apart from an unknown option. */
static const char short_options[] = "+:o:f:j:qh";
static const struct option long_options[] = {
    {"output", required_argument, NULL, 'o'},
    {"format", required_argument, NULL, 'f'},
    {"jobs", required_argument, NULL, 'j'},
    {"timeout", required_argument, NULL, TIMEOUT},
    {"sshloginfile", required_argument, NULL, LOGINS},
    {"force", no_argument, NULL, FORCE},
    {"keep-extension", no_argument, NULL, KEEP_EXTENSION},
    {"dry-run", no_argument, NULL, DRY_RUN},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION_OPTION},
    {0},
};

static bool is_one_whole_option(const char *word)
{
    for (const struct option *each = long_options; each->name; each++) {
        const size_t length = strlen(each->name);
        if (word[1] == each->val && !word[2])
            return true;
        if (word[1] == '-' && strncmp(word + 2, each->name, length) == 0 &&
            (!word[2 + length] || (word[2 + length] == '=' && each->has_arg)))
            return true;
    }
    return false;
}

/* A file's name may begin with a dash, as the shell's * can give one. */
static bool is_source(const char *word)
{
    return *word != '-' || (access(word, F_OK) == 0 && !is_one_whole_option(word));
}

/* Those that would pass for -f, -h or -o. */
static bool is_magick_option(const char *word)
{
    static const char *const options[] = {"-family",      "-features",   "-fft",
                                          "-fill",        "-filter",     "-flatten",
                                          "-flip",        "-floodfill",  "-flop",
                                          "-font",        "-foreground", "-format",
                                          "-frame",       "-function",   "-fuzz",
                                          "-fx",          "-hald-clut",  "-highlight-color",
                                          "-hough-lines", "-opaque",     "-ordered-dither",
                                          "-orient"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (strcmp(word, options[i]) == 0)
            return true;
    return false;
}

/* As getopt_long, at a word that is no source. */
static int next_option(int argc, char **argv)
{
    const char *word = argv[optind];
    if (strcmp(word, "-version") == 0) /* as magick spells it */
        return VERSION_OPTION;
    /* -output would otherwise be -o utput. */
    for (const struct option *each = long_options; each->name; each++)
        if (strcmp(word + 1, each->name) == 0 && !is_magick_option(word))
            l2_refuse("unknown option %s; write -%s", l2_quote(word), word);
    const int option =
        is_magick_option(word) ? '?' : getopt_long(argc, argv, short_options, long_options, NULL);
    if (option == ':')
        l2_refuse("%s needs a value; see --help", l2_quote(word));
    if (option == '?' || option == -1)
        l2_refuse("unknown option %s; magick's options go after --", l2_quote(word));
    return option;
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
    if (a->keep_extension && !a->format)
        l2_refuse("--keep-extension needs --format, whose extension it adds");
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
    while (optind < argc && strcmp(argv[optind], "--") != 0) {
        if (is_source(argv[optind])) {
            *source++ = argv[optind++];
            continue;
        }
        switch (next_option(argc, argv)) {
        case 'o':
            a.output = optarg;
            break;
        case 'f':
            format = optarg;
            break;
        case 'j':
            jobs = optarg;
            break;
        case TIMEOUT:
            timeout = optarg;
            break;
        case LOGINS:
            logins = optarg;
            break;
        case FORCE:
            a.force = true;
            break;
        case KEEP_EXTENSION:
            a.keep_extension = true;
            break;
        case DRY_RUN:
            a.dry_run = true;
            break;
        case 'q':
            a.quiet = true;
            break;
        case 'h':
            print_and_exit(usage);
        default:
            print_and_exit("l2opt-batch " PACKAGE_VERSION "\n");
        }
    }
    if (optind < argc)
        a.options = argv + optind + 1;
    *source = NULL;
    a.format = *format ? format : NULL;
    a.logins = *logins ? logins : NULL;
    if (*jobs)
        a.jobs = parse_number(jobs, 1, "--jobs takes a whole number above 0");
    if (*timeout)
        a.timeout = parse_number(timeout, 0, "--timeout takes a whole number of seconds");
    check(&a);
    a.endings = l2_find_endings(a.options);
    return a;
}
