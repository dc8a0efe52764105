"""How the time of calibrate grows with its log, and how soon a huge workbook is refused: calibrate.py PROGRAM."""

import datetime
import os
import random
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

MOST_RATIO = 30


def history(moves: int) -> Iterator[str]:
    """Two calls a day of four cranes, with twin lifts and pauses."""
    rng = random.Random(1)
    yield "Time Completed,Move Kind,Unit Nbr,Carrier Visit,From Position,To Position,Crane CHE Name\n"
    for stint in range(moves // 250):
        call = stint // 4
        time = datetime.datetime(2024, 1, 1) + datetime.timedelta(hours=12 * call + rng.random())
        for move in range(250):
            pause = rng.expovariate(1 / 1200) if rng.random() < 0.04 else 0
            time += datetime.timedelta(seconds=0 if move % 10 == 9 else rng.gauss(110, 20) + pause)
            yard = f"Y-T-{rng.randint(1, 8)}{rng.choice('ABC')}A40"
            yield f"{time:%y-%m-%d %H%M},Discharge,U{stint}-{move},V{call},V-V{call}-180206,{yard},Q{stint % 12}\n"


def write_bomb(path: Path) -> None:
    """A sheet of 4 GiB of spaces."""
    relation = "<Relationships><Relationship Id='a' Type='x/worksheet' Target='sheet.xml'/></Relationships>"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", "<workbook><sheets><sheet name='A' id='a'/></sheets></workbook>")
        book.writestr("xl/_rels/workbook.xml.rels", relation)
        with book.open("xl/sheet.xml", "w", force_zip64=True) as sheet:
            sheet.write(b"<worksheet>")
            for _ in range(4096):
                sheet.write(b" " * (1 << 20))


def measured(program: str, log: Path, status: int) -> float:
    """Prints and returns the CPU seconds."""
    process = subprocess.Popen([program, "calibrate", log, "--out", log.with_suffix("")], stdout=subprocess.DEVNULL)
    _, ended, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(ended) != status:
        sys.exit(f"{log.name} did not end with status {status}")
    seconds: float = usage.ru_utime + usage.ru_stime
    print(f"{log.name:12} {seconds:6.2f} s {usage.ru_maxrss / 1024:5.0f} MiB")
    return seconds


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        seconds = []
        for moves in (50_000, 1_000_000):
            log = Path(folder, f"{moves}.csv")
            with log.open("w") as file:
                file.writelines(history(moves))
            seconds.append(measured(sys.argv[1], log, 0))
        print(f"Ratio {seconds[1] / seconds[0]:.1f}, which must be under {MOST_RATIO}")
        write_bomb(Path(folder, "bomb.xlsx"))
        measured(sys.argv[1], Path(folder, "bomb.xlsx"), 2)
    return 0 if seconds[1] < MOST_RATIO * seconds[0] else 1


if __name__ == "__main__":
    sys.exit(main())
