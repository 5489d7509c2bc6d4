"""usage: prove.py PROGRAM

Checks the error bounds of the correctly rounded solver's fast test. PROGRAM prints the library's
own constants. Each script beside this one encloses the errors of one stage, given those of the
stages before it. This file passes the bounds along, and compares them with what the code allows.

In a Gappa script each k0, k1, ... is one rounding: any factor within u of 1. A product inside
mul_add has one too, so every bound holds with and without FMA. Each d is that of a quotient or a
root, which -ffast-math may take by a reciprocal (2 u) or, in float, by an estimate and a Newton
step (8 u). A hint "rest -> 0" has Gappa confirm that the parts of an error add up to it.
"""

import json
import math
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from string import Template
from typing import Any, Callable, NamedTuple, Sequence

HERE = Path(__file__).parent


class Interval(NamedTuple):
    low: Fraction
    high: Fraction

    @property
    def size(self) -> Fraction:
        return max(-self.low, self.high)


class TwoWord(NamedTuple):
    """Bounds on |lo / hi|, and on the relative error of hi + lo."""

    low: Fraction
    error: Fraction


Bounds = dict[str, Interval]
ZERO = Fraction(0)
EXACT = TwoWord(ZERO, ZERO)


def within(size: Fraction) -> Interval:
    return Interval(-size, size)


def dyadic(x: Fraction, rounding: Callable[[Fraction], int] = math.ceil) -> str:
    n, power = Fraction(rounding(x * 2**400), 2**400).as_integer_ratio()
    return f"{n}b{1 - power.bit_length()}"


def text(value: object) -> str:
    if isinstance(value, Interval):
        return f"[{dyadic(value.low, math.floor)}, {dyadic(value.high)}]"
    return dyadic(value) if isinstance(value, Fraction) else str(value)


def number(word: str) -> Fraction:
    mantissa, _, exponent = word.partition("b")
    return Fraction(mantissa) * Fraction(2) ** int(exponent or 0)


def run(command: list[str], script: str) -> Bounds:
    """Any complaint is a failure: Gappa only warns of a hint that is false."""
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
    output = re.sub(r" \{[^}]*\}", "", done.stdout + done.stderr)
    found = re.findall(r"^ *(\w+) in \[ *(\S+?) *, *(\S+?) *\]$", output, re.MULTILINE)
    if done.returncode != 0 or len(found) != len(output.replace("Results:\n", "").splitlines()):
        sys.exit(f"{script}\n{output}")
    return {name: Interval(number(low), number(high)) for name, low, high in found}


def sollya(name: str, **values: object) -> Bounds:
    head = "prec = 500!; display = dyadic!; rationalmode = on!; roundingwarnings = off!;\n"
    head += "".join(f"{key} = {text(value)};\n" for key, value in values.items())
    return run(["sollya"], head + (HERE / f"{name}.sollya").read_text() + "quit;\n")


def approximation(c: Sequence[Fraction], k: int, sign: int, reach: Fraction) -> Bounds:
    p = " + ".join(f"({dyadic(each)}) * x^{n}" for n, each in enumerate(c))
    return sollya("polynomial", p=p, k=k, sign=sign, reach=reach)


