"""quaysim, a simulator of automated container terminals. docs/python.md is the manual."""

import gymnasium

from ._core import Candidate, QuayCrane, Request, Vehicle, Vessel
from ._core import version as __version__
from ._environment import DispatchEnv, DispatchVectorEnv
from ._errors import Error, InputError, InputWarning, PolicyError, RunError
from ._policies import WAIT, Agent, Policy
from ._result import Result, Schedule
from ._scenario import Scenario, load
from ._studies import attribute, compare, replay, run, size, solve

__all__ = [
    "WAIT",
    "Agent",
    "Candidate",
    "DispatchEnv",
    "DispatchVectorEnv",
    "Error",
    "InputError",
    "InputWarning",
    "Policy",
    "PolicyError",
    "QuayCrane",
    "Request",
    "Result",
    "RunError",
    "Scenario",
    "Schedule",
    "Vehicle",
    "Vessel",
    "__version__",
    "attribute",
    "compare",
    "load",
    "replay",
    "run",
    "size",
    "solve",
]

# It checks the order of its calls itself, and each wrapper would slow every step.
gymnasium.register(
    "quaysim/Dispatch-v0",
    entry_point="quaysim:DispatchEnv",
    vector_entry_point="quaysim:DispatchVectorEnv",
    order_enforce=False,
    disable_env_checker=True,
)
