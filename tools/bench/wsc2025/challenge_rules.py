"""The challenge's port under its program's own rules of control, as a reference for any fleet.

It shares nothing with quaysim. Each rule in which the two differ can be switched to quaysim's.
"""

import heapq
import itertools
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, field

Point = tuple[float, float]

SPEED = 4.5
SET_UP_S = 1500
QUAY_MOVE_S = 110
# Of a load's move, the part from taking the box to setting it down.
ONTO_SHIP_S = 35
YARD_MOVE_S = 90
SLOTS = 1000
CRANES_OF_A_BERTH = 3
CORNERS = ((0.0, 100.0), (1600.0, 100.0))
# A vessel loads from its third call on, so the oldest boxes for it are those of two weeks before.
WEEKS_IN_YARD = 2


@dataclass(frozen=True)
class Rules:
    call_ahead: bool = False
    """A discharge calls its AGV as the crane begins the move, and not when the box hangs ready."""
    in_order: bool = False
    """Each crane takes its own loads in their order, and not any box at the berth."""
    set_aside: bool = False
    """A yard crane sets a fetched box aside, and does not hold it until its AGV comes."""


@dataclass
class Call:
    arrival_s: float
    discharges: deque[str]
    loads: list[str]
    berth: int = 0
    berthed_s: float = 0
    departed_s: float = 0
    left: int = 0


@dataclass
class Machines:
    """Cranes that serve requests first come, first served."""

    free: int
    waiting: deque[Callable[[], None]] = field(default_factory=deque)
    successor: "Machines | None" = None

    def request(self, start: Callable[[], None]) -> None:
        self.waiting.append(start)
        self.free -= 1
        if self.free >= 0:
            self.waiting.popleft()()

    def release(self) -> None:
        freed = self.successor or self
        freed.free += 1
        if freed.waiting:
            freed.waiting.popleft()()


@dataclass
class WorkList:
    """One crane, which each turn passes on to the next."""

    last: Machines | None = None

    def next_turn(self) -> Machines:
        turn = Machines(0 if self.last else 1)
        if self.last:
            self.last.successor = turn
        self.last = turn
        return turn


def drive_s(a: Point, b: Point) -> float:
    def manhattan(p: Point, q: Point) -> float:
        return abs(p[0] - q[0]) + abs(p[1] - q[1])

    if abs(a[1] - b[1]) <= 100:
        return manhattan(a, b) / SPEED
    return min(manhattan(a, corner) + manhattan(corner, b) for corner in CORNERS) / SPEED


def after_both(action: Callable[[], None]) -> Callable[[], None]:
    calls = itertools.count(1)
    return lambda: action() if next(calls) == 2 else None


