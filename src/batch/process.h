/* Child processes, and the signals that tell a run to stop. */
#ifndef L2_BATCH_PROCESS_H
#define L2_BATCH_PROCESS_H

#include <poll.h>
#include <stdbool.h>
#include <sys/types.h>

/* From now on such a signal is only noted, and ends any wait, so that the run can clean up. */
void l2_catch_stop_signals(void);

/* The one that came, or 0. */
int l2_stop_signal(void);

/* As poll, with no limit if `seconds` is infinite. Returns early once a stop signal has come. */
void l2_wait_for_input(struct pollfd *inputs, size_t count, double seconds);

double l2_now(void);

/* As fork. The child reads nothing, writes to these descriptors or nowhere if they are -1, and gets
 * SIGTERM if this process dies. */
pid_t l2_fork(int output, int errors);

/* The same, for a child that runs a command from PATH. */
pid_t l2_spawn(char *const *command, int output, int errors);

/* Waits, and tells whether the child succeeded. A stop signal is passed on to it. */
bool l2_succeeds(pid_t child);

/* The same, but lets the child finish its work. */
bool l2_succeeds_undisturbed(pid_t child);

/* A file in memory, for a child to write to; -1 if that fails. */
int l2_capture_open(void);

/* Empties it, and returns its text without the last newline, which the caller frees. */
char *l2_capture_drain(int capture);

#endif
