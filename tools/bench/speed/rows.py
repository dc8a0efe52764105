"""What the benchmark measures. Each function makes one repeat of a few lines of its table."""

import importlib.util
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import closed_network
import street_grid
from measure import Cost, Failure, Programs, check_answer, process
from table import Line

HERE = Path(__file__).resolve().parent
SCENARIOS = HERE.parents[2] / "scenarios"
DEFAULT = SCENARIOS / "default.yaml"
MIDSIZE = SCENARIOS / "midsize.yaml"
LARGE = SCENARIOS / "large.yaml"

RUNS = 5000
SIMPY_RUNS = 200
STEPS = 20_000_000
MB = 1e6
SECONDS = "{:.2f} s and {:.2f} s"
NANOSECONDS = "{:.1f} ns and {:.1f} ns"


def network(programs: Programs) -> Iterator[Line]:
    exact = closed_network.MOVES_PER_HOUR
    with tempfile.TemporaryDirectory() as folder:
        closed_network.write_scenario(scenario := Path(folder, "network.json"))
        study = programs.study(scenario, RUNS)
    ours = study.cost.cpu_s
    # One list of jobs is not quite even over the cranes, and a makespan includes filling and draining.
    throughput = closed_network.MOVES * 3600 / study.mean_makespan_s
    check_answer("quaysim", throughput, exact, 0.03 * exact)
    yield Line("Closed network, 5,000 runs", ours, "s", "{:.1f} moves/h", (throughput,))

    # Runs differ by 4.1 moves/h, so both tolerances are about four standard errors.
    name, unit = "  beside JaamSim", "x as fast"
    if "jaamsim" in programs.peers:
        theirs = programs.peer_cpu_s("jaamsim", exact, 0.25)
        yield Line(name, theirs / ours, unit, SECONDS, (ours, theirs), at_least=8)
    else:
        yield Line(name, None, unit, "needs --jaamsim", at_least=8)

    name = f"  beside SimPy, scaled up from {SIMPY_RUNS} runs"
    if importlib.util.find_spec("simpy"):
        model = process([sys.executable, str(HERE / "simpy_network.py"), str(SIMPY_RUNS)])
        cpu_s, throughput = map(float, model.output.split())
        check_answer("SimPy", throughput, exact, 1.2)
        theirs = cpu_s * RUNS / SIMPY_RUNS
        basis = SECONDS + ", {:.1f} moves/h"
        yield Line(name, theirs / ours, unit, basis, (ours, theirs, throughput))
    else:
        yield Line(name, None, unit, "needs SimPy")


def calendar(programs: Programs) -> Iterator[Line]:
    ours = programs.probe("calendar", STEPS)
    yield Line("Calendar, 100 sleeping actors", 1000 / ours.ns_each, "M steps/s")
    peers: dict[str, float] = {
        name: programs.peer_cpu_s(name, ours.clock_ms, 0, STEPS) / STEPS * 1e9
        for name in ("simcpp20", "cimba")
        if name in programs.peers
    }
    for name, theirs in peers.items():
        figures = (ours.ns_each, theirs)
        yield Line(f"  beside {name}", theirs / ours.ns_each, "x as fast", NANOSECONDS, figures, at_least=1.5)
    for name in sorted({"simcpp20", "cimba"} - peers.keys()):
        yield Line(f"  beside {name}", None, "", f"needs --{name}", at_least=1.5)


def simgrid(programs: Programs) -> Iterator[Line]:
    works: list[tuple[str, str, tuple[object, ...]]] = [
        ("100 sleeping actors", " a step", (500_000,)),
        ("midsize.yaml", " a place", (4, MIDSIZE)),
    ]
    for name, basis, work in works:
        slow, fast = (programs.probe(engine, *work) for engine in ("simgrid", "calendar"))
        check_answer("SimGrid", slow.clock_ms, fast.clock_ms, 0)
        ratio, figures = slow.cpu_s / fast.cpu_s, (slow.ns_each, fast.ns_each)
        yield Line(f"SimGrid beside the calendar, {name}", ratio, "x the time", NANOSECONDS + basis, figures)


