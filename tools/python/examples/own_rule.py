"""Compares a rule of one's own with `lookahead` and `fifo`, over several job lists: own_rule.py [SCENARIO]"""

import sys
from pathlib import Path

import quaysim

MIDSIZE = Path(__file__).resolve().parents[3] / "scenarios/midsize.yaml"
SECONDS_A_JOB = 50


def hungriest_crane(request: quaysim.Request) -> int:
    """Feeds the crane that has the fewest jobs coming and the most still to do, unless it is far away."""
    def cost(index: int) -> float:
        job = request.candidates[index]
        return job.empty_drive_s + SECONDS_A_JOB * (job.crane_jobs_on_their_way - job.crane_open_jobs / 10)

    return min(range(len(request.candidates)), key=cost)


def study(scenario: str | Path = MIDSIZE) -> quaysim.Result:
    short_call = quaysim.load(scenario, {"jobs.generate.count": 200, "fleet.size": 8})
    policies = ["lookahead", "fifo", hungriest_crane]
    return quaysim.compare(short_call, {"dispatch.policy": policies}, over={"jobs.generate.seed": range(1, 6)}, runs=20)


if __name__ == "__main__":
    result = study(*sys.argv[1:2])
    print(result.answer)
    print(result.cases[["dispatch.policy", "mean_s", "mean_low_s", "mean_high_s", "lower_bound_s"]])
