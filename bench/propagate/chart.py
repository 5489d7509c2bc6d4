#!/usr/bin/python3
"""Draws docs/images/propagation.png from the tables of errors and times in docs/propagation.md."""

import io
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

DOCS = Path(__file__).resolve().parents[2] / "docs"
# Each series: its label, its columns in the tables of times and of errors, its marker and colour.
SERIES = [
    ("anomalia, a range", "Range", "anomalia", "*", "red"),
    ("anomalia, one call", "One call", "anomalia", "o", "red"),
    ("WHFast", "WHFast", "WHFast", "s", "tab:blue"),
    ("kep3", "kep3", "kep3", "^", "tab:green"),
]


def read_table(section: str) -> list[dict[str, str]]:
    text = (DOCS / "propagation.md").read_text().split(f"## {section}\n")[1].split("\n## ")[0]
    table = next(part for part in text.split("\n\n") if part.startswith("|"))
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()]
    return [dict(zip(rows[0], row)) for row in rows[2:]]


def main() -> None:
    figure, panels = plt.subplots(2, 5, figsize=(11, 5), layout="constrained", sharex=True,
                                  sharey=True)
    for axes, errors, times in zip(panels.flat, read_table("Accuracy"), read_table("Speed")):
        for label, time_column, error_column, marker, colour in SERIES:
            time = float(times[time_column])
            median, worst = (float(x) for x in errors[error_column].split(",")[0].split("/"))
            axes.plot([time, time], [median, worst], color=colour, linewidth=1)
            axes.plot(time, worst, marker, color=colour, markersize=10 if marker == "*" else 6,
                      label=label)
        axes.axhline(1, color="gray", linestyle=":", label="1 epsilon")
        axes.set(title=times["Set"], xscale="log", yscale="log")
    figure.supxlabel("nanoseconds a state")
    figure.supylabel("error in epsilons, from median to worst")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="center left",
                  bbox_to_anchor=(1, 0.5), frameon=False)
    drawn = io.BytesIO()
    figure.savefig(drawn, dpi=85, bbox_inches="tight")
    image = Image.open(drawn).convert("RGB").quantize(64)
    image.save(DOCS / "images/propagation.png", optimize=True)


if __name__ == "__main__":
    main()
