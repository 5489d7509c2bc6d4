#!/usr/bin/env python3
"""usage: library.py root | version | sources | copy

Prints where the C++ library is, its version or the sources of its compiled mode, or copies it into
a source distribution.
"""
import os
import re
import shutil
import sys
from pathlib import Path


def main(request: str) -> None:
    here = Path(__file__).resolve().parent
    root = "." if (here / "include").is_dir() else ".."
    if request == "root":
        print(root)
    elif request == "version":
        release = (here / root / "include/anomalia/detail/base/release.hpp").read_text()
        print(".".join(re.findall(r"#define ANOMALIA_VERSION_[A-Z]+ (\d+)", release)))
    elif request == "sources":
        for source in sorted((here / root / "include/anomalia/compiled").glob("*.cpp")):
            print(f"{root}/include/anomalia/compiled/{source.name}")
    elif request == "copy":
        target = Path(os.environ["MESON_DIST_ROOT"])
        shutil.copytree(here / root / "include", target / "include")
        shutil.copy(here / root / "LICENSE", target)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(" ".join(sys.argv[1:]))
