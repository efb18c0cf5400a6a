/* The l2opt command: picks the subcommand. */
#include "cli/cli.h"

#include "kernel/edit_distance.h"
#include "kernel/kernel.h"
#include "launch/launch.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    SUMMARY_COLUMN = 28
};

typedef struct command {
    const char *name, *synopsis, *help;
    int (*run)(int argc, char **argv);
} command;

static const command commands[] = {
    {"run", " COMMAND [ARGUMENT...]", "    Runs one command or script with the plugin.\n",
     l2_command_run},
    {"env", " [--commands | --service]",
     "    Turns the plugin on for a shell: eval \"$(l2opt env)\"\n"
     "    --commands   only for ImageMagick's commands, with nothing preloaded\n"
     "    --service    print NAME=value lines, for systemd or Docker\n",
     l2_command_env},
    {"doctor", "", "    Checks that the plugin works, and says how to fix whatever fails.\n",
     l2_command_doctor},
    {"list", " [--names]",
     "    Lists the kernels, with their frequency approximation error (FAE) and peak gain.\n"
     "    --names   print only their names\n",
     l2_command_list},
    {"info", " KERNEL [--json] [--table-size K] [--dimensions D] [--bits B]",
     "    Describes a kernel, and the table size that each bit depth needs.\n"
     "    --json           print JSON\n"
     "    --table-size K   judge a table of K entries per unit (default: the one in use)\n"
     "    --dimensions D   for signals of D dimensions, 1 to 8 (default: 2)\n"
     "    --bits B         for B bits, 1 to 32 (default: 8, 12, 14 and 16)\n",
     l2_command_info},
    {"table", " KERNEL [--table-size K] [--aliasing]",
     "    Prints the kernel from 0 to its support, as CSV.\n"
     "    --table-size K   K rows per unit, 1 to 1000000 (default: the table in use)\n"
     "    --aliasing       print the kernel less sinc\n",
     l2_command_table},
    {"response", " KERNEL [--to T] [--steps N]",
     "    Prints the kernel's Fourier transform, as CSV. The ideal is 1 below 0.5, then 0.\n"
     "    --to T           from 0 to T cycles per sample, at most 100 (default: 2)\n"
     "    --steps N        in N steps (default: 1000)\n",
     l2_command_response},
    {0},
};

static bool is_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static int print_help(void)
{
    puts("Usage: l2opt COMMAND [ARGUMENT...]\n"
         "       l2opt --help | --version\n\n"
         "Resampling with L2-optimal kernels. A KERNEL is one of these, in any letter case:");
    l2_kernel_group group;
    for (size_t i = 0; (group = l2_kernel_group_at(i)).first; i++) {
        const int width = group.first == group.last
                              ? printf("    %s", group.first->name)
                              : printf("    %s ... %s", group.first->name, group.last->name);
        printf("%*s %s\n", SUMMARY_COLUMN - width, "", group.first->summary);
    }
    for (const command *each = commands; each->name; each++)
        printf("\nl2opt %s%s\n%s", each->name, each->synopsis, each->help);
    puts("\nThe exit status is 0 on success, 1 on failure and 2 on bad usage.");
    return EXIT_SUCCESS;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        l2_bad_usage("a command is needed, such as 'list' or 'info L2Opt3'");
        return L2_EXIT_USAGE;
    }
    if (is_help(argv[1]) || strcmp(argv[1], "help") == 0)
        return print_help();
    if (strcmp(argv[1], "--version") == 0) {
        printf("l2opt %s\n", l2opt_version());
        return EXIT_SUCCESS;
    }
    const command *nearest = commands;
    for (const command *each = commands; each->name; each++)
        if (l2_edit_distance(argv[1], each->name) < l2_edit_distance(argv[1], nearest->name))
            nearest = each;
    if (strcmp(argv[1], nearest->name) != 0) {
        if (argv[1][0] == '-')
            l2_bad_usage("there is no option '%.64s'", argv[1]);
        else
            l2_bad_usage("there is no command '%.64s'. Did you mean '%s'?", argv[1], nearest->name);
        return L2_EXIT_USAGE;
    }
    /* Only straight after the name: a later --help may belong to a command that is being run. */
    if (argc > 2 && is_help(argv[2])) {
        printf("Usage: l2opt %s%s\n%s", nearest->name, nearest->synopsis, nearest->help);
        return EXIT_SUCCESS;
    }
    return nearest->run(argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    const int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "l2opt: cannot write the output: %s\n", strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}
