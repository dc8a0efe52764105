"""Measures the Python package's speed beside its targets. See docs/performance.md."""

import argparse
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import gymnasium
import numpy as np
import quaysim
from measure import Programs, check_answer
from table import Line, columns, median

ROOT = Path(__file__).resolve().parents[3]
EPISODES = 32
VECTOR_SIZES = (8, 32, 128)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def advised_actions(scenario: Path, run: int) -> list[int]:
    env = quaysim.DispatchEnv(scenario)
    env.reset(options={"run": run})
    actions = [env.advice()]
    while not env.step(actions[-1])[2]:
        actions.append(env.advice())
    return actions


def steps_a_second(name: str, actions: list[int], **settings: Path) -> float:
    """With Gymnasium's usual wrappers, and with the resets."""
    env = gymnasium.make(name, **settings)  # type: ignore[arg-type]

    def play() -> None:
        env.reset(options={"run": 1} if settings else None)
        for action in actions:
            if any(env.step(action)[2:4]):
                env.reset()

    return len(actions) / seconds(play)


def single(scenario: Path, episodes: list[list[int]]) -> Line:
    actions = [action for episode in episodes for action in episode]
    ours = steps_a_second("quaysim/Dispatch-v0", actions, scenario=scenario)
    theirs = steps_a_second("CartPole-v1", np.random.default_rng(1).integers(2, size=len(actions)).tolist())
    basis = "{:,.0f} and {:,.0f} steps a second"
    return Line("One environment's pace over CartPole-v1's", ours / theirs, "x", basis, (ours, theirs), at_least=0.5)


def vector(programs: Programs, scenario: Path, episodes: list[list[int]]) -> Line:
    """Both sides make the same decisions in the same runs."""
    longest, decisions = max(map(len, episodes)), sum(map(len, episodes))
    batches = np.array([episode + [0] * (longest - len(episode)) for episode in episodes]).T.copy()
    envs = gymnasium.make_vec("quaysim/Dispatch-v0", len(episodes), scenario=scenario)
    makespans = []

    def play() -> None:
        envs.reset(options={"run": 1})
        for batch in batches:
            if "makespan_s" in (info := envs.step(batch)[4]):
                makespans.append(info["makespan_s"].sum())

    ours = seconds(play) / decisions * 1e6
    bare = programs.probe("calendar", len(episodes), scenario)
    check_answer("The vector environment", sum(makespans), bare.clock_ms / 1000, 0.001)
    theirs = bare.cpu_s / decisions * 1e6
    name, basis = f"A vector of {len(episodes)} over the bare simulator", "{:.1f} and {:.1f} us a decision"
    return Line(name, ours / theirs, "x", basis, (ours, theirs), at_most=2)


def study(programs: Programs, scenario: Path, runs: int, workers: int) -> Line:
    results = []
    ours = seconds(lambda: results.append(quaysim.run(scenario, runs=runs, workers=workers, progress=False)))
    command = programs.study(scenario, runs, workers=workers)
    check_answer("The function", results[0].summary["makespan_s"]["mean"], command.mean_makespan_s, 0)
    figures = (ours, command.cost.wall_s)
    return Line("A study over the command's", ours / figures[1], "x", "{:.1f} and {:.1f} s", figures, at_most=1.1)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bench/python/run", description=__doc__)
    parser.add_argument("--scenario", type=Path, default=ROOT / "scenarios/midsize.yaml")
    parser.add_argument("--repeats", type=int, default=5, help="each figure is their median (default 5)")
    parser.add_argument("--runs", type=int, default=500, help="of the study (default 500)")
    parser.add_argument("--workers", type=int, default=2, help="of the study (default 2)")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build to measure")
    args = parser.parse_args()
    programs = Programs(args.build.resolve(), [], {})
    episodes = [advised_actions(args.scenario, run) for run in range(1, max(VECTOR_SIZES) + 1)]

    def lines() -> Iterator[Line]:
        yield single(args.scenario, episodes[:EPISODES])
        for count in VECTOR_SIZES:
            yield vector(programs, args.scenario, episodes[:count])
        yield study(programs, args.scenario, args.runs, args.workers)

    print(columns("Work", f"Median of {args.repeats}", "Target", "", "From"), flush=True)
    for line in map(median, zip(*(list(lines()) for _ in range(args.repeats)), strict=True)):
        print(line)


if __name__ == "__main__":
    main()
