"""Runs a command in a forked process.

There it may take over signals and the allocator, and fork its workers, without touching the host. Forking also
hands Python policies to every worker as they are, so they need not be importable or picklable.
"""

import codecs
import gc
import os
import re
import selectors
import signal
import sys
import tempfile
import threading
import time
import traceback
import tty
import warnings
from collections.abc import Collection
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from . import _core
from ._errors import Error, InputError, InputWarning, PolicyError, RunError
from ._policies import Policies

BAD_INPUT, RUN_STUCK, INTERRUPTED = 2, 3, 130
QUIET_SECONDS = 1
# Another thread's command must not inherit the writing ends of this one's pipes, and keep them open.
FORKING = threading.Lock()


@dataclass(frozen=True)
class Outcome:
    output: str
    warnings: tuple[str, ...]


def shows_progress() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def open_messages(progress: bool | None) -> tuple[int, int]:
    """The command draws its progress only on a terminal."""
    if not (shows_progress() if progress is None else progress):
        return os.pipe()
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    return ours, theirs


def closed_by(reader: ExitStack, writer: ExitStack, ends: tuple[int, int]) -> tuple[int, int]:
    reader.callback(os.close, ends[0])
    writer.callback(os.close, ends[1])
    return ends


def be_command(arguments: list[str], folder: Path, policies: Policies, files: tuple[int, int, int, int]) -> NoReturn:
    status = 1
    output, messages, prints, ending = files
    try:
        # The host's garbage must not be finalised here too, nor its event loop woken.
        gc.freeze()
        signal.set_wakeup_fd(-1)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.dup2(output, 1)
        os.dup2(messages, 2)
        with open(prints, "w", buffering=1, encoding="utf-8", errors="replace") as printed:
            sys.stdout = sys.stderr = printed
            os.chdir(folder)
            # Its pool of threads is gone after a fork, and each worker has one core.
            if torch := sys.modules.get("torch"):
                torch.set_num_threads(1)
            FORKING.release()
            policies.register()
            status = _core.run_command(arguments)
    except BaseException:  # noqa: BLE001 - nothing may return into the host's code from here.
        os.write(2, traceback.format_exc().encode())
    finally:
        with suppress(OSError):
            os.write(ending, bytes([status]))
        os._exit(status)


def read_some(file: int) -> bytes:
    try:
        return os.read(file, 1 << 16)
    except OSError:
        # A terminal ends with an error.
        return b""


def relay(messages: int, prints: int) -> str:
    """Passes on progress and what policies print, until the command ends. Gives its other messages."""
    decoders = {file: codecs.getincrementaldecoder("utf-8")("replace") for file in (messages, prints)}
    said: list[str] = []
    start, drawn = time.monotonic(), 0
    try:
        with selectors.DefaultSelector() as files:
            for file in decoders:
                files.register(file, selectors.EVENT_READ)
            while files.get_map():
                for key, _ in files.select():
                    if not (data := read_some(key.fd)):
                        files.unregister(key.fd)
                    text = decoders[key.fd].decode(data)
                    if key.fd == prints:
                        print(text, end="")
                        continue
                    said.append(text)
                    if (bars := re.findall(r"\r\[[^\r\n]*", text)) and time.monotonic() > start + QUIET_SECONDS:
                        drawn = len(bars[-1])
                        print(bars[-1], end="", file=sys.stderr, flush=True)
    finally:
        if drawn:
            print(f"\r{'':{drawn}}\r", end="", file=sys.stderr, flush=True)
    return re.sub(r"\r[^\n]*\r|\r\[[^\n]*", "", "".join(said))


def fork() -> int:
    with warnings.catch_warnings():
        # Python warns if there are threads. The child needs none of their locks.
        warnings.simplefilter("ignore", DeprecationWarning)
        return os.fork()


def wait_for(child: int, ending: int) -> int:
    """Its exit status. A host that ignores SIGCHLD or reaps its children takes that away, so `ending` has a copy."""
    try:
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    except ChildProcessError:
        return (os.pread(ending, 1, 0) or b"\1")[0]


def failure(status: int, said: str) -> BaseException:
    if status == INTERRUPTED:
        return KeyboardInterrupt()
    message = re.sub(r"^warning: .*\n|^error: ", "", said, flags=re.MULTILINE).strip()
    if status == BAD_INPUT:
        if fault := re.search(r"policy \S+ failed in run \d+ at ", message):
            return PolicyError(message[fault.start() :].removesuffix("."))
        return InputError(message)
    if status == RUN_STUCK:
        return RunError(message)
    # There is no folder to resume in.
    return Error(message.partition(" The finished runs are saved.")[0] or f"quaysim ended with status {status}")


def callers_level() -> int:
    """The `stacklevel` of the first frame outside this package."""
    frames = traceback.extract_stack()[-2::-1]
    return 1 + next(at for at, frame in enumerate(frames) if Path(frame.filename).parent != Path(__file__).parent)


def run_command(
    arguments: list[str], folder: Path, policies: Policies, progress: bool | None = False, known: Collection[str] = ()
) -> Outcome:
    """Runs it in `folder`. Its warnings become Python's, but for the `known` ones."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as ending, ExitStack() as ours:
        with FORKING, ExitStack() as theirs:
            messages, their_messages = closed_by(ours, theirs, open_messages(progress))
            prints, their_prints = closed_by(ours, theirs, os.pipe())
            if (child := fork()) == 0:
                be_command(arguments, folder, policies, (output.fileno(), their_messages, their_prints, ending.fileno()))
        try:
            said = relay(messages, prints)
        except BaseException:
            os.kill(child, signal.SIGTERM)
            raise
        finally:
            status = wait_for(child, ending.fileno())
        doubts = tuple(re.findall(r"^warning: (.*)", said, re.MULTILINE))
        for doubt in doubts:
            if doubt not in known:
                warnings.warn(doubt, InputWarning, stacklevel=callers_level())
        if status != 0:
            raise failure(status, said)
        output.seek(0)
        return Outcome(output.read().decode(errors="replace"), doubts)
