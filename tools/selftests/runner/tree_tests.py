# SPDX-License-Identifier: GPL-2.0-only
"""Tests the demo with many device trees, and prints TAP. scripts/test-demo runs this.

Arguments select the tests whose names contain one of them.
"""
import functools
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from .boards import (BOARDS, EVK, OVERLAYS, TREES, apply_overlays, compile_source,
                     kernel_folders, runs_on)
from .cases import UsageError
from .console import Result
from .demo import DemoError, demonstrate, make_guest, show
from .fdt import TreeError
from .guest import Guest, script
from .main import Tap
from .subjects import panels_in_tree

POLLUX = "arm64/freescale/imx8mp-phyboard-pollux-rdk"
VERDIN = "arm64/freescale/imx8mp-verdin-wifi-dev"
STAGGER = "two panels start one after the other"
# As in overlays/supplies.dtsi
VBL_RISE_MS = 30
# The tree and the kernel for each prefix of our overlays' names
BASES = {board.overlay: (board.base, "6.12" if runs_on(name, "6.12") else "7.x")
         for name, board in BOARDS.items() if board.overlay}
BASES["bcm2711-rpi-cm4-io"] = ("arm/broadcom/bcm2711-rpi-cm4-io", "6.12")

# Changes to sim/boards/acme.dts
ONE_LINK = """/delete-node/ &panel_port_b; /delete-node/ &video_port_b;
    &panel_port_a { /delete-property/ dual-lvds-odd-pixels; };"""
GENERIC = ONE_LINK + """
    &panel { compatible = "acme,xy215", "panel-signage"; width-mm = <476>; height-mm = <268>;
        power-to-video-delay-ms = <35>; video-to-light-delay-ms = <6000>;
        dark-to-video-off-delay-ms = <150>; video-off-to-power-off-delay-ms = <25>;
        power-cycle-delay-ms = <1500>;
        panel-timing { clock-frequency = <70000000 76000000 82000000>;
            hactive = <1366>; hfront-porch = <48>; hsync-len = <32>; hback-porch = <114>;
            vactive = <768>; vfront-porch = <3>; vsync-len = <5>; vback-porch = <20 30 200>; }; };
    """
GENERIC_BACKLIGHT = """
    &backlight { compatible = "extvbr-backlight"; duty-range-percent = <10 100>;
        pwm-range-hz = <180 220>; supply-to-on-delay-ms = <250>;
        off-to-supply-off-delay-ms = <20>; };"""
VBYONE = ONE_LINK + """
    &panel { compatible = "lg,ld430eqe-fla1"; vbyone-sections = <2>; /delete-property/ clocks;
        /delete-property/ data-mapping; /delete-property/ clock-names; };
    &backlight { compatible = "lg,ld430eqe-fla1-backlight"; };"""
OWN_SWITCHES = """
    &vlcd { /delete-property/ gpio; }; &vbl { /delete-property/ gpios; };
    &panel { enable-gpios = <&gpio 0 1 GPIO_ACTIVE_LOW>; power-good-gpios = <&gpio 4 0 0>;
        discharge-time-ms = <700>; };
    &backlight { supply-enable-gpios = <&gpio 1 1 0>;
        power-good-gpios = <&gpio 4 1 GPIO_ACTIVE_LOW>; };"""


def transmitter(parent: str, node: str, properties: str, output: str = "") -> str:
    """Puts a chip between the display controller's first output and the panel's first input."""
    return f"""{parent} {{ {node} {{ {properties} ports {{
        port@0 {{ reg = <0>; chip_in: endpoint {{ remote-endpoint = <&out_a>; }}; }};
        port@1 {{ reg = <1>; chip_out: endpoint {{ remote-endpoint = <&in_a>; {output} }}; }};
        }}; }}; }};
        &out_a {{ remote-endpoint = <&chip_in>; }}; &in_a {{ remote-endpoint = <&chip_out>; }};"""


