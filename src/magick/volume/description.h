/* Finds out what describes a list of images as a volume, and carries that over to its result.
 *
 * Some programs describe a whole volume in the comment of its first image, and trust that over the
 * images themselves. So it must never outlive what it says. */
#ifndef L2_VOLUME_DESCRIPTION_H
#define L2_VOLUME_DESCRIPTION_H

#include "volume/volume.h"

/* Reads the list that starts with the job's image. A list that nothing describes is one run of
 * slices. Free the volume's `images` with l2_release, even if this fails. */
bool l2_read_volume(const l2_job *job, l2_volume *volume);

/* Whether a description can be true of the result. If not, says why. */
bool l2_can_describe(const l2_volume *source, const size_t size[L2_AXES]);

/* `results` is the first of the images that were made by resampling `source` to `size`. */
void l2_describe_results(const l2_volume *source, const size_t size[L2_AXES], Image *results);

#endif
