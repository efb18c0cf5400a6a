/* L2Edge's weights are kriging's. They give the least expected squared error at a point p, if the
 * expected squared difference of two samples is their distance D, and distances along the edge
 * count r times less than those across it. For the window's pixels x_i,
 *
 *     sum_j w_j D(x_i - x_j, 0.4) + m_0 + m . x_i = D(x_i - p, 0.25),
 *     sum_j w_j = 1,   sum_j w_j x_j = p,
 *
 * where D(d, e) = sqrt(across^2 + (along / r)^2 + e), and e stands for the pixels' areas.
 *
 * D is even, so these 28 equations fall apart into 14 for the even part of w and 14 for its odd
 * part. The square's symmetries then give four angles from each solution. */
#include "kernel/edge.h"

#include "kernel/kernel.h"
#include "kernel/linear_system.h"

#include <math.h>
#include <pthread.h>

#define SOURCE_AREA 0.4
#define RESULT_AREA 0.25

enum {
    MIDDLE = L2_WINDOW_PAIRS,
    PIXELS = 2 * L2_WINDOW_PAIRS + 1,
    UNKNOWNS = L2_WINDOW_PAIRS + 2,
    DIAGONALS = 2,
    COLUMNS = UNKNOWNS + DIAGONALS,
    LAG_REACH = 2 * L2_WINDOW_REACH
};

typedef struct edge {
    double cosine, sine, inverse_ratio;
} edge;

typedef struct offset {
    int x, y;
} offset;

/* The right-hand results of the falling and the rising diagonal lie at (1/4, this). */
static const double result_y[DIAGONALS] = {0.25, -0.25};

static offset offset_of(int pixel)
{
    return (offset){pixel % L2_WINDOW_SIDE - L2_WINDOW_REACH,
                    pixel / L2_WINDOW_SIDE - L2_WINDOW_REACH};
}

static double distance(const edge *e, double x, double y, double area)
{
    const double across = x * e->cosine + y * e->sine;
    const double along = (y * e->cosine - x * e->sine) * e->inverse_ratio;
    return sqrt(across * across + along * along + area);
}

/* The even system's unknowns are the pairs, the middle pixel (halved) and m_0. The odd one's are
 * the pairs and m. */
static void set_up(const edge *e, double even[UNKNOWNS][COLUMNS], double odd[UNKNOWNS][COLUMNS])
{
    double lags[2 * LAG_REACH + 1][2 * LAG_REACH + 1];
    for (int y = 0; y <= LAG_REACH; y++)
        for (int x = -LAG_REACH; x <= LAG_REACH; x++)
            lags[LAG_REACH + y][LAG_REACH + x] = lags[LAG_REACH - y][LAG_REACH - x] =
                distance(e, x, y, SOURCE_AREA);
    for (int i = 0; i <= MIDDLE; i++) {
        const offset a = offset_of(i);
        for (int j = 0; j <= MIDDLE; j++) {
            const offset b = offset_of(j);
            const double near = lags[LAG_REACH + a.y - b.y][LAG_REACH + a.x - b.x];
            const double opposite = lags[LAG_REACH + a.y + b.y][LAG_REACH + a.x + b.x];
            even[i][j] = near + opposite;
            if (i < MIDDLE && j < MIDDLE)
                odd[i][j] = near - opposite;
        }
        even[i][MIDDLE + 1] = even[MIDDLE + 1][i] = 2;
        if (i < MIDDLE) {
            odd[i][MIDDLE] = odd[MIDDLE][i] = 2 * a.x;
            odd[i][MIDDLE + 1] = odd[MIDDLE + 1][i] = 2 * a.y;
        }
        for (int d = 0; d < DIAGONALS; d++) {
            const double near = distance(e, a.x - 0.25, a.y - result_y[d], RESULT_AREA);
            const double opposite = distance(e, a.x + 0.25, a.y + result_y[d], RESULT_AREA);
            even[i][UNKNOWNS + d] = (near + opposite) / 2;
            if (i < MIDDLE)
                odd[i][UNKNOWNS + d] = (near - opposite) / 2;
        }
    }
    for (int d = 0; d < DIAGONALS; d++) {
        even[MIDDLE + 1][UNKNOWNS + d] = 1;
        odd[MIDDLE][UNKNOWNS + d] = 0.25;
        odd[MIDDLE + 1][UNKNOWNS + d] = result_y[d];
    }
}

typedef float entry[L2_WINDOW_PAIRS][L2_PARTS];

static void solve(double angle, double ratio, entry weights)
{
    double even[UNKNOWNS][COLUMNS] = {{0}}, odd[UNKNOWNS][COLUMNS] = {{0}};
    set_up(&(edge){cos(angle), sin(angle), 1 / ratio}, even, odd);
    l2_solve(*even, UNKNOWNS, COLUMNS, COLUMNS);
    l2_solve(*odd, UNKNOWNS, COLUMNS, COLUMNS);
    for (size_t pair = 0; pair < L2_WINDOW_PAIRS; pair++)
        for (size_t d = 0; d < DIAGONALS; d++) {
            weights[pair][2 * d] = (float)even[pair][UNKNOWNS + d];
            weights[pair][2 * d + 1] = (float)odd[pair][UNKNOWNS + d];
        }
}

/* The weights of the edge that is reflected in the falling diagonal, or else upside down. The first
 * swaps the rising diagonal's results, and the second swaps the diagonals. */
static void reflect(entry from, bool transposes, entry to)
{
    for (int pair = 0; pair < L2_WINDOW_PAIRS; pair++) {
        const offset at = offset_of(pair);
        const int pixel =
            MIDDLE + (transposes ? at.x * L2_WINDOW_SIDE + at.y : -at.y * L2_WINDOW_SIDE + at.x);
        const float *parts = from[pixel < MIDDLE ? pixel : PIXELS - 1 - pixel];
        const float sign = pixel < MIDDLE ? 1 : -1;
        to[pair][L2_FALLING_EVEN] = parts[transposes ? L2_FALLING_EVEN : L2_RISING_EVEN];
        to[pair][L2_RISING_EVEN] = parts[transposes ? L2_RISING_EVEN : L2_FALLING_EVEN];
        to[pair][L2_FALLING_ODD] = sign * parts[transposes ? L2_FALLING_ODD : L2_RISING_ODD];
        to[pair][L2_RISING_ODD] =
            sign * (transposes ? -parts[L2_RISING_ODD] : parts[L2_FALLING_ODD]);
    }
}

static l2_edge_table table;

static void make_table(void)
{
    for (size_t r = 0; r <= L2_RATIO_STEPS; r++) {
        entry *angles = table.weights[r];
        const double ratio =
            pow(1 + (L2_GREATEST_RATIO_POWER - 1) * (double)r / L2_RATIO_STEPS, 2.0 / 3);
        for (size_t a = 0; a <= L2_ANGLE_STEPS / 4; a++)
            solve(L2_PI * (double)a / L2_ANGLE_STEPS, ratio, angles[a]);
        for (size_t a = L2_ANGLE_STEPS / 4 + 1; a <= L2_ANGLE_STEPS / 2; a++)
            reflect(angles[L2_ANGLE_STEPS / 2 - a], true, angles[a]);
        for (size_t a = L2_ANGLE_STEPS / 2 + 1; a <= L2_ANGLE_STEPS; a++)
            reflect(angles[L2_ANGLE_STEPS - a], false, angles[a]);
    }
}

const l2_edge_table *l2_get_edge_table(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_table);
    return &table;
}
