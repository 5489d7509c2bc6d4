#!/usr/bin/env python3
"""Prints what a file with one call costs to compile: processor time, and the size of its object."""
import argparse
import os
import resource
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "1092123"

TYPES = "#include <vector>\nusing V = std::vector<double>;\n"
STATE = "using S = anomalia::state_vector<double>;\n"
SOLVE = "double f(double e, double M) { return anomalia::solve_kepler(e, M); }\n"
BATCH = TYPES + "void f(const V& e, const V& M, V& E) { anomalia::solve_kepler(e, M, E); }\n"
PROPAGATE = STATE + "S f(const S& s, double t, double mu) { return propagate(s, t, mu); }\n"

# The name of each case, its headers and its code.
CASES = [
    ("solve.hpp, scalar", "solve", SOLVE),
    ("anomalia.hpp, the same call", "anomalia", SOLVE),
    ("series.hpp, build and evaluate", "series",
     "double f(double e, double M) { return anomalia::taylor_series<double>(e, M, 5)(e, M); }"),
    ("anomaly.hpp, scalar true_anomaly", "anomaly", SOLVE.replace("solve_kepler", "true_anomaly")),
    ("propagate.hpp, scalar", "propagate", PROPAGATE),
    ("batch.hpp, solve_kepler", "batch", BATCH),
    ("propagate.hpp, range", "propagate", TYPES + STATE
     + "void f(std::vector<S>& s, double t, double mu) { anomalia::propagate(s, t, mu, s); }"),
    ("The batch, the scalar solver and propagate", "batch propagate", BATCH + SOLVE + PROPAGATE),
]


def cost(source: Path, include: Path, flags: str) -> tuple[float, float]:
    """Seconds of the processor, and kilobytes of code and tables."""
    command = [os.environ.get("CXX", "g++"), "-std=c++17", *flags.split(), f"-I{include}"]
    output = source.with_suffix(".o")
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([*command, "-c", str(source), "-o", str(output)], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    size = subprocess.check_output(["size", str(output)], text=True).splitlines()[1].split()[0]
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, int(size) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flags", action="append", help="a column, as in --flags='-Og -g'")
    parser.add_argument("--only", default="", help="the cases whose names contain this")
    parser.add_argument("--runs", type=int, default=3, help="the least time of these counts")
    parser.add_argument("--against-release", action="store_true",
                        help="also give the ratio to release 1.1.0, from the repository's history")
    options = parser.parse_args()
    columns = options.flags or ["-O2", "-O0", "-O2 -DANOMALIA_COMPILED"]

    with tempfile.TemporaryDirectory() as folder:
        source, includes = Path(folder, "call.cpp"), [ROOT / "include"]
        if options.against_release:
            archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, "include"])
            subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
            includes.append(Path(folder, "include"))
        print("| Header and call |", " | ".join(f"`{flags}`" for flags in columns), "|")
        print("| --- " * (len(columns) + 1) + "|")
        for name, headers, code in CASES:
            if options.only not in name:
                continue
            source.write_text("".join(f"#include <anomalia/{h}.hpp>\n" for h in headers.split())
                              + code)
            cells = []
            for flags in columns:
                runs = [[cost(source, path, flags) for path in includes]
                        for _ in range(options.runs)]
                (seconds, size), *released = (min(each) for each in zip(*runs))
                ratio = "".join(f" ({seconds / then:.2f} of {then:.2f} s)" for then, _ in released)
                cells.append(f"{seconds:.2f} s{ratio}, {size:.0f} kB")
            print("|", name, "|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
