"""What a study gives."""

import html
import json
import os
import shutil
import tempfile
import weakref
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ._errors import InputError

# An id such as NA or 007 is a text.
ID_COLUMNS = ("id", "job", "vehicle", "quay_crane", "yard_block", "vessel", "berth", "place", "crane", "from", "to")


def own_folder(owner: object) -> Path:
    """A temporary folder that goes with its owner."""
    folder = Path(tempfile.mkdtemp(prefix="quaysim-"))
    creator = os.getpid()

    def remove() -> None:
        # A forked process has a copy of the owner, and not the folder's last word.
        if os.getpid() == creator:
            shutil.rmtree(folder, ignore_errors=True)

    weakref.finalize(owner, remove)
    return folder


class Result:
    """A study's result folder, which is temporary until it is saved. A notebook shows it as its report."""

    def __init__(self) -> None:
        self._folder = own_folder(self) / "result"

    def __getstate__(self) -> dict[Path, bytes]:
        """A copy has a folder of its own, and so can go to another process."""
        files = (file for file in self._folder.rglob("*") if file.is_file())
        return {file.relative_to(self._folder): file.read_bytes() for file in files}

    def __setstate__(self, files: dict[Path, bytes]) -> None:
        self._folder = own_folder(self) / "result"
        for name, content in files.items():
            (self._folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self._folder / name).write_bytes(content)

    def __repr__(self) -> str:
        return self.answer

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 80vh; border: 0; background: white"
        return f'<iframe title="quaysim report" style="{style}" srcdoc="{html.escape(self.report)}"></iframe>'

    @cached_property
    def summary(self) -> dict[str, Any]:
        """summary.json."""
        summary: dict[str, Any] = json.loads((self._folder / "summary.json").read_text(encoding="utf-8"))
        return summary

    @property
    def answer(self) -> str:
        return str(self.summary["answer"])

    @property
    def report(self) -> str:
        """report.html."""
        return (self._folder / "report.html").read_text(encoding="utf-8")

    @property
    def tables(self) -> list[str]:
        """The names that `table` takes."""
        return sorted(file.stem for file in self._folder.glob("*.csv"))

    def table(self, name: str) -> pd.DataFrame:
        """One of the CSV files, such as "quay_cranes"."""
        if name not in self.tables:
            raise KeyError(f"this study has no table '{name}', but {', '.join(self.tables)}")
        return pd.read_csv(
            self._folder / f"{name}.csv",
            encoding="utf-8-sig",
            dtype=dict.fromkeys(ID_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
        )

    @cached_property
    def runs(self) -> pd.DataFrame:
        return self.table("runs")

    @cached_property
    def cases(self) -> pd.DataFrame:
        """Of `compare` and `size`."""
        return self.table("cases")

    @cached_property
    def vessels(self) -> pd.DataFrame:
        """Each call of each run."""
        return self.table("vessels")

    @cached_property
    def sources(self) -> pd.DataFrame:
        """Of `attribute`."""
        return self.table("sources")

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Writes what the command would have. The folder must be new or empty."""
        target = Path(folder).resolve()
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise InputError(f"{os.fspath(folder)}: this is not an empty folder. Name another, or remove it.")
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists():
            shutil.copytree(self._folder, target, dirs_exist_ok=True)
        else:
            with tempfile.TemporaryDirectory(dir=target.parent) as beside:
                Path(shutil.copytree(self._folder, Path(beside, "whole"))).rename(target)
        return target


@dataclass(frozen=True)
class Schedule:
    """The solution of a scheduling instance, as `quaysim solve --json` has it."""

    makespan: float
    lower_bound: float
    optimal: bool
    """True only when proven."""
    routes: list[list[int]]
    """For each vehicle, its tasks in order."""
    starts: list[float]
