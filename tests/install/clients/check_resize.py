"""check_resize.py SOURCE RESULT [STEPS]: is RESULT within a 16-bit step, or STEPS of them, of
SOURCE resized with L2Opt3?

Both are binary PPM files of 16 bits. The right answer is worked out here, from the formula.
"""
import math
import re
import struct
import sys

SUPPORT = 3
Rows = list[list[float]]


def sinc(x: float) -> float:
    return math.sin(math.pi * x) / (math.pi * x) if x else 1.0


def kernel(x: float) -> float:
    x = abs(x)
    if x >= SUPPORT:
        return 0.0
    total = sum(sinc(x % 1 + j) for j in range(-SUPPORT, SUPPORT))
    return sinc(x) + (1 - total) / (2 * SUPPORT)


def resize_and_transpose(rows: Rows, size: int) -> Rows:
    scale = len(rows[0]) / size
    columns = []
    for x in range(size):
        centre = (x + 0.5) * scale - 0.5
        weights = [kernel((k - centre) / max(1, scale)) for k in range(len(rows[0]))]
        total = sum(weights)
        columns.append([sum(w * v for w, v in zip(weights, row)) / total for row in rows])
    return columns


def read_planes(path: str) -> list[Rows]:
    with open(path, "rb") as file:
        data = file.read()
    header = re.match(rb"P6\s(\d+) (\d+)\s65535\s", data)
    if not header:
        sys.exit(f"{path} is not a PPM file of 16 bits")
    row, height = 3 * int(header[1]), int(header[2])
    samples = struct.unpack_from(f">{row * height}H", data, header.end())
    return [[list(samples[y * row + c:(y + 1) * row:3]) for y in range(height)] for c in range(3)]


def main(source_path: str, result_path: str, steps: str = "1") -> None:
    worst = 0.0
    for source, result in zip(read_planes(source_path), read_planes(result_path)):
        if len(source[0]) == len(result[0]):
            sys.exit(f"{result_path} was not resized")
        exact = resize_and_transpose(resize_and_transpose(source, len(result[0])), len(result))
        for exact_row, row in zip(exact, result):
            worst = max(worst, *(abs(min(max(e, 0), 65535) - v) for e, v in zip(exact_row, row)))
    print(f"{result_path}: at most {worst:.2f} steps from the formula")
    sys.exit(worst > float(steps))


if __name__ == "__main__":
    main(*sys.argv[1:])