class Port:
    def __init__(self, cranes: list[Point], blocks: list[Point], vehicles: int, rules: Rules) -> None:
        self.cranes, self.blocks, self.rules = cranes, blocks, rules
        self.now = 0.0
        self.calendar: list[tuple[float, int, Callable[[], None]]] = []
        self.ticket = itertools.count()
        self.free_berths = deque(range(len(cranes) // CRANES_OF_A_BERTH))
        self.at_anchor: deque[Call] = deque()
        self.idle = [cranes[vehicle % len(cranes)] for vehicle in range(vehicles)]
        self.jobs: deque[tuple[Point, Callable[[Point], None]]] = deque()
        self.gantries = {block: Machines(1) for block in blocks}
        self.stock: dict[Point, int] = defaultdict(int)
        self.block_of: dict[str, Point] = {}

    def run(self, calls: list[Call]) -> None:
        for call in calls:
            self.after(call.arrival_s, self.arrive, call)
        while self.calendar:
            self.now, _, action = heapq.heappop(self.calendar)
            action()

    def after(self, delay_s: float, action: Callable[..., None], *arguments: object) -> None:
        heapq.heappush(self.calendar, (self.now + delay_s, next(self.ticket), lambda: action(*arguments)))

    def dispatch(self) -> None:
        while self.jobs and self.idle:
            pickup, start = self.jobs.popleft()
            drives = [drive_s(place, pickup) for place in self.idle]
            start(self.idle.pop(drives.index(min(drives))))

    def call_vehicle(self, pickup: Point, start: Callable[[Point], None]) -> None:
        self.jobs.append((pickup, start))
        self.dispatch()

    def free_vehicle(self, place: Point) -> None:
        self.idle.append(place)
        self.dispatch()

    def arrive(self, call: Call | None) -> None:
        self.at_anchor.extend([call] if call else [])
        while self.at_anchor and self.free_berths:
            first = self.at_anchor.popleft()
            first.berth, first.berthed_s, first.left = self.free_berths.popleft(), self.now, len(first.discharges)
            for crane in self.cranes_at(first):
                self.after(SET_UP_S, self.discharge, first, crane)

    def depart(self, call: Call) -> None:
        call.departed_s = self.now
        self.free_berths.append(call.berth)
        self.arrive(None)

    def cranes_at(self, call: Call) -> list[Point]:
        return self.cranes[call.berth * CRANES_OF_A_BERTH :][:CRANES_OF_A_BERTH]

    def discharge(self, call: Call, crane: Point) -> None:
        if not call.discharges:
            return
        box = call.discharges.popleft()
        hand_over = after_both(lambda: self.carry_to_yard(call, crane, box))

        def set_off(place: Point) -> None:
            self.after(drive_s(place, crane), hand_over)

        self.after(QUAY_MOVE_S, hand_over)
        self.after(0 if self.rules.call_ahead else QUAY_MOVE_S, self.call_vehicle, crane, set_off)

    def carry_to_yard(self, call: Call, crane: Point, box: str) -> None:
        block = min((one for one in self.blocks if self.stock[one] < SLOTS), key=lambda one: drive_s(crane, one))
        self.stock[block] += 1
        self.block_of[box] = block

        def stack() -> None:
            self.free_vehicle(block)
            self.after(YARD_MOVE_S, self.note_stacked, call, block)

        self.after(drive_s(crane, block), self.gantries[block].request, stack)
        self.discharge(call, crane)

    def note_stacked(self, call: Call, block: Point) -> None:
        self.gantries[block].release()
        call.left -= 1
        if call.left > 0:
            return
        call.left = len(call.loads)
        if call.left == 0:
            self.depart(call)
        gang = Machines(CRANES_OF_A_BERTH)
        lists = [WorkList() for _ in range(CRANES_OF_A_BERTH)]
        for number, box in enumerate(call.loads):
            crane = number % CRANES_OF_A_BERTH
            server = lists[crane].next_turn() if self.rules.in_order else gang
            self.load(call, self.block_of[box], self.cranes_at(call)[crane], server)

    def load(self, call: Call, block: Point, crane: Point, server: Machines) -> None:
        def take_on_board() -> None:
            self.free_vehicle(crane)
            self.after(ONTO_SHIP_S, self.note_loaded, call)
            self.after(QUAY_MOVE_S, server.release)

        def leave_yard() -> None:
            self.stock[block] -= 1
            if not self.rules.set_aside:
                self.gantries[block].release()
            self.after(drive_s(block, crane), server.request, take_on_board)

        def set_off(place: Point) -> None:
            hand_over = after_both(leave_yard)
            self.after(drive_s(place, block), hand_over)
            self.gantries[block].request(lambda: self.after(YARD_MOVE_S, note_fetched, hand_over))

        def note_fetched(hand_over: Callable[[], None]) -> None:
            if self.rules.set_aside:
                self.gantries[block].release()
            hand_over()

        self.call_vehicle(block, set_off)

    def note_loaded(self, call: Call) -> None:
        call.left -= 1
        if call.left == 0:
            self.depart(call)
