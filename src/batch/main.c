/* l2opt-batch: runs one magick command on many files. docs/architecture.md has the design. */
#include "batch/batch.h"
#include "batch/output.h"
#include "batch/process.h"
#include "batch/remote_job.h"
#include "batch/report.h"
#include "batch/worker.h"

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
    l2_refuse_clashes(&batch);
    l2_open_output(&batch);
    l2_choose_work(&batch);
    if (batch.total) {
        l2_refuse_busy_output(&batch);
        l2_refuse_obstacles(&batch);
        l2_hint_at_speed(&batch.arguments);
    }
    if (batch.arguments.dry_run) {
        l2_refuse_unknown_format(&batch.arguments);
        return l2_list_work(&batch);
    }
    if (batch.total && batch.arguments.logins)
        l2_work_remotely(&batch);
    else if (batch.total)
        l2_work_here(&batch);
    else if (batch.has_lock)
        l2_claim_output(&batch);
    if (l2_stop_signal())
        return 128 + l2_stop_signal();
    if (batch.has_lock)
        l2_record_tidy(&batch.record);
    return l2_summarize(&batch);
}
