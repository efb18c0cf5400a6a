#include "volume/spacing.h"

#include "kernel/names.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

l2_spacing l2_spacing_of(double step, const char *unit)
{
    l2_spacing spacing = {.step = isfinite(step) && step > 0 ? step : 0};
    (void)snprintf(spacing.unit, sizeof spacing.unit, "%.*s", (int)strcspn(unit, "\r\n"), unit);
    return spacing;
}

double l2_metres_in(const char *unit)
{
    /* ImageJ writes letters beyond ASCII as Java's escapes, and OME writes them in UTF-8. Unicode
     * has both a micro sign and a Greek mu. */
    static const struct {
        double metres;
        const char *names[8];
    } lengths[] = {
        {1e-12, {"pm"}},
        {1e-10, {"angstrom", "\u00C5", "\u212B", "\\u00C5"}},
        {1e-9, {"nm", "nanometer"}},
        {1e-6, {"um", "micron", "microns", "micrometer", "\u00B5m", "\u03BCm", "\\u00B5m"}},
        {1e-3, {"mm", "millimeter"}},
        {1e-2, {"cm", "centimeter"}},
        {0.0254, {"in", "inch", "inches"}},
        {1, {"m", "meter"}},
    };
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        for (const char *const *name = lengths[i].names; *name; name++)
            if (l2_is_same_name(unit, *name))
                return lengths[i].metres;
    return 0;
}

void l2_convert_spacing(l2_spacing *spacing, const l2_spacing *model)
{
    const double from = l2_metres_in(spacing->unit), to = l2_metres_in(model->unit);
    if (from > 0 && to > 0)
        *spacing = l2_spacing_of(spacing->step * (from / to), model->unit);
}
