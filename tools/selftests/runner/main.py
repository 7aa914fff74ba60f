# SPDX-License-Identifier: GPL-2.0-only
"""Boots the virtual board for each test and prints the results as TAP."""
import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import as_completed
from pathlib import Path

from . import console
from .boards import BOARDS, OWN_BOARD, DeviceTreeError, runs_on
from .cases import Case, Flags, UsageError, find_board, find_module, list_cases, plan_boots, select
from .console import Result
from .guest import Guest, build_harness, guest_pool, script, stop_guests

LOG_TAIL = 60
FBDEV = "drm_kms_helper.fbdev_emulation=1"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("tests", nargs="*", metavar="TEST", help="names or shell patterns; 'kunit' for the suites")
    add("-m", "--module", help="only this module")
    add("-k", "--kernel", default=os.environ.get("KERNEL") or "6.12", help="6.12, 6.1 or 7.x")
    add("-b", "--board", help=f"only this board: {', '.join(BOARDS)}")
    add("-j", "--jobs", type=int, default=0, help="guests at a time; by default one a CPU")
    add("-v", "--verbose", action="store_true", help="show the console, with KASAN's stacks")
    add("--list", action="store_true", help="only name the tests")
    add("--slow", action="store_true", help="also the tests that 'make test' leaves out")
    add("--kunit", action="store_true", help="also the KUnit suites")
    add("--tap", action="append", default=[], metavar="PROGRAM", help="also this TAP program")
    add("--alone", action="store_true", help="let no tests share a boot")
    add("--plain", action="store_true", help="use the kernel without KASAN and lockdep")
    add("--built", type=Path, metavar="FOLDER", help="use this result of scripts/build-modules")
    add("--set", action="append", default=[], metavar="NAME=VALUE", help="a kernel argument")
    add("--timeout", type=float, default=300, metavar="SECONDS", help="for each boot")
    add("--fail-fast", action="store_true", help="stop at the first failure")
    return parser.parse_args()


def run_boot(guest: Guest, cases: list[Case]) -> list[Result]:
    """A guest stops at a failure, so the tests after it get a fresh one."""
    results: list[Result] = []
    while cases:
        try:
            lines = guest.boot(cases[0].module, cases[0].dts, [case.test for case in cases],
                               *["kmemleak=on"] * (Flags.KMEMLEAK in cases[0].flags),
                               *["mem=512M"] * (Flags.MORE_MEMORY in cases[0].flags),
                               *[FBDEV] * (Flags.NEEDS_FBDEV in cases[0].flags),
                               board=cases[0].board)
        except DeviceTreeError as error:
            return [Result(case.name, str(error).splitlines()) for case in cases]

        sections = console.split(lines)
        for case, section in zip(cases, sections):
            results += (console.kunit_results(section) if case.test == "kunit"
                        else [section.result(case.name)])
        cases = cases[len(sections):]
    return results


def run_tap_program(program: str) -> list[Result]:
    run = subprocess.run([program], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                         errors="replace")
    lines = run.stdout.splitlines()
    prefix = Path(program).resolve().parents[1].name
    results = [Result(f"{prefix}:{found[2]}", [line] if found[1] else [], [],
                      lines[number:number + LOG_TAIL] if found[1] else [])
               for number, line in enumerate(lines)
               if (found := re.match(r"(not )?ok \d+ (?:- )?(.*)", line))]
    if not results or run.returncode and not any(result.problems for result in results):
        results.append(Result(program, [f"exit status {run.returncode}"], [], lines))
    return results


class Tap:
    def __init__(self, verbose: bool) -> None:
        self.verbose = verbose
        self.passed = 0
        self.failed: list[str] = []
        print("TAP version 13", flush=True)

    def add(self, result: Result) -> None:
        if result.problems:
            self.failed.append(result.name)
        else:
            self.passed += 1
        print(f"{'not ' if result.problems else ''}ok {self.passed + len(self.failed)} "
              f"{result.name}")

        log = result.log if self.verbose else result.log[-LOG_TAIL:] if result.problems else []
        for line in result.reports + result.problems[:LOG_TAIL] + [f"| {each}" for each in log]:
            print(f"# {line}")
        sys.stdout.flush()

    def finish(self) -> int:
        print(f"1..{self.passed + len(self.failed)}")
        for name in self.failed:
            print(f"# failed: {name}")
        print(f"{self.passed} passed, {len(self.failed)} failed")
        return 1 if self.failed else 0


def choose(options: argparse.Namespace, cases: list[Case]) -> list[Case]:
    chosen = [case for case in select(cases, options.tests, options.slow)
              if runs_on(case.board, options.kernel)]
    board = find_board(options.board, options.kernel) if options.board else None
    if board:
        chosen = [case for case in chosen if case.board == board]
    if options.kernel == "6.1":
        chosen = [case for case in chosen if not case.flags & Flags.NEEDS_FBDEV]
    if options.module:
        module = find_module(options.module, board or OWN_BOARD)
        chosen = [case for case in chosen if case.module == module]
    if not chosen:
        raise UsageError(f"none of these tests applies to {options.module or 'any module'} on "
                         f"{board or 'any board'} and Linux {options.kernel}")
    return (select(cases, ["kunit"], False) if options.kunit else []) + chosen


def run(options: argparse.Namespace) -> int:
    harness = build_harness()
    source = script("kernel-source", options.kernel)
    cases = choose(options, list_cases(harness))
    if options.list:
        print("\n".join(case.name for case in cases))
        return 0

    build = options.built or script("build-modules", options.kernel,
                                    "plain" if options.plain else "debug")
    guest = Guest(build.resolve(), source, harness,
                  options.timeout, options.set + ["stack_depot_disable=off"] * options.verbose)
    tap = Tap(options.verbose)
    pool = guest_pool(options.jobs)
    try:
        jobs = [pool.submit(run_tap_program, program) for program in options.tap]
        jobs += [pool.submit(run_boot, guest, boot)
                 for boot in plan_boots(cases, not options.alone)]
        for job in as_completed(jobs):
            for result in job.result():
                tap.add(result)
            if tap.failed and options.fail_fast:
                break
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop_guests()
    return tap.finish()


def main() -> int:
    try:
        return run(parse_arguments())
    except UsageError as error:
        print(f"selftests: {error}", file=sys.stderr)
    except subprocess.CalledProcessError:
        print("selftests: the build failed", file=sys.stderr)
    except KeyboardInterrupt:
        print("selftests: interrupted", file=sys.stderr)
    return 2
