"""The paper's Figures 1, 2, 3 and 8, from what the l2opt command prints."""

import io
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image
from scipy.special import sici

import product
import sheet

OPTIMAL = "L2Opt1", "L2Opt2", "L2Opt3"
POLYNOMIAL = "Linear", "Keys", "Cubic3"
COLOURS = "#d62728", "#1f5fd6", "black"  # by support, as in the paper
GREEN, GREY = "#009e73", "#a8a8a8"


def new_figure(panels: int) -> tuple[Figure, Any]:
    figure = Figure(figsize=(9.6, 3.4), dpi=100, layout="constrained")
    return figure, figure.subplots(1, panels)


def save(figure: Figure, path: Path) -> None:
    for axes in figure.axes:
        axes.grid(color="#e6e6e6")
        axes.legend(fontsize=9)
    encoded = io.BytesIO()
    figure.savefig(encoded, format="png")
    sheet.save(Image.open(encoded), path, colours=64)


def frequency_axes(axes: Axes) -> None:
    axes.plot([0, 0.5, 0.5, 1.5], [1, 1, 0, 0], color=GREY, label="ideal")
    axes.set(xlabel="cycles per sample", xlim=(0, 1.5), ylim=(-0.15, 1.2))


def plot_response(axes: Axes, kernel: str, colour: str, label: str) -> None:
    axes.plot(*product.curve("response", kernel, "--to", "1.5"), color=colour, label=label)


def figure_1(folder: Path) -> None:
    figure, (left, right) = new_figure(2)
    for kernel, colour in zip(OPTIMAL, COLOURS):
        left.plot(*product.curve("table", kernel, "--aliasing"), color=colour, label=kernel)
    left.set(title="Aliasing term $T_L$", xlabel="x")

    supports = range(1, 10)
    facts = [product.info(f"L2Opt{support}") for support in supports]
    right.plot(supports, [each["fae"] for each in facts], "o-", color=COLOURS[0], label="L2Opt")
    right.plot(
        supports, [each["least_fae_fit"] for each in facts], ":", color="black", label="Eq. 10"
    )
    photo = [product.info(f"L2Photo{support}")["fae"] for support in supports[1:]]
    right.plot(supports[1:], photo, ".-", color=GREEN, label="L2Photo")
    for kernel, marker in zip(POLYNOMIAL, "^sD"):
        each = product.info(kernel)
        right.plot(each["support"], each["fae"], marker, color=COLOURS[1], mfc="none", label=kernel)
    right.set(title="Frequency approximation error", xlabel="support L", xticks=supports)
    save(figure, folder / "figure1.png")


def figure_2(folder: Path) -> None:
    figure, (left, right) = new_figure(2)
    frequency_axes(right)
    for kernel, colour in zip(OPTIMAL, COLOURS):
        left.plot(*product.curve("table", kernel), color=colour, label=kernel)
        plot_response(right, kernel, colour, kernel)
    # Sinc, cut off at 3, breaks Eq. 4 and so is no kernel of ours. Its transform has a closed form.
    t = np.linspace(0, 1.5, 1000)
    truncated = (sici(3 * np.pi * (1 + 2 * t))[0] + sici(3 * np.pi * (1 - 2 * t))[0]) / np.pi
    right.plot(t, truncated, color=GREEN, label="sinc, cut at 3")
    left.set(title="Kernel $H_L$", xlabel="x")
    right.set(title="Fourier transform")
    save(figure, folder / "figure2.png")


def figure_3(folder: Path) -> None:
    figure, panels = new_figure(3)
    for support, axes in enumerate(panels, 1):
        frequency_axes(axes)
        for kernel, colour in zip((OPTIMAL[support - 1], POLYNOMIAL[support - 1]), COLOURS):
            plot_response(axes, kernel, colour, f"{kernel}, {product.info(kernel)['fae']:.4f}")
        axes.set(title=f"L = {support}, with each FAE")
    save(figure, folder / "figure3.png")


def figure_8(folder: Path) -> None:
    figure, (left, right) = new_figure(2)
    sizes = [round(size) for size in np.logspace(2, 6, 9)]

    def bits(kernel: str) -> dict[str, list[float]]:
        rows = [product.info(kernel, "--table-size", str(size))["bits"] for size in sizes]
        return {bound: [row[bound] for row in rows] for bound in rows[0]}

    for optimal, polynomial, colour in zip(OPTIMAL, POLYNOMIAL, COLOURS):
        left.plot(sizes, bits(optimal)["paper"], color=colour, label=optimal)
        left.plot(sizes, bits(polynomial)["paper"], "--", color=colour, label=polynomial)
    bounds = bits("L2Opt3")
    right.plot(sizes, bounds["safe_linear"], color=GREEN, label="safe, interpolated")
    right.plot(sizes, bounds["safe_nearest"], color=COLOURS[1], label="safe, nearest")
    right.plot(sizes, bounds["paper"], color="black", label="Eq. 16")
    for axes, title in (left, "Eq. 16, in two dimensions"), (right, "L2Opt3, by each bound"):
        axes.set(title=title, xscale="log", xlabel="table size K", ylabel="bits $B_0$")
    save(figure, folder / "figure8.png")


def make(folder: Path) -> None:
    for draw in figure_1, figure_2, figure_3, figure_8:
        draw(folder)
    sheet.save(product.picture("L2PLOT:L2Opt3,L2Photo3,Cubic3"), folder / "kernels.png", colours=64)
