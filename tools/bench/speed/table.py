"""The lines of the benchmark's table, with their targets."""

import statistics
from dataclasses import dataclass, replace


@dataclass
class Line:
    name: str
    # None if it was not measured.
    value: float | None
    unit: str
    # A format for `figures`, which are what the value came from.
    basis: str = ""
    figures: tuple[float, ...] = ()
    at_least: float | None = None
    at_most: float | None = None

    def target(self) -> str:
        if self.at_least is not None:
            return f">= {self.at_least:g}"
        return "" if self.at_most is None else f"<= {self.at_most:g}"

    def verdict(self) -> str:
        if self.value is None:
            return "not run"
        if self.at_least is not None:
            return "met" if self.value >= self.at_least else "MISSED"
        if self.at_most is not None:
            return "met" if self.value <= self.at_most else "MISSED"
        return ""

    def __str__(self) -> str:
        digits = 2 if abs(self.value or 0) < 100 else 0
        value = "" if self.value is None else f"{self.value:,.{digits}f} {self.unit}"
        return columns(self.name, value, self.target(), self.verdict(), self.basis.format(*self.figures))


def columns(name: str, value: str, target: str, verdict: str, basis: str) -> str:
    return f"{name:50} {value:>17}  {target:8} {verdict:7}  {basis}".rstrip()


def median(repeats: tuple[Line, ...]) -> Line:
    """Each ratio was taken within one repeat, so a change in the machine's pace hit both its sides."""
    values = [line.value for line in repeats if line.value is not None]
    figures = tuple(statistics.median(column) for column in zip(*(line.figures for line in repeats)))
    return replace(repeats[0], value=statistics.median(values) if values else None, figures=figures)
