/* Huge (2 MiB) pages spare most of the page faults of a large image. But the system may have to
 * make them first, and a virtual machine to ask its host for them, which can take longer. */
#ifndef L2_LAUNCH_HUGE_PAGES_H
#define L2_LAUNCH_HUGE_PAGES_H

#include <stdbool.h>

/* Whether this ImageMagick command should have them. One that uses nothing of the plugin does not,
 * so that it costs what it costs without. */
bool l2_wants_huge_pages(char *const *argv);

#endif
