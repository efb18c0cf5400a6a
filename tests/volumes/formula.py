"""The formulas of docs/accuracy.md along any axes of an array, in double precision."""

import numpy as np


def l2opt3(x):
    x = np.abs(x)
    total = sum(np.sinc(x % 1 + j) for j in range(-3, 3))
    return np.where(x < 3, np.sinc(x) + (1 - total) / 6, 0)


def cubic(b, c):
    def kernel(x):
        x = np.abs(x)
        inner = (12 - 9 * b - 6 * c) * x**3 + (12 * b + 6 * c - 18) * x**2 + 6 - 2 * b
        outer = (-b - 6 * c) * x**3 + (6 * b + 30 * c) * x**2 - (12 * b + 48 * c) * x + 8 * b + 24 * c
        return np.where(x < 1, inner, np.where(x < 2, outer, 0)) / 6
    return kernel


KERNELS = {
    "L2Opt3": l2opt3,
    "Keys": cubic(0, 0.5),
    "Linear": lambda x: np.maximum(1 - np.abs(x), 0),
    "Lanczos": lambda x: np.where(np.abs(x) < 3, np.sinc(x) * np.sinc(x / 3), 0),
    "Mitchell": cubic(1 / 3, 1 / 3),
    "Spline": cubic(1, 0),
}


def distances(length, new_length):
    """From each result to each source sample, in stretches."""
    centres = (np.arange(new_length) + 0.5) * length / new_length - 0.5
    return (np.arange(length) - centres[:, None]) / max(1, length / new_length)


def weigh(samples, sizes, kernel):
    for axis, size in sizes.items():
        weights = KERNELS[kernel](distances(samples.shape[axis], size))
        weights /= weights.sum(axis=1, keepdims=True)
        samples = np.moveaxis(np.tensordot(weights, samples, (1, axis)), 0, axis)
    return samples


def extreme(samples, sizes, pick, reach=1):
    """The least or greatest of the source samples around each result."""
    for axis, size in sizes.items():
        near = np.abs(distances(samples.shape[axis], size)) < reach - 1e-6
        samples = np.stack([pick(samples.compress(row, axis), axis) for row in near], axis)
    return samples


def resize(samples, sizes, kernel="L2Opt3", antiring=0, reach=1):
    """`sizes` maps each axis that is resampled to its new length. Nothing is clamped."""
    samples = samples.astype(float)
    result = weigh(samples, sizes, kernel)
    if antiring:
        low, high = (extreme(samples, sizes, pick, reach) for pick in (np.min, np.max))
        result += antiring * (np.clip(result, low, high) - result)
    return result


def resize_16(samples, sizes, *options, **more):
    return np.clip(resize(samples, sizes, *options, **more), 0, 65535)


def nearest(samples, sizes):
    for axis, size in sizes.items():
        samples = samples.take((2 * np.arange(size) + 1) * samples.shape[axis] // (2 * size), axis)
    return samples


def decode(v):
    return np.where(v <= 0.04045, v / 12.92, ((np.maximum(v, 0) + 0.055) / 1.055) ** 2.4)


def encode(v):
    return np.where(v <= 0.0031308, v * 12.92, 1.055 * np.maximum(v, 0) ** (1 / 2.4) - 0.055)
