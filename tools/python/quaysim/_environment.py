"""Dispatching as a Gymnasium environment: an episode is a run, and a step is a free vehicle's request."""

import operator
from typing import Any, ClassVar

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from ._scenario import Scenario, ScenarioSource, load

Observation = NDArray[np.float32]
Mask = NDArray[np.bool_]
Info = dict[str, Any]

# No time, place or count in a scenario that can be read is beyond this.
LARGEST_FEATURE = 1e12
RUNS = 2**31


class Runs:
    """What the single and the vector environment share."""

    def __init__(self, scenario: ScenarioSource, measure: str | None, may_wait: bool, count: int) -> None:
        source = scenario if isinstance(scenario, Scenario) else load(scenario)
        self.core = source._episodes(measure, may_wait, count)
        # These look into the core, and so are only ever handed out as copies.
        self.observations = np.frombuffer(self.core.observations, np.float32).reshape(count, -1)
        self.masks = np.frombuffer(self.core.masks, np.bool_).reshape(count, -1)
        self.observation_space = gymnasium.spaces.Box(
            -LARGEST_FEATURE, LARGEST_FEATURE, self.observations.shape[1:], np.float32
        )
        self.action_space: gymnasium.spaces.Discrete[np.int64] = gymnasium.spaces.Discrete(self.masks.shape[1])
        self.seed = self.core.seed
        self.next_run = 0

    def restart(self, seed: int | None, options: Info | None) -> list[int]:
        """Starts every episode, and gives their runs."""
        if unknown := (options or {}).keys() - {"run"}:
            raise ValueError(f"reset has no option '{min(unknown)}'. The only one is 'run'.")
        count = len(self.masks)
        first: Any = options["run"] if options else (self.next_run if seed is None else 0)
        runs = list(map(operator.index, first if np.ndim(first) else range(first, first + count)))
        if len(runs) != count or not all(0 <= run < RUNS for run in runs):
            raise ValueError(f"'run' is a number from 0 to {RUNS - 1}, or one for each of the {count} episodes")
        if seed is not None:
            self.seed = seed % 2**64
        for which, run in enumerate(runs):
            self.core.reset(which, self.seed, run)
        self.next_run = (max(runs) + 1) % RUNS
        return runs

    def start(self, which: int) -> int:
        run, self.next_run = self.next_run, (self.next_run + 1) % RUNS
        self.core.reset(which, self.seed, run)
        return run

    def split(self, observation: Observation) -> dict[str, Observation]:
        parts, start = {}, 0
        for name, rows, features in self.core.parts:
            end = start + rows * features
            parts[name] = observation[..., start:end].reshape(*observation.shape[:-1], rows, features)
            start = end
        return parts


class DispatchEnv(gymnasium.Env[Observation, np.int64]):
    """quaysim/Dispatch-v0. Its rewards add up to minus the `measure`, which by default is that of a study."""

    def __init__(
        self, scenario: ScenarioSource, *, measure: str | None = None, may_wait: bool = False, render_mode: None = None
    ) -> None:
        self._runs = Runs(scenario, measure, may_wait, 1)
        self.observation_space, self.action_space = self._runs.observation_space, self._runs.action_space
        self.render_mode = render_mode
        self._observation, self._mask = self._runs.observations[0], self._runs.masks[0]
        self._step = self._runs.core.step

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        """Starts run 0 of the seed, or `options["run"]`, or with neither the next run."""
        super().reset(seed=seed)
        info = {"run": self._runs.restart(seed, options)[0]}
        return self._observation.copy(), info

    def step(self, action: np.int64 | int) -> tuple[Observation, float, bool, bool, Info]:
        """A masked action counts as the first that is allowed, and `info["was_masked"]` says so."""
        reward, is_over, was_masked = self._step(operator.index(action))
        info: Info = {"was_masked": was_masked}
        if is_over:
            info |= self._runs.core.outcome(0)
        return self._observation.copy(), reward, is_over, False, info

    def action_masks(self) -> Mask:
        mask: Mask = self._mask.copy()
        return mask

    def advice(self) -> int:
        """The action of the scenario's own live policy."""
        return self._runs.core.advice(0)

    def split(self, observation: Observation) -> dict[str, Observation]:
        """Its parts by name, each with a row for each of its members."""
        return self._runs.split(observation)


class DispatchVectorEnv(VectorEnv[Observation, NDArray[np.int64], NDArray[Any]]):
    """Many episodes in one call. One that ends starts the next unused run at its next step, whose action is ignored."""

    metadata: ClassVar[Info] = {"autoreset_mode": AutoresetMode.NEXT_STEP}  # type: ignore[misc]

    def __init__(
        self, num_envs: int, scenario: ScenarioSource, *, measure: str | None = None, may_wait: bool = False
    ) -> None:
        if num_envs < 1:
            raise ValueError("num_envs must be 1 or more")
        self.num_envs = num_envs
        self._runs = Runs(scenario, measure, may_wait, num_envs)
        self.single_observation_space = self._runs.observation_space
        self.single_action_space = self._runs.action_space
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._rewards = np.frombuffer(self._runs.core.rewards, np.float64)
        self._are_over = np.frombuffer(self._runs.core.are_over, np.bool_)
        self._were_masked = np.frombuffer(self._runs.core.were_masked, np.bool_)
        self._ended: list[int] = []

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        """The episodes are runs that follow each other, from 0 or from `options["run"]`, which may also list them."""
        super().reset(seed=seed)
        info = {"run": np.array(self._runs.restart(seed, options))}
        self._ended = []
        return self._runs.observations.copy(), info

    def step(self, actions: NDArray[np.int64]) -> tuple[Observation, NDArray[Any], NDArray[Any], NDArray[Any], Info]:
        self._runs.core.step_all(np.asarray(actions).astype(np.int64, casting="same_kind", copy=False).tobytes())
        info: Info = {}
        for which in self._ended:
            info = self._add_info(info, {"run": self._runs.start(which)}, which)
        info["was_masked"] = self._were_masked.copy()
        self._ended = self._are_over.nonzero()[0].tolist()
        for which in self._ended:
            info = self._add_info(info, self._runs.core.outcome(which), which)
        truncated = np.zeros(self.num_envs, np.bool_)
        return self._runs.observations.copy(), self._rewards.copy(), self._are_over.copy(), truncated, info

    def action_masks(self) -> Mask:
        return self._runs.masks.copy()

    def split(self, observations: Observation) -> dict[str, Observation]:
        return self._runs.split(observations)
