# SPDX-License-Identifier: GPL-2.0-only
"""The boards, and their device trees."""
import hashlib
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
TREES = TOP / "sim/boards"
OVERLAYS = TOP / "overlays"
OWN_BOARD = "sim"

MODULES = ("ld430eqe", "ld840eqd", "s430aj1", "ld420eun", "ld320eun")
LVDS_MODULES = ("ld420eun", "ld320eun")
# A real host's fbdev emulation would light the module whenever a test lets go of it, and
# the many devices without a driver here would each be reported.
REAL_HOST = ("mem=256M", "drm_kms_helper.fbdev_emulation=0", "deferred_probe_timeout=-1")


class DeviceTreeError(Exception):
    """A board does not compile."""


@dataclass(frozen=True)
class Board:
    """With a base, the tree is the kernel's own, our overlay, and sim/boards/NAME.dtsi.

    Without, that file follows the module's own board.
    """
    modules: tuple[str, ...]
    base: str = ""
    overlay: str = ""
    first_kernel: tuple[int, int] = (6, 1)
    arguments: tuple[str, ...] = ()


BOARDS = {
    OWN_BOARD: Board(MODULES),
    "imx8mp": Board(LVDS_MODULES, "freescale/imx8mp-evk", "imx8mp-evk", (6, 12), REAL_HOST),
    "imx8mp-dsi": Board(("ld420eun",), "freescale/imx8mp-evk", "imx8mp-evk-sn65dsi84", (6, 12),
                        REAL_HOST),
    "rk628": Board(("ld430eqe", "s430aj1")),
    "am62": Board(LVDS_MODULES, "ti/k3-am625-sk", "k3-am625-sk", (7, 0), REAL_HOST),
}


def runs_on(board: str, kernel: str) -> bool:
    major, _, minor = kernel.partition(".")
    return (int(major), int(minor) if minor.isdigit() else 99) >= BOARDS[board].first_kernel


def run(data: bytes, *command: str | Path) -> bytes:
    step = subprocess.run(command, input=data, capture_output=True)
    if step.returncode:
        raise DeviceTreeError(step.stderr.decode().strip())
    return step.stdout


def compile_source(source: str, kernel_source: Path, *flags: str) -> bytes:
    folders = (TREES, OVERLAYS, kernel_source / "include",
               kernel_source / "scripts/dtc/include-prefixes")
    plain = run(source.encode(), "cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                *(f"-I{folder}" for folder in folders))
    return run(plain, "dtc", "-q", "-O", "dtb", *flags)


def real_tree(board: Board, module: str, kernel_source: Path) -> str:
    """Applies our overlay as a user would, and returns the result as source, with its labels."""
    with tempfile.TemporaryDirectory() as scratch:
        base, overlay, merged = (Path(scratch, name) for name in ("base", "overlay", "merged"))
        base.write_bytes(compile_source(f"#include <arm64/{board.base}.dts>", kernel_source, "-@"))
        overlay.write_bytes(compile_source(f'#include "{board.overlay}-{module}.dtso"',
                                           kernel_source, "-@"))
        run(b"", "fdtoverlay", "-i", base, "-o", merged, overlay)
        source = run(b"", "dtc", "-q", "-I", "dtb", merged).decode()

    # Some versions of dtc put the labels back by themselves, and a repeat does no harm.
    labels = re.findall(r'(\w+) = "(/.*)";', source.partition("__symbols__ {")[2])
    return (source + "/delete-node/ &{/__symbols__};\n" +
            "".join(f"{label}: &{{{path}}} {{ }};\n" for label, path in labels))


def compile_board(name: str, module: str, dts: str, kernel_source: Path) -> Path:
    """Returns the cached blob of a board with a module on it, followed by some more lines."""
    files = sorted([*TREES.iterdir(), *OVERLAYS.iterdir(), Path(__file__)])
    key = hashlib.sha256(f"{kernel_source} {dts}".encode() +
                         b"".join(path.read_bytes() for path in files)).hexdigest()[:16]
    blob = TOP / f"build/boards/{name}-{module}-{key}.dtb"
    if blob.exists():
        return blob

    if BOARDS[name].base:
        source = (f"{real_tree(BOARDS[name], module, kernel_source)}"
                  f'#define {module}\n#include "{name}.dtsi"')
    else:
        source = f'#include "{module}.dts"' + f'\n#include "{name}.dtsi"' * (name != OWN_BOARD)

    data = compile_source(f"{source}\n{dts}\n", kernel_source)
    blob.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=blob.parent, delete=False) as partial:
        partial.write(data)
    os.replace(partial.name, blob)
    return blob
