/* A warp replaces smooth maps and fine tables with polynomials. Where it does, they must be within
 * their tolerance, and where they could not be, it must decline. */
#include "support/expect.h"
#include "support/random.h"

#include "simd/tier.h"
#include "warp/patch.h"
#include "warp/polynomials.h"

/* A lens: the distance r from the centre becomes r (a q^3 + b q^2 + c q + 1), with q = r / radius.
 * The odd powers of q have a corner at the centre. */
typedef struct lens {
    double x, y, radius, a, b, c;
} lens;

static bool through_lens(const void *map, double x, double y, double values[L2_MAP_VALUES])
{
    const lens *l = map;
    const double dx = x - l->x, dy = y - l->y, r = hypot(dx, dy), q = r / l->radius;
    const double scale = ((l->a * q + l->b) * q + l->c) * q + 1;
    const double slope = ((3 * l->a * q + 2 * l->b) * q + l->c) / (l->radius * r);
    values[L2_U] = l->x + dx * scale;
    values[L2_V] = l->y + dy * scale;
    values[L2_SQUARED_STRETCH_U] = pow(scale + slope * dx * dx, 2) + pow(slope * dx * dy, 2);
    values[L2_SQUARED_STRETCH_V] = pow(scale + slope * dy * dy, 2) + pow(slope * dx * dy, 2);
    return true;
}

/* The angle about the centre, in pixels along a circle. It jumps on one half-line. */
static bool unrolled(const void *map, double x, double y, double values[L2_MAP_VALUES])
{
    const lens *l = map;
    const double dx = x - l->x, dy = y - l->y, r = hypot(dx, dy);
    values[L2_U] = l->radius * atan2(dx, dy);
    values[L2_V] = r;
    values[L2_SQUARED_STRETCH_U] = pow(l->radius / r, 2);
    values[L2_SQUARED_STRETCH_V] = 1;
    return true;
}

static void expect_stretch(float found, double squared)
{
    const double wanted = sqrt(fmax(squared, 1));
    EXPECT(fabs(found / wanted - 1) <= L2_PATCH_TOLERANCE, "stretch %.9g for %.9g", found, wanted);
}

static void expect_patch(const l2_patch_basis *basis, const l2_patch *patch,
                         l2_smooth_map_function *function, const lens *map, size_t x, size_t y)
{
    const l2_tier *tier = l2_best_tier();
    for (size_t row = 0; row < L2_TILE_HEIGHT; row++) {
        l2_points points;
        tier->evaluate_patch(basis, patch, row, &points);
        for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
            double exact[L2_MAP_VALUES];
            function(map, (double)(x + i), (double)(y + row), exact);
            const double off_u = fabs(points.u[i] - exact[L2_U]);
            const double off_v = fabs(points.v[i] - exact[L2_V]);
            EXPECT(off_u <= L2_PATCH_TOLERANCE && off_v <= L2_PATCH_TOLERANCE,
                   "(%g, %g) pixels off at (%zu, %zu)", off_u, off_v, x + i, y + row);
            expect_stretch(points.stretch_u[i], exact[L2_SQUARED_STRETCH_U]);
            expect_stretch(points.stretch_v[i], exact[L2_SQUARED_STRETCH_V]);
        }
    }
}

/* Half of the tiles lie on or beside the centre, where a fit is the most likely to mislead. */
START_TEST(a_patch_is_within_its_tolerance_or_declined)
{
    enum {
        TILES = 1000,
        CORNER = 6400
    };
    l2_smooth_map_function *function = _i ? unrolled : through_lens;
    random_state random = {(uint64_t)_i};
    l2_patch_basis basis;
    l2_patch_basis_init(&basis);
    size_t fitted = 0;
    for (size_t tile = 0; tile < TILES; tile++) {
        const double reach = tile % 2 ? 100 : 3000, strength = random_scale(&random, 1e-7, 0.3);
        lens map = {.x = CORNER + random_between(&random, -reach, reach)};
        map.y = CORNER + random_between(&random, -reach, reach);
        map.radius = random_scale(&random, 100, 3000);
        map.a = random_between(&random, -strength, strength);
        map.b = random_between(&random, -strength, strength);
        map.c = random_between(&random, -strength, strength);
        l2_patch patch;
        if (l2_fit_patch(&basis, function, &map, CORNER, CORNER, &patch)) {
            expect_patch(&basis, &patch, function, &map, CORNER, CORNER);
            fitted++;
        }
    }
    ck_assert_uint_gt(fitted, TILES / 3);
    ck_assert_uint_lt(fitted, TILES);
}
END_TEST

