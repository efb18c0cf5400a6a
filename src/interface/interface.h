/* How the handlers reach the adapter, which they load at run time. Not for other programs.
 *
 * A process that started before an upgrade has the old handlers, and may load the new adapter. So
 * there is one symbol, which never changes, and the handlers ask it for each function by name. What
 * an adapter does not have is left to stock, or refused if it needs a kernel. */
#ifndef L2_INTERFACE_H
#define L2_INTERFACE_H

#include <sys/types.h>

typedef void l2_any_function(void);

/* The name is MagickCore's for an operator, or one of those below. NULL if there is none such. */
l2_any_function *L2OptPrivateFind(const char *name);
#define L2_FIND_SYMBOL "L2OptPrivateFind"

#define L2_READER_OF(format) "read " #format
#define L2_WRITER_OF(format) "write " #format

/* The modules' entry points: an ImageFilterHandler, and what registers each of these formats. */
#define L2_PROCESS_FILTER "process"
#define L2_PSEUDO_FORMATS(X) X(L2PLOT) X(L2PHANTOM)
typedef size_t l2_register_function(void);

/* The adapter may be loaded only after a fork, and is told which process came before. */
#define L2_SET_FIRST_PROCESS "set first process"
typedef void l2_process_function(pid_t process);

#endif
