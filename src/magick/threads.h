/* Threads, from the OpenMP runtime that MagickCore itself uses.
 *
 * MagickCore picks the buffer of a cache view by the thread's OpenMP number. Our compiler's runtime
 * may be another one, as with clang on a system built by GCC, and MagickCore would then take all
 * our threads for thread 0. So we link no runtime, and call MagickCore's through GCC's interface to
 * it, which LLVM's has too. */
#ifndef L2_THREADS_H
#define L2_THREADS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Names the first process: any other is the child of a fork. By default it is the one that loaded
 * us. */
void l2_set_first_process(pid_t process);

/* How many threads ImageMagick's limit allows. 1 in the child of a fork, where OpenMP's threads are
 * gone. */
size_t l2_most_threads(void);

/* Calls `work` on each of up to that many threads, this one among them, and waits for them all. */
void l2_run_on_threads(size_t threads, void (*work)(void *context), void *context);

/* Makes stock's functions safe to call from this thread, until l2_leave_serial_region.
 *
 * In a program's own parallel loop, our thread's number can be beyond a view's buffers, and
 * MagickCore aborts. In the child of a fork, its loops would wait for threads that are gone. */
typedef struct l2_serial_region {
    bool is_nested, is_forked;
    int active_levels;
} l2_serial_region;
l2_serial_region l2_enter_serial_region(void);
void l2_leave_serial_region(l2_serial_region region);

#endif
