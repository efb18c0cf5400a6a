/* What l2opt-batch and a server say to each other, one message at a time over a socket.
 *
 * A server is the user's own `magick`, with libl2opt-batch preloaded and started as
 *
 *     magick -exit OPTION...
 *
 * It answers once when it is ready, and once for each request. Before that answer it may ask any
 * number of questions, and waits for a bool in reply to each. */
#ifndef L2_BATCH_PROTOCOL_H
#define L2_BATCH_PROTOCOL_H

#include <limits.h>
#include <time.h>

#define L2_SERVER_LIBRARY "libl2opt-batch.so.0"
#define L2_SERVER_SOCKET "L2OPT_BATCH_SOCKET" /* the variable that holds its descriptor */

typedef enum l2_request_kind {
    L2_CONVERT,     /* answered with the command's status, as waitpid gives it */
    L2_CHECK_FORMAT /* answered with 0 if ImageMagick can write a file named as `result` */
} l2_request_kind;

typedef struct l2_request {
    l2_request_kind kind;
    char source[PATH_MAX];
    char result[PATH_MAX];
    char draft[PATH_MAX]; /* stands in for the result, and is the stem of the further drafts */

    /* For a source that was copied from another machine: its name and its st_ctime there. */
    char original[PATH_MAX];
    time_t changed;
} l2_request;

typedef int l2_answer;

/* May the command write this file, which is not a draft? Its size tells it from an answer. */
typedef struct l2_question {
    char path[PATH_MAX];
} l2_question;

#endif
