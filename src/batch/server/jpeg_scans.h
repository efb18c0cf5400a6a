/* libjpeg gives the same one warning for a file that lacks only its end marker, and for one that
 * ends between two scans. The markers tell them apart. */
#ifndef L2_BATCH_JPEG_SCANS_H
#define L2_BATCH_JPEG_SCANS_H

#include <stdbool.h>

/* Whether the file begins every scan that its frame needs. False for arithmetic coding, in which
 * nothing shows that a scan was cut short. */
bool l2_jpeg_has_all_scans(const char *path);

#endif
