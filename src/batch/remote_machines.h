/* The other machines of a run. GNU parallel is always started in the stage, a temporary folder on
 * this machine. The files that travel lie in a folder with the stage's base name, which only the
 * user can read: here in the stage, and on each machine in the login folder. */
#ifndef L2_BATCH_REMOTE_MACHINES_H
#define L2_BATCH_REMOTE_MACHINES_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define L2_CHOSEN_LOGINS "./logins" /* in the stage */

typedef struct l2_machine {
    char *login;
    bool may_have_files;
} l2_machine;

typedef struct l2_machines {
    const char *stage;
    l2_machine *list;
    size_t count;
} l2_machines;

/* Ends the program if GNU parallel or rsync is missing. */
void l2_require_remote_tools(void);

/* As l2_spawn, in the stage. */
pid_t l2_spawn_in(const char *stage, char **command, int output, int errors);

/* Those of a file of logins. */
l2_machines l2_read_machines(const char *path, const char *stage);

/* Lists in L2_CHOSEN_LOGINS those that answer and have this version of the plugin, and makes their
 * folders. False if there is none. */
bool l2_choose_machines(l2_machines *machines);

/* Removes their folders, even after a stop signal, and frees the list. */
void l2_leave_machines(l2_machines *machines);

#endif
