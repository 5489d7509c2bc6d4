"""usage: draw_conventions.py IMAGE

Draws the figure of docs/observables.md. Every curve and point comes from the package.
"""
import sys
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import anomalia

P, tp, e, omega, i, Omega = 1.0, 0.0, 0.4, np.radians(40), np.radians(55), np.radians(50)
t = np.linspace(-0.5, 0.5, 600)
now = 0.17
events = {
    "periapsis": tp,
    "transit": anomalia.transit_time(tp, P, e, omega),
    "eclipse": anomalia.eclipse_time(tp, P, e, omega),
}
node = anomalia.transit_time(tp, P, e, omega + np.pi / 2)  # where u = 0


def arrow(axes: Any, start: Any, end: Any, colour: str = "black") -> None:
    axes.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": colour, "shrinkB": 0})


def label(axes: Any, point: Any, text: str, dx: float, dy: float, colour: str = "black") -> None:
    axes.annotate(text, point, (dx, dy), textcoords="offset points", color=colour, va="center",
                  ha="left" if dx > 0 else "right" if dx < 0 else "center")


def arc(axes: Any, x: Any, y: Any, text: str) -> None:
    axes.plot(x[:-2], y[:-2], "C3")
    arrow(axes, (x[-5], y[-5]), (x[-1], y[-1]), "C3")
    axes.text(1.3 * x[len(x) // 2], 1.3 * y[len(y) // 2], text, color="C3", size=13,
              ha="center", va="center")


def orbit(axes: Any, place: Any, title: str) -> None:
    beyond = anomalia.sky_position(t, P, tp, e, omega, i, Omega)[2] > 0
    x, y = place(t)
    axes.plot(np.where(beyond, x, np.nan), y, "C0--", np.where(beyond, np.nan, x), y, "C0")
    arrow(axes, place(now), place(now + 0.04), "C0")
    axes.plot(*place(now), "C0o", *place(tp), "ko", *place(node), "ks", 0, 0, "k+")
    axes.set(title=title, aspect="equal")
    axes.axis("off")


def in_plane(axes: Any) -> None:
    def place(when: Any) -> Any:
        north, _, away = anomalia.sky_position(when, P, tp, e, omega, np.pi / 2, 0)
        return north, away

    orbit(axes, place, "The star's orbit, in its own plane")
    axes.plot([-1.45, 1.3], [0, 0], "grey", linewidth=0.8)
    label(axes, (-1.2, 0), "plane of the sky", 4, -9, "grey")
    for when in tp, now:
        axes.plot(*np.transpose([(0, 0), place(when)]), "grey", linewidth=0.8)
    u = np.arctan2(*place(now)[::-1])
    for angles, text in (np.linspace(0, omega), r"$\omega$"), (np.linspace(omega, u), r"$\nu$"):
        arc(axes, 0.33 * np.cos(angles), 0.33 * np.sin(angles), text)
    label(axes, place(now), "star", -8, 6, "C0")
    label(axes, place(tp), "periapsis", 8, 4)
    label(axes, place(node), "receding\nnode", 8, -16)
    for name, dx, dy in ("transit", 0, 12), ("eclipse", 8, -9):
        axes.plot(*place(events[name]), "C1o")
        label(axes, place(events[name]), name, dx, dy, "C1")
    arrow(axes, (0, -1.25), (0, -1.55))
    label(axes, (0, -1.5), "to the observer", 8, 0)
    axes.set_ylim(-1.6, 1)


def on_sky(axes: Any) -> None:
    def place(when: Any) -> Any:
        north, east, _ = anomalia.sky_position(when, P, tp, e, omega, i, Omega)
        return -east, north

    orbit(axes, place, "On the sky (dashed: away > 0)")
    for end, name, dx, dy in ((0, 0.9), "north", 0, 8), ((-1.1, 0), "east", -4, 0):
        arrow(axes, (0, 0), end)
        label(axes, end, name, dx, dy)
    axes.plot(*np.transpose([(0, 0), place(node)]), "grey", linewidth=0.8)
    angles = np.linspace(0, Omega)
    arc(axes, -0.28 * np.sin(angles), 0.28 * np.cos(angles), r"$\Omega$")
    label(axes, place(node), "receding node", -6, 9)
    label(axes, place(tp), "periapsis", -8, 4)
    axes.set(xlim=(-1.35, 1.25), ylim=(-1.4, 1.2))


def velocity(axes: Any) -> None:
    def place(when: Any) -> Any:
        return when, anomalia.radial_velocity(when, P, tp, e, omega, 1)

    axes.axhline(0, color="grey", linewidth=0.8)
    axes.plot(*place(t), "C0", *place(node), "ks")
    label(axes, place(node), "receding node", -8, 4)
    for name, when in events.items():
        colour = "black" if name == "periapsis" else "C1"
        axes.plot(*place(when), "o", color=colour)
        label(axes, place(when), name, 8, 0, colour)
    axes.set(title="Radial velocity (positive: away)", xlabel="(t − tp) / P", ylabel="v / K")
    axes.spines[["top", "right"]].set_visible(False)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    figure, panels = plt.subplots(1, 3, figsize=(12, 4), layout="constrained")
    for draw, panel in zip((in_plane, on_sky, velocity), panels):
        draw(panel)
    figure.savefig(sys.argv[1], dpi=90)