# Each entry has a change to acme.dts, and patterns that the report must match.
LIGHTS = {
    "as it is": ("", r"/soc/i2c/pmic@30/regulators/boost \(12 V\)", "PWM: /soc/pwm",
                 "enable-gpios in /backlight works only if the board inverts",
                 r"P2 .* >= 400 ms .* passed"),
    "inverted PWM": ("&pwm { #pwm-cells = <3>; }; &backlight { pwms = <&pwm 3 8333333 1>; };",
                     "pwms in /backlight works only if", r"B4 .* 5\d\.\d+% +passed"),
    "the drivers' own switches": (OWN_SWITCHES, r"P5 .* 17\d\d\.\d+ ms +passed"),
    "the PMIC switches VLCD": ("&panel { power-supply = <&boost>; };", "P5 .* passed"),
    "VLCD is always on": ("&vlcd { /delete-property/ gpio; regulator-always-on; };"
                          "&boost { regulator-always-on; };", "VLCD has no switch", "P3 .* passed"),
    "the bootloader left the rails on": ("&vlcd { regulator-boot-on; };"
                                         "&vbl { regulator-boot-on; };", "P5 .* passed"),
    "no ON pin": (GENERIC + GENERIC_BACKLIGHT + "&backlight { /delete-property/ enable-gpios; };",),
    "a generic panel": (GENERIC + GENERIC_BACKLIGHT, "limits come from the tree", "in 1560x806",
                        r"P2 .* >= 6000 ms .* passed", r"B6 .* 180 to 220 Hz .* passed"),
    "a generic panel with one switch for both rails": (
        GENERIC + GENERIC_BACKLIGHT + "&backlight { power-supply = <&vlcd>; };",
        "VBL has the same switch", "B1 .* passed"),
    "a generic panel with a known LED driver": (GENERIC, r"B1 .* >= 500 ms .* passed"),
    "a generic panel with pwm-backlight": (GENERIC + """
        &backlight { compatible = "pwm-backlight"; brightness-levels = <0 50 100>;
            default-brightness-level = <1>; };""", "P2 .* passed"),
    "one port that sends both links": (
        "/delete-node/ &video_port_b; &in_b { /delete-property/ remote-endpoint; };",
        "taken to send both LVDS links"),
    "an LVDS encoder": (GENERIC + transmitter("/", "encoder", """compatible = "lvds-encoder";
        powerdown-gpios = <&gpio 5 0 GPIO_ACTIVE_LOW>;"""), "real drivers: .*/encoder"),
    "an unknown V-by-One transmitter": (VBYONE, "V-by-One transmitter .*: /soc/video"),
    "an RK628F with its lanes reversed": (
        VBYONE + transmitter("&i2c", "bridge@51", """compatible = "rockchip,rk628f"; reg = <0x51>;
        clocks = <&clocks 1>; reset-gpios = <&gpio 5 0 GPIO_ACTIVE_LOW>;""",
                             "data-lanes = <8 7 6 5 4 3 2 1>;"),
        "real drivers: .*/soc/i2c/bridge@51"),
}
FAILS = {
    "24 V on VLCD": ("&vlcd { regulator-min-microvolt = <24000000>;"
                     "regulator-max-microvolt = <24000000>; };",
                     "kernel: panel-signage panel: .*24000 mV"),
    "a disabled PWM": ('&pwm { status = "disabled"; };', "/soc/pwm is disabled",
                       "kernel: .*cannot get pwms"),
    "a PMIC on a disabled bus": ('&i2c { status = "disabled"; };', "disabled through /soc/i2c"),
    "a disabled display controller": ('&video { status = "disabled"; };', "/soc/video is disabled"),
    "a disabled panel": ('&panel { status = "disabled"; };', "disables /panel"),
    "another panel": ('&panel { compatible = "panel-lvds"; };', "no node is compatible"),
    "one pin for ON and VBL": ("&backlight { enable-gpios = <&gpio 1 1 0>; };",
                               "kernel: .*enable-gpios"),
    "a pin that a hog takes": ("&gpio { led { gpio-hog; gpios = <2 7 0>; }; };",
                               "enable-gpios in /backlight and gpios in /soc/pinctrl/led"),
    "a PWM that the vendor's backlight takes": ("/ { old { pwms = <&pwm 3 50000>; }; };",
                                                "disable /old"),
    "a missing cell": ("&backlight { pwms = <&pwm 3>; };", "#pwm-cells is 2"),
    "a line that the connector lacks": ("&backlight { fault-gpios = <&header 9 0>; };",
                                        "gpio-map in /connector"),
    "a loop of supplies": ("&vlcd { vin-supply = <&vlcd>; };", "leads back to /regulator-vlcd"),
    "a one-sided link": ("&out_a { /delete-property/ remote-endpoint; };", "does not lead back"),
    "only one of two links": ("&out_b { /delete-property/ remote-endpoint; };"
                              "&in_b { /delete-property/ remote-endpoint; };",
                              "second port of /panel is not connected", "the picture is wrong"),
    "wrong clock names": ('&panel { clock-names = "pix", "lvds"; };', "kernel: .*clock-names"),
    "no backlight": ("&panel { /delete-property/ backlight; };", "the backlight stays off"),
    "another panel's backlight": ('&backlight { compatible = "lg,ld320eun-sem1-backlight"; };',
                                  "rule broken: B6"),
    "a description without a delay": (
        GENERIC + "&panel { /delete-property/ power-cycle-delay-ms; };",
        "kernel: .*power-cycle-delay-ms"),
    "a compatible that mainline takes": (
        GENERIC + '&panel { compatible = "auo,p320hvn03", "panel-signage"; };',
        "mainline's panel-simple took the panel"),
}


@dataclass
class Case:
    name: str
    make_blob: Callable[[], bytes]
    lights: bool
    patterns: tuple[str, ...] = ()


@functools.cache
def folders(kernel: str = "6.12") -> list[Path]:
    return [TREES, OVERLAYS, *kernel_folders(script("kernel-source", kernel))]


def acme(change: str = "") -> bytes:
    return compile_source(f'#include "acme.dts"\n{change}', folders())


