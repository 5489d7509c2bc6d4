#!/usr/bin/python3
"""Draws the CSV that spline_patches writes. Needs matplotlib (python3-matplotlib).

    spline_patches 0 0.99 1e-4 | draw.py docs/images/spline_patches.png
"""

import argparse
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from PIL import Image


def outline(axes: Axes, patches: np.ndarray, zoom: int) -> None:
    """Shows the corner nearest to e = 1, M = 0, magnified that many times in e."""
    e_min, e_max, M_max = patches[:, 0].min(), patches[:, 1].max(), patches[:, 3].max()
    corners = [[(a, c), (b, c), (b, d), (a, d)] for a, b, c, d in patches]
    axes.add_collection(PolyCollection(corners, facecolor="none", edgecolor="#1f4e8c",
                                       linewidth=0.5))
    width = (e_max - e_min) / zoom
    axes.set(xlabel="$e$", ylabel="$M$", ylim=(0, M_max / zoom**1.5),
             xlim=(e_max - width, e_max) if e_max <= 1 else (e_min, e_min + width),
             title=f"{len(patches)} patches" if zoom == 1 else "The corner, magnified")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("picture", type=Path, help="the PNG file to write")
    picture = parser.parse_args().picture
    rows = sys.stdin.readlines()[1:]
    if not rows:
        parser.error("no patches on standard input")
    patches = np.loadtxt(rows, delimiter=",", ndmin=2)
    canvas, panels = plt.subplots(1, 2, figsize=(9, 4.2), dpi=100, layout="constrained")
    for axes, zoom in zip(panels, (1, 10)):
        outline(axes, patches, zoom)
    canvas.savefig(picture)
    Image.open(picture).convert("RGB").quantize(32, Image.Quantize.FASTOCTREE).save(picture)


if __name__ == "__main__":
    main()
