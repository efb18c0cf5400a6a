/* L2Edge's weights, as the vector code reads them.
 *
 * A doubling makes four results from each source pixel, a quarter of a pixel away from it, out of
 * the window of 5 x 5 pixels around it. The weights depend on the edge in that window: on the angle
 * of its gradient, and on the ratio by which the picture changes faster across it than along it.
 *
 * Opposite results have the same weights, turned by half a turn. So the window is taken as its
 * middle and 12 pairs of opposite pixels. The pairs' sums give what two opposite results share,
 * their even part, and the pairs' differences give the odd part, which one adds and one subtracts.
 * That halves both the table and the multiplications. */
#ifndef L2_BASE_DOUBLING_H
#define L2_BASE_DOUBLING_H

enum {
    L2_WINDOW_REACH = 2,
    L2_WINDOW_SIDE = 2 * L2_WINDOW_REACH + 1,
    L2_WINDOW_PAIRS = L2_WINDOW_SIDE * L2_WINDOW_SIDE / 2,
    /* The table's steps, between which it is interpolated. These keep a result within 5% of its
     * window's range of the formula, whatever the pixels. */
    L2_ANGLE_STEPS = 80, /* in half a turn; a multiple of 4 */
    L2_RATIO_STEPS = 12, /* equal steps of the ratio to the power 3/2 */
    L2_GREATEST_RATIO_POWER = 8
};

/* The four weights of a pair of pixels. The results on the falling diagonal are top left and bottom
 * right. The odd parts are added on the right. */
enum {
    L2_FALLING_EVEN,
    L2_FALLING_ODD,
    L2_RISING_EVEN,
    L2_RISING_ODD,
    L2_PARTS,
    L2_EDGE_WEIGHTS = L2_WINDOW_PAIRS * L2_PARTS
};

typedef struct l2_edge_table {
    /* Pair i is the window's pixel i, in reading order, and its opposite, which is the one that a
     * difference subtracts. The middle pixel has the weight that makes the sum 1. */
    _Alignas(64) float weights[L2_RATIO_STEPS + 1][L2_ANGLE_STEPS + 1][L2_WINDOW_PAIRS][L2_PARTS];
} l2_edge_table;

#endif
