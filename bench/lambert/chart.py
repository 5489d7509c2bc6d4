#!/usr/bin/python3
"""Draws docs/images/lambert.png from the tables of errors and times in docs/lambert.md."""

import io
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

DOCS = Path(__file__).resolve().parents[2] / "docs"
# Each series: its label, its columns in the tables of times and of errors, its marker and colour.
SERIES = [
    ("anomalia, a range on AVX-512", "Range, AVX-512", "anomalia", "*", "red"),
    ("anomalia, one call", "One call", "anomalia", "o", "red"),
    ("ivLam", "ivLam", "ivLam", "s", "tab:blue"),
    ("Izzo", "Izzo", "Izzo", "^", "tab:green"),
    ("Gooding", "Gooding", "Gooding", "D", "tab:purple"),
]


def read_table(section: str) -> list[dict[str, str]]:
    text = (DOCS / "lambert.md").read_text().split(f"## {section}\n")[1].split("\n## ")[0]
    rows = [[cell.strip() for cell in line.strip("|").split("|")]
            for line in text.splitlines() if line.startswith("|")]
    return [dict(zip(rows[0], row)) for row in rows[2:]]


def main() -> None:
    figure, panels = plt.subplots(2, 4, figsize=(10, 5), layout="constrained", sharex=True,
                                  sharey=True)
    for axes, errors, times in zip(panels.flat, read_table("Accuracy"), read_table("Speed")):
        for label, time_column, error_column, marker, colour in SERIES:
            time = float(times[time_column])
            measured, _, failures = errors[error_column].partition(", ")
            median, worst = (float(x) for x in measured.split("/"))
            axes.plot([time, time], [median, worst], color=colour, linewidth=1)
            axes.plot(time, worst, marker, color=colour, markersize=10 if marker == "*" else 6,
                      label=label)
            side = 1 if label == "Izzo" else -1
            axes.annotate(failures, (time, worst), (4 * side, 6), textcoords="offset points",
                          color=colour, fontsize=8, ha="left" if side > 0 else "right")
        axes.axhline(16, color="gray", linestyle=":", label="16 epsilon")
        axes.set(title=times["Set"], xscale="log", yscale="log", xlim=(6, 7000))
    panels[1, 3].axis("off")
    panels[0, 3].tick_params(labelbottom=True)
    panels[1, 3].legend(*panels[0, 0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.supxlabel("nanoseconds a transfer")
    figure.supylabel("error in epsilons, from median to worst")
    drawn = io.BytesIO()
    figure.savefig(drawn, dpi=90)
    image = Image.open(drawn).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    image.save(DOCS / "images/lambert.png", optimize=True)


if __name__ == "__main__":
    main()
