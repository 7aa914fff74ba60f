# SPDX-License-Identifier: GPL-2.0-only
"""Measures the drivers on the kernel without KASAN, and fails if they are too slow."""
import os
import re
import subprocess
import sys
from pathlib import Path

from runner import console
from runner.cases import list_cases, select
from runner.boards import OWN_BOARD, PANELS, TOP, runs_on
from runner.guest import Guest, build_harness, script

KERNEL = os.environ.get("KERNEL") or "6.12"
MOST_TIMES_MEMCPY = 3
MOST_RK628F_MS = 300

# What the tests tell, its title, and the percentage by which ours may exceed its floor
TIMES = {"light": ("First rail to backlight on", 3),
         "modeset": ("A modeset, from off to backlight on", 3),
         "load": ("Loading the drivers to backlight on", 3),
         "dark": ("Backlight off during a change of frame rate", 5)}
# These panels must not stay powered without video, so a change of frame rate cycles VLCD.
POWER_CYCLED = [("dark", name) for name, panel in PANELS.items()
                if not panel["black_without_signal"]]

# The tests in tools/selftests/tests/bench.c
DRIVER_SETS = {"bench_ours": "ours", "bench_rk628f": "ours, RK628F",
               "bench_stock": "mainline",
               "bench_chained": "mainline, chained"}


class BenchError(Exception):
    """There is no figure to show."""


class RealTimeGuest(Guest):
    def console_of(self, command: list[str]) -> list[str]:
        return super().console_of([word for word in command if not word.startswith("time-travel")])


def boot(guest: Guest, module: str, dts: str, test: str,
         board: str = OWN_BOARD) -> console.Section:
    section = console.split(guest.boot(module, dts, [test], board=board))[0]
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
    print("  Lanes  Sections  Bits  From         Times memcpy")
    missed = []
    for lanes, sections, bpc, source_bpc, ns in jobs:
        layout = "XRGB2101010" if source_bpc == 10 else "XRGB8888"
        print(f"  {lanes:5}  {sections:8}  {bpc:4}  {layout:11}  {ns / memcpy_ns:12.2f}")
        # Frames a second would measure the machine's memory.
        if ns > MOST_TIMES_MEMCPY * memcpy_ns:
            missed.append(f"the packer on {lanes} lanes in {sections} sections must take at most "
                          f"{MOST_TIMES_MEMCPY} times memcpy")
    print(f"  memcpy took {memcpy_ns / 1e6:.2f} ms\n")
    return missed


def time_to_light(guest: Guest) -> list[str]:
    cases = sorted(select(list_cases(guest.harness), list(DRIVER_SETS), slow=False),
                   key=lambda case: case.module)
    runs = [(case, boot(guest, case.module, case.dts, case.test, case.board).told)
            for case in cases]
    missed = []

    print("In virtual time, with off-on-delay-us on VLCD. Mainline is panel-lvds with")
    print("pwm-backlight; chained, VLCD's regulator hangs on VBL's.\n")
    for key, (title, most_percent) in TIMES.items():
        print(f"{title}\n  Panel   Minimum  Drivers                 ms    Over")
        for case, told in runs:
            floor_ms, ns = (int(word) for word in told[key][0].split())
            over = 100 * (ns / 1e6 / floor_ms - 1)
            print(f"  {case.module.upper():8}  {floor_ms:5}  {DRIVER_SETS[case.test]:17}"
                  f"  {ns / 1e6:7.1f}  {over:5.1f}%")
            if (case.test == "bench_ours" and over > most_percent and
                    (key, case.module) not in POWER_CYCLED):
                missed.append(f"{title}: {case.module} must be within {most_percent}% of "
                              "the datasheet's minimum")
            if (key, case.test) == ("modeset", "bench_rk628f") and \
                    ns / 1e6 > floor_ms + MOST_RK628F_MS:
                missed.append(f"the RK628F must add at most {MOST_RK628F_MS} ms to {case.module}")
        print()

    print("Rules broken by that, dimming, a blank and unblank, and an illegal mode")
    for case, told in runs:
        broken = " ".join(sorted(set(told["broken"])))
        print(f"  {case.module.upper():8}  {DRIVER_SETS[case.test]:17}  {broken or 'none'}")
        if case.test in ("bench_ours", "bench_rk628f") and broken:
            missed.append(f"{case.module} must break no rule")
    print()
    return missed


def time_to_recover(guest: Guest) -> list[str]:
    missed = []

    print("From the end of a fault to backlight on, in virtual time")
    print("  Panel     Fault                        Lasts ms  Back after ms  Limit")
    for case in select(list_cases(guest.harness), ["bench_recovery"], slow=False):
        for line in boot(guest, case.module, case.dts, case.test).told["recovery"]:
            length_ms, limit_ms, ns, fault = line.split(maxsplit=3)
            print(f"  {case.module.upper():8}  {fault:27}  {length_ms:>8}  {int(ns) / 1e6:13.1f}"
                  f"  {limit_ms:>5}")
            if int(ns) / 1e6 > int(limit_ms):
                missed.append(f"{case.module} must recover from '{fault}' within {limit_ms} ms")
    print()
    return missed


def cost_at_rest(guest: Guest) -> None:
    """The test itself fails if a figure is over its limit."""
    print("What the drivers cost in a second, with the i.MX8MP EVK's overlays")
    print("  Panel     State  Wake-ups  I2C transfers")
    for case in select(list_cases(guest.harness), ["cost_at_rest"], slow=True):
        if case.board != "imx8mp" or not runs_on(case.board, KERNEL):
            continue
        for line in boot(guest, case.module, case.dts, case.test, case.board).told["cost"]:
            state, *numbers = line.split()
            ms, wakeups, transfers = (int(number) for number in numbers)
            print(f"  {case.module.upper():8}  {state:5}  {1000 * wakeups / ms:8.1f}"
                  f"  {1000 * transfers / ms:13.1f}")
    print()


def module_bytes(folder: Path, name: str) -> int:
    module = next(folder.glob(f"**/{name}.ko"))
    sizes = subprocess.run(["aarch64-linux-gnu-size", module], check=True, capture_output=True,
                           text=True).stdout
    text, data = sizes.splitlines()[1].split()[:2]
    return int(text) + int(data)


def module_sizes() -> None:
    folder = script("build-for-sizes", KERNEL)

    def row(title: str, *names: str) -> None:
        sizes = {name: module_bytes(folder, name) for name in names}
        parts = " + ".join(f"{name} {size}" for name, size in sizes.items())
        print(f"  {title:20}  {sum(sizes.values()):6}  {parts}")

    print("Module sizes for Debian's arm64 kernel: bytes of text and data")
    row("LVDS board, ours", "panel-signage", "extvbr_bl")
    row("LVDS board, mainline", "panel-lvds", "pwm_bl")
    row("V-by-One adds", "vbyone", "vbyone-encoder")
    row("or, with an RK628F", "vbyone", "rk628f")


def main() -> int:
    try:
        guest = Guest(script("build-modules", KERNEL, "plain"), script("kernel-source", KERNEL),
                      build_harness(), 300, [])
        missed = packer_speed(guest) + time_to_light(guest) + time_to_recover(guest)
        # Only the debug kernel has the tracing that counts the wake-ups.
        cost_at_rest(Guest(script("build-modules", KERNEL, "debug"), guest.kernel_source,
                           guest.harness, 300, []))
        module_sizes()
    except (BenchError, subprocess.CalledProcessError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2

    for target in missed:
        print(f"bench: missed: {target}", file=sys.stderr)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
