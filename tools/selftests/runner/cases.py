# SPDX-License-Identifier: GPL-2.0-only
"""Which tests there are, and which of them share a boot."""
import enum
import fnmatch
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .boards import BOARDS, MODULES, OWN_BOARD, runs_on


class UsageError(Exception):
    """The command line asks for something that does not exist."""


class Flags(enum.IntFlag):
    """enum test_flags in harness/test.h"""
    OWN_BOOT = 1
    NO_DRIVERS = 2
    SLOW = 4
    ON_REQUEST = 8
    KMEMLEAK = 16
    MORE_MEMORY = 32
    NEEDS_FBDEV = 64


@dataclass(frozen=True)
class Case:
    """One test on one module and board."""
    test: str
    board: str
    module: str
    dts: str
    flags: Flags

    @property
    def name(self) -> str:
        return f"{self.board}/{self.module}:{self.test}".removeprefix(f"{OWN_BOARD}/")


def list_cases(harness: Path) -> list[Case]:
    listing = subprocess.run([harness, "--list"], check=True, capture_output=True, text=True)
    cases = []
    for record in listing.stdout.split("\0")[:-1]:
        head, dts = record.split("\n", 1)
        test, flags, *names = head.split()
        cases += [Case(test, board, module, dts, Flags(int(flags)))
                  for board in names if board in BOARDS
                  for module in names if module in BOARDS[board].modules]

    names = [case.name for case in cases]
    twice = sorted({name for name in names if names.count(name) > 1})
    if twice:
        raise UsageError(f"two tests have the same name: {', '.join(twice)}")
    return cases


def find_module(wanted: str, board: str = OWN_BOARD) -> str:
    """Takes a model in any letter case, with or without its vendor and suffix."""
    modules = BOARDS[board].modules
    name = wanted.lower().rpartition(",")[2].partition("-")[0]
    if name not in modules:
        raise UsageError(f"MODULE is '{wanted}', but {f'on {board} ' * (name in MODULES)}"
                         f"must be one of {', '.join(sorted(modules))}")
    return name


def find_board(wanted: str, kernel: str) -> str:
    name = wanted.lower()
    if name not in BOARDS:
        raise UsageError(f"BOARD is '{wanted}', but must be one of {', '.join(BOARDS)}")
    if not runs_on(name, kernel):
        needed = "7.x" if BOARDS[name].first_kernel >= (7, 0) else "6.12"
        raise UsageError(f"Linux {kernel} has no drivers for {name}; use KERNEL={needed}")
    return name


def select(cases: list[Case], patterns: list[str], slow: bool) -> list[Case]:
    def matches(case: Case, pattern: str) -> bool:
        if case.flags & Flags.ON_REQUEST:
            return case.test == pattern
        return fnmatch.fnmatchcase(case.test, pattern) or case.test.startswith(pattern + "/")

    if not patterns:
        return [case for case in cases
                if matches(case, "*") and (slow or not case.flags & Flags.SLOW)]

    for pattern in patterns:
        if not any(matches(case, pattern) for case in cases):
            raise UsageError(f"no test matches '{pattern}'; --list names them")
    return [case for case in cases if any(matches(case, pattern) for pattern in patterns)]


def plan_boots(cases: list[Case], share: bool) -> list[list[Case]]:
    """Groups the cases into boots. The largest come first, so that no long one runs last."""
    boots: dict[object, list[Case]] = {}
    for case in cases:
        alone = not share or case.flags & Flags.OWN_BOOT
        boots.setdefault(case if alone else (case.board, case.module, case.dts), []).append(case)
    return sorted(boots.values(), key=len, reverse=True)
