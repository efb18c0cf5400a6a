/* Makes the voxels of a CT-like volume cubic, and reads the volume between its samples.
 *
 *     cc volume.c $(pkg-config --cflags --libs l2opt) -lm -o volume
 *     ./volume
 */
#include <l2opt.h>

#include <math.h>
#include <stdint.h>
#include <stdio.h>

/* A cube of 60 mm, scanned in slices 2.5 mm thick with pixels of 1 mm. */
enum {
    SIDE = 60,
    SLICES = 24
};

static int16_t scan[SLICES][SIDE][SIDE];
static int16_t cubic[SIDE][SIDE][SIDE];

/* The subject, in Hounsfield units: a soft ball in air. Positions are in mm from the corner. */
static double density(double z, double y, double x)
{
    const double radius = hypot(z - 30, hypot(y - 30, x - 30));
    return -1000 + 1400 * exp(-radius * radius / 150);
}

/* The centre of sample i lies i + 0.5 samples from the edge. */
static void parse_scan(void)
{
    for (int z = 0; z < SLICES; z++)
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                scan[z][y][x] = (int16_t)lround(density((z + 0.5) * 2.5, y + 0.5, x + 0.5));
}

int main(void)
{
    parse_scan();

    /* With no strides given, these are C arrays. */
    const l2opt_array source = {
        .samples = scan, .sample = L2OPT_S16, .dimensions = 3, .size = {SLICES, SIDE, SIDE}};
    const l2opt_array result = {
        .samples = cubic, .sample = L2OPT_S16, .dimensions = 3, .size = {SIDE, SIDE, SIDE}};
    const double point[3] = {9.3, 25.75, 31.2};
    double value = 0;

    /* L2Photo follows a smooth slope, which L2Opt does not. */
    l2opt_table *table;
    l2opt_status status =
        l2opt_table_create(l2opt_kernel_find("L2Photo3"), 0, L2OPT_LOOKUP_LINEAR, &table);
    if (status == L2OPT_OK)
        status = l2opt_array_resize(&source, &result, table, NULL);
    if (status == L2OPT_OK)
        status = l2opt_array_interpolate(&source, point, 1, table, NULL, &value);
    l2opt_table_destroy(table);
    if (status != L2OPT_OK) {
        fprintf(stderr, "volume: %s\n", l2opt_status_text(status));
        return 1;
    }

    puts("place    resampled  true");
    for (int z = 14; z <= 30; z += 4)
        printf("slice-%d  %9d  %.1f\n", z, cubic[z][30][30], density(z + 0.5, 30.5, 30.5));
    printf("point     %9.1f  %.1f\n", value,
           density((point[0] + 0.5) * 2.5, point[1] + 0.5, point[2] + 0.5));
    return 0;
}
