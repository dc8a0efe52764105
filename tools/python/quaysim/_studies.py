"""The commands as functions. Their keywords are the commands' flags."""

import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from datetime import timedelta
from pathlib import Path
from typing import Any, TypeAlias, TypedDict

from pandas import DataFrame
from typing_extensions import Unpack

from ._command import run_command
from ._errors import PolicyError
from ._policies import Policies
from ._result import Result, Schedule
from ._scenario import Attachments, Scenario, ScenarioSource, Settings, as_json, as_text, plain

Time: TypeAlias = float | str | timedelta
"""Seconds, or a text such as "14h"."""
Variations: TypeAlias = Mapping[str, Iterable[Any]]
"""By dotted key, the values to try. A text is as for --vary, such as "2..8"."""


class Options(TypedDict, total=False):
    """What every study takes."""

    runs: int
    seed: int
    measure: str
    workers: int
    progress: bool
    """By default it shows in a terminal and in a notebook."""


def one_of_list(value: Any) -> str:
    has_comma = isinstance(value, str) and "," in value and not re.match(r"[\[{\"']", value)
    return json.dumps(value, ensure_ascii=False) if has_comma else as_text(value)


def list_flags(flag: str, lists: Mapping[str, Any] | None, scenario: Scenario) -> list[str]:
    words = []
    for key, values in (lists or {}).items():
        if isinstance(values, str):
            words += [flag, f"{key}={values}"]
        else:
            items = values if isinstance(values, Iterable) and not isinstance(values, Mapping | DataFrame) else [values]
            words += [flag, f"{key}={','.join(one_of_list(scenario._plain(item, key)) for item in items)}"]
    return words


def case_flags(cases: Mapping[str, Settings] | None, scenario: Scenario) -> list[str]:
    words = []
    for name, settings in (cases or {}).items():
        changes = ", ".join(f"{key}={one_of_list(scenario._plain(value, key))}" for key, value in settings.items())
        words += ["--case", f"{name}: {changes}" if changes else name]
    return words


def flags(**values: Any) -> list[str]:
    given = {name: value for name, value in values.items() if value is not None}
    return [
        word
        for name, value in given.items()
        for word in (f"--{name.replace('_', '-')}", as_text(plain(value, Attachments(), key=name)))
    ]


def study(command: str, scenario: Scenario, question: list[str], options: Options) -> Result:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{command}() got an unexpected keyword argument '{min(unknown)}'")
    result = Result()
    shared = flags(**{name: value for name, value in options.items() if name != "progress"})
    # SimGrid would call Python on its actors' small stacks. The results are the same.
    engine = ["--engine", "calendar"] if scenario._attached.policies.by_name else []
    scenario._run(command, [*question, *shared, *engine, "--no-mpi", "--out", str(result._folder)], options.get("progress"))
    if not (result._folder / "summary.json").exists():
        raise PolicyError("a policy ended the study's process. Raise an exception instead.")
    return result


def yes_or_no(choice: bool | None) -> str | None:
    return None if choice is None else ("yes" if choice else "no")


def run(
    scenario: ScenarioSource,
    *,
    deadline: Time | None = None,
    precision: Time | None = None,
    details: bool | None = None,
    **options: Unpack[Options],
) -> Result:
    """Simulates a scenario many times."""
    question = flags(deadline=deadline, precision=precision, details=yes_or_no(details))
    return study("run", Scenario(scenario), question, options)


def replay(scenario: ScenarioSource, run: int | None = None, **options: Unpack[Options]) -> Result:
    """Simulates one run, and gives the tables of its trace."""
    return study("replay", Scenario(scenario), flags(run=run), options)


def compare(
    scenario: ScenarioSource,
    vary: Variations | None = None,
    *,
    cases: Mapping[str, Settings] | None = None,
    over: Variations | None = None,
    deadline: Time | None = None,
    confidence: float | None = None,
    precision: Time | None = None,
    details: bool | None = None,
    **options: Unpack[Options],
) -> Result:
    """Compares every combination of `vary` and the named `cases`, pooled `over` other keys, run by run."""
    own = Scenario(scenario)
    question = [*list_flags("--vary", vary, own), *case_flags(cases, own), *list_flags("--over", over, own)]
    question += flags(deadline=deadline, confidence=confidence, precision=precision, details=yes_or_no(details))
    return study("compare", own, question, options)


def size(
    scenario: ScenarioSource,
    vary: Variations | None = None,
    *,
    cases: Mapping[str, Settings] | None = None,
    cost: Mapping[str, float | Iterable[float]] | None = None,
    deadline: Time | None = None,
    confidence: float | None = None,
    on_time: float | None = None,
    agv_cost: float | None = None,
    vessel_cost: float | None = None,
    tolerance: float | None = None,
    fleet: range | str | None = None,
    **options: Unpack[Options],
) -> Result:
    """Finds the fleet, or the cheapest combination of the fleet and `vary`."""
    own = Scenario(scenario)
    if not (isinstance(fleet, str | None) or (isinstance(fleet, range) and len(fleet) > 0 and fleet.step == 1)):
        raise ValueError("fleet must be a range of sizes in steps of 1, such as range(4, 21)")
    question = [*list_flags("--vary", vary, own), *case_flags(cases, own), *list_flags("--cost", cost, own)]
    question += flags(deadline=deadline, confidence=confidence, on_time=on_time, agv_cost=agv_cost)
    question += flags(vessel_cost=vessel_cost, tolerance=tolerance)
    question += flags(fleet=f"{fleet[0]}..{fleet[-1]}" if isinstance(fleet, range) else fleet)
    return study("size", own, question, options)


def attribute(scenario: ScenarioSource, *, precision: Time | None = None, **options: Unpack[Options]) -> Result:
    """Finds what each source of uncertainty costs."""
    return study("attribute", Scenario(scenario), flags(precision=precision), options)


def solve(
    instance: str | os.PathLike[str] | Mapping[str, Any],
    *,
    solver: str | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
) -> Schedule:
    """Solves a scheduling instance, from a file or a dict."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "instance.json") if isinstance(instance, Mapping) else instance
        if isinstance(instance, Mapping):
            Path(file).write_text(as_json(plain(instance, Attachments())), encoding="utf-8")
        arguments = ["solve", os.fspath(file), "--json", *flags(solver=solver, time_limit=time_limit, seed=seed)]
        found = json.loads(run_command(arguments, Path.cwd(), Policies()).output)
    return Schedule(found["makespan"], found["lower_bound"], found["optimal"], found["routes"], found["starts"])
