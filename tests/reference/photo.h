/* The L2Photo kernels, from their definition as a constrained least-squares problem. */
#ifndef REFERENCE_PHOTO_H
#define REFERENCE_PHOTO_H

enum {
    REF_MAX_SUPPORT = 32
};

typedef struct ref_photo ref_photo;

/* Solved at the first call for each support, and then kept. */
const ref_photo *ref_photo_of(int support);

/* For 0 <= x < support. */
double ref_photo_value(const ref_photo *photo, double x);

#endif
