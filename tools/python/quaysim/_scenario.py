"""Scenarios from files or dicts, and Python's values as the command reads them."""

import datetime
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from . import _core
from ._command import Outcome, run_command
from ._errors import InputError
from ._policies import Agent, Policies

Settings: TypeAlias = Mapping[str, Any]
"""By dotted key, as for --set."""

# Where these have a text, it is a path.
PATH_KEYS = ("layout", "jobs", "vessels", "file", "plan", "base")
TABLE_KEYS = ("jobs", "vessels", "file")
# Stands for the folder in which the tables will be.
TABLES = "quaysim-tables/"


@dataclass
class Attachments:
    """What a scenario can only name: Python's policies, and tables, which are files only while they are read."""

    policies: Policies = field(default_factory=Policies)
    tables: dict[str, str] = field(default_factory=dict)

    def path_of(self, table: pd.DataFrame, key: str) -> str:
        lengths = table.select_dtypes("timedelta")
        table = table.assign(**{str(name): lengths[name].dt.total_seconds().astype(str) + " s" for name in lengths})
        name = f"{key}-{len(self.tables) + 1}.csv"
        self.tables[name] = table.replace("nan s", "").to_csv(index=False)
        return TABLES + name


def plain(value: Any, attached: Attachments, base: Path | None = None, key: str = "") -> Any:
    """As JSON's types. With a `base`, paths that exist from there are made absolute."""
    if isinstance(value, pd.DataFrame):
        is_flat = not any(isinstance(cell, list | tuple | dict) for cell in value.to_numpy(object).flat)
        if is_flat and (last := key.rpartition(".")[2]) in TABLE_KEYS:
            return attached.path_of(value, last)
        rows = value.to_dict("records")
        value = [{name: cell for name, cell in row.items() if np.any(pd.notna(cell))} for row in rows]
    if isinstance(value, np.ndarray | np.generic | pd.Series):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(name): plain(item, attached, base, str(name)) for name, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item, attached, base) for item in value]
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, os.PathLike | datetime.date):
        value = str(value)
    if base and isinstance(value, str) and key.rpartition(".")[2] in PATH_KEYS and os.path.exists(base / value):
        return str(base / value)
    if callable(value) or isinstance(value, Agent):
        return attached.policies.name_of(value)
    if not isinstance(value, str | int | float | None):
        raise InputError(f"{key or 'a value'}: a {type(value).__name__} cannot be part of a scenario. Use plain data.")
    return value


def as_text(value: Any) -> str:
    """Of a plain value. A text is YAML, as on the command line."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def as_json(value: Any) -> str:
    return json.dumps(value, indent=1, ensure_ascii=False)


class Scenario:
    """A scenario's file or dict, with changes. Make one with `load`. Each study reads its files anew."""

    def __init__(self, source: "ScenarioSource", settings: Settings | None = None) -> None:
        self._attached = Attachments()
        self._warnings: tuple[str, ...] = ()
        self._settings: list[tuple[str, Any]] = []
        # The user's paths are from here.
        self._home = Path.cwd()
        self._file = "scenario.json"
        # Of a dict, which is a file only while it is read.
        self._text = ""
        if isinstance(source, Scenario):
            vars(self).update(vars(source), _settings=list(source._settings), _attached=Attachments())
            self._attached.policies.by_name.update(source._attached.policies.by_name)
            self._attached.tables.update(source._attached.tables)
        elif isinstance(source, Mapping):
            self._text = as_json(plain(source, self._attached, self._home))
        else:
            self._file = os.fspath(source)
        self._settings += [(key, self._plain(value, key)) for key, value in (settings or {}).items()]

    def __repr__(self) -> str:
        return f"<quaysim.Scenario {' '.join(self._arguments())[:200]}>"

    def _plain(self, value: Any, key: str) -> Any:
        return plain(value, self._attached, self._home if self._text else None, key)

    @contextmanager
    def _written(self, words: list[str]) -> Iterator[tuple[Path, list[str]]]:
        """Gives the folder from which its file is found, and the words with the paths of its tables."""
        with tempfile.TemporaryDirectory(prefix="quaysim-") as name:
            folder = Path(name)
            for file, text in {**self._attached.tables, "scenario.json": self._text.replace(TABLES, "")}.items():
                (folder / file).write_text(text, encoding="utf-8")
            yield folder if self._text else self._home, [word.replace(TABLES, f"{folder}/") for word in words]

    def _arguments(self) -> list[str]:
        file = f"./{self._file}" if self._file.startswith("-") else self._file
        return [file, *(word for key, value in self._settings for word in ("--set", f"{key}={as_text(value)}"))]

    def _run(self, command: str, options: list[str], progress: bool | None = False) -> Outcome:
        with self._written([command, *self._arguments(), *options]) as (folder, arguments):
            return run_command(arguments, folder, self._attached.policies, progress, self._warnings)

    def _episodes(self, measure: str | None, may_wait: bool, count: int) -> _core.Episodes:
        """They run in this process, which may be in another folder, and knows only the built-in policies."""
        settings = [(key, plain(value, self._attached, self._home, key)) for key, value in self._settings]
        if self._attached.policies.by_name:
            settings.append(("dispatch.policy", "inventory"))
        with self._written([f"{key}={as_text(value)}" for key, value in settings]) as (folder, overrides):
            return _core.Episodes(str(folder / self._file), overrides, measure or "", may_wait, count)


ScenarioSource: TypeAlias = Scenario | str | os.PathLike[str] | Mapping[str, Any]


def load(source: ScenarioSource, settings: Settings | None = None) -> Scenario:
    """Checks a scenario: a path, a dict, or another scenario. Raises InputError, and warns with InputWarning."""
    scenario = Scenario(source, settings)
    checked = scenario._run("check", [])
    if "is a valid layout" in checked.output:
        raise InputError(f"{scenario._file}: this is a layout, not a scenario. Name it under 'layout' in a scenario.")
    scenario._warnings = checked.warnings
    return scenario
