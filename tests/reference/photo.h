/* The L2Photo kernels, from their definition as a constrained least-squares problem. */
#ifndef REFERENCE_PHOTO_H
#define REFERENCE_PHOTO_H

typedef struct ref_photo ref_photo;

/* The caller frees it with free. */
ref_photo *ref_photo_create(int support);

/* For 0 <= x < support. */
double ref_photo_value(const ref_photo *photo, double x);

#endif
