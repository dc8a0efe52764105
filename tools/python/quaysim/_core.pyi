from collections.abc import Callable

version: str

class Candidate:
    """A job that may be given out now."""

    job: str
    position: int
    is_load: bool
    quay_crane: str
    yard_block: str
    release_s: float
    empty_drive_s: float
    loaded_drive_s: float
    crane: int
    crane_open_jobs: int
    crane_jobs_on_their_way: int
    vessel: str

class Vehicle:
    node: str
    x: float
    y: float
    job: str
    stage: str
    since_s: float
    charge: float
    is_charging: bool

class QuayCrane:
    id: str
    open_jobs: int
    jobs_on_their_way: int
    jobs_done: int
    free_since_s: float

class Vessel:
    """One that has arrived and not yet left."""

    id: str
    berth: str
    arrival_s: float
    due_out_s: float
    open_jobs: int

class Request:
    """A free vehicle asks for work."""

    run: int
    now_s: float
    vehicle: int
    node: str
    may_wait: bool
    candidates: list[Candidate]
    vehicles: list[Vehicle]
    cranes: list[QuayCrane]
    vessels: list[Vessel]

class Episodes:
    parts: list[tuple[str, int, int]]
    seed: int
    observations: memoryview
    masks: memoryview
    rewards: memoryview
    are_over: memoryview
    were_masked: memoryview
    def __init__(self, file: str, overrides: list[str], measure: str, may_wait: bool, count: int, /) -> None: ...
    def reset(self, which: int, seed: int, run: int, /) -> None: ...
    def step(self, action: int, /) -> tuple[float, bool, bool]: ...
    def step_all(self, actions: bytes, /) -> None: ...
    def advice(self, which: int, /) -> int: ...
    def outcome(self, which: int, /) -> dict[str, float]: ...

def policy_names() -> list[str]: ...
def register_policy(
    name: str, start_run: Callable[[int, int], Callable[..., int | None]], is_agent: bool, may_wait: bool, /
) -> None: ...
def run_command(arguments: list[str], /) -> int: ...
