/* The functions that ImageMagick's filters and windows are made of, each from its definition. */
#ifndef L2_SHAPES_H
#define L2_SHAPES_H

enum {
    L2_MOST_LAGRANGE_POINTS = 256
};

typedef struct l2_shape_parameters {
    double b, c;  /* of a cubic */
    double sigma; /* of a Gaussian */
    double beta;  /* of Kaiser's window */
    double support, window_support;
} l2_shape_parameters;

/* Evaluates a shape at x >= 0. Its height is not normalized. Windows end at 1, but go on as stock's
 * do, since filter:win-support can show what lies beyond. */
typedef double l2_shape(double x, const l2_shape_parameters *parameters);

l2_shape l2_box, l2_triangle, l2_quadratic, l2_cubic, l2_gaussian, l2_lagrange, l2_natural_spline;
l2_shape l2_magic_sharp_2013, l2_magic_sharp_2021, l2_sinc_shape, l2_jinc;
l2_shape l2_blackman, l2_bohman, l2_cosine, l2_hamming, l2_hann, l2_kaiser, l2_welch;

/* Returns the zero of the jinc at which `lobes` lobes end. */
double l2_jinc_zero(double lobes);

#endif
