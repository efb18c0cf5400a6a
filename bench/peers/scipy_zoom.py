"""Prints the seconds that scipy.ndimage.zoom of order 3 takes to enlarge a volume by 1.5.

Usage: scipy_zoom.py DTYPE DEPTH HEIGHT WIDTH
"""

import sys
import time

import numpy
import scipy.ndimage


def main(dtype: str, *sizes: str) -> None:
    shape = [int(size) for size in sizes]
    source = numpy.random.default_rng(1).integers(0, 4096, shape).astype(dtype)
    # Written to now, so that the result's page faults are not timed.
    result = numpy.ones([size * 3 // 2 for size in shape], dtype)
    start = time.perf_counter()
    scipy.ndimage.zoom(source, 1.5, result, order=3)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
