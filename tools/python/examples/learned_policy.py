"""Learns a linear policy by the cross-entropy method, and tries it on other calls: learned_policy.py [SCENARIO]"""

import sys
from pathlib import Path

import numpy as np
import quaysim
from numpy.typing import NDArray

MIDSIZE = Path(__file__).resolve().parents[3] / "scenarios/midsize.yaml"
TRAINING_CALLS, OTHER_CALLS = range(1, 5), range(101, 109)
GENERATIONS, POPULATION, ELITE = 8, 32, 6

Weights = NDArray[np.float64]


def best_slot(weights: Weights, slots: NDArray[np.float32], mask: NDArray[np.bool_]) -> NDArray[np.int64]:
    """For one observation or a batch. It never waits, which is the last action."""
    scores = (slots * weights[..., None, :]).sum(axis=-1)
    return np.asarray(np.where(mask[..., :-1], scores, -np.inf).argmax(axis=-1))


def returns(envs: quaysim.DispatchVectorEnv, population: Weights, run: int) -> NDArray[np.float64]:
    """Of one episode for each member, all on the same random times."""
    observations, _ = envs.reset(options={"run": [run] * len(population)})
    total, under_way = np.zeros(len(population)), np.ones(len(population), np.bool_)
    while under_way.any():
        actions = best_slot(population, envs.split(observations)["slots"], envs.action_masks())
        observations, rewards, ended, _, _ = envs.step(actions)
        total += rewards * under_way
        under_way &= ~ended
    return total


def train(scenario: quaysim.Scenario) -> quaysim.Agent:
    calls = [quaysim.load(scenario, {"jobs.generate.seed": seed}) for seed in TRAINING_CALLS]
    all_envs = [quaysim.DispatchVectorEnv(POPULATION, call) for call in calls]
    split = all_envs[0].split
    features = split(all_envs[0].reset()[0])["slots"].shape[-1]
    random = np.random.default_rng(1)
    mean, spread = np.zeros(features), np.ones(features)
    for generation in range(GENERATIONS):
        population = random.normal(mean, spread, (POPULATION, features))
        fitness = np.sum([returns(envs, population, generation) for envs in all_envs], axis=0)
        elite = population[np.argsort(fitness)[-ELITE:]]
        mean, spread = elite.mean(axis=0), elite.std(axis=0) + 0.1
    return quaysim.Agent(lambda seen, mask: int(best_slot(mean, split(seen)["slots"], mask)), name="learned")


def study(scenario: str | Path = MIDSIZE) -> quaysim.Result:
    short_call = quaysim.load(scenario, {"jobs.generate.count": 200, "fleet.size": 8})
    policies = ["fifo", "lookahead", train(short_call)]
    return quaysim.compare(short_call, {"dispatch.policy": policies}, over={"jobs.generate.seed": OTHER_CALLS}, runs=10)


if __name__ == "__main__":
    result = study(*sys.argv[1:2])
    print(result.answer)
    print(result.cases[["dispatch.policy", "mean_s", "mean_low_s", "mean_high_s", "lower_bound_s"]])
