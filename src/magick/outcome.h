/* The answer of an operator, a reader or a writer to the handler that called it. */
#ifndef L2_OUTCOME_H
#define L2_OUTCOME_H

#include <MagickCore/MagickCore.h>

typedef enum l2_verdict {
    L2_DONE,
    L2_DECLINED, /* stock must do the work */
    L2_FAILED    /* the exception says why */
} l2_verdict;

typedef struct l2_outcome {
    l2_verdict verdict;
    Image *image;       /* the new image, if one was made */
    const char *reason; /* why it declined: static text, for the log */
} l2_outcome;

/* Done, or failed if the image is NULL. */
static inline l2_outcome l2_made(Image *image)
{
    return (l2_outcome){image ? L2_DONE : L2_FAILED, image, NULL};
}

static inline l2_outcome l2_declined(const char *reason)
{
    return (l2_outcome){L2_DECLINED, NULL, reason};
}

#endif
