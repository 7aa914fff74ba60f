# SPDX-License-Identifier: GPL-2.0-only
"""Follows bring-up.md on the shipped overlays, with the manual's own commands, and prints TAP."""
import argparse
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import console, manual
from .boards import BOARDS, PANELS, TOP, compile_board, runs_on
from .demo import make_guest
from .guest import Guest, stop_guests
from .instruments import Rail, Recording
from .main import Tap
from .vcd import SECOND_NS, read_edges

# Whether the board's transmitter has an enable pin to probe
HAS_LINK_PIN = {"imx8mp": False, "your-board": True, "rk628-evb": False}
TIED_LOW = "&module { sim,soldered-low = <WIRE_STATUS WIRE_STATUS_B WIRE_HTPDN WIRE_LOCKN>; };"
PATH = f"{TOP / 'build'}:/usr/sbin:/usr/bin:/sbin:/bin"

# Each rail's voltage, and its rise time in ms, which is all that supplies.dtsi allows it
RAILS = {"vlcd": (12, 5), "vbl": (24, 30)}
# Assumed: each rail's capacitance, and the loads of a panel that is dark and of a probe's divider
FARADS = 100e-6
PANEL_OHMS = {"vlcd": 100, "vbl": 2000}
DIVIDER_OHMS = {"vlcd": 37_000, "vbl": 78_000}


class Failure(Exception):
    """A step did not end as the manual says."""


