#include "distort/outside.h"

#include "base/arithmetic.h"

static bool locate_checker_tile(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    const ptrdiff_t width = (ptrdiff_t)size.width, height = (ptrdiff_t)size.height;
    const ptrdiff_t across = l2_modulo(*x, 2 * width), down = l2_modulo(*y, 2 * height);
    *x = across < width ? across : across - width;
    *y = down < height ? down : down - height;
    return (across < width) == (down < height);
}

/* By the first row of the 8 x 8 Bayer matrix, less 32. */
static ptrdiff_t dither(ptrdiff_t k, size_t size)
{
    static const ptrdiff_t offsets[] = {-32, 16, -20, 28, -29, 19, -17, 31};
    return l2_clamp(k + offsets[l2_modulo(k, 8)], 0, (ptrdiff_t)size - 1);
}

static bool locate_dithered(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    *x = dither(*x, size.width);
    *y = dither(*y, size.height);
    return true;
}

enum {
    RANDOM_PERIOD = 1021
};

/* A hash of the position instead of a generator, so that every thread sees the same pixel there. */
static bool locate_random(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    uint64_t bits =
        (uint64_t)(l2_modulo(*y, RANDOM_PERIOD) * RANDOM_PERIOD + l2_modulo(*x, RANDOM_PERIOD) + 1);
    for (size_t round = 0; round < 3; round++) {
        bits *= 0x9e3779b97f4a7c15u;
        bits ^= bits >> 31;
    }
    *x = (ptrdiff_t)((bits >> 32) % size.width);
    *y = (ptrdiff_t)((bits & UINT32_MAX) % size.height);
    return true;
}

static l2_edges by_rules(l2opt_edge across, l2opt_edge down)
{
    return (l2_edges){.across = across, .down = down};
}

l2_edges l2_edges_of(VirtualPixelMethod method)
{
    static const l2_pattern checker = {locate_checker_tile, 0, 0};
    static const l2_pattern dithered = {locate_dithered, 32, 8};
    static const l2_pattern random = {locate_random, 0, RANDOM_PERIOD};
    switch (method) {
    case BackgroundVirtualPixelMethod:
    case TransparentVirtualPixelMethod:
    case MaskVirtualPixelMethod:
    case BlackVirtualPixelMethod:
    case GrayVirtualPixelMethod:
    case WhiteVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_BACKGROUND, L2OPT_EDGE_BACKGROUND);
    case TileVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_TILE, L2OPT_EDGE_TILE);
    case MirrorVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_MIRROR, L2OPT_EDGE_MIRROR);
    case HorizontalTileVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_TILE, L2OPT_EDGE_BACKGROUND);
    case VerticalTileVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_BACKGROUND, L2OPT_EDGE_TILE);
    case HorizontalTileEdgeVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_TILE, L2OPT_EDGE_CLAMP);
    case VerticalTileEdgeVirtualPixelMethod:
        return by_rules(L2OPT_EDGE_CLAMP, L2OPT_EDGE_TILE);
    case CheckerTileVirtualPixelMethod:
        return (l2_edges){.pattern = &checker};
    case DitherVirtualPixelMethod:
        return (l2_edges){.pattern = &dithered};
    case RandomVirtualPixelMethod:
        return (l2_edges){.pattern = &random};
    default:
        return by_rules(L2OPT_EDGE_CLAMP, L2OPT_EDGE_CLAMP);
    }
}

bool l2_outside_colour(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                       ExceptionInfo *exception)
{
    const l2_edges edges = l2_edges_of(method);
    const bool is_plain = edges.across == L2OPT_EDGE_BACKGROUND && edges.down == edges.across;
    CacheView *view = AcquireVirtualCacheView(image, exception);
    SetCacheViewVirtualPixelMethod(view, is_plain ? method : BackgroundVirtualPixelMethod);
    const Quantum *outside = GetCacheViewVirtualPixels(view, -1, -1, 1, 1, exception);
    if (outside)
        memcpy(pixel, outside, GetPixelChannels(image) * sizeof *pixel);
    DestroyCacheView(view);
    return outside;
}
