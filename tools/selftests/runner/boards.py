# SPDX-License-Identifier: GPL-2.0-only
"""The boards, and their device trees."""
import functools
import hashlib
import json
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
TREES = TOP / "sim/boards"
OVERLAYS = TOP / "overlays"
RELEASED = TOP / "sim/released"
OWN_BOARD = "sim"

# The datasheet values of each panel, by its name
PANELS = {panel["name"]: panel
          for panel in json.loads(subprocess.check_output([TOP / "scripts/list-panels"]))}
MODULES = tuple(PANELS)
# Kernel arguments for a real SoC's tree. Its fbdev emulation would turn the display on whenever
# a test closes it, and a probe timeout would report each of the many devices without a driver.
REAL_HOST = ("mem=256M", "drm_kms_helper.fbdev_emulation=0", "deferred_probe_timeout=-1")
EVK = "arm64/freescale/imx8mp-evk"


class DeviceTreeError(Exception):
    """A board does not compile."""


@dataclass(frozen=True)
class Board:
    """A board that can carry a panel.

    With a base, its device tree is BASE.dts, then overlays/OVERLAY-PANEL.dtso, then
    sim/boards/BOARD.dtsi. It carries each panel that has such an overlay.

    Without a base, its tree is sim/boards/PANEL.dts, then sim/boards/BOARD.dtsi.
    """
    base: str = ""
    overlay: str = ""
    first_kernel: tuple[int, int] = (6, 1)
    arguments: tuple[str, ...] = ()
    vbyone_lanes: int = 0

    @functools.cached_property
    def modules(self) -> tuple[str, ...]:
        return tuple(filter(self.carries, MODULES))

    def carries(self, module: str) -> bool:
        if self.overlay:
            return (OVERLAYS / f"{self.overlay}-{module}.dtso").exists()
        panel = PANELS[module]
        return self.vbyone_lanes in (0, panel["lanes"] if panel["max_lane_mbps"] else 0)


BOARDS = {
    OWN_BOARD: Board(),
    "imx8mp": Board(EVK, "imx8mp-evk", (6, 12), REAL_HOST),
    "imx8mp-dsi": Board(EVK, "imx8mp-evk-sn65dsi84", (6, 12), REAL_HOST),
    "rk628": Board(vbyone_lanes=8),
    "am62": Board("arm64/ti/k3-am625-sk", "k3-am625-sk", (7, 0), REAL_HOST),
    "your-board": Board("your-board", "your-board"),
    "rk628-evb": Board("rk628-evb", "rk3568-evb-rk628"),
    "rk628-rock5b": Board("rk628-rock5b", "rk3588-rock-5b-rk628"),
    "nxp": Board("nxp-evk", "nxp-imx8mp-evk"),
    "ti-6.6": Board("ti-sk", "ti-6.6-k3-am625-sk"),
    "ti-6.12": Board("ti-sk", "ti-6.12-k3-am625-sk"),
    "rpi5": Board("rpi-5", "bcm2712-rpi-5-sn65dsi84"),
}


def runs_on(board: str, kernel: str) -> bool:
    major, _, minor = kernel.partition(".")
    return (int(major), int(minor) if minor.isdigit() else 99) >= BOARDS[board].first_kernel


def run(data: bytes, *command: str | Path) -> bytes:
    step = subprocess.run(command, input=data, capture_output=True)
    if step.returncode:
        raise DeviceTreeError(step.stderr.decode().strip())
    return step.stdout


def our_folders(dts: str) -> list[Path]:
    """A line "// release: NAME" puts that release's files before today's."""
    release = re.search(r"^// release: (\w+)$", dts, re.MULTILINE)
    old = [RELEASED / release[1] / part for part in ("boards", "overlays")] if release else []
    return [*filter(Path.exists, old), TREES, OVERLAYS]


def compile_source(source: str, folders: list[Path], *flags: str) -> bytes:
    plain = run(source.encode(), "cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                *(f"-I{folder}" for folder in folders))
    return run(plain, "dtc", "-q", "-O", "dtb", *flags)


def kernel_folders(kernel_source: Path) -> list[Path]:
    return [kernel_source / "include", kernel_source / "scripts/dtc/include-prefixes"]


def apply_overlays(base: str, overlays: list[str], folders: list[Path]) -> bytes:
    """Compiles BASE.dts and each OVERLAY.dtso, and merges them as a user would."""
    with tempfile.TemporaryDirectory() as scratch:
        sources = [f"{base}.dts", *(f"{overlay}.dtso" for overlay in overlays)]
        blobs = [Path(scratch, str(i)) for i in range(len(sources))]
        for source, blob in zip(sources, blobs):
            blob.write_bytes(compile_source(f"#include <{source}>", folders, "-@"))
        return run(b"", "fdtoverlay", "-o", "-", "-i", *blobs)


def real_tree(board: Board, module: str, folders: list[Path]) -> str:
    """Returns the board's tree with our overlay, as source, with its labels."""
    merged = apply_overlays(board.base, [f"{board.overlay}-{module}"], folders)
    source = run(merged, "dtc", "-q", "-I", "dtb").decode()

    # Some versions of dtc put the labels back by themselves, and a repeat does no harm.
    labels = re.findall(r'(\w+) = "(/.*)";', source.partition("__symbols__ {")[2])
    return (source + "/delete-node/ &{/__symbols__};\n" +
            "".join(f"{label}: &{{{path}}} {{ }};\n" for label, path in labels))


def panel_macros(module: str) -> str:
    """Datasheet values that the boards, and the tests' device tree fragments, may use."""
    panel = PANELS[module]
    macros = {
        "MODEL": f'"{panel["compatible"]}"',
        # The delay from VLCD to video, and the minimum power-off time
        "P1_US": panel["P1_VIDEO"] * 1000,
        "P5_US": panel["P5"] * 1000,
        # The typical timing, for the whole picture
        "CLOCK_HZ": panel["typical_clock_khz"] * panel["lanes"] * 1000,
        "HACTIVE": panel["hactive"],
        "VACTIVE": panel["vactive"],
        "HBLANK": panel["typical_htotal"] * panel["lanes"] - panel["hactive"],
        "VBLANK": panel["typical_vtotal"] - panel["vactive"],
    }
    return "".join(f"#define {name} {value}\n" for name, value in macros.items())


def compile_board(name: str, module: str, dts: str, kernel_source: Path) -> Path:
    """Returns the path of the cached DTB for a panel on a board, with the lines in dts appended."""
    folders = our_folders(dts)
    defines = panel_macros(module)
    files = sorted([Path(__file__), *(file for folder in folders for file in folder.iterdir())])
    key = hashlib.sha256(f"{kernel_source} {defines} {dts}".encode() +
                         b"".join(path.read_bytes() for path in files)).hexdigest()[:16]
    blob = TOP / f"build/boards/{name}-{module}-{key}.dtb"
    if blob.exists():
        return blob

    folders += kernel_folders(kernel_source)
    if BOARDS[name].base:
        source = (f"{real_tree(BOARDS[name], module, folders)}"
                  f'#define {module}\n#include "{TREES / name}.dtsi"')
    else:
        source = f'#include "{module}.dts"' + f'\n#include "{name}.dtsi"' * (name != OWN_BOARD)

    data = compile_source(f"{defines}{source}\n{dts}\n", folders)
    blob.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=blob.parent, delete=False) as partial:
        partial.write(data)
    os.replace(partial.name, blob)
    return blob
