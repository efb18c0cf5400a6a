/* What l2opt-batch and a server say to each other, one message at a time over a socket.
 *
 * A server is the user's own `magick`, with libl2opt-batch preloaded and started as
 *
 *     magick -exit OPTION...
 *
 * It answers once when it is ready, and once for each request. */
#ifndef L2_BATCH_PROTOCOL_H
#define L2_BATCH_PROTOCOL_H

#include <limits.h>
#include <time.h>

#define L2_SERVER_LIBRARY "libl2opt-batch.so.0"
#define L2_SERVER_SOCKET "L2OPT_BATCH_SOCKET" /* the variable that holds its descriptor */
#define L2_SOURCE_PLACE "{}"                  /* among the options */

typedef enum l2_request_kind {
    L2_CONVERT,     /* answered with the command's status, as waitpid gives it */
    L2_CHECK_FORMAT /* answered with 0 if ImageMagick can write a file named as `result` */
} l2_request_kind;

typedef struct l2_request {
    l2_request_kind kind;
    char source[PATH_MAX];
    char result[PATH_MAX];
    char draft[PATH_MAX]; /* is written in the result's place; has its base name, and exists */

    /* For a source that was copied from another machine: its name and its st_ctime there. */
    char original[PATH_MAX];
    time_t changed;
} l2_request;

typedef int l2_answer;

#endif
