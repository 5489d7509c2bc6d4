#!/usr/bin/python3
"""Draws the CSV that porkchop writes. Needs matplotlib (python3-matplotlib).

    porkchop --csv | draw.py docs/images/porkchop.png
"""

import argparse
import sys
from pathlib import Path

import matplotlib.dates as dates
import matplotlib.pyplot as plt
import numpy as np
from PIL import Image


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("picture", type=Path, help="the PNG file to write")
    picture = parser.parse_args().picture
    rows = sys.stdin.readlines()[1:]
    if not rows:
        parser.error("no transfers on standard input")
    table = np.loadtxt(rows, delimiter=",", ndmin=2)
    leave, arrive, C3, _ = table.T.reshape(4, len(np.unique(table[:, 0])), -1)
    epoch = dates.datestr2num("2020-01-01")
    x, y = epoch + leave, epoch + arrive

    canvas, axes = plt.subplots(figsize=(7.5, 5.5), dpi=100, layout="constrained")
    levels = [13, 14, 15, 17, 20, 25, 30, 40, 50]
    cost = axes.contourf(x, y, C3, levels, colors=plt.get_cmap("YlGnBu_r")(np.linspace(0, 0.9, 8)))
    canvas.colorbar(cost, label="C3 at launch, km²/s²")
    flight = axes.contour(x, y, y - x, range(100, 600, 100), colors="gray", linewidths=0.6)
    axes.clabel(flight, fmt="%d days", fontsize=8)
    best = np.argmin(C3)
    axes.plot(x.flat[best], y.flat[best], "*", color="red", markersize=11,
              label=f"the least, {C3.flat[best]:.1f} km²/s²")
    axes.legend(loc="upper left")
    for axis, step in ((axes.xaxis, 1), (axes.yaxis, 2)):
        axis.set_major_locator(dates.MonthLocator(interval=step))
        axis.set_major_formatter(dates.DateFormatter("%b %Y"))
    axes.set(xlabel="leaves Earth", ylabel="reaches Mars")
    canvas.savefig(picture)
    Image.open(picture).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(picture)


if __name__ == "__main__":
    main()
