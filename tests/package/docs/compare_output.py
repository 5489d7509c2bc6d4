"""usage: compare_output.py PROGRAM EXPECTED [relative=X] [absolute=X]

Runs the program, which must return 0 and print the text of the file EXPECTED. With a tolerance,
numbers need only agree within it. In the file, "..." stands for any word.
"""

import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


def matches(printed: str, expected: str, relative: Decimal, absolute: Decimal) -> bool:
    exact = relative == absolute == 0
    parts = [expected] if exact else re.split(f"({NUMBER})", expected)
    texts = [r"\S+".join(map(re.escape, text.split("..."))) for text in parts[::2]]
    found = re.fullmatch(f"({NUMBER})".join(texts), printed)
    return found is not None and all(
        abs(Decimal(value) - wanted) <= absolute + relative * abs(wanted)
        for value, wanted in zip(found.groups(), map(Decimal, parts[1::2]))
    )


def main(program: str, path: str, *options: str) -> int:
    tolerance = {"relative": Decimal(0), "absolute": Decimal(0)}
    for option in options:
        name, _, value = option.partition("=")
        if name not in tolerance:
            sys.exit(f"'{option}' is neither relative=X nor absolute=X")
        tolerance[name] = Decimal(value)

    expected = Path(path).read_text(encoding="utf-8")
    run = subprocess.run([program], stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if run.returncode == 0 and matches(run.stdout, expected, **tolerance):
        return 0
    print(f"The program returned {run.returncode} and printed:\n{run.stdout}")
    print(f"The manual shows:\n{expected or '(no ```text block)'}")
    return 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) >= 3 else __doc__)