def merged(base: str, kernel: str, *overlays: str) -> bytes:
    return apply_overlays(base, list(overlays), folders(kernel))


def list_cases() -> Iterator[Case]:
    for table, lights in ((LIGHTS, True), (FAILS, False)):
        for name, (change, *patterns) in table.items():
            yield Case(f"acme: {name}", functools.partial(acme, change), lights, tuple(patterns))

    yield Case("file: cut short", lambda: acme()[:900], False, ("is damaged",))
    yield Case("file: only a magic number", lambda: acme()[:4], False, ("is damaged",))
    yield Case("file: source", (TREES / "acme.dts").read_bytes, False, ("compiled with dtc",))
    yield Case("file: overlay", lambda: compile_source('#include "verdin.dtso"', folders()), False,
               ("is an overlay; apply it first",))

    yield Case("phyBOARD-Pollux", lambda: merged(POLLUX, "6.12", "phyboard-pollux"), True)
    yield Case("Verdin", lambda: merged(VERDIN, "6.12", "verdin"), True, (r"BUCK5 \(1.8 V\)",))
    yield Case("two overlays for one panel each", lambda: merged(
        EVK, "6.12", "imx8mp-evk-ld420eun", "imx8mp-evk-sn65dsi84-ld420eun"), False,
        ("bridge@5c.* has lost the other end",))
    yield Case("acme: two outputs for one input", lambda: acme(
        "/ { second { port { endpoint { remote-endpoint = <&in_a>; }; }; }; };"), False,
        ("/second/port/endpoint has lost the other end",))
    yield Case("two panels, each with its rules", lambda: merged(
        EVK, "6.12", "imx8mp-evk-two-ld420eun"), True,
        ("=== /panel-sign ", "=== /panel-sign2 ", "real drivers: /panel-sign2.*/bridge@2d"))
    yield Case("two V-by-One panels", lambda: merged("your-board", "6.12", "two-vbyone"), True,
               ("/panel-sign .lg,ld430eqe", "/panel-sign2 .lg,ld840eqd", "/encoder2"))
    for overlay in sorted(path.stem for path in OVERLAYS.glob("*.dtso")):
        base, kernel = BASES[max(filter(overlay.startswith, BASES), key=len)]
        yield Case(f"overlay: {overlay}", functools.partial(merged, base, kernel, overlay), True)


def run_demo(guest: Guest, dtb: Path) -> tuple[bool, str]:
    """Returns whether every panel showed modetest's bars, and the report."""
    report = ""
    try:
        for subject in panels_in_tree(dtb, None):
            subject.folder = dtb.parent
            report += demonstrate(guest, subject, None)
            glass = Image.open(subject.file("-glass.png"))
            # The second of seven bars is yellow.
            if (glass.size != subject.size or not subject.file("-timing.png").exists() or
                    glass.getpixel((glass.width * 3 // 14, 0)) != (192, 192, 0)):
                return False, report + "the saved pictures are wrong"
    except (DemoError, TreeError, UsageError) as error:
        return False, report + str(error)
    return True, report


def run_case(guest: Guest, case: Case) -> Result:
    with tempfile.TemporaryDirectory() as scratch:
        dtb = Path(scratch, "board.dtb")
        dtb.write_bytes(case.make_blob())
        lit, report = run_demo(guest, dtb)

    problems = [f"the report lacks '{each}'" for each in case.patterns
                if not re.search(each, report)]
    problems += [f"the demo should {'pass' if case.lights else 'fail'}"] * (lit != case.lights)
    if case.name.startswith("overlay") and "kernel: " in report:
        problems.append("the kernel printed a warning")
    return Result(case.name, problems, [], report.splitlines())


def check_stagger(guest: Guest) -> Result:
    """With both modes set at once, one panel's rails must settle before the other's start."""
    with tempfile.TemporaryDirectory() as scratch:
        dtb = Path(scratch, "board.dtb")
        dtb.write_bytes(merged(EVK, "6.12", "imx8mp-evk-two-ld420eun"))
        settled_ms = {}
        for subject in panels_in_tree(dtb, None):
            showing = show(guest, subject, None)
            settled_ms[subject.name] = [
                next((edge.at - showing.start_ns) // 1_000_000 for edge in showing.edges
                     if edge.signal == rail and edge.level) for rail in ("vlcd", "vbl")]

    report = f"VLCD and VBL have settled after {settled_ms} ms"
    apart = min(settled_ms["panel-sign2"]) - VBL_RISE_MS >= max(settled_ms["panel-sign"])
    return Result(STAGGER, [] if apart else ["the inrush currents overlap"], [report])


def main() -> int:
    guest = make_guest(os.environ.get("KERNEL") or "6.12")
    tap = Tap(verbose=bool(os.environ.get("V")))
    tests = {case.name: functools.partial(run_case, guest, case) for case in list_cases()}
    tests[STAGGER] = functools.partial(check_stagger, guest)
    for name, test in tests.items():
        if any(word in name for word in sys.argv[1:] or [""]):
            tap.add(test())
    return tap.finish()


if __name__ == "__main__":
    sys.exit(main())
