/* Further results: those that the options write to {stem} and an ending. */
#ifndef L2_BATCH_FURTHER_H
#define L2_BATCH_FURTHER_H

/* The endings, in a list that ends with NULL and that the caller frees. They point into the
 * options. Ends the program at a name that cannot be known before the run. */
char **l2_find_endings(char **options);

#endif
