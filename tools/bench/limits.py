"""Time and memory of quaysim on huge and on runaway input: limits.py PROGRAM [PART_OF_A_NAME]."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from extreme_scenarios import FEASIBLE, RUNAWAY, Scenario

MIB = 1 << 20
MOST_SECONDS = 180
HEAD = "layout: {generate: {}}\ndispatch: {policy: fifo}\n"


@dataclass
class Case:
    name: str
    text: Callable[[], Iterable[str]]
    is_csv: bool = False
    is_valid: bool = True
    is_simulated: bool = False


def jobs(count: int) -> Iterator[dict[str, str]]:
    for n in range(count):
        kind = "load" if n % 2 else "discharge"
        yield {"id": f"J{n}", "kind": kind, "quay_crane": f"QC{n % 4 + 1}", "yard_block": f"B{n % 10 + 1}"}


def jobs_csv(count: int) -> Iterator[str]:
    yield "id,kind,quay_crane,yard_block\n"
    yield from (",".join(job.values()) + "\n" for job in jobs(count))


def jobs_yaml(count: int) -> Iterator[str]:
    yield HEAD + "jobs:\n"
    yield from ("  - " + json.dumps(job).replace('"', "") + "\n" for job in jobs(count))


def jobs_json(count: int) -> Iterator[str]:
    yield '{"layout": {"generate": {}}, "dispatch": {"policy": "fifo"}, "jobs": ['
    yield from (("," if n else "") + json.dumps(job) for n, job in enumerate(jobs(count)))
    yield "]}"


def grid(rows: int) -> Iterator[str]:
    """One-way streets, 100 nodes wide, in alternate directions."""
    yield "nodes:\n"
    yield from (f"  - {{id: n{r}_{c}, x: {c * 30}, y: {r * 30}}}\n" for r in range(rows) for c in range(100))
    yield "edges:\n"
    for r in range(rows):
        for c in range(100):
            for r2, c2 in ((r, c + (-1 if r % 2 else 1)), (r + (1 if c % 2 else -1), c)):
                if 0 <= r2 < rows and 0 <= c2 < 100:
                    yield f"  - {{from: n{r}_{c}, to: n{r2}_{c2}}}\n"
    yield f"quay_cranes: [{{id: Q, nodes: [n2_2]}}]\nyard_blocks: [{{id: B, nodes: [n{rows - 3}_97]}}]\n"


def laughs() -> Iterator[str]:
    yield "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
    yield from (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 30))


def simulated(name: str, scenario: Callable[[], Scenario], is_valid: bool) -> Case:
    return Case(name, lambda: [json.dumps(scenario())], is_valid=is_valid, is_simulated=True)


CASES = [
    Case("100,000 jobs, CSV", lambda: jobs_csv(100_000), is_csv=True),
    Case("1,000,000 jobs, CSV", lambda: jobs_csv(1_000_000), is_csv=True),
    Case("100,000 jobs, JSON", lambda: jobs_json(100_000)),
    Case("1,000,000 jobs, JSON", lambda: jobs_json(1_000_000)),
    Case("100,000 jobs, YAML", lambda: jobs_yaml(100_000)),
    Case("1,000,000 jobs, YAML", lambda: jobs_yaml(1_000_000)),
    Case("10,000 nodes, YAML", lambda: grid(100)),
    Case("100,000 nodes, YAML", lambda: grid(1000)),
    Case("2,000,001 jobs, CSV", lambda: jobs_csv(2_000_001), is_csv=True, is_valid=False),
    Case("1,000,000 jobs, JSON cut short", lambda: islice(jobs_json(1_000_000), 999_999), is_valid=False),
    Case("10^12 generated jobs", lambda: [HEAD, "jobs: {generate: {count: 1e12}}"], is_valid=False),
    Case("Aliases that make 10^30 values", laughs, is_valid=False),
    Case("50,000,000 open brackets", lambda: ["[" * 1_000_000] * 50, is_valid=False),
    Case("10,000,000 nested lists", lambda: ["- " * 1_000_000] * 10, is_valid=False),
    Case("A time of 10^300 s", lambda: [*jobs_yaml(1), "quay_cranes: {cycle: 1e300}"], is_valid=False),
    *(simulated(name, scenario, True) for name, scenario in FEASIBLE.items()),
    *(simulated(name, scenario, False) for name, scenario in RUNAWAY.items()),
]


def write_input(case: Case, folder: Path) -> Path:
    """In a child, as a process that is forked from a large one counts that memory as its own."""
    file = folder / "input.yaml"
    if (writer := os.fork()) == 0:
        file.write_text(HEAD + "jobs: jobs.csv\n")
        with (folder / "jobs.csv" if case.is_csv else file).open("w") as stream:
            stream.writelines(case.text())
        os._exit(0)
    if os.waitpid(writer, 0)[1] != 0:
        sys.exit(f"cannot write {file}")
    return file


def measure(program: str, case: Case, folder: Path) -> bool:
    command = ["run", "--out", str(folder / "results"), "--overwrite"] if case.is_simulated else ["check"]
    cap = (1536 if case.is_valid else 1024) * MIB
    with (folder / "messages").open("w+") as messages:
        process = subprocess.Popen(
            ["prlimit", f"--as={cap}", f"--cpu={MOST_SECONDS}", program, *command, write_input(case, folder)],
            stdout=subprocess.DEVNULL,
            stderr=messages,
        )
        _, status, usage = os.wait4(process.pid, 0)
        messages.seek(0)
        errors = (line for line in messages if not line.startswith("warning:"))
        said = next(errors, "").strip().replace(f"{folder}/", "")
    code = os.waitstatus_to_exitcode(status)
    seconds = usage.ru_utime + usage.ru_stime
    print(f"{case.name:48} exit {code} {seconds:6.2f} s {usage.ru_maxrss // 1024:5} MiB  {said}", flush=True)
    return code == (0 if case.is_valid else 2) and "not enough memory" not in said


def main() -> int:
    wanted = sys.argv[2] if len(sys.argv) > 2 else ""
    with tempfile.TemporaryDirectory() as folder:
        results = [measure(sys.argv[1], case, Path(folder)) for case in CASES if wanted in case.name]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
