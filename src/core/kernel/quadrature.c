#include "kernel/quadrature.h"

/* The positive roots of the Legendre polynomial of degree 16, with their weights. */
static const l2_node roots[L2_NODES_PER_PANEL / 2] = {
    {0.095012509837637441, 0.189450610455068502}, {0.281603550779258915, 0.182603415044923584},
    {0.458016777657227370, 0.169156519395002536}, {0.617876244402643771, 0.149595988816576736},
    {0.755404408355002999, 0.124628971255533877}, {0.865631202387831755, 0.095158511682492786},
    {0.944575023073232600, 0.062253523938647894}, {0.989400934991649939, 0.027152459411754096},
};

l2_node l2_quadrature_node(double end, size_t panels, size_t index)
{
    const size_t panel = index / L2_NODES_PER_PANEL;
    const l2_node root = roots[index % L2_NODES_PER_PANEL / 2];
    const double half_width = end / (double)(2 * panels);
    const double offset = index % 2 ? root.x : -root.x;
    return (l2_node){half_width * ((double)(2 * panel + 1) + offset), half_width * root.weight};
}
