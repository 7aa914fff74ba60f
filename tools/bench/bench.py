# SPDX-License-Identifier: GPL-2.0-only
"""Measures the drivers on the kernel without KASAN, and fails if they are too slow."""
import os
import re
import subprocess
import sys
from pathlib import Path

from runner import console
from runner.cases import list_cases, select
from runner.boards import TOP
from runner.guest import Guest, build_harness, script

KERNEL = os.environ.get("KERNEL") or "6.12"
LEAST_FRAMES_PER_SECOND = 120
MOST_TIMES_MEMCPY = 5
MOST_PERCENT_OVER_FLOOR = 3
LVDS_GOAL_BYTES = 32 * 1024

# The tests in tools/selftests/tests/bench.c
DRIVER_SETS = {"bench_ours": "ours", "bench_stock": "mainline",
               "bench_chained": "mainline, chained"}


class BenchError(Exception):
    """There is no figure to show."""


class RealTimeGuest(Guest):
    def console_of(self, command: list[str]) -> list[str]:
        return super().console_of([word for word in command if not word.startswith("time-travel")])


def boot(guest: Guest, module: str, dts: str, test: str) -> console.Section:
    section = console.split(guest.boot(module, dts, [test]))[0]
    if problems := section.result(test).problems:
        raise BenchError(f"{module}:{test}: " + "\n".join(problems))
    return section


def build_packer_bench(build: Path) -> Path:
    """Returns the folder. Kbuild writes beside the sources, so it gets links to them."""
    folder = build / "packer-bench"
    folder.mkdir(exist_ok=True)
    for source in (TOP / "tools/bench/packer").iterdir():
        (folder / source.name).unlink(missing_ok=True)
        (folder / source.name).symlink_to(source)
    subprocess.run(["make", "-s", "-C", (build / "linux").resolve().parent, f"M={folder}",
                    "ARCH=um", f"KCFLAGS=-I{TOP / 'include'}",
                    f"KBUILD_EXTRA_SYMBOLS={build / 'src/Module.symvers'}", "modules"],
                   check=True, env={"PATH": os.environ["PATH"]})
    return folder


def packer_speed(guest: Guest) -> list[str]:
    """Like time_to_light(), this prints a table and returns the targets that were missed."""
    timed = RealTimeGuest(guest.build, guest.kernel_source, guest.harness, guest.timeout,
                          [f"FOLDER={build_packer_bench(guest.build)}", "NAME=packer-bench",
                           "NEEDS=vbyone"])
    (*_, memcpy_ns), *jobs = [[int(word) for word in found[1].split()]
                              for text in boot(timed, "ld320eun", "", "module_files").messages
                              if (found := re.match(r"packer-bench: ([\d ]+)$", text))]

    print("Packer: a 3840x2160 frame on one core, in the kernel; the best of 100 runs")
    print("  Lanes  Sections  Bits  From             ms  Frames/s  Times memcpy")
    missed = []
    for lanes, sections, bpc, source_bpc, ns in jobs:
        layout = "XRGB2101010" if source_bpc == 10 else "XRGB8888"
        print(f"  {lanes:5}  {sections:8}  {bpc:4}  {layout:11}  {ns / 1e6:6.2f}  {1e9 / ns:8.0f}"
              f"  {ns / memcpy_ns:12.2f}")
        if 1e9 / ns < LEAST_FRAMES_PER_SECOND or ns > MOST_TIMES_MEMCPY * memcpy_ns:
            missed.append(f"the packer on {lanes} lanes in {sections} sections must reach "
                          f"{LEAST_FRAMES_PER_SECOND} frames/s, within "
                          f"{MOST_TIMES_MEMCPY} times memcpy")
    print(f"  {'memcpy':34}  {memcpy_ns / 1e6:6.2f}  {1e9 / memcpy_ns:8.0f}\n")
    return missed


def time_to_light(guest: Guest) -> list[str]:
    print("Time to light: from the first rail, in virtual time. Then the rules broken by dimming,")
    print("a change of frame rate, a blank and unblank, and an illegal mode.")
    print("Mainline is panel-lvds with pwm-backlight; chained, VLCD's regulator hangs on VBL's.")
    print("  Module    Floor  Drivers                 ms    Over  Rules broken")
    missed = []
    cases = select(list_cases(guest.harness), list(DRIVER_SETS), slow=False)
    for case in sorted(cases, key=lambda case: case.module):
        told = boot(guest, case.module, case.dts, case.test).told
        floor_ms, ns = (int(word) for word in told["light"][0].split())
        over = 100 * (ns / 1e6 / floor_ms - 1)
        broken = " ".join(sorted(set(told["broken"])))
        print(f"  {case.module.upper():8}  {floor_ms:5}  {DRIVER_SETS[case.test]:17}"
              f"  {ns / 1e6:7.1f}  {over:5.1f}%  {broken or 'none'}", flush=True)
        if case.test == "bench_ours" and (broken or over > MOST_PERCENT_OVER_FLOOR):
            missed.append(f"{case.module} must light within {MOST_PERCENT_OVER_FLOOR}% of its "
                          "floor and break no rule")
    print()
    return missed


def module_bytes(build: Path, name: str) -> int:
    module = next(build.glob(f"root/lib/modules/**/{name}.ko"))
    sizes = subprocess.run(["size", module], check=True, capture_output=True, text=True).stdout
    text, data = sizes.splitlines()[1].split()[:2]
    return int(text) + int(data)


def module_sizes(guest: Guest) -> None:
    def row(title: str, *names: str) -> int:
        sizes = {name: module_bytes(guest.build, name) for name in names}
        parts = " + ".join(f"{name} {size}" for name, size in sizes.items())
        print(f"  {title:20}  {sum(sizes.values()):6}  {parts}")
        return sum(sizes.values())

    print("Module sizes: bytes of text and data")
    lvds = row("LVDS board, ours", "panel-signage", "extvbr_bl")
    row("LVDS board, mainline", "panel-lvds", "pwm_bl")
    row("V-by-One adds", "vbyone", "vbyone-encoder")
    print(f"  An LVDS board's modules are {'OVER' if lvds > LVDS_GOAL_BYTES else 'within'} "
          f"their goal of {LVDS_GOAL_BYTES} bytes.")


def main() -> int:
    try:
        guest = Guest(script("build-modules", KERNEL, "plain"), script("kernel-source", KERNEL),
                      build_harness(), 300, [])
        missed = packer_speed(guest) + time_to_light(guest)
        module_sizes(guest)
    except (BenchError, subprocess.CalledProcessError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2

    for target in missed:
        print(f"bench: missed: {target}", file=sys.stderr)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
