/* Composite Gauss-Legendre quadrature. */
#ifndef L2_QUADRATURE_H
#define L2_QUADRATURE_H

#include <stddef.h>

enum {
    L2_NODES_PER_PANEL = 16
};

typedef struct l2_node {
    double x, weight;
} l2_node;

/* Node `index`, below panels * L2_NODES_PER_PANEL, of a rule for 0 ... end. It is exact to rounding
 * for a smooth function that goes through at most two cycles in a panel. */
l2_node l2_quadrature_node(double end, size_t panels, size_t index);

#endif
