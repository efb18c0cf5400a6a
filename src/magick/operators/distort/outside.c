#include "operators/distort/outside.h"

#include "distort/patterns.h"
#include "image/view.h"

static l2_edges by_rules(l2opt_edge across, l2opt_edge down)
{
    return (l2_edges){.across = across, .down = down};
}

l2_edges l2_edges_of(VirtualPixelMethod method)
{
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
        return (l2_edges){.pattern = &l2_checker_pattern};
    case DitherVirtualPixelMethod:
        return (l2_edges){.pattern = &l2_dither_pattern};
    case RandomVirtualPixelMethod:
        return (l2_edges){.pattern = &l2_random_pattern};
    default:
        return by_rules(L2OPT_EDGE_CLAMP, L2OPT_EDGE_CLAMP);
    }
}

bool l2_outside_colour(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                       ExceptionInfo *exception)
{
    const l2_edges edges = l2_edges_of(method);
    const bool is_plain = edges.across == L2OPT_EDGE_BACKGROUND && edges.down == edges.across;
    return l2_read_outside(image, is_plain ? method : BackgroundVirtualPixelMethod, pixel,
                           exception);
}
