#include "cli/cli.h"

#include "kernel/kernel.h"

#include <getopt.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

enum {
    MAX_OPTIONS = 8,
    /* What getopt_long returns, given the option string "-:". */
    OPERAND = 1,
    MISSING_VALUE = ':',
    FIRST_OPTION = 256
};

bool l2_bad_usage(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("l2opt: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\nTry 'l2opt --help'.\n", stderr);
    va_end(arguments);
    return false;
}

static bool read_option(const l2_option *option, const char *text)
{
    if (option->flag) {
        *option->flag = true;
        return true;
    }
    char *end;
    const double value = strtod(text, &end);
    if (end == text || *end || !(value >= option->least && value <= option->most) ||
        (option->whole && value != floor(value)))
        return l2_bad_usage("--%s takes a %snumber from %.10g to %.10g, not '%.64s'", option->name,
                            option->whole ? "whole " : "", option->least, option->most, text);
    if (option->whole)
        *option->whole = (size_t)value;
    else
        *option->real = value;
    return true;
}

static bool read_operand(const char *text, const l2opt_kernel **kernel)
{
    if (!kernel || *kernel)
        return l2_bad_usage("unexpected argument '%.64s'", text);
    *kernel = l2_kernel_or_default_member(text);
    return *kernel || l2_bad_usage("no kernel is named '%.64s'. Did you mean %s? 'l2opt list' "
                                   "shows them all.",
                                   text, l2_nearest_kernel(text)->name);
}

bool l2_read_arguments(int argc, char **argv, const l2_option *options, const l2opt_kernel **kernel)
{
    struct option known[MAX_OPTIONS + 1] = {0};
    for (int i = 0; i < MAX_OPTIONS && options[i].name; i++)
        known[i] =
            (struct option){options[i].name, options[i].flag ? no_argument : required_argument,
                            NULL, FIRST_OPTION + i};
    if (kernel)
        *kernel = NULL;

    bool good = true;
    while (good) {
        const char *argument = argv[optind];
        const int found = getopt_long(argc, argv, "-:", known, NULL);
        if (found == -1)
            break;
        if (found >= FIRST_OPTION)
            good = read_option(&options[found - FIRST_OPTION], optarg);
        else if (found == OPERAND)
            good = read_operand(optarg, kernel);
        else if (found == MISSING_VALUE)
            good = l2_bad_usage("%s needs a value", argument);
        else
            good = l2_bad_usage("'%s' has no option '%.64s'", argv[0], argument);
    }
    for (int i = optind; good && i < argc; i++) /* after "--" */
        good = read_operand(argv[i], kernel);
    if (good && kernel && !*kernel)
        return l2_bad_usage("'%s' needs a kernel, such as L2Opt3", argv[0]);
    return good;
}
