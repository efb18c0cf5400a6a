/* l2opt-batch: runs one magick command on many files. docs/architecture.md has the design. */
#include "batch/batch.h"
#include "batch/draft.h"
#include "batch/process.h"
#include "batch/remote_job.h"
#include "batch/report.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

/* As the caller may have left them otherwise. */
static void reset_inheritance(void)
{
    (void)signal(SIGCHLD, SIG_DFL);
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        if (fcntl(file, F_GETFD) < 0)
            (void)open("/dev/null", O_RDWR);
}

int main(int argc, char **argv)
{
    reset_inheritance();
    if (l2_is_remote_job(argc, argv))
        return l2_do_remote_job(argv);

    static l2_batch batch;
    batch.arguments = l2_parse_arguments(argc, argv);
    l2_list_files(&batch);
    l2_choose_work(&batch);
    if (batch.total)
        l2_hint_at_speed(&batch.arguments);
    if (batch.total && batch.arguments.logins)
        l2_work_remotely(&batch);
    else if (batch.total)
        l2_work_here(&batch);
    else if (batch.count)
        l2_remove_stale_drafts(&batch);
    return l2_stop_signal() ? 128 + l2_stop_signal() : l2_summarize(&batch);
}
