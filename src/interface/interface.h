/* How the handlers reach the adapter, which they load at run time. Not for other programs.
 *
 * A process that started before an upgrade has the old handlers, and may load the new adapter. So
 * there is one symbol, which never changes, and the handlers ask it for each function by name. What
 * an adapter does not have is left to stock, or refused if it needs a kernel. */
#ifndef L2_INTERFACE_H
#define L2_INTERFACE_H

#include <sys/types.h>

typedef void l2_any_function(void);

/* The name is MagickCore's for an operator, one of the two below for a format, or the last. NULL if
 * there is no such function. */
l2_any_function *L2OptPrivateFind(const char *name);
#define L2_FIND_SYMBOL "L2OptPrivateFind"

#define L2_READER_OF(format) "read " #format
#define L2_WRITER_OF(format) "write " #format

/* The adapter may be loaded only after a fork, and is told which process came before. */
#define L2_SET_FIRST_PROCESS "set first process"
typedef void l2_process_function(pid_t process);

#endif
