# SPDX-License-Identifier: GPL-2.0-only
"""Takes the commands and figures of Documentation/bring-up.md from its text."""
import re

from .boards import TOP

TEXT = (TOP / "Documentation/bring-up.md").read_text()


def step(title: str) -> str:
    return find(rf"(?ms)^## \d+\. {title}\n(.*?)(?=^## |\Z)", TEXT)


def commands(text: str) -> list[str]:
    return re.findall(r"^```sh\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def find(pattern: str, text: str) -> str:
    """A space in the pattern also matches a line break."""
    found: list[str] = re.findall(pattern.replace(" ", r"\s"), text)
    if not found:
        raise LookupError(f"bring-up.md no longer has '{pattern}'")
    return found[0]


UNPLUGGED = step("Try it without the panel")
LOOK_AROUND, RECORD, POWER_CYCLE, CHECK = commands(UNPLUGGED)
FIRST_LIGHT, = commands(step("Connect the panel"))
SIGN_OFF = step("Sign it off")

KERNEL_ARGUMENT = find(r"boot with `(\S+)`", UNPLUGGED)
LOAD_OHMS = {"vlcd": int(find(r"(\d+) Ω \S+ W\) across VLCD", UNPLUGGED)),
             "vbl": int(find(r"(\d+) kΩ \S+ W\) across VBL", UNPLUGGED)) * 1000}
SECONDS = int(find(r"--time (\d+)s", RECORD))
LOGIC_HZ = int(find(r"samplerate=(\d+)m", RECORD)) * 1_000_000
SCOPE_HZ = int(find(r"at (\d+) kS/s", UNPLUGGED)) * 1000
LINKS = {"lvds": find(r"`(\w+)` on LVDS", UNPLUGGED), "vbyone": find(r"`(\w+)` on V-by", UNPLUGGED)}
LOCKN_OPTION = find(r"add `(--map lockn=\w+)`", SIGN_OFF)
DISCHARGE_FACTOR = float(find(r"at least ([\d.]+) times", SIGN_OFF))
