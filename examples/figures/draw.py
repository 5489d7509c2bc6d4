#!/usr/bin/python3
"""Redraws the paper's four figures. Needs a C++ compiler and matplotlib (python3-matplotlib)."""

import argparse
import io
import os
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from PIL import Image

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
MACHINE = 2.23e-16
LAPLACE = 0.6627434193
TRUE = "darkorange"


def draw_ray(axes: Axes, data: np.ndarray, truth: np.ndarray) -> None:
    rho, *errors, radius = data.T
    for n, error in enumerate(errors, start=1):
        axes.loglog(rho, error, color=plt.cm.viridis((n - 1) / 5), label=rf"$\mathcal{{E}}_{n}$")
    inset = axes.inset_axes((0.57, 0.2, 0.28, 0.28), ylim=(1e-12, 1e3))
    near_rho, *true_errors, true_radius = truth.T
    for n, error, shade in zip((5, 25, 100), true_errors, ("0.7", "0.45", "0")):
        inset.semilogy(near_rho, error, color=shade, linewidth=1, label=f"$n$ = {n}")
    inset.set(xlim=(near_rho[0], near_rho[-1]), xticks=[0.9, 1.1, 1.3], yticks=[1e-10, 1e-5, 1])
    inset.tick_params(labelsize=8)
    inset.text(0.03, 0.87, "$|S_n - E|$", transform=inset.transAxes, fontsize=9)
    inset.legend(loc="lower right", fontsize=7, framealpha=1, handlelength=1)
    for x, color, name in ((radius[0], "magenta", "(26)"), (true_radius[0], TRUE, "true")):
        axes.axvline(x, color=color, label=rf"{name}: $\rho$ = {x:.2f}")
        inset.axvline(x, color=color)
    axes.axhline(MACHINE, color="gray", linestyle=":", label="precision of double")
    axes.set(xlabel=r"$\rho$", ylabel="error (rad)", xlim=(rho[0], rho[-1]), ylim=(1e-18, 1e3))
    axes.legend(loc="upper left", ncol=2)


def draw_map(axes: Axes, data: np.ndarray, scale: str, powers: list[int],
             label_near: list[tuple[float, float]]) -> None:
    side = round(len(data) ** 0.5)
    e, M, error, converges = data.T.reshape(4, side, side)
    log_error = np.log10(error.clip(1e-30, 1e30))
    labels = {np.log10(MACHINE): r"$\epsilon$"} | {p: f"$10^{{{p}}}$" for p in powers}
    levels = list(labels)
    axes.set(xscale=scale, yscale=scale, xlabel="$e$", ylabel="$M$")
    shades = plt.cm.Blues(np.linspace(0.6, 0, len(levels) + 1))
    bands = axes.contourf(e, M, log_error, levels, colors=shades, extend="both")
    axes.figure.colorbar(bands).set_ticks(levels, labels=list(labels.values()))
    lines = axes.contour(e, M, log_error, levels, colors="k", linewidths=0.5, linestyles="-")
    axes.contour(e, M, converges, [0.5], colors="magenta", linewidths=1.5)
    axes.plot([], [], color="magenta", label="boundary by (20) and (26)")
    axes.figure.canvas.draw()  # labels are placed by the final layout
    axes.clabel(lines, fmt=labels, fontsize=9, manual=label_near)


def draw(figure: int, data: np.ndarray, truth: np.ndarray) -> Image.Image:
    canvas, axes = plt.subplots(figsize=(7, 5), dpi=100, layout="constrained")
    if figure == 1:
        draw_ray(axes, data, truth)
        axes.set_title(r"Errors of series (27) along $M = \pi e$")
    elif figure == 2:
        draw_map(axes, data, "log", [-13, -10, -7, -4, -2],
                 [(3e-4, M) for M in (0.01, 0.035, 0.13, 0.55, 2)] + [(0.015, 2)])
        axes.axvline(LAPLACE, color="black", linestyle=":", label="Laplace's limit")
        axes.set_title(r"$\mathcal{E}_5$ of series (27), about $e_c = 0$, $M_c = 0$")
    elif figure == 3:
        draw_map(axes, data, "linear", [-10, -7, -5, -3, -1],
                 [(0.1, 2.3), (0.2, 1.7), (0.35, 1.35), (0.2, 0.9), (0.08, 0.3), (0.8, 1.1)])
        axes.set_title(r"$\mathcal{E}_5$ of series (30), about $e_c = 1/2$, $M_c = (\pi - 1)/2$")
    else:
        draw_map(axes, data, "log", [-13, -10, -7, -4, -2],
                 [(1.1, 5e-3), (1.5, 4e-3), (1.87, 3e-3), (2.04, 1e-3), (2.6, 2e-3), (3.3, 2e-3)])
        axes.set_xticks([1.001, 1.5, 2, 3, 4], ["1", "1.5", "2", "3", "4"])
        axes.set_xticks([], minor=True)
        axes.set_title(r"$\mathcal{E}_5$ of series (31), about $e_c = 2$, $M_c = 0$")
    if figure != 1:
        axes.plot(*truth.T, color=TRUE, linewidth=2, label="true boundary", scalex=False,
                  scaley=False)
        axes.legend(loc="upper left" if figure == 3 else "lower left")
    png = io.BytesIO()
    canvas.savefig(png)
    return Image.open(png).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)


def read(program: Path, *arguments: str) -> np.ndarray:
    csv = subprocess.check_output([program, *arguments], text=True)
    return np.loadtxt(io.StringIO(csv), delimiter=",", skiprows=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "docs" / "images",
                        help="where the pictures go (default: docs/images)")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        program = Path(scratch) / "figure_data"
        subprocess.run([os.environ.get("CXX", "c++"), "-std=c++17", "-O2", "-I", ROOT / "include",
                        HERE / "figure_data.cpp", "-o", program], check=True)
        for figure in range(1, 5):
            path = folder / f"figure{figure}.png"
            draw(figure, read(program, str(figure)), read(program, str(figure), "true")).save(path)
            print(path)


if __name__ == "__main__":
    main()
