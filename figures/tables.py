"""Theorem 2 and the safe bounds, beside the worst that a table really does."""

import math

import numpy as np

import product

SIZE = 1000


def measured_bits(kernel: str) -> tuple[float, float]:
    """For a nearest and for an interpolated table, in two dimensions. A table is worst midway between
    its entries, on the image that is white wherever it weighs too much and black elsewhere."""
    _, half = product.curve("table", kernel, "--table-size", str(2 * SIZE))
    whole = np.concatenate([half[:0:-1], half[:-1]])
    phases = whole.reshape(-1, 2 * SIZE).T  # one row of taps for each phase
    exact, below = phases[1::2], phases[0::2]
    above = np.vstack([below[1:], np.roll(below[0], -1)])
    left_taps = np.arange(exact.shape[1]) < exact.shape[1] // 2
    at_a_tie = np.where(left_taps, below, above)  # each tap rounds away from 0

    def bits(*tables: product.Floats) -> float:
        worst = 0.0
        for table in tables:
            taps = table / table.sum(axis=1, keepdims=True)
            errors = np.einsum("pi,pj->pij", taps, taps) - np.einsum("pi,pj->pij", exact, exact)
            worst = max(worst, errors.clip(0).sum(axis=(1, 2)).max())
        return -math.log2(2 * worst)

    return bits(below, above, at_a_tie), bits((below + above) / 2)


def report() -> None:
    rows = []
    for kernel in "L2Opt1", "L2Opt2", "L2Opt3", "L2Photo3", "L2Opt8", "L2Opt32":
        bounds = product.info(kernel, "--table-size", str(SIZE))["bits"]
        nearest, linear = measured_bits(kernel)
        bits = bounds["paper"], bounds["safe_nearest"], nearest, bounds["safe_linear"], linear
        rows.append([kernel, *(f"{each:.1f}" for each in bits)])
    columns = "Eq. 16", "Nearest: safe", "measured", "Interpolated: safe", "measured"
    product.print_table(f"Bits at K = {SIZE}, in two dimensions", ["Kernel", *columns], rows)
