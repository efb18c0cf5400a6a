#include "kernel/linear_system.h"

#include <math.h>

/* Gauss-Jordan elimination with partial pivoting. */
void l2_solve(double *rows, size_t unknowns, size_t columns, size_t stride)
{
    for (size_t k = 0; k < unknowns; k++) {
        double *row = rows + k * stride, *largest = row;
        for (size_t i = k + 1; i < unknowns; i++)
            if (fabs(rows[i * stride + k]) > fabs(largest[k]))
                largest = rows + i * stride;
        const double pivot = largest[k];
        for (size_t column = k; column < columns; column++) {
            const double scaled = largest[column] / pivot;
            largest[column] = row[column];
            row[column] = scaled;
        }
        for (size_t i = 0; i < unknowns; i++) {
            double *other = rows + i * stride;
            const double factor = i == k ? 0 : other[k];
            for (size_t column = k; column < columns; column++)
                other[column] -= factor * row[column];
        }
    }
}
