# SPDX-License-Identifier: GPL-2.0-only
"""Lights each module on the virtual board, and leaves its picture and its timing."""
import argparse
import dataclasses
import os
import re
import shlex
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

from PIL import Image, ImageOps, UnidentifiedImageError

from . import console
from .boards import BOARDS, OWN_BOARD, PANELS, TOP
from .cases import UsageError, find_board, find_module
from .guest import Guest, build_harness, guest_pool, script, stop_guests
from .vcd import Edge, read_edges, write_vcd

STRAPS = ["bit_select", "lvds_select", "format_0", "format_1", "local_dimming", "opc", "agp"]
LEAD_IN_NS = 100_000_000
LEAD_OUT_NS = 10_000_000
DEFAULT_WAIT_S = 3
MAX_WAIT_S = 120
OUTPUT_TAIL = 30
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
    glass: Image.Image
    edges: list[Edge]
    state: dict[str, int]
    reports: list[str]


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
                 build_harness(), 300, ["mem=384M", "rw"])


def read_showing(folder: Path, result: console.Result) -> Showing:
    state = map(str.split, (folder / "state").read_text().splitlines())
    return Showing(Image.open(folder / "glass.ppm").copy(), read_edges(folder / "edges"),
                   {key: int(value) for key, value in state}, result.reports)


def show(guest: Guest, module: str, picture: Image.Image | None, dts: str = "",
         board: str = OWN_BOARD) -> Showing:
    """Without a picture, modetest draws its own."""
    with tempfile.TemporaryDirectory(dir=TOP / "build") as name:
        folder = Path(name)
        if picture:
            size = PANELS[module]["hactive"], PANELS[module]["visible_lines"]
            pixels = fit(picture, size).tobytes("raw", "BGRX")
            (folder / "picture.xrgb").write_bytes(pixels)

        lines = guest.boot(module, dts, ["demo"], f"OUT={folder}", board=board)
        result = console.split(lines)[0].result(module)
        if result.problems:
            raise DemoError("\n".join([f"{module} failed:", *result.log[-30:], *result.problems]))

        return read_showing(folder, result)


def show_command(guest: Guest, board: str, module: str, command: Command, log: Path) -> Showing:
    """Leaves the command's output in the log."""
    with tempfile.TemporaryDirectory(dir=TOP / "build") as name:
        folder = Path(name)
        (folder / "command").write_text(command.script())
        (folder / "output").touch()
        lines = guest.boot(module, "", ["demo"], f"OUT={folder}", f"WAIT={command.wait_s}",
                           *COMMAND_ARGUMENTS, board=board)
        (folder / "output").replace(log)
        result = console.split(lines)[0].result(module)
        if not result.problems:
            return read_showing(folder, result)

    causes = [re.sub(r"^tests/demo\.c:\d+: ", "", problem) for problem in result.problems]
    output = [f"  | {line}" for line in log.read_text(errors="replace").splitlines()]
    raise DemoError("\n".join([
        f"{module}: {'; '.join(causes)}",
        # Only the console explains a failure that is not the command's.
        *(result.log[-OUTPUT_TAIL:] if causes == result.problems else []),
        f"Its output, from {os.path.relpath(log)}:" if output else "It printed nothing.",
        *output[-OUTPUT_TAIL:]]))


def save_capture(path: Path, edges: list[Edge]) -> None:
    """It runs from before the first rail to just after VLCD comes on again."""
    moved = {edge.signal for edge in edges}
    # The straps that are high move together, so one stands for all.
    channels = {"vlcd": "vlcd", "straps": min(moved.intersection(STRAPS), default=STRAPS[0])}
    channels |= ({"tx": "driving", "htpdn": "htpdn", "lockn": "lockn"} if "lockn" in moved
                 else {"video": "video"})
    channels |= {"vbl": "vbl", "blon": "blon", "pwm": "pwm"}
    channels |= {"blon2": "blon_b", "pwm2": "pwm_b"} if "blon_b" in moved else {}

    rails = [edge.at for edge in edges if edge.signal in ("vlcd", "vbl")]
    again = max(edge.at for edge in edges if edge.signal == "vlcd" and edge.level)
    write_vcd(path, edges, channels, rails[0] - LEAD_IN_NS, again + LEAD_OUT_NS)


def demonstrate(guest: Guest, board: str, module: str,
                content: Image.Image | Command | None) -> str:
    out = TOP / "build/demo" / ("" if board == OWN_BOARD else board)
    out.mkdir(parents=True, exist_ok=True)
    glass, diagram, capture, rules, log = files = [
        out / f"{module}{ending}"
        for ending in ("-glass.png", "-timing.png", ".vcd", "-rules.txt", "-output.txt")]
    # A run that fails must not leave an earlier run's picture.
    for path in files:
        path.unlink(missing_ok=True)

    showing = (show_command(guest, board, module, content, log) if isinstance(content, Command)
               else show(guest, module, content, board=board))
    showing.glass.save(glass, compress_level=3)
    save_capture(capture, showing.edges)

    state = showing.state
    refresh = state["clock_khz"] * 1000 / (state["htotal"] * state["vtotal"])
    check = subprocess.run([str(TOP / "build/signagectl"), "check", module, str(capture),
                            "--refresh", f"{refresh:.3f}", "--diagram", str(diagram)],
                           stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    rules.write_text(check.stdout)
    if check.returncode:
        raise DemoError(check.stdout)
    modes = "".join(f"  {report}\n" for report in showing.reports)
    return f"=== {module.upper()} ===\n{check.stdout}{modes}" + "".join(
        f"  {label:<16}{os.path.relpath(path)}\n"
        for label, path in (("The glass", glass), ("Timing diagram", diagram),
                            ("For PulseView", capture), ("Rule check", rules),
                            ("Its output", log)) if path.exists())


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


def run(options: argparse.Namespace) -> None:
    board = find_board(options.board or OWN_BOARD, options.kernel)
    modules = [find_module(options.module, board)] if options.module else BOARDS[board].modules
    content = choose_content(options)
    guest = make_guest(options.kernel)

    print(f"Booting the virtual {'board' if board == OWN_BOARD else board} with "
          f"{', '.join(modules)}", file=sys.stderr)
    pool = guest_pool()
    try:
        for report in pool.map(lambda module: demonstrate(guest, board, module, content), modules):
            print(f"\n{report}", end="", flush=True)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop_guests()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--module", help="only this one")
    parser.add_argument("--image", help="show this picture, not modetest's")
    parser.add_argument("--run", metavar="COMMAND", help="run this shell command, not modetest")
    parser.add_argument("--wait", metavar="SECONDS", help="from its first picture to the one "
                        f"that is saved; by default {DEFAULT_WAIT_S}")
    parser.add_argument("--board", help=", ".join(BOARDS))
    parser.add_argument("--kernel", default="6.12", help="6.12, 6.1 or 7.x")
    try:
        run(parser.parse_args())
    except (UsageError, DemoError) as error:
        print(f"demo: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except subprocess.CalledProcessError:
        print("demo: the build failed", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("demo: interrupted", file=sys.stderr)
        return 2
    return 0
