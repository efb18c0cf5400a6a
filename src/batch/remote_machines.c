#include "batch/remote_machines.h"

#include "batch/paths.h"
#include "batch/process.h"
#include "batch/report.h"
#include "launch/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PROBE "l2opt run magick -version && l2opt run l2opt-batch -version"

void l2_require_remote_tools(void)
{
    /* Only standard output counts: perl warns of a missing locale or home, and works. */
    const int capture = l2_capture_open();
    (void)l2_succeeds(l2_spawn((char *[]){"parallel", "--plain", "--version", NULL}, capture, -1));
    char *version = l2_capture_take(capture);
    close(capture);
    if (!strstr(version, "GNU parallel"))
        l2_refuse("install GNU parallel for --sshloginfile");
    free(version);
    if (!l2_succeeds(l2_spawn((char *[]){"rsync", "--version", NULL}, -1, -1)))
        l2_refuse("install rsync for --sshloginfile");
}

char *l2_read_logins(const char *path)
{
    char *text = NULL;
    size_t capacity = 0;
    FILE *file = fopen(path, "re");
    if (!file || getdelim(&text, &capacity, '\0', file) < 0) {
        free(text);
        text = l2_format("%s", "");
    }
    if (file)
        (void)fclose(file);
    return text;
}

typedef struct machine {
    const char *login;
    pid_t probe;
} machine;

/* Through a file of one line, so that the line means what it will mean in the whole list. */
static pid_t start_probe(const char *login, const char *stem, size_t number)
{
    char *path = l2_format("%s-%zu", stem, number);
    FILE *file = fopen(path, "we");
    const bool is_listed = file && (fprintf(file, "%s\n", login) > 0) & l2_close_written(file);
    char *command[] = {"parallel", "--plain", "--nonall", "--timeout", "60",
                       "--slf",    path,      PROBE,      NULL};
    const pid_t probe = is_listed ? l2_spawn(command, -1, -1) : -1;
    free(path);
    return probe;
}

bool l2_find_machines(const char *logins, const char *chosen)
{
    char *lines = l2_format("%s", logins), *rest;
    machine *machines = NULL;
    size_t count = 0, working = 0;
    for (char *line = strtok_r(lines, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        line += strspn(line, " \t");
        if (!*line || *line == '#')
            continue;
        machines = l2_resize_array(machines, count + 1, sizeof *machines);
        machines[count] = (machine){line, start_probe(line, chosen, count)};
        count++;
    }
    FILE *list = fopen(chosen, "we");
    for (size_t i = 0; i < count; i++) {
        char *login = l2_quote(machines[i].login);
        if (l2_succeeds(machines[i].probe))
            working += list && fprintf(list, "%s\n", machines[i].login) > 0;
        else if (!l2_stop_signal())
            l2_say("leaving out %s: it does not answer, or cannot run `" PROBE "'", login);
        free(login);
    }
    free(machines);
    free(lines);
    return list && l2_close_written(list) && working;
}
