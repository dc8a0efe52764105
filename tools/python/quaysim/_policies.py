"""Policies that are written in Python."""

import copy
import functools
import operator
import random
import re
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from types import TracebackType
from typing import Any, Final, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core


class Wait:
    """The type of WAIT."""

    def __repr__(self) -> str:
        return "quaysim.WAIT"


WAIT: Final = Wait()
"""The answer with which a policy gives the vehicle no job now. It is allowed if `request.may_wait`."""

Policy: TypeAlias = Callable[[_core.Request], SupportsIndex | Wait]
"""Returns the index of one of `request.candidates`, or WAIT."""


@dataclass(frozen=True)
class Agent:
    """Makes a policy of what was trained in the environment. `act` gets the observation and the action mask."""

    act: Callable[[NDArray[np.float32], NDArray[np.bool_]], SupportsIndex]
    name: str = "agent"
    may_wait: bool = False
    """As in the environment in which it was trained."""


def fresh(policy: Any) -> Any:
    """What an object remembers of one run must not reach the next, which may be on another worker."""
    if callable(reset := getattr(policy, "reset", None)):
        reset()
        return policy
    return copy.deepcopy(policy)


def seed_shared_generators(seed: int, run: int) -> None:
    """So that a policy that draws from them does the same on any worker. They are the forked process's own."""
    random.seed(seed << 32 | run)
    np.random.seed(random.getrandbits(32))
    if torch := sys.modules.get("torch"):
        torch.default_generator.manual_seed(random.getrandbits(63))


def as_index(answer: Any, count: int, of_what: str) -> int:
    if not hasattr(answer, "__index__") or isinstance(answer, bool) or not 0 <= operator.index(answer) < count:
        raise ValueError(f"the answer {answer!r} is not the index of one of the {count} {of_what}")
    return operator.index(answer)


def start_policy(policy: Policy, seed: int, run: int) -> Callable[[_core.Request], int | None]:
    seed_shared_generators(seed, run)
    choose = fresh(policy)

    def decide(request: _core.Request) -> int | None:
        answer = choose(request)
        return None if isinstance(answer, Wait) else as_index(answer, len(request.candidates), "candidates")

    return decide


def start_agent(agent: Agent, seed: int, run: int) -> Callable[[memoryview, memoryview], int]:
    seed_shared_generators(seed, run)
    # A network is too large to copy for each run, and has nothing to remember.
    if callable(reset := getattr(agent.act, "reset", None)):
        reset()

    def decide(values: memoryview, mask: memoryview) -> int:
        action = agent.act(np.frombuffer(values, np.float32).copy(), np.frombuffer(mask, np.bool_).copy())
        return as_index(action, len(mask), "actions")

    return decide


def describe(error: BaseException, trace: TracebackType | None) -> str:
    """For the core. This file's own frames would only be in the way."""
    frames = [frame for frame in traceback.extract_tb(trace) if frame.filename != __file__]
    summary = "".join(traceback.format_exception_only(error)).strip()
    if not frames:
        return summary
    return f"{summary}\nTraceback (most recent call last):\n{''.join(traceback.format_list(frames))}{summary}"


class Policies:
    """The Python policies of one study, by the names that its results give them."""

    def __init__(self) -> None:
        self.by_name: dict[str, Policy | Agent] = {}

    def name_of(self, policy: Policy | Agent) -> str:
        for name, known in self.by_name.items():
            if known == policy:
                return name
        named = policy.func if isinstance(policy, functools.partial) else policy
        own = getattr(policy, "name", None) or getattr(named, "__name__", type(named).__name__)
        name = stem = re.sub(r"[^\w-]+", "_", str(own).lower(), flags=re.ASCII).strip("_")[:100] or "policy"
        count = 1
        while name in self.by_name or name in _core.policy_names():
            count += 1
            name = f"{stem}_{count}"
        self.by_name[name] = policy
        return name

    def register(self) -> None:
        for name, policy in self.by_name.items():
            if isinstance(policy, Agent):
                _core.register_policy(name, functools.partial(start_agent, policy), True, policy.may_wait)
            else:
                _core.register_policy(name, functools.partial(start_policy, policy), False, True)
