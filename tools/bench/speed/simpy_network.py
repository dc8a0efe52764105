"""The closed network as a plain SimPy model: simpy_network.py RUNS prints CPU seconds and moves an hour."""

import random
import statistics
import sys
import time
from collections.abc import Iterator

import simpy  # type: ignore[import-not-found, import-untyped, unused-ignore]

HOUR = 3600
WARM_UP_HOURS = 2
HOURS = 10


def moves_per_hour(seed: int) -> float:
    dice = random.Random(seed)
    env = simpy.Environment()
    quay_cranes = [simpy.Resource(env) for _ in range(4)]
    yard_cranes = [simpy.Resource(env) for _ in range(8)]
    moves = 0

    def agv() -> Iterator[object]:
        nonlocal moves
        while True:
            for cranes, mean_s in ((quay_cranes, 110), (yard_cranes, 90)):
                yield env.timeout(120)
                with dice.choice(cranes).request() as turn:
                    yield turn
                    yield env.timeout(dice.expovariate(1 / mean_s))
            moves += 1

    for _ in range(24):
        env.process(agv())
    env.run(until=WARM_UP_HOURS * HOUR)
    moves = 0
    env.run(until=HOURS * HOUR)
    return moves / (HOURS - WARM_UP_HOURS)


if __name__ == "__main__":
    start = time.process_time()
    mean = statistics.fmean(moves_per_hour(seed) for seed in range(int(sys.argv[1])))
    print(time.process_time() - start, mean)
