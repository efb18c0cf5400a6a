"""Prints the seconds that scipy.ndimage.zoom takes to give a volume another shape.

Usage: scipy_zoom.py DTYPE ORDER DEPTH,HEIGHT,WIDTH DEPTH,HEIGHT,WIDTH
"""

import sys
import time

import numpy
import scipy.ndimage


def main(dtype: str, order: str, *shapes: str) -> None:
    before, after = ([int(size) for size in shape.split(",")] for shape in shapes)
    source = numpy.random.default_rng(1).integers(0, 4096, before).astype(dtype)
    # Written to now, so that the result's page faults are not timed.
    result = numpy.ones(after, dtype)
    start = time.perf_counter()
    scipy.ndimage.zoom(source, numpy.divide(after, before), result, order=int(order))
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
