#include "arguments.h"

#include "settings.h"
#include "stock/filter.h"

#include <math.h>
#include <string.h>

static const char *parse_geometry(const char *text, l2_process_request *request)
{
    GeometryInfo numbers;
    RectangleInfo area = {0};
    request->geometry = text;
    if (strlen(text) >= MagickPathExtent || ParseAbsoluteGeometry(text, &area) == NoValue ||
        !(ParseGeometry(text, &numbers) & (RhoValue | SigmaValue)) ||
        !isfinite(numbers.rho + numbers.sigma) || numbers.rho < 0 || numbers.sigma < 0)
        return "is not a geometry";
    return NULL;
}

static const char *parse_angle(const char *text, l2_process_request *request)
{
    return l2_parse_number(text, &request->degrees) ? NULL : "is not an angle in degrees";
}

static const char *parse_frames(const char *text, l2_process_request *request)
{
    return l2_parse_stack_size(text, &request->size) ? NULL
                                                     : "is not a number of frames or a percentage";
}

static const char *parse_size(const char *text, l2_process_request *request)
{
    return l2_parse_volume_size(text, &request->size) ? NULL : L2_NOT_A_SIZE;
}

const char *l2_parse_process(int argc, const char *const *argv, l2_process_request *request,
                             int *culprit)
{
    static const struct {
        const char *name;
        const char *(*parse)(const char *text, l2_process_request *request);
    } operations[] = {
        [L2_RESIZE] = {"resize", parse_geometry},
        [L2_ROTATE] = {"rotate", parse_angle},
        [L2_STACK] = {"stack", parse_frames},
        [L2_VOLUME] = {"volume", parse_size},
    };
    *request = (l2_process_request){.kernel = argc > 2 ? argv[2] : NULL};
    *culprit = 0;
    if (argc < 1)
        return "an operation is missing";
    while (LocaleCompare(argv[0], operations[request->operation].name) != 0)
        if (request->operation++ == L2_VOLUME)
            return "is not an operation";

    *culprit = 1;
    const char *fault =
        argc < 2 ? "a value is missing" : operations[request->operation].parse(argv[1], request);
    if (fault)
        return fault;
    *culprit = 2;
    const bool allows_filters = l2_works_on_list(request->operation);
    if (request->kernel && !l2_kernel_or_default_member(request->kernel) &&
        !(allows_filters && l2_stock_filter_named(request->kernel) != UndefinedFilter))
        return allows_filters ? "is not a kernel or a filter" : "is not a kernel";
    *culprit = 3;
    return argc > 3 ? "is one argument too many" : NULL;
}
