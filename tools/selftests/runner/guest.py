# SPDX-License-Identifier: GPL-2.0-only
"""Builds the virtual board, and boots it under UML."""
import contextlib
import ctypes
import fcntl
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .boards import BOARDS, OWN_BOARD, TOP, compile_board
from .console import CONSOLE_ARGUMENTS, LAST_WORDS

# UML drops what its console cannot write at once.
PIPE_SIZE = 1 << 20
ADDR_NO_RANDOMIZE = 0x40000

running: "set[subprocess.Popen[str]]" = set()
stopping = threading.Event()


def build_harness() -> Path:
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    folder = TOP / "build/selftests"
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "-C", TOP / "tools/selftests",
                    f"O={folder}"], check=True, env=environment)
    return folder / "selftests"


def script(name: str, *arguments: str) -> Path:
    """Runs one of the scripts that print a path."""
    return Path(subprocess.run([TOP / "scripts" / name, *arguments], check=True, text=True,
                               stdout=subprocess.PIPE).stdout.strip())


def guest_pool(jobs: int = 0) -> ThreadPoolExecutor:
    """Pins each guest to one CPU, since UML switches between processes at every system call."""
    cpus = sorted(os.sched_getaffinity(0))
    if jobs and jobs != len(cpus):
        return ThreadPoolExecutor(max(jobs, 1))
    return ThreadPoolExecutor(len(cpus), initializer=lambda: os.sched_setaffinity(0, [cpus.pop()]))


def kill_group(process: "subprocess.Popen[str]") -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)


@contextlib.contextmanager
def tied_to_runner(process: "subprocess.Popen[str]") -> Iterator[None]:
    """Kills the group when a pipe from the runner closes, which happens even at a SIGKILL."""
    with subprocess.Popen(["sh", "-c", f"read -r _; kill -KILL -{process.pid}"],
                          stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL, start_new_session=True):
        yield


@dataclass
class Guest:
    """What scripts/build-modules made, and how to boot it."""
    build: Path
    kernel_source: Path
    harness: Path
    timeout: float
    arguments: list[str]
    # Asked every second. If it says yes, the guest is killed before its timeout.
    is_stuck: Callable[[], bool] | None = None

    def __post_init__(self) -> None:
        # Turn ASLR off. UML treats the gap before a random heap as RAM, which slows its boot.
        ctypes.CDLL(None).personality(ADDR_NO_RANDOMIZE)

    def boot(self, module: str, dts: str, tests: list[str], *arguments: str,
             board: str = OWN_BOARD) -> list[str]:
        """Returns the console's lines. A line "// bootargs: WORD" in dts is a kernel argument."""
        arguments += tuple(re.findall(r"^// bootargs: (\S+)$", dts, re.MULTILINE))
        blob = compile_board(board, module, dts, self.kernel_source)
        return self.boot_blob(blob, board, module, tests, *arguments)

    def boot_blob(self, blob: Path, board: str, module: str, tests: list[str],
                  *arguments: str) -> list[str]:
        """The harness behaves as on that board and module, whatever the blob holds."""
        with tempfile.TemporaryDirectory() as scratch:
            return self.console_of([
                str(self.build / "linux"), "mem=160M", "time-travel=inf-cpu", "lpj=1000",
                f"uml_dir={scratch}", f"dtb={blob}", "con=null", "con0=null,fd:1",
                "rootfstype=hostfs", "rootflags=/", "ro", f"init={self.harness}",
                "stack_depot_disable=on", "kunit.enable=1", "kunit.autorun=1", "fw_devlink=on",
                *CONSOLE_ARGUMENTS,
                f"BOARD={board}", f"MODULE={module}", f"MODULE_ROOT={self.build}/root",
                f"TESTS={','.join(tests)}", *BOARDS[board].arguments, *self.arguments, *arguments])

    def watch(self, process: "subprocess.Popen[str]", ended: threading.Event) -> None:
        deadline = time.monotonic() + self.timeout
        while not ended.wait(1):
            if time.monotonic() > deadline or (self.is_stuck and self.is_stuck()):
                kill_group(process)

    def console_of(self, command: list[str]) -> list[str]:
        lines = []
        # UML signals its whole process group as it ends.
        with (subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                               stderr=subprocess.STDOUT, text=True, errors="replace",
                               start_new_session=True, env={"LC_ALL": "C"}) as process,
              tied_to_runner(process)):
            assert process.stdout
            with contextlib.suppress(PermissionError):
                fcntl.fcntl(process.stdout, fcntl.F_SETPIPE_SZ, PIPE_SIZE)
            ended = threading.Event()
            threading.Thread(target=self.watch, args=(process, ended)).start()
            running.add(process)
            try:
                if stopping.is_set():
                    raise InterruptedError
                for line in process.stdout:
                    lines += [line.rstrip()] if line.strip() else []
                    if LAST_WORDS.search(line):
                        break
            finally:
                ended.set()
                kill_group(process)
                running.discard(process)
        return lines


def stop_guests() -> None:
    """Guests have sessions of their own, so an interrupt does not reach them."""
    stopping.set()
    for process in list(running):
        kill_group(process)