class Proof:
    """The proof for one floating-point format. `given` holds the library's constants for it."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given = given
        self.digits = int(given["digits"])
        self.u = Fraction(1, 2**self.digits)
        self.quotient = self.u * (2 if self.digits == 53 else 8)
        self.reach = given["reach"] ** 2
        self.t = given["largest_t"] * Fraction(1001, 1000)
        # How much f' can fall on the way to the root, and the roundings of the bound itself.
        self.margin = 1 / (self.truncation(4)["least_slope"].low * Fraction(999, 1000))
        self.passed = True

    def gappa(self, name: str, fused: bool = False, **values: object) -> Bounds:
        script = (HERE / f"{name}.g").read_text()
        factors = sorted(set(re.findall(r"\b[kpd]\d+\b", script)))
        near_one = text(Interval(1 - self.u, 1 + self.u))
        ranges = {"k": near_one, "p": "[1, 1]" if fused else near_one,
                  "d": text(Interval(1 - self.quotient, 1 + self.quotient))}
        script = Template(script).substitute(
            {key: text(value) for key, value in values.items()},
            roundings=" /\\ ".join(f"{k} in {ranges[k[0]]}" for k in factors),
            add=f"add_rel<{self.digits}>",
            mul=f"mul_rel<{self.digits}>",
        )
        return run(["gappa", "-Eprecision=200", "-Wno-null-denominator"], script)

    def require(self, what: str, found: Fraction, allowed: Fraction) -> None:
        print(f"{self.digits} bits: {what:<58} {float(found / allowed):6.3f} of its bound")
        self.passed = self.passed and found <= allowed

    def allows(self, what: str, found: Fraction, constant: str) -> None:
        self.require(what, found * self.margin, self.given[constant])

    def horner(self, c: Sequence[Fraction], z: Interval, pieces: int = 2) -> Bounds:
        """The hull over both orders of evaluation."""

        def written(add: str, mul: str, paired: bool) -> str:
            def chain(x: str, terms: Sequence[str]) -> str:
                if len(terms) == 1:
                    return terms[0]
                return add.format(mul.format(chain(x, terms[1:]), x), terms[0])

            terms = [f"({dyadic(each)})" for each in c]
            if paired:
                square = mul.format("z", "z")
                terms[1:] = [chain(square, terms[1::2]), chain(square, terms[2::2])]
            return chain("z", terms)

        rounded = [f"{op}_rel<{self.digits}>({{}}, {{}})" for op in ("add", "mul")]
        runs = [
            self.gappa("horner", z=z, pieces=pieces,
                       computed=written(rounded[0], rounded[1], paired),
                       exact=written("({} + {})", "({} * {})", paired))
            for paired in {False, len(c) > 6}
        ]
        return {key: Interval(min(r[key].low for r in runs), max(r[key].high for r in runs))
                for key in runs[0]}

    def cubic_factor(self, series: dict[str, Any], sign: int) -> tuple[Fraction, ...]:
        """For P = c_3(sign z): |lo / hi|, and an error of at most constant + per_z z."""
        fine = int(series["fine"])
        table = self.given["inverse_factorial"]
        words = [table[6 + 4 * n: 8 + 4 * n] for n in range(int(series["terms"]))]
        z = Interval(-self.reach, ZERO) if sign > 0 else Interval(ZERO, self.reach)
        tail = self.horner([hi for hi, _ in words[fine:]], z)
        hi, lo, error = tail["computed"], within(ZERO), tail["error"]
        for c_hi, c_lo in reversed(words[:fine]):
            step = self.gappa("stumpff_step", z=z, hi=hi, lo=lo, before=error, c_hi=c_hi, c_lo=c_lo)
            assert Fraction(1, 2) <= step["share"].low and step["share"].high <= 2
            before, hi, lo, error = error, step["new_hi"], step["new_lo"], step["after"]
        c = [(-sign) ** n * (w[0] + w[1] * (n < fine)) for n, w in enumerate(words)]
        cut = approximation(c, 3, sign, self.reach)
        return (lo.size / hi.low, step["added"].size + cut["at_zero"].size,
                before.size + cut["per_z"].size)

    def truncation(self, order: int) -> Bounds:
        return self.gappa("truncation", reach=self.t, span=within(self.t * Fraction(11, 10)),
                          beyond_second=int(order > 2), power=" * ".join("t" * order),
                          coefficient="fourth" if order > 2 else "second")

    def step(self, where: str, conic: str, Delta: Fraction, slope: Fraction,
             a: Fraction) -> Fraction:
        """Checks the part of the bound that goes with |x|, given the relative errors of Delta and
        the slope, and that of a x in units of t. Returns the error of the sum of low words."""
        t, worst = self.t, ZERO
        for order in (2, 4):
            found = self.gappa(
                "step", beyond_second=int(order > 2), Delta=within(Delta), slope=within(slope),
                a=within(t), a_error=within((a + slope + 2 * self.quotient) * t), b=within(t * t),
                b_error=within((slope + 4 * self.quotient) * t * t), L=within(2 * t * t))
            worst = max(worst, found["of_factor"].size + found["of_x"].size + found["of_step"].size)
        self.allows(f"{where}: roundings of the step", worst, f"{conic}_step")
        return found["of_lo"].size

    def turns(self, of_r_lo: Fraction, of_lo: Fraction) -> Fraction:
        """What whole turns add to the noise, in units of |M|. Their number is below 1.01 |M| / pi,
        the low words add up to less than 6 u |M|, and 1 / f' is at least 1/2."""
        pi_hi, pi_lo, _ = self.given["pi"]
        pi_error = sollya("constants", pi_hi=pi_hi, pi_lo=pi_lo, nodes="[||]")["pi_error"].size
        count = Fraction(101, 100) / pi_hi
        r_lo = 2 * count * abs(pi_lo)
        assert r_lo < self.u
        r_error = 2 * count * pi_error + self.u * r_lo
        return r_error + of_r_lo * r_lo + 2 * (r_error + of_lo * 6 * self.u)

    def ellipse(self, series: dict[str, Any]) -> None:
        where = f"ellipse, {series['name']}"
        P_lo, constant, per_z = self.cubic_factor(series, 1)
        self.require(f"{where}: noise of P", per_z * self.margin, series["P_per_z"])
        fit = approximation(self.given["R"], 2, 1, self.reach)
        R = fit["at_reach"].low
        rounding = self.horner(self.given["R"], Interval(ZERO, self.reach), 12)["relative"].size
        R_error = (1 + fit["error"].size / R) * (1 + rounding) - 1
        found = self.gappa("ellipse", P_lo=within(P_lo), R_error=within(R_error))
        # P > 1/10, f(E_c) <= 1.01 |M| + |Delta|, and E_c^2 / f' <= 10.
        assert 2 * R > Fraction(2, 5) and self.reach < 10
        of_f = found["of_f"].size + 10 * constant
        of_lo = self.step(where, "ellipse", found["of_Delta"].size + of_f, found["slope"].size,
                          4 * found["half_eS"].size)
        floor = of_f * Fraction(101, 100) + self.turns(found["of_r_lo"].size, of_lo)
        self.allows(f"{where}: noise of the rest", floor, "ellipse")

    def product(self, a: TwoWord, b: TwoWord) -> TwoWord:
        found = self.gappa("product", a_lo=within(a.low), a_error=within(a.error),
                           b_lo=within(b.low), b_error=within(b.error))
        return TwoWord(found["low"].size, found["error"].size)

    def sum(self, a: TwoWord, b: TwoWord) -> TwoWord:
        found = self.gappa("sum", mean_lo=within(max(a.low, b.low)),
                           mean_error=within(max(a.error, b.error)))
        return TwoWord(found["low"].size, found["error"].size)

    def hyperbola(self, series: dict[str, Any]) -> None:
        P_lo, constant, per_z = self.cubic_factor(series, -1)
        split = TwoWord(self.u / (1 - self.u), ZERO)
        G = self.product(split, TwoWord(P_lo, 6 * constant))  # P >= 1/6
        for factor in (3, 9):
            S = self.sum(G, EXACT)
            G = self.sum(self.product(G, EXACT), self.product(self.product(S, S), S))
            f = self.sum(self.product(split, EXACT), self.product(G, EXACT))
            # G is a polynomial in P of that degree, with positive coefficients.
            of_P = (1 + 6 * per_z * self.reach) ** factor - 1
            found = self.gappa("hyperbola", G_error=within(G.error + 2 * of_P), f_lo=within(f.low))
            where = f"hyperbola, {series['name']}, from E_c / {factor}"
            self.require(f"{where}: noise of P", of_P / self.reach * self.margin,
                         6 * factor * series["P_per_z"])
            self.step(where, "hyperbola", found["of_Delta"].size, found["slope"].size,
                      found["half_eS"].size)
            self.allows(f"{where}: noise of the rest", f.error + found["of_f"].size, "hyperbola")

    def table(self, nodes: list[list[Fraction]]) -> None:
        assert nodes[0] == [0, 0, 0] and self.given["nodes_per_radian"] == 64
        assert all((S * 2**52).denominator == 1 for S, _, _ in nodes)
        listed = ", ".join("[|" + ", ".join(map(dyadic, node)) + "|]" for node in nodes)
        tables = sollya("constants", pi_hi=0, pi_lo=0, per_radian=64, nodes=f"[|{listed}|]")
        self.require("table: versines", tables["V_error"].size, self.u)
        S_lo = max(abs(node[1]) for node in nodes) + tables["S_error"].size
        errors = {"S_lo": within(S_lo)}
        for name, k in (("P_error", 3), ("R_error", 2)):  # the polynomials of turn()
            c = [Fraction((-1) ** n / math.factorial(k + 2 * n)) for n in range(3)]
            z = Fraction(1, 128**2)
            errors[name] = within(approximation(c, k, 1, z)["error"].size
                                  + self.horner(c, Interval(ZERO, z))["error"].size)
        for fused, bound in ((True, "fused_turn"), (False, "turn")):
            found = self.gappa("node", fused, S_error=tables["S_error"], **errors)
            self.allows(f"table: noise of the {bound.replace('_', ' ')}",
                        max(found["of_eVh"].size, found["of_ehh"].size), bound)
        assert self.given["turn"] < 16 * self.u  # as node_slope.g takes it to be
        least = self.given["least_slope"] * Fraction(999, 1000)
        slopes = self.gappa("node_slope", False, V_error=within(2 * self.u), least_slope=least,
                            **errors)
        # Past the first node E_c >= 1/128. gap_lo <= u (E_c + 2.01 |M|), and it is off by at most
        # 2 u (|Delta| + |r.lo|) if the start is poor. E_c <= 3 f(E_c) / f'.
        of_E = 128 * found["of_e"].size + 2 * found["of_eS"].size + self.u * found["of_gap_lo"].size
        of_f = 3 * of_E / least
        of_lo = self.step("table", "ellipse", found["of_Delta"].size + of_f + 3 * self.u,
                          slopes["slope"].size, slopes["half_eS"].size / least)
        floor = of_f * Fraction(101, 100) + 3 * self.u * found["of_gap_lo"].size
        self.allows("table: noise of the rest", floor + self.turns(3 * self.u, of_lo), "node")

    def check(self) -> bool:
        for order, name in ((2, "second"), (4, "fourth")):
            self.allows(f"terms past q = {order}", self.truncation(order)[name].size,
                        f"past_{name}")
        for series in self.given["series"]:
            self.ellipse(series)
            self.hyperbola(series)
        if "nodes" in self.given:
            self.table(self.given["nodes"])
        return self.passed


def exact(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: exact(each) for key, each in value.items()}
    if isinstance(value, list):
        return [exact(each) for each in value]
    return value if isinstance(value, str) else Fraction(value)


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    formats = exact(json.loads(subprocess.check_output(sys.argv[1])))
    return 0 if all([Proof(given).check() for given in formats]) else 1


if __name__ == "__main__":
    sys.exit(main())
