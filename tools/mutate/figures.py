# SPDX-License-Identifier: GPL-2.0-only
"""Finds every figure in a C table, and the smallest changes to it."""
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

NOT_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"[^"\n]*"|^#include[^\n]*', re.S | re.M)
# A product such as 8 * 74250 is one figure, so that it changes by one and not by eight.
FIGURE = re.compile(r"(?P<number>\b\d+(?: \* \d+)*\b)|"
                    r"(?P<strap>BIT\(SIGNAGE_STRAP_\w+\))|"
                    r"(?P<flag>\b(?:true|false|SIGNAGE_LINK_\w+)\b)")
DELAYS = re.compile(r"\.delay_ms = \{.*?\}", re.S)


@dataclass(frozen=True)
class Mutant:
    table: Path
    source: str
    description: str
    shortens_delay: bool = False


def find_mutants(table: Path) -> Iterator[Mutant]:
    """A number moves by one either way, as a limit that is too narrow is wrong too."""
    source = table.read_text()
    code = NOT_CODE.sub(lambda found: " " * len(found[0]), source)
    delays = [range(*found.span()) for found in DELAYS.finditer(code)]

    for found in FIGURE.finditer(code):
        start, end = found.span()
        line = source.count("\n", 0, start) + 1
        column = start - source.rfind("\n", 0, start)
        changes = {"number": [f"({found[0]} - 1)", f"({found[0]} + 1)"],
                   "strap": ["0"], "flag": [f"!{found[0]}"]}[str(found.lastgroup)]
        for change in changes:
            yield Mutant(table, source[:start] + change + source[end:],
                         f"{table.name}:{line}:{column}: {found[0]} -> {change}",
                         change.endswith("- 1)") and any(start in span for span in delays))
