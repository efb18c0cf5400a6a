#include "config.h"

#include "l2opt.h"

const char *l2opt_status_text(l2opt_status status)
{
    switch (status) {
    case L2OPT_OK:
        return "success";
    case L2OPT_ERROR_ARGUMENT:
        return "an argument is a null pointer, a value out of range, a row outside the result or a "
               "warp to stream";
    case L2OPT_ERROR_KERNEL:
        return "there is no such kernel";
    case L2OPT_ERROR_TABLE:
        return "a table needs a size from 1 to 1000000, a support of at most 32, and finite values";
    case L2OPT_ERROR_BLUR:
        return "the blur must be from 0.01 to 100";
    case L2OPT_ERROR_LAYOUT:
        return "the shapes, channels, sample types, alpha, strides or linear light do not fit "
               "together";
    case L2OPT_ERROR_SIZE:
        return "a size is zero or too large: a side takes 1 to 2^28 samples, and 2^28 weights";
    case L2OPT_ERROR_MAP:
        return "the map is singular, is not finite, or reduces too much: by over 2^20 samples a "
               "side for a pixel, or over 10^12 in all of a tiled source";
    case L2OPT_ERROR_ISA:
        return "L2OPT_ISA must be scalar, avx2, avx512 or neon";
    case L2OPT_ERROR_MEMORY:
        return "out of memory";
    case L2OPT_ERROR_OPTIONS:
        return "the options' size is not their sizeof, or their flags have an unknown bit";
    case L2OPT_ERROR_STOPPED:
        return "the function that reads or writes rows stopped the resize";
    }
    return "unknown status";
}

const char *l2opt_version(void)
{
    return PACKAGE_VERSION;
}
