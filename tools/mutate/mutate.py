# SPDX-License-Identifier: GPL-2.0-only
"""Changes each figure in the module tables, one at a time; a KUnit suite must fail each time."""
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path

from figures import Mutant, find_mutants
from relink import TABLES, BuildError, build_mutant
from runner.guest import Guest, build_harness, script, stop_guests

SEQUENCE_SUITES = ["signage-panel-sequence", "signage-backlight-sequence"]
# Those that test behaviour come first, the cheapest first. Each sees only what the others missed.
SUITES = ["signage-duty", "signage-timing", "signage-edid", *SEQUENCE_SUITES, "signage-figures"]
# 6.1 cannot pick one suite out of a module.
KERNEL = "6.12"
JOBS = len(os.sched_getaffinity(0))
MODULES_PER_BOOT = 100


class SuiteError(Exception):
    """A suite's failures would mean nothing."""


def boot(build: Path, harness: Path, suite: str, modules: list[Path]) -> dict[Path, str]:
    """Returns "ok", "not ok" or "" for each module that the guest got to.

    One boot takes the mutants of one driver, which are in a folder of its name.
    """
    name = modules[0].parent.name
    with tempfile.TemporaryDirectory() as folder:
        for module in filter(lambda module: module.parent.name == name, modules):
            (Path(folder) / module.name).symlink_to(module)
        guest = Guest(build, script("kernel-source", KERNEL), harness, 300,
                      [f"FOLDER={folder}", f"NAME={name}", "THEN=signage-kunit",
                       f"kunit.filter_glob={suite}"])
        console = guest.boot("ld320eun", "", ["module_files"])

    verdicts: dict[Path, str] = {}
    for line in console:
        if found := re.search(r"\] @file (\S+)", line):
            current = modules[0].with_name(found[1])
            verdicts[current] = ""
        elif found := re.search(rf"\] (ok|not ok) \d+ {suite}$", line):
            verdicts[current] = found[1]
    if not verdicts:
        raise SuiteError("the guest loaded no module:\n" + "\n".join(console[-20:]))
    return verdicts


def run_suite(build: Path, harness: Path, suite: str, modules: list[Path]) -> dict[Path, str]:
    """A mutant that crashes its guest is not caught by that, and the rest get a new one."""
    verdicts: dict[Path, str] = {}
    while waiting := [module for module in modules if module not in verdicts]:
        verdicts |= boot(build, harness, suite, waiting)
    return verdicts


def catch(pool: ThreadPoolExecutor, build: Path, mutants: dict[Path, Mutant],
          controls: list[Path]) -> dict[Mutant, str]:
    """Returns the suite that caught each."""
    harness = build_harness()
    caught: dict[Mutant, str] = {}
    for suite in SUITES:
        modules = controls + [module for module, mutant in mutants.items() if mutant not in caught]
        boots = max(JOBS, len(modules) // MODULES_PER_BOOT)
        verdicts: dict[Path, str] = {}
        for part in pool.map(run_suite, repeat(build), repeat(harness), repeat(suite),
                             [modules[first::boots] for first in range(boots)]):
            verdicts |= part
        if any(verdicts[control] != "ok" for control in controls):
            raise SuiteError(f"{suite} does not pass even on the unchanged tables")

        now = {mutants[module]: suite for module in verdicts if verdicts[module] == "not ok"}
        print(f"{suite:28} caught {len(now):3} of {len(modules) - len(controls)}", flush=True)
        caught |= now
    return caught


def report(mutants: list[Mutant], caught: dict[Mutant, str]) -> int:
    survivors = [mutant for mutant in mutants if mutant not in caught]
    delays = [mutant for mutant in mutants if mutant.shortens_delay]
    unseen = [mutant for mutant in delays if caught.get(mutant) not in SEQUENCE_SUITES]

    for mutant in survivors:
        print(f"survived: {mutant.description}")
    for mutant in unseen:
        print(f"no sequence showed the shorter delay: {mutant.description}")
    print(f"{len(caught)} of {len(mutants)} changes caught; {len(delays) - len(unseen)} of "
          f"{len(delays)} delays shortened by 1 ms showed on the wires")
    return 1 if survivors or unseen or not delays else 0


def run(pool: ThreadPoolExecutor, folder: Path) -> int:
    build = script("build-modules", KERNEL, "plain")
    mutants = [mutant for table in TABLES for mutant in find_mutants(table)]
    # Built and run like the mutants, these show that a failure is the change's doing.
    unchanged = [Mutant(table, table.read_text(), table.name) for table in TABLES]
    modules = [folder / TABLES[mutant.table] / f"{number}.ko"
               for number, mutant in enumerate(mutants + unchanged)]
    for name in TABLES.values():
        (folder / name).mkdir()

    print(f"Building {len(mutants)} mutants of {len(TABLES)} tables", flush=True)
    list(pool.map(build_mutant, mutants + unchanged, repeat(build), modules))
    return report(mutants, catch(pool, build, dict(zip(modules, mutants)), modules[len(mutants):]))


def main() -> int:
    pool = ThreadPoolExecutor(JOBS)
    with tempfile.TemporaryDirectory() as folder:
        try:
            return run(pool, Path(folder))
        except (BuildError, SuiteError, subprocess.CalledProcessError) as error:
            print(f"mutate: {error}", file=sys.stderr)
        except KeyboardInterrupt:
            print("mutate: interrupted", file=sys.stderr)
        finally:
            stop_guests()
            pool.shutdown(cancel_futures=True)
    return 2


if __name__ == "__main__":
    sys.exit(main())
