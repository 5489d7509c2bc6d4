"""Draws the ulp maps: ulp_map | python3 draw.py OUTPUT.png"""
import io
import sys

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image

# The title, the axes and their limits, as in ulp_map.cpp.
PANELS: list[tuple[str, str, str, tuple[float, float, float, float]]] = [
    ("ellipse", "$M$", "$e$", (0, 2 * np.pi, 0, 1)),
    ("toward $e = 1$", r"$\log_{10} M$", r"$\log_{10}(1 - e)$", (-20, 0, -16, 0)),
    ("hyperbola", r"$\log_{10} M$", r"$\log_{10}(e - 1)$", (-20, 8, -15, 3)),
]


def main(output: str) -> None:
    table = np.loadtxt(sys.stdin)
    cells = int(table[:, 1].max()) + 1
    ulps = table[:, 3:].reshape(len(PANELS), cells, cells, 2)
    figure, axes = plt.subplots(2, len(PANELS), figsize=(11, 6), layout="constrained")
    for row, call in enumerate(["Batch", "Scalar"]):
        for column, (title, x, y, extent) in enumerate(PANELS):
            image = axes[row, column].imshow(ulps[column, :, :, row], origin="lower", extent=extent,
                                             aspect="auto", vmin=0.45, vmax=1, cmap="magma_r")
            axes[row, column].set(title=f"{call}, {title}", xlabel=x, ylabel=y)
    figure.colorbar(image, ax=axes, label="worst error in the cell (ulp)")
    drawn = io.BytesIO()
    figure.savefig(drawn, dpi=90)
    Image.open(drawn).convert("RGB").quantize(128).save(output, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