def place_beside_heap(programs: Programs, name: str, at_most: float, runs: int, *scenario: object) -> Line:
    queue = programs.probe("queue", STEPS // 2)
    work = programs.probe("calendar", runs, *scenario)
    basis, figures = NANOSECONDS + ", {:,.0f} places a run", (work.ns_each, queue.ns_each, work.count / runs)
    return Line(name, work.ns_each / queue.ns_each, "heap steps", basis, figures, at_most=at_most)


def large(programs: Programs) -> Iterator[Line]:
    runs = 3
    yield place_beside_heap(programs, "large.yaml, a place entered", 10, runs, LARGE)
    inventory, lookahead = (
        programs.probe("calendar", runs, LARGE, f"dispatch.policy={policy}")
        for policy in ("inventory", "lookahead")
    )
    ratio, figures = lookahead.cpu_s / inventory.cpu_s, (lookahead.cpu_s / runs, inventory.cpu_s / runs)
    yield Line("  lookahead beside inventory", ratio, "x the time", SECONDS + " a run", figures, at_most=2)


def rolling(programs: Programs) -> Iterator[Line]:
    for scenario, runs, fleet in ((MIDSIZE, 10, 12), (LARGE, 1, 130)):
        planned, lookahead = (
            programs.probe("calendar", runs, scenario, f"fleet.size={fleet}", f"dispatch.policy={policy}").cpu_s / runs
            for policy in ("rolling", "lookahead")
        )
        name, basis = f"{scenario.name}, rolling beside lookahead", "{:.3f} s and {:.3f} s a run"
        yield Line(name, planned / lookahead, "x the time", basis, (planned, lookahead), at_most=10)


def jams(programs: Programs) -> Iterator[Line]:
    for columns, rows, quay_cranes, vehicles in ((36, 4, 16, 90), (12, 12, 8, 120), (60, 2, 24, 150)):
        with tempfile.TemporaryDirectory() as folder:
            street_grid.write_scenario(grid := Path(folder, "grid.json"), columns, rows, quay_cranes, vehicles)
            name = f"{vehicles} AGVs on {columns} by {rows} streets, a place entered"
            yield place_beside_heap(programs, name, 25, 5, grid)
    few, many = (
        programs.probe("calendar", 2, LARGE, "layout.generate.parking=1200", f"fleet.size={size}")
        for size in (130, 1000)
    )
    name, figures = "large.yaml, a place with 1,000 AGVs beside 130", (many.ns_each, few.ns_each)
    yield Line(name, many.ns_each / few.ns_each, "x the time", NANOSECONDS, figures, at_most=4)


def parallel(programs: Programs) -> Iterator[Line]:
    # The one worker goes between the two others, so that a change in the machine's pace meets both alike.
    two = programs.study(MIDSIZE, RUNS, workers=2).cost
    one = programs.study(MIDSIZE, RUNS).cost

    def beside_one(name: str, shared: Cost) -> Line:
        basis = SECONDS + ", {:.2f} cores busy"
        figures = (shared.wall_s, one.wall_s, shared.cpu_s / shared.wall_s)
        return Line(name, one.wall_s / shared.wall_s, "x as fast", basis, figures, at_least=1.8)

    yield beside_one("midsize.yaml, 5,000 runs, two workers beside one", two)
    name = "  two MPI ranks beside one worker"
    if shutil.which(programs.mpirun[0]):
        yield beside_one(name, programs.study(MIDSIZE, RUNS, ranks=2).cost)
    else:
        yield Line(name, None, "", f"needs {programs.mpirun[0]}", at_least=1.8)


def tenfold(name: str, more: Cost, usual: Cost) -> Line:
    return Line(name, more.cpu_s / usual.cpu_s, "x the time", SECONDS, (more.cpu_s, usual.cpu_s), at_most=12)


def growth(name: str, more_bytes: int, usual_bytes: int, added: int, at_most: float) -> Line:
    each, figures = (more_bytes - usual_bytes) / added, (more_bytes / MB, usual_bytes / MB)
    return Line(name, each, "bytes", "{:.1f} MB and {:.1f} MB", figures, at_most=at_most)


def worker_peak_bytes(cost: Cost) -> int:
    if cost.child_peak_bytes == 0:
        raise Failure("No worker was seen. Does this system have /proc/PID/task/PID/children?")
    return cost.child_peak_bytes


def jobs(programs: Programs) -> Iterator[Line]:
    for scenario, count, repeats in ((MIDSIZE, 2000, 20), (LARGE, 10_000, 4)):
        usual, more = (
            programs.study(scenario, repeats, "--set", f"jobs.generate.count={size}", workers=2).cost
            for size in (count, 10 * count)
        )
        yield tenfold(f"Ten times the jobs, {scenario.name}", more, usual)
        # A kilobyte holds a job with all its times and state, but not a record of its route.
        name = "  memory for each further job, "
        yield growth(name + "a worker", worker_peak_bytes(more), worker_peak_bytes(usual), 9 * count, 1000)
        yield growth(name + "largest process", more.peak_bytes, usual.peak_bytes, 9 * count, 1000)


def weeks(programs: Programs) -> Iterator[Line]:
    call = "discharges: 400, loads: 400, hatches: 12, hatch_spread: 0.7"
    terminal = ("layout.generate.berths=2", "quay_cranes.hatch_cover=4 min", "quay_cranes.twin_share=0.15")
    dwell = "yard={import_dwell: {dist: gamma, mean: 4 d, sd: 2 d}, export_dwell: {dist: gamma, mean: 4 d, sd: 2 d}}"

    def schedule(count: int) -> list[str]:
        calls = f"vessels={{generate: {{count: {count}, time_between: {{dist: exponential, mean: 12 h}}, {call}}}}}"
        return ["jobs=null", calls, dwell, *terminal]

    # midsize.yaml has 2,000 moves, and a week of 14 calls 11,200.
    for traffic, policy in (("zones", "rolling"), ("zones", "inventory"), ("free", "inventory")):
        both = (MIDSIZE, f"traffic={traffic}", f"dispatch.policy={policy}")
        week = programs.probe("calendar", 5, *both, *schedule(14)).cpu_s / 5 / 11_200 * 1e6
        single = programs.probe("calendar", 28, *both).cpu_s / 28 / 2000 * 1e6
        name, basis = f"A move in a week beside a single call, {traffic}, {policy}", "{:.2f} and {:.2f} µs"
        yield Line(name, week / single, "x the time", basis, (week, single), at_most=1.5)
    one, ten = (
        programs.study(MIDSIZE, 4, *(word for key in schedule(count) for word in ("--set", key)), workers=2).cost
        for count in (14, 140)
    )
    yield tenfold("Ten weeks beside one", ten, one)
    figures = (ten.peak_bytes / MB, one.peak_bytes / MB)
    yield Line("  peak memory", ten.peak_bytes / one.peak_bytes, "x", "{:.1f} MB and {:.1f} MB", figures, at_most=12)


def runs(programs: Programs) -> Iterator[Line]:
    usual, more = (programs.study(DEFAULT, count) for count in (RUNS, 10 * RUNS))
    yield tenfold("Ten times the runs, default.yaml", more.cost, usual.cost)
    row_bytes = more.runs_csv_bytes // (10 * RUNS)
    name = "  memory for each further run"
    yield growth(name, more.cost.peak_bytes, usual.cost.peak_bytes, 9 * RUNS, row_bytes)


def memory(programs: Programs) -> Iterator[Line]:
    cost = programs.study(LARGE, 6, workers=2).cost
    yield Line("large.yaml, peak memory of a worker", worker_peak_bytes(cost) / MB, "MB", at_most=200)
    yield Line("  of the largest process, with the replays", cost.peak_bytes / MB, "MB", at_most=200)


def default(programs: Programs) -> Iterator[Line]:
    cost = programs.study(DEFAULT, RUNS, workers=2).cost
    basis, figures = "{:.2f} s of CPU, {:.0f} MB", (cost.cpu_s, cost.peak_bytes / MB)
    yield Line("default.yaml, 5,000 runs on two workers", cost.wall_s, "s", basis, figures, at_most=5)


ROWS: dict[str, Callable[[Programs], Iterator[Line]]] = {
    row.__name__: row
    for row in (network, calendar, simgrid, large, rolling, jams, parallel, jobs, weeks, runs, memory, default)
}
# Peak memory does not depend on the machine's pace.
MEASURED_ONCE = {"memory"}
