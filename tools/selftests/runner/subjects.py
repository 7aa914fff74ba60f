# SPDX-License-Identifier: GPL-2.0-only
"""What the demo can show: a panel on one of our boards, or a panel of the user's device tree."""
import abc
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .boards import MODULES, OWN_BOARD, PANELS, TOP, TREES, compile_source
from .cases import UsageError
from .console import HARMLESS, Section
from .fdt import Node, load_tree
from .guest import Guest
from .panel_node import bits_per_colour, find_panels, model_of, screen_size
from .transplant import Transplant
from .virtual_tree import write_source

OUT = TOP / "build/demo"
CONSOLE_TAIL = 30
# What tests/demo.c reports is meant for the user, who needs no line number.
FROM_DEMO = re.compile(r"^tests/demo\.c:\d+: ")
BROKEN_RULE = re.compile(r"sim-module lcd: (rule broken: (?!.*: again$).*)")
CANNOT_SEE = ("The demo cannot see the real wiring. It assumes that every pin, polarity, soldered "
              "strap,\nvoltage and settling time is as the tree says.")


@dataclass
class Outcome:
    """The demo fails if there are problems. The reports are shown in either case."""
    problems: list[str]
    reports: list[str]


class Subject(abc.ABC):
    name: str
    title: str
    folder: Path
    # Of the visible picture
    size: tuple[int, int]
    # For "signagectl check", which finds the limits with them
    check_arguments: list[str]
    # Lines that tell the user what runs
    account: Sequence[str] = ()

    def file(self, ending: str) -> Path:
        return self.folder / f"{self.name}{ending}"

    @abc.abstractmethod
    def boot(self, guest: Guest, scratch: Path, arguments: list[str]) -> list[str]:
        """Runs tests/demo.c, and returns the console's lines."""

    def outcome(self, section: Section) -> Outcome:
        result = section.result(self.name)
        causes = [FROM_DEMO.sub("", problem) for problem in result.problems]
        # Only the console explains a failure that the demo itself did not report.
        unexplained = causes and causes == result.problems
        return Outcome(causes + (result.log[-CONSOLE_TAIL:] if unexplained else []), result.reports)


class BoardPanel(Subject):
    def __init__(self, board: str, module: str, dts: str = "") -> None:
        self.board, self.name, self.dts = board, module, dts
        self.title = module.upper()
        self.folder = OUT / ("" if board == OWN_BOARD else board)
        self.size = PANELS[module]["hactive"], PANELS[module]["visible_lines"]
        self.check_arguments = [module]

    def boot(self, guest: Guest, scratch: Path, arguments: list[str]) -> list[str]:
        return guest.boot(self.name, self.dts, ["demo"], *arguments, board=self.board)


class TreePanel(Subject):
    def __init__(self, dtb: Path, panel: Node, name: str) -> None:
        self.panel, self.name = panel, name
        self.title = f"{panel} ({panel.strings('compatible')[0]})"
        self.folder = OUT / (dtb.stem.strip(".") or "tree")
        self.size = screen_size(panel)
        self.check_arguments = [f"{dtb.absolute()}:{panel}"]

    def boot(self, guest: Guest, scratch: Path, arguments: list[str]) -> list[str]:
        plan = Transplant(self.panel)
        self.account = [*plan.account(), CANNOT_SEE, ""]
        self.check_arguments[1:] = ["--no-on-pin"] * plan.no_on_pin
        blob = scratch / "tree.dtb"
        blob.write_bytes(compile_source(write_source(plan), [TREES]))

        # On both boards, the harness takes the devices' names from the tree. On rk628, it also
        # expects only eight bits of each colour. The test itself replaces the module.
        board = "rk628" if plan.has_rk628f else "your-board"
        return guest.boot_blob(blob, board, MODULES[0], ["demo_tree"], *arguments,
                               f"WIDTH={self.size[0]}", f"LINES={self.size[1]}",
                               f"BPC={bits_per_colour(self.panel)}",
                               f"DELAYS_MS={plan.delays_ms()}")

    def outcome(self, section: Section) -> Outcome:
        """A user's tree may cause warnings. They are shown, but only a broken rule fails."""
        warnings = [text for text in dict.fromkeys(section.told["warning"])
                    if not any(re.search(each, text) for each in HARMLESS + section.told["allow"])]
        section.told["allow"].append(".")
        outcome = super().outcome(section)
        outcome.problems += [found[1] for found in map(BROKEN_RULE.match, warnings) if found]
        outcome.reports += [f"kernel: {text}" for text in warnings if "rule broken: " not in text]
        outcome.reports += [f"kernel: still waiting to probe: {' '.join(text.split())}"
                            for text in section.told["deferred"]]
        return outcome


def panels_in_tree(dtb: Path, wanted: str | None) -> list[Subject]:
    """Returns the tree's enabled panels, or those whose name or model is the wanted one."""
    panels = sorted(find_panels(load_tree(dtb)), key=str)
    names = [panel.name for panel in panels]
    names = [name if names.count(name) == 1 else f"{name}-{i + 1}" for i, name in enumerate(names)]
    model = (wanted or "").lower().rpartition(",")[2].partition("-")[0]
    subjects: list[Subject] = [TreePanel(dtb, panel, name) for panel, name in zip(panels, names)
                               if not wanted or wanted == name or model == model_of(panel) != ""]
    if not subjects:
        choices = dict.fromkeys(filter(None, [*names, *map(model_of, panels)]))
        raise UsageError(f"MODULE is '{wanted}', but in {dtb} must be one of {', '.join(choices)}")
    return subjects
