"""The build backend of this folder: meson-python, run in the package's own folder."""
import os
from pathlib import Path
from typing import Any

import mesonpy

os.chdir(Path(__file__).resolve().parents[2] / "python")


def __getattr__(hook: str) -> Any:
    return getattr(mesonpy, hook)
