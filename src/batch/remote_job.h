/* One file's work on another machine. GNU parallel sends the source there under a plain name, and
 * runs
 *
 *     l2opt run l2opt-batch --job=NUMBER INPUT OUTPUT DESCRIPTION
 *
 * That writes the bundle OUTPUT, which stays empty if the file is bad, and prints NUMBER and
 * magick's messages, each with a null byte after it. An exit status other than 0 means that the
 * machine is bad.
 *
 * parallel, ssh, rsync and the shell all find meanings in names and options. So those travel in the
 * description, where a space is + and any byte that could have a meaning is _ and two hexadecimal
 * digits. */
#ifndef L2_BATCH_REMOTE_JOB_H
#define L2_BATCH_REMOTE_JOB_H

#include "batch/batch.h"

#include <stdio.h>

#define L2_JOB_OPTION "--job="

void l2_describe_job(FILE *stream, const l2_arguments *arguments, const l2_file *file);

bool l2_is_remote_job(int argc, char **argv);

/* Returns the exit status. */
int l2_do_remote_job(char **argv);

#endif
