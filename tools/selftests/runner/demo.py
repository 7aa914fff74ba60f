# SPDX-License-Identifier: GPL-2.0-only
"""Lights each panel on the virtual board, and leaves its picture and its timing."""
import argparse
import dataclasses
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

from PIL import Image, ImageOps, UnidentifiedImageError

from . import console
from .boards import BOARDS, OWN_BOARD, TOP, DeviceTreeError
from .cases import UsageError, find_board, find_module
from .fdt import TreeError
from .guest import Guest, build_harness, guest_pool, script, stop_guests
from .subjects import BoardPanel, Subject, panels_in_tree
from .vcd import Edge, read_edges, write_vcd

STRAPS = ["bit_select", "lvds_select", "format_0", "format_1", "local_dimming", "opc", "agp"]
LEAD_IN_NS = 100_000_000
LEAD_OUT_NS = 10_000_000
DEFAULT_WAIT_S = 3
MAX_WAIT_S = 120
OUTPUT_TAIL = 30
# In real time: the limits for a whole boot, and for one second of the guest's time
TIMEOUT_S = 300
STALL_S = 20
UNCHECKED_VOLTAGE = re.compile(r"V\d .* not checked: ")
# Unlike the tests, count CPU time too: otherwise a program that never sleeps stops the clock.
COMMAND_ARGUMENTS = ("time-travel", "mem=1024M", "ro")


class DemoError(Exception):
    """A board did not do its part."""


@dataclasses.dataclass
class Command:
    """The user's own program, and how long it runs after its first picture."""
    line: str
    wait_s: int

    def script(self) -> str:
        exports = "".join(f"export {name}={shlex.quote(os.environ[name])}\n"
                          for name in ("HOME", "PATH") if name in os.environ)
        return (f'{exports}PATH=$PATH:/usr/sbin:/sbin\ncd {shlex.quote(os.getcwd())} || exit\n'
                f"exec sh -c {shlex.quote(self.line)}\n")


@dataclasses.dataclass
class Showing:
    """What the guest saved, and what went wrong even so. It set its first mode after start_ns."""
    glass: Image.Image
    edges: list[Edge]
    start_ns: int
    state: dict[str, int]
    reports: list[str]
    problems: list[str]


