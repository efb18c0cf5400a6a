#include "photo.h"
#include "reference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

struct ref_kernel {
    double (*formula)(const ref_kernel *kernel, double x); /* for 0 <= x < support */
    double support;
    const ref_photo *photo;
    double (*custom)(double x, void *context);
    void *context;
    double table_size; /* 0 without a table */
    bool nearest;
};

/* Eq. 7. Its sines differ only in sign, so one is computed: all would be most of the tests' time.
 * tests/core/model.c compares this with the equation as printed. */
static double optimal(const ref_kernel *kernel, double x)
{
    const int support = (int)kernel->support;
    const int n = (int)x;
    const double f = x - n;
    if (f < 1e-100)
        return n == 0;
    const double sine = sin(M_PI * (f < 0.5 ? f : 1 - f)) / M_PI;
    double sum = 0;
    for (int k = -support; k < support; k++)
        sum += (k % 2 ? -sine : sine) / (f + k);
    return (n % 2 ? -sine : sine) / x + (1 - sum) / (2 * support);
}

/* The three kernels of Eq. 5. */
static double linear(const ref_kernel *kernel, double x)
{
    (void)kernel;
    return 1 - x;
}

static double keys(const ref_kernel *kernel, double x)
{
    (void)kernel;
    const double a = -0.5;
    if (x <= 1)
        return (a + 2) * x * x * x - (a + 3) * x * x + 1;
    return a * x * x * x - 5 * a * x * x + 8 * a * x - 4 * a;
}

static double cubic3(const ref_kernel *kernel, double x)
{
    (void)kernel;
    if (x <= 1)
        return (6 * x * x * x - 11 * x * x + 5) / 5;
    if (x <= 2)
        return (-3 * x * x * x + 16 * x * x - 27 * x + 14) / 5;
    return (x * x * x - 8 * x * x + 21 * x - 18) / 5;
}

static double photo(const ref_kernel *kernel, double x)
{
    return ref_photo_value(kernel->photo, x);
}

static double custom(const ref_kernel *kernel, double x)
{
    return kernel->custom(x, kernel->context);
}

static ref_kernel *create(double (*formula)(const ref_kernel *, double), double support)
{
    ref_kernel *kernel = ref_allocate(1, sizeof *kernel);
    kernel->formula = formula;
    kernel->support = support;
    return kernel;
}

static bool is_member(const char *name, const char *family, int support)
{
    char member[32];
    (void)snprintf(member, sizeof member, "%s%d", family, support);
    return strcasecmp(name, member) == 0;
}

ref_kernel *ref_kernel_create(const char *name)
{
    if (strcasecmp(name, "L2Edge") == 0)
        name = "L2Photo3";
    if (strcasecmp(name, "Linear") == 0)
        return create(linear, 1);
    if (strcasecmp(name, "Keys") == 0)
        return create(keys, 2);
    if (strcasecmp(name, "Cubic3") == 0)
        return create(cubic3, 3);
    for (int support = 1; support <= REF_MAX_SUPPORT; support++) {
        if (is_member(name, "L2Opt", support))
            return create(optimal, support);
        if (support >= 2 && is_member(name, "L2Photo", support)) {
            ref_kernel *kernel = create(photo, support);
            kernel->photo = ref_photo_of(support);
            return kernel;
        }
    }
    return NULL;
}

ref_kernel *ref_kernel_create_custom(double (*function)(double x, void *context), void *context,
                                     double support)
{
    ref_kernel *kernel = create(custom, support);
    kernel->custom = function;
    kernel->context = context;
    return kernel;
}

void ref_kernel_tabulate(ref_kernel *kernel, size_t size, bool nearest)
{
    kernel->table_size = (double)size;
    kernel->nearest = nearest;
}

double ref_kernel_support(const ref_kernel *kernel)
{
    return kernel->support;
}

static double exact_value(const ref_kernel *kernel, double x)
{
    return x < kernel->support ? kernel->formula(kernel, x) : 0;
}

double ref_kernel_value(const ref_kernel *kernel, double x)
{
    const double size = kernel->table_size;
    x = fabs(x);
    if (size == 0 || x >= kernel->support)
        return exact_value(kernel, x);
    if (kernel->nearest)
        return exact_value(kernel, round(x * size) / size);
    const double below = floor(x * size);
    const double share = x * size - below;
    return (1 - share) * exact_value(kernel, below / size) +
           share * exact_value(kernel, (below + 1) / size);
}

void ref_kernel_destroy(ref_kernel *kernel)
{
    free(kernel);
}