static double sum_of_powers(const float *terms, size_t count, size_t stride, double x)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += terms[i * stride] * pow(x, (double)i);
    return sum;
}

/* Without these fits a rotation is right but slow, which no other test would notice. */
START_TEST(the_usual_kernels_become_polynomials)
{
    static const char *const names[] = {"Linear", "Keys", "L2Opt2", "L2Opt3", "L2Photo3"};
    const double tolerance = 1e-6;
    const l2opt_kernel *kernel = l2opt_kernel_find(names[_i]);
    const size_t support = l2opt_kernel_support(kernel);
    l2opt_table *table;
    EXPECT_OK(l2opt_table_create(kernel, 0, L2OPT_LOOKUP_LINEAR, &table));
    l2_tap_pair pairs[3];
    l2_segments segments;
    ck_assert(l2_fit_tap_pairs(table, 2 * support, pairs));
    ck_assert(l2_fit_segments(table, &segments));
    for (size_t step = 0; step < 997; step++) {
        const double f = (double)step / 997, t = 2 * f - 1, bulge = f * (1 - f);
        for (size_t k = 0; k < support; k++) {
            const l2_tap_pair *p = &pairs[k];
            const double x = (double)(support - 1 - k) + f, wanted = l2opt_kernel_value(kernel, x);
            const double paired =
                p->mean + bulge * sum_of_powers(p->even, L2_PAIR_TERMS, 1, t * t) +
                t * (p->slope + bulge * sum_of_powers(p->odd, L2_PAIR_TERMS, 1, t * t));
            EXPECT(fabs(paired - wanted) <= tolerance, "%s's pair at %g", names[_i], x);

            const double place = x * segments.per_unit;
            const double piecewise =
                sum_of_powers(&segments.terms[0][0] + (size_t)place, L2_SEGMENT_TERMS, L2_SEGMENTS,
                              place - floor(place));
            EXPECT(fabs(piecewise - wanted) <= tolerance, "%s's segment at %g", names[_i], x);
        }
    }
    l2opt_table_destroy(table);
}
END_TEST

static double with_a_corner(double x, void *context)
{
    (void)context;
    return x < 0.73 ? 1 - x : 0.27 * (2 - x) / 1.27;
}

START_TEST(other_tables_are_read_as_they_are)
{
    const l2opt_kernel *kernel = l2opt_kernel_find("L2Opt2");
    l2opt_table *tables[3];
    EXPECT_OK(l2opt_table_create(kernel, 64, L2OPT_LOOKUP_LINEAR, &tables[0]));
    EXPECT_OK(l2opt_table_create(kernel, 0, L2OPT_LOOKUP_NEAREST, &tables[1]));
    EXPECT_OK(
        l2opt_table_create_custom(with_a_corner, NULL, 2, 0, L2OPT_LOOKUP_LINEAR, &tables[2]));
    for (size_t i = 0; i < COUNT(tables); i++) {
        l2_tap_pair pairs[2];
        l2_segments segments;
        ck_assert(!l2_fit_tap_pairs(tables[i], 4, pairs));
        ck_assert(!l2_fit_segments(tables[i], &segments));
        l2opt_table_destroy(tables[i]);
    }
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("approximations");
    TCase *tests = add_case(suite, "approximations");
    tcase_add_loop_test(tests, a_patch_is_within_its_tolerance_or_declined, 0, 2);
    tcase_add_loop_test(tests, the_usual_kernels_become_polynomials, 0, 5);
    tcase_add_test(tests, other_tables_are_read_as_they_are);
    return run_suite(suite);
}
