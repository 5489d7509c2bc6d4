#!/usr/bin/python3
"""Draws docs/images/speed.png from the table of other solvers in docs/performance.md."""

import io
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

DOCS = Path(__file__).resolve().parents[2] / "docs"
PANELS = ["Random e", "One e = 0.5", "Near-parabolic"]


def read_rows() -> list[list[str]]:
    section = (DOCS / "performance.md").read_text().split("## Other solvers")[1].split("\n## ")[0]
    lines = [line for line in section.splitlines() if line.startswith("|")][2:]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def main() -> None:
    figure, panels = plt.subplots(1, len(PANELS), figsize=(11, 3.6), layout="constrained",
                                  sharex=True)
    for i, (axes, title) in enumerate(zip(panels, PANELS)):
        for row, marker in zip(read_rows(), "*os^D<x+v"):
            time, error = (float(cell or "nan") for cell in row[1 + 2 * i : 3 + 2 * i])
            colour = "red" if row[0].startswith("anomalia") else "tab:blue"
            axes.plot(time, error, marker, color=colour, fillstyle="full" if colour == "red" else "none",
                      markersize=12 if marker == "*" else 7,
                      label=row[0] if i == 0 else None)
        axes.axhline(1, color="gray", linestyle=":", label="1 ulp" if i == 0 else None)
        axes.set(title=title, xscale="log", yscale="log", xlabel="nanoseconds a solve",
                 ylim=(0.1, 1e9) if title == "Near-parabolic" else (0.3, 5e3))
    panels[0].set_ylabel("worst error (ulp)")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="center left",
                  bbox_to_anchor=(1, 0.5), frameon=False)
    drawn = io.BytesIO()
    figure.savefig(drawn, dpi=85, bbox_inches="tight")
    Image.open(drawn).convert("RGB").quantize(64).save(DOCS / "images/speed.png", optimize=True)


if __name__ == "__main__":
    main()