@dataclass
class Visit:
    """One boot of a board, with its panel unplugged or plugged in."""
    board: str
    module: str
    plugged: bool
    folder: Path

    @property
    def link(self) -> str:
        return "vbyone" if PANELS[self.module]["max_lane_mbps"] else "lvds"

    def script(self) -> str:
        # The manual asks for each mode in use. The last has the lowest frame rate.
        last_mode = "$(modetest -c | grep -c '^ *#[1-9]')" * self.plugged
        return "\n".join([
            f"PATH={PATH}",
            'modetest() { command modetest -M "$DRIVER" "$@"; }',
            # On a good board its grep finds nothing, so stop at a failure only after this.
            manual.LOOK_AROUND,
            "set -e",
            manual.FIRST_LIGHT * self.plugged,
            f"for mode in 0 {last_mode}; do",
            "wait; sleep 3; cat /proc/uptime > start-$mode",
            manual.POWER_CYCLE.replace("#0", "#$mode"),
            f"sleep {manual.SECONDS}; done",
            "cat /sys/kernel/debug/sim/edges > edges"])

    def boot(self, guest: Guest) -> None:
        dts = "" if self.plugged else TIED_LOW
        (self.folder / "sign.dtb").symlink_to(
            compile_board(self.board, self.module, dts, guest.kernel_source))
        (self.folder / "script").write_text(self.script())
        (self.folder / "output").touch()

        lines = guest.boot(self.module, dts, ["bring_up"], f"OUT={self.folder}",
                           manual.KERNEL_ARGUMENT, board=self.board)
        result = console.split(lines)[0].result(self.module)
        if result.problems:
            raise Failure("\n".join([*result.problems, *result.log[-20:], self.output()[-1000:]]))
        if self.plugged and not re.search(r"\blit\b", self.output()):
            raise Failure(f"signagectl status does not say 'lit':\n{self.output()[-2000:]}")

    def output(self) -> str:
        return (self.folder / "output").read_text()

    def check_commands(self, mode: int, link_pin: bool) -> list[str]:
        rate = re.findall(rf"^ +#{mode} \d+x\d+ ([\d.]+) ", self.output(), re.MULTILINE)[0]
        text = manual.CHECK.replace("RATE", rate)
        logic, scope = (text.replace("LINK", manual.LINKS[self.link]) if link_pin else
                        re.sub(r"LINK=\w+,", "", text)).splitlines()
        return [f"{logic} {manual.LOCKN_OPTION * (self.plugged and self.link == 'vbyone')}", scope]

    def record(self, mode: int, ohms: dict[str, int]) -> None:
        """Puts each probe where the commands say, and saves the files that they name."""
        start = round(float((self.folder / f"start-{mode}").read_text().split()[0]) * SECOND_NS)
        # A user starts the instruments a moment before the commands.
        start -= SECOND_NS // 2
        rails = {name: Rail(volts, rise_ms * 1e6, ohms[name] * FARADS * SECOND_NS)
                 for name, (volts, rise_ms) in RAILS.items()}
        recording = Recording(read_edges(self.folder / "edges"), rails, start,
                              start + manual.SECONDS * SECOND_NS)

        for command, save, hz in zip(self.check_commands(mode, link_pin=True),
                                     (recording.save_logic, recording.save_volts),
                                     (manual.LOGIC_HZ, manual.SCOPE_HZ)):
            probes = {channel: "driving" if signal in manual.LINKS.values() else signal
                      for signal, channel in re.findall(r"(\w+)=(\w+)", command)}
            save(self.folder / command.split()[3], probes, hz)

    def run(self, command: str, status: int = 0) -> str:
        done = subprocess.run(command, shell=True, cwd=self.folder, env={"PATH": PATH}, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode != status:
            raise Failure(f"{command}\nexits with {done.returncode}:\n{done.stdout}")
        return done.stdout

    def check_discharge_time(self, report: str) -> None:
        measured = int(re.findall(r"VLCD takes (\d+) ms to discharge", report)[0])
        allowed = int(re.findall(r"adds (\d+) ms of margin for VLCD", report)[0])
        if measured * manual.DISCHARGE_FACTOR > allowed:
            raise Failure(f"VLCD takes {measured} ms, which is too long for {allowed} ms")

        off_ms = float(re.findall(r"^P5 .* ([\d.]+) ms +passed", report, re.MULTILINE)[0])
        if off_ms > PANELS[self.module]["P5"] + allowed:
            raise Failure(f"VLCD is off for {off_ms} ms, so the commands do not test P5")

    def sign_off(self) -> None:
        for start in sorted(self.folder.glob("start-*")):
            mode = int(start.name.removeprefix("start-"))
            self.record(mode, PANEL_OHMS if self.plugged else manual.LOAD_OHMS)
            # Probe the link in any case: the same overlay may get a transmitter with a pin.
            for link_pin in {True, HAS_LINK_PIN[self.board]}:
                reports = [self.run(command) for command in self.check_commands(mode, link_pin)]
                if self.plugged:
                    self.check_discharge_time(reports[-1])

    def fail_without_a_load(self) -> None:
        self.record(0, DIVIDER_OHMS)
        report = self.run(self.check_commands(0, HAS_LINK_PIN[self.board])[-1], status=1)
        if "P5 broken" not in report or "needs a load" not in report:
            raise Failure(f"a rail without a load must break P5:\n{report}")


def visit(guest: Guest, board: str, module: str, plugged: bool) -> console.Result:
    name = f"bring_up.{board}.{module}.{'plugged_in' if plugged else 'unplugged'}"
    with tempfile.TemporaryDirectory(dir=TOP / "build") as folder:
        steps = Visit(board, module, plugged, Path(folder))
        try:
            steps.boot(guest)
            steps.sign_off()
            if not plugged:
                steps.fail_without_a_load()
        except Failure as failure:
            return console.Result(name, str(failure).splitlines())
    return console.Result(name)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wanted", nargs="?", default="", help="a part of BOARD.PANEL")
    parser.add_argument("--kernel", default=os.environ.get("KERNEL") or "6.12")
    options = parser.parse_args()

    os.environ.pop("MAKEFLAGS", None)
    subprocess.run(["make", "-s", "-C", TOP / "tools/signagectl"], check=True)
    guest, tap = make_guest(options.kernel), Tap(verbose=False)
    try:
        for board in HAS_LINK_PIN:
            for module in BOARDS[board].modules:
                if runs_on(board, options.kernel) and options.wanted in f"{board}.{module}":
                    for plugged in (False, True):
                        tap.add(visit(guest, board, module, plugged))
    finally:
        stop_guests()
    return tap.finish() or int(not tap.passed)
