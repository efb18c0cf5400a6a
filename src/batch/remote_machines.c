#include "batch/remote_machines.h"

#include "batch/paths.h"
#include "batch/process.h"
#include "batch/report.h"
#include "config.h"
#include "launch/run.h"
#include "launch/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PROBE                                                                 \
    "l2opt run magick -version && l2opt run l2opt-batch -version | grep -qx " \
    "'l2opt-batch " PACKAGE_VERSION "'"

void l2_require_remote_tools(void)
{
    /* Only standard output counts: perl warns of a missing locale or home, and works. */
    const int capture = l2_capture_open();
    (void)l2_succeeds(l2_spawn((char *[]){"parallel", "--plain", "--version", NULL}, capture, -1));
    char *version = l2_capture_drain(capture);
    close(capture);
    if (!strstr(version, "GNU parallel"))
        l2_refuse("install GNU parallel for --sshloginfile");
    free(version);
    if (!l2_succeeds(l2_spawn((char *[]){"rsync", "--version", NULL}, -1, -1)))
        l2_refuse("install rsync for --sshloginfile");
}

pid_t l2_spawn_in(const char *stage, char **command, int output, int errors)
{
    const pid_t child = l2_fork(output, errors);
    if (child == 0)
        _exit(chdir(stage) == 0 ? l2_become(command[0], command) : EXIT_FAILURE);
    return child;
}

l2_machines l2_read_machines(const char *path, const char *stage)
{
    l2_machines machines = {.stage = stage};
    char *line = NULL;
    size_t capacity = 0;
    FILE *file = fopen(path, "re");
    while (file && getline(&line, &capacity, file) > 0) {
        line[strcspn(line, "\r\n")] = '\0';
        const char *login = line + strspn(line, " \t");
        if (!*login || *login == '#')
            continue;
        machines.list = l2_resize_array(machines.list, machines.count + 1, sizeof *machines.list);
        machines.list[machines.count++] = (l2_machine){.login = l2_format("%s", login)};
    }
    free(line);
    if (file)
        (void)fclose(file);
    return machines;
}

/* Runs a script through a file of one line, so that the line means what it will mean in the whole
 * list. */
static pid_t start_on(const l2_machines *machines, size_t index, char *script, char *seconds)
{
    char *path = l2_format("%s/login-%zu", machines->stage, index);
    FILE *file = fopen(path, "we");
    if (file)
        (void)fprintf(file, "%s\n", machines->list[index].login);
    const bool is_listed = file && l2_close_written(file);
    char *command[] = {"parallel", "--plain", "--nonall", "--timeout", seconds,
                       "--slf",    path,      script,     NULL};
    const pid_t child = is_listed ? l2_spawn_in(machines->stage, command, -1, -1) : -1;
    free(path);
    return child;
}

bool l2_choose_machines(l2_machines *machines)
{
    /* After each job parallel removes the folder if it is empty, and may make it again for anyone
     * to read. */
    const char *folder = l2_base_name(machines->stage);
    char *script = l2_format(PROBE " && mkdir -p -m 700 %s && touch %s/in-use", folder, folder);
    pid_t *probes = l2_resize_array(NULL, machines->count, sizeof *probes);
    for (size_t i = 0; i < machines->count; i++)
        probes[i] = start_on(machines, i, script, "60");
    char *path = l2_join(machines->stage, L2_CHOSEN_LOGINS);
    FILE *list = fopen(path, "we");
    size_t working = 0;
    for (size_t i = 0; i < machines->count; i++) {
        l2_machine *machine = &machines->list[i];
        char *login = l2_quote(machine->login);
        const bool works = l2_succeeds(probes[i]);
        machine->may_have_files |= works || l2_stop_signal();
        if (works)
            working += list && fprintf(list, "%s\n", machine->login) > 0;
        else if (!l2_stop_signal())
            l2_say("leaving out %s: it does not answer, cannot write to its login folder, or "
                   "cannot run `l2opt run magick -version' with l2opt " PACKAGE_VERSION,
                   login);
        free(login);
    }
    free(path);
    free(probes);
    free(script);
    return list && l2_close_written(list) && working;
}

void l2_leave_machines(l2_machines *machines)
{
    const char *folder = l2_base_name(machines->stage);
    char *script = l2_format("rm -rf %s", folder);
    pid_t *removals = l2_resize_array(NULL, machines->count, sizeof *removals);
    for (size_t i = 0; i < machines->count; i++)
        removals[i] = machines->list[i].may_have_files ? start_on(machines, i, script, "20") : 0;
    for (size_t i = 0; i < machines->count; i++) {
        char *login = l2_quote(machines->list[i].login);
        if (removals[i] && !l2_succeeds_undisturbed(removals[i]))
            l2_say("%s does not answer, so its login folder may still hold %s", login, folder);
        free(login);
        free(machines->list[i].login);
    }
    free(removals);
    free(script);
    free(machines->list);
}
