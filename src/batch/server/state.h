/* What a magick command can leave behind in its process. Everything else that options set belongs
 * to the command's ImageInfo and images, and ends with them. */
#ifndef L2_BATCH_STATE_H
#define L2_BATCH_STATE_H

#include <stdbool.h>

void l2_remember_state(void);

/* Undoes -quiet. False if the limits, the resources in use, the precision, the seed, the logging or
 * the registry are not as they were then. */
bool l2_return_to_state(void);

/* Whether having read the first of these files cannot change how the second is read. */
bool l2_can_follow(const char *earlier, const char *later);

#endif
