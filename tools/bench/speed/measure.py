"""Runs one process and says what it cost."""

import contextlib
import json
import os
import re
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


class Failure(Exception):
    """A measurement could not be made, or is not of the work that it should be."""


@dataclass
class Cost:
    """Of a process with its children. `peak_bytes` is that of the largest among them all."""

    cpu_s: float
    wall_s: float
    peak_bytes: int
    child_peak_bytes: int
    output: str


@dataclass
class Study:
    cost: Cost
    mean_makespan_s: float
    runs_csv_bytes: int


@dataclass
class Work:
    """What bench_speed prints."""

    cpu_s: float
    count: int
    clock_ms: int

    @property
    def ns_each(self) -> float:
        return self.cpu_s / self.count * 1e9


def watch_children(parent: int) -> int:
    """Waits for the parent, and gives its largest child's peak, which Linux keeps only while that lives."""
    peak_kib = 0
    while not os.waitid(os.P_PID, parent, os.WEXITED | os.WNOHANG | os.WNOWAIT):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            for child in Path(f"/proc/{parent}/task/{parent}/children").read_text().split():
                if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text()):
                    peak_kib = max(peak_kib, int(found[1]))
        time.sleep(0.01)
    return peak_kib * 1024


def process(command: list[str], one_core: bool = True) -> Cost:
    # A child inherits these cores, and so does every thread of a Java machine.
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)} if one_core else cores)
    try:
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors) as child:
                child_peak_bytes = 0 if one_core else watch_children(child.pid)
                _, status, usage = os.wait4(child.pid, 0)
            wall_s = time.perf_counter() - start
            output.seek(0)
            errors.seek(0)
            if status != 0:
                code = os.waitstatus_to_exitcode(status)
                raise Failure(f"{shlex.join(command)} ended with {code}:\n{errors.read().strip()}")
            cpu_s = usage.ru_utime + usage.ru_stime
            return Cost(cpu_s, wall_s, usage.ru_maxrss * 1024, child_peak_bytes, output.read())
    except OSError as error:
        raise Failure(f"{command[0]} could not be run: {error.strerror}") from error
    finally:
        os.sched_setaffinity(0, cores)


@dataclass
class Programs:
    build: Path
    mpirun: list[str]
    peers: dict[str, str]

    def study(self, scenario: Path, runs: int, *options: str, workers: int = 1, ranks: int = 1) -> Study:
        """A whole `quaysim run`, with its result files, replays and report."""
        launcher = [*self.mpirun, "-np", str(ranks)] if ranks > 1 else []
        with tempfile.TemporaryDirectory() as folder:
            command = [*launcher, str(self.build / "quaysim"), "run", str(scenario), *options]
            command += ["--runs", str(runs), "--workers", str(workers), "--out", folder]
            cost = process(command, one_core=workers == ranks == 1)
            summary = json.loads(Path(folder, "summary.json").read_bytes())
            return Study(cost, summary["makespan_s"]["mean"], Path(folder, "runs.csv").stat().st_size)

    def probe(self, *arguments: object) -> Work:
        command = [str(self.build / "tools/bench_speed"), *map(str, arguments)]
        cpu_s, count, clock_ms = process(command).output.split()
        return Work(float(cpu_s), int(count), int(clock_ms))

    def peer_cpu_s(self, name: str, answer: float, tolerance: float, *arguments: object) -> float:
        """Its given figure, or the cost of its command, whose output must end with the right answer."""
        with contextlib.suppress(ValueError):
            return float(self.peers[name])
        cost = process([*shlex.split(self.peers[name]), *map(str, arguments)])
        try:
            check_answer(name, float(cost.output.split()[-1]), answer, tolerance)
        except (IndexError, ValueError) as error:
            raise Failure(f"The output of {name} must end with its answer, {answer}.") from error
        return cost.cpu_s


def check_answer(name: str, found: float, answer: float, tolerance: float) -> None:
    if not abs(found - answer) <= tolerance:
        raise Failure(f"{name} did other work: its answer is {found}, not {answer} +/- {tolerance:.3g}.")
