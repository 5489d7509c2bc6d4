"""usage: layers.py FOLDER

Checks that FOLDER/detail has no loose files, and that each of its folders includes only itself and
those before it, and never a public header.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["base", "number", "math", "series", "solver", "target", "formulas", "forms", "spline"]
INCLUDE = re.compile(r'^\s*#\s*include\s*(?:"(.+?)"|<anomalia/(.+?)>)', re.MULTILINE)


def rank(path: Path, detail: Path) -> int:
    """The place of a file's folder in LAYERS. Anything else comes after them all."""
    inside = (i for i, layer in enumerate(LAYERS) if path.is_relative_to(detail / layer))
    return next(inside, len(LAYERS))


def faults(library: Path) -> Iterator[str]:
    detail = library / "detail"
    files = sorted(path for path in detail.rglob("*") if path.is_file())
    if not files:
        yield f"{detail} is empty"
    for path in files:
        name = path.relative_to(library)
        if rank(path, detail) == len(LAYERS):
            yield f"{name} is in none of the folders {', '.join(LAYERS)}"
        for quoted, bracketed in INCLUDE.findall(path.read_text(encoding="utf-8")):
            included = (path.parent / quoted if quoted else library / bracketed).resolve()
            if rank(included, detail) > rank(path, detail):
                yield f"{name} includes {quoted or bracketed}, which comes after it"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]).resolve())) or 0)
