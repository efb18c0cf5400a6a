"""quality.py FOLDER: scores the kernels and stock's filters on the photographs in a folder."""

import importlib.util
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.fft import dctn, idctn

import product
from product import Floats, resize, rotate

SIDE = 320
FILTERS = (
    "default Linear L2Opt1 Catrom Keys Lanczos2 L2Opt2 L2Photo2 Cubic3 Lanczos L2Opt3 L2Photo3 "
    "Lanczos4 L2Opt4 L2Photo4 Lanczos8 L2Opt8 L2Photo8"
).split()
ENLARGERS = "default Lanczos MagicKernelSharp2021 LanczosSharp L2Photo3 L2Edge".split()


def central_luma(path: Path) -> Floats:
    with Image.open(path) as photo:
        if photo.mode.startswith("I"):  # 16-bit grey, which convert() would clip
            luma = np.asarray(photo, np.float64) / 65535
        else:
            luma = np.asarray(photo.convert("RGB"), np.float64) @ [0.299, 0.587, 0.114] / 255
    top, left = ((length - SIDE) // 2 for length in luma.shape)
    if min(top, left) < 0:
        raise ValueError(f"it is smaller than {SIDE}x{SIDE}")
    return luma[top : top + SIDE, left : left + SIDE]


def read_photos(folder: Path) -> Floats:
    if not folder.is_dir():
        sys.exit(f"{folder} is not a folder")
    crops = []
    for path in sorted(filter(Path.is_file, folder.iterdir())):
        try:
            crops.append(central_luma(path))
        except (OSError, ValueError, Image.DecompressionBombError) as error:
            print(f"skipped {path.name}: {error}", file=sys.stderr)
    if not crops:
        sys.exit(f"{folder} has no photograph of at least {SIDE}x{SIDE}")
    return np.stack(crops)


def sample_photo(name: str) -> Path:
    """One of those that scikit-image ships."""
    package = importlib.util.find_spec("skimage")
    if package is None or package.origin is None:
        sys.exit("name a folder, as in: make quality PHOTOS=/path/to/photographs")
    return Path(package.origin).parent / "data" / name


def shrink_ideally(frames: Floats, side: int) -> Floats:
    """Keeps the lowest DCT coefficients."""
    kept = dctn(frames, axes=(1, 2), norm="ortho")[:, :side, :side]
    shrunk: Floats = idctn(kept, axes=(1, 2), norm="ortho") * side / frames.shape[-1]
    return shrunk


def average(frames: Floats, block: int) -> Floats:
    side = frames.shape[-1] // block
    means: Floats = frames.reshape(-1, side, block, side, block).mean(axis=(2, 4))
    return means


def mean_psnr(results: Floats, ideals: Floats) -> float:
    """Within a disc that no rotation brings the edge into."""
    side = ideals.shape[-1]
    offsets = np.arange(side) - (side - 1) / 2
    disc = np.hypot(*np.meshgrid(offsets, offsets)) < 0.42 * side
    squares = ((results - ideals)[:, disc] ** 2).mean(axis=1)
    with np.errstate(divide="ignore"):
        return float(np.mean(-10 * np.log10(squares)))


def tasks(photos: Floats) -> dict[str, Callable[[str], float]]:
    def task(source: Floats, operations: list[str], ideal: Floats) -> Callable[[str], float]:
        return lambda name: mean_psnr(
            product.process(source, product.choose(name) + operations, ideal.shape[-1]), ideal
        )

    half = SIDE // 2
    return {
        "Trip": task(photos, resize(400) + resize(SIDE), photos),
        "Up": task(shrink_ideally(photos, 256), resize(SIDE), photos),
        "Box": task(average(photos, 2), resize(SIDE), photos),
        "Down": task(photos, resize(half), shrink_ideally(photos, half)),
        "Turn": task(photos, rotate(24) + rotate(-24), photos),
        "Spin": task(photos, 15 * rotate(24), photos),
    }


def enlargements(whole: Floats) -> dict[str, Callable[[str], float]]:
    side, border = 312, 12  # which both 2 and 4 divide
    rim = (SIDE - side) // 2
    photos = whole[:, rim:-rim, rim:-rim]

    def score(small: Floats, name: str) -> float:
        operations = product.choose(name) + resize(side)
        if name == "LanczosSharp":  # which is made to be applied radially
            operations[-2:-1] = ["-distort", "Resize"]
        shown = product.process(small, operations, side).clip(0, 1)
        errors = (shown - photos)[:, border:-border, border:-border]
        return float(np.mean(-10 * np.log10(np.mean(errors**2, axis=(1, 2)))))

    def lanczos(small_side: int) -> Floats:
        return product.process(photos, product.choose("Lanczos") + resize(small_side), small_side)

    sources = {
        "Box, 2×": average(photos, 2),
        "Lanczos, 2×": lanczos(side // 2),
        "Ideal, 2×": shrink_ideally(photos, side // 2),
        "Box, 4×": average(photos, 4),
        "Lanczos, 1.25×": lanczos(round(side / 1.25)),
    }
    return {heading: partial(score, small) for heading, small in sources.items()}


def main() -> None:
    if len(sys.argv) > 1 and sys.argv[1]:
        photos = read_photos(Path(sys.argv[1]).expanduser())
        origin = sys.argv[1]
    else:
        names = "astronaut.png", "camera.png", "coffee.png", "motorcycle_left.png"
        photos = np.stack([central_luma(sample_photo(name)) for name in names])
        origin = "scikit-image (PHOTOS=FOLDER takes your own)"
    for scores, filters in (tasks(photos), FILTERS), (enlargements(photos), ENLARGERS):
        product.print_table(
            f"Mean PSNR in dB with {product.version()}, on {len(photos)} photographs from {origin}",
            ["Filter", *scores],
            [
                [product.title(name), *(f"{score(name):.2f}" for score in scores.values())]
                for name in filters
            ],
        )


if __name__ == "__main__":
    main()