def load_picture(name: str) -> Image.Image:
    """Returns it upright, in RGB, over black."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Image.open(os.path.expanduser(name))
            picture = ImageOps.exif_transpose(opened) or opened
            if picture.mode.startswith("I"):
                # Pillow would clip 16-bit grey to 8 bits, not scale it.
                picture = picture.convert("I").point(lambda level: level * (1 / 257))
            picture = picture.convert("RGBA")
    except UnidentifiedImageError:
        raise UsageError(f"IMAGE '{name}' is not a PNG, JPEG, WebP, GIF, BMP, TIFF or PPM "
                         "picture") from None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        reason = getattr(error, "strerror", None) or error
        raise UsageError(f"cannot read IMAGE '{name}': {reason}") from None
    return Image.alpha_composite(Image.new("RGBA", picture.size, "black"), picture).convert("RGB")


def fit(picture: Image.Image, size: tuple[int, int]) -> Image.Image:
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(round(side * scale), 1) for side in picture.size)
    canvas = Image.new("RGB", size)
    canvas.paste(picture.resize((width, height), Image.Resampling.LANCZOS),
                 ((size[0] - width) // 2, (size[1] - height) // 2))
    return canvas


def make_guest(kernel: str) -> Guest:
    return Guest(script("build-modules", kernel, "debug"), script("kernel-source", kernel),
                 build_harness(), TIMEOUT_S, ["mem=384M", "rw", "sim_host.vblank=1"])


def clock_has_stalled(folder: Path) -> bool:
    """While the command runs, the guest renews this file once in each of its seconds."""
    try:
        return time.time() - (folder / "heartbeat").stat().st_ctime > STALL_S
    except FileNotFoundError:
        return False


def command_output(log: Path) -> list[str]:
    output = [f"  | {line}" for line in log.read_text(errors="replace").splitlines()]
    return [f"Its output, from {os.path.relpath(log)}:" if output else "It printed nothing.",
            *output[-OUTPUT_TAIL:]]


def show(guest: Guest, subject: Subject, content: Image.Image | Command | None) -> Showing:
    """Without content, modetest draws its own picture."""
    log = subject.file("-output.txt")
    with tempfile.TemporaryDirectory(dir=TOP / "build") as name:
        folder = Path(name)
        arguments = [f"OUT={folder}"]
        if isinstance(content, Command):
            (folder / "command").write_text(content.script())
            (folder / "output").touch()
            arguments += [f"WAIT={content.wait_s}", *COMMAND_ARGUMENTS]
            guest = dataclasses.replace(guest, is_stuck=lambda: clock_has_stalled(folder))
        elif content:
            (folder / "picture.xrgb").write_bytes(fit(content, subject.size).tobytes("raw", "BGRX"))

        deadline = time.monotonic() + guest.timeout
        outcome = subject.outcome(console.split(subject.boot(guest, folder, arguments))[0])
        if isinstance(content, Command):
            (folder / "output").replace(log)
        if not (folder / "edges").exists():
            started = isinstance(content, Command) and (folder / "start").exists()
            if clock_has_stalled(folder):
                outcome.problems = ["the command stalled the virtual board, whose clock gained "
                                    f"under 1 s in {STALL_S} s; it probably never sleeps"]
            elif started and time.monotonic() > deadline:
                outcome.problems = ["the command kept the virtual board too busy to finish in "
                                    f"{guest.timeout} s"]
            raise DemoError("\n".join([*outcome.problems, *outcome.reports,
                                       *(command_output(log) if started else [])]))

        state = map(str.split, (folder / "state").read_text().splitlines())
        return Showing(Image.open(folder / "glass.ppm").copy(), read_edges(folder / "edges"),
                       int((folder / "start").read_text()),
                       {key: int(value) for key, value in state}, outcome.reports, outcome.problems)


def save_capture(path: Path, showing: Showing) -> None:
    """It runs from before the power-on to just after the start of the next one."""
    edges = showing.edges
    moved = {edge.signal for edge in edges}
    # The straps that are high move together, so one stands for all.
    channels = {"vlcd": "vlcd", "straps": min(moved.intersection(STRAPS), default=STRAPS[0])}
    channels |= ({"tx": "driving", "htpdn": "htpdn", "lockn": "lockn"} if "lockn" in moved
                 else {"video": "video"})
    channels |= {"vbl": "vbl", "blon": "blon", "pwm": "pwm"}
    channels |= {"blon2": "blon_b", "pwm2": "pwm_b"} if "blon_b" in moved else {}
    channels |= {"pwm2": "pwm_b"} if "pwm_b" in moved else {}

    # If VLCD is always on, a power-on starts with the video.
    rises = [edge for edge in edges if edge.level and edge.at >= showing.start_ns and
             edge.signal in ("vlcd", "vbl", "driving")]
    stopped = max(edge.at for edge in edges if edge.signal == "driving" and not edge.level)
    again = min(edge.at for edge in rises if edge.at >= stopped and edge.signal != "vbl")
    write_vcd(path, edges, channels, rises[0].at - LEAD_IN_NS, again + LEAD_OUT_NS)


def fold_voltages(table: str) -> str:
    """Puts the voltage rules on one line, since the virtual board has only logic levels."""
    lines = table.splitlines()
    rows = [i for i, line in enumerate(lines) if UNCHECKED_VOLTAGE.match(line)]
    if rows:
        column = lines[rows[0]].index("not checked: ")
        lines[rows[0]] = (f"V     {len(rows)} voltage rules".ljust(column) +
                          "not checked: needs an oscilloscope")
    return "\n".join(line for i, line in enumerate(lines) if i not in rows[1:])


def demonstrate(guest: Guest, subject: Subject, content: Image.Image | Command | None) -> str:
    """Returns the report. If the panel is dark or a rule is broken, raises it as DemoError."""
    glass, diagram, capture, rules, log = files = [
        subject.file(ending)
        for ending in ("-glass.png", "-timing.png", ".vcd", "-rules.txt", "-output.txt")]
    glass.parent.mkdir(parents=True, exist_ok=True)
    # A run that fails must not leave an earlier run's picture.
    for path in files:
        path.unlink(missing_ok=True)

    title = f"=== {subject.title} ==="
    try:
        showing = show(guest, subject, content)
    except (DemoError, TreeError, DeviceTreeError) as error:
        raise DemoError("\n".join([title, *subject.account, f"FAILED: {error}\n"])) from None
    showing.glass.save(glass, compress_level=3)
    save_capture(capture, showing)

    state = showing.state
    refresh = state["clock_khz"] * 1000 / (state["htotal"] * state["vtotal"])
    check = subprocess.run([str(TOP / "build/signagectl"), "check", *subject.check_arguments,
                            str(capture), "--refresh", f"{refresh:.3f}", "--diagram", str(diagram)],
                           stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    rules.write_text(check.stdout)
    problems = showing.problems or ["the rule check did not pass"] * bool(check.returncode)
    report = "\n".join([
        title, *subject.account, fold_voltages(check.stdout.rstrip()),
        *(f"  {line}" for line in showing.reports),
        *(f"  {label:<16}{os.path.relpath(path)}"
          for label, path in (("The glass", glass), ("Timing diagram", diagram),
                              ("For PulseView", capture), ("Rule check", rules),
                              ("Its output", log)) if path.exists()),
        *(f"FAILED: {problem}" for problem in problems[:1]), *problems[1:], ""])
    if problems:
        raise DemoError(report)
    return report


def choose_content(options: argparse.Namespace) -> Image.Image | Command | None:
    if options.run and options.image:
        raise UsageError("give RUN or IMAGE, not both")
    if options.wait and not options.run:
        raise UsageError("WAIT needs RUN")
    if options.wait and not (options.wait.isdecimal() and int(options.wait) <= MAX_WAIT_S):
        raise UsageError(f"WAIT is '{options.wait}', but must be 0 to {MAX_WAIT_S} seconds")
    if options.run:
        return Command(options.run, int(options.wait or DEFAULT_WAIT_S))
    return load_picture(options.image) if options.image else None


def choose_subjects(options: argparse.Namespace) -> list[Subject]:
    if options.dtb and options.board:
        raise UsageError("give DTB or BOARD, not both")
    if options.dtb:
        return panels_in_tree(Path(os.path.expanduser(options.dtb)), options.module)
    board = find_board(options.board or OWN_BOARD, options.kernel)
    modules = [find_module(options.module, board)] if options.module else BOARDS[board].modules
    return [BoardPanel(board, module) for module in modules]


def run(options: argparse.Namespace) -> None:
    subjects = choose_subjects(options)
    content = choose_content(options)
    guest = make_guest(options.kernel)

    print(f"Booting the virtual {options.board or 'board'} with "
          f"{', '.join(subject.name for subject in subjects)}", file=sys.stderr)
    failed = []
    pool = guest_pool()
    try:
        for subject, job in [(subject, pool.submit(demonstrate, guest, subject, content))
                             for subject in subjects]:
            try:
                print(f"\n{job.result()}", end="", flush=True)
            except DemoError as error:
                print(f"\n{error}", end="", file=sys.stderr)
                failed.append(subject.name)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop_guests()
    if failed:
        raise DemoError(f"{', '.join(failed)} failed")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--module", help="only this one")
    parser.add_argument("--image", help="show this picture, not modetest's")
    parser.add_argument("--run", metavar="COMMAND", help="run this shell command, not modetest")
    parser.add_argument("--wait", metavar="SECONDS", help="from its first picture to the one "
                        f"that is saved; by default {DEFAULT_WAIT_S}")
    parser.add_argument("--board", help=", ".join(BOARDS))
    parser.add_argument("--dtb", metavar="FILE", help="run the panels of this device tree")
    parser.add_argument("--kernel", default="6.12", help="6.12, 6.1 or 7.x")
    # Treat SIGTERM as an interrupt, so that the temporary files are removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        run(parser.parse_args())
    except (UsageError, DemoError, TreeError) as error:
        print(f"demo: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except subprocess.CalledProcessError:
        print("demo: the build failed", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("demo: interrupted", file=sys.stderr)
        return 2
    return 0
