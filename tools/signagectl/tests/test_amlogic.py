# SPDX-License-Identifier: GPL-2.0-only
"""The nodes for Amlogic's own driver, played in that driver's order and checked as a capture."""
import re
import subprocess

from captures import DATASHEETS, MS, SHEETS, Edges, pwm, vcd
from support import having, output, refused, report, rules

# Lanes and clock in kHz, and the straps that must be high for 10 bits and the node's sections
PANELS = {
    "ld430eqe": (8, 594000, {"BIT_SELECT"}),
    "ld840eqd": (16, 1188000, {"BIT_SELECT", "DATA_FORMAT_0"}),
    "s430aj1": (8, 594000, set()),
}
BOARD = "/dts-v1/; / { gpio: gpio { gpio-controller; #gpio-cells = <2>; }; };"
GPIO, SIGNAL, END = 0, 2, 0xff


class Nodes:
    def __init__(self, module: str) -> None:
        source = output("info", module, "--amlogic")
        assert f"panel_type=vbyone_{module}." in source
        done = subprocess.run(["dtc", "-o", "board.dtb"], text=True, capture_output=True,
                              input=BOARD + re.sub(r"&gpio PIN_\w+", "&gpio 0", source))
        assert (done.returncode, done.stderr) == (0, ""), done.stderr
        self.panel = f"/lcd/vbyone_{module}"
        self.backlight = f"/backlight/backlight_{self.cells(self.panel, 'backlight_index')[0]}"
        self.pins = [name.removeprefix("PIN_")
                     for name in self.get("s", "/lcd", "lcd_cpu_gpio_names")]

    def get(self, kind: str, node: str, name: str) -> list[str]:
        return subprocess.check_output(["fdtget", "-t", kind, "board.dtb", node, name],
                                       text=True).split()

    def cells(self, node: str, name: str) -> list[int]:
        return [int(cell) for cell in self.get("u", node, name)]

    def run_steps(self, name: str, edges: Edges, now: int) -> int:
        cells = self.cells(self.panel, name)
        assert cells[-4] == END
        for kind, pin, level, delay in zip(*[iter(cells[:-4])] * 4):
            wire = {GPIO: self.pins[pin].lower(), SIGNAL: "video"}[kind]
            times = edges.setdefault("straps" if wire == "bit_select" else wire, [])
            assert kind == SIGNAL or level != len(times) % 2
            times.append(now)
            now += delay * MS
        return now

    def two_cycles(self, full: bool) -> tuple[Edges, int]:
        """The second starts as soon as the driver lets it."""
        before_pwm, after_pwm = self.cells(self.backlight, "bl_power_attr")[3:]
        before_on, after_off = self.cells(self.backlight, "bl_pwm_power")[2:]
        _, hz, maximum, minimum = self.cells(self.backlight, "bl_pwm_attr")
        edges: Edges = {"blon": [], "pwm": []}
        now = 100 * MS
        for _ in range(2):
            start = self.run_steps("power_on_step", edges, now) + before_pwm * MS
            off = start + (before_on + 1000) * MS
            edges["blon"] += [start + before_on * MS, off]
            edges["pwm"] += pwm(start, off + after_off * MS, hz, (0, maximum if full else minimum))
            now = self.run_steps("power_off_step", edges, off + (after_off + after_pwm) * MS)
        return edges, now


def test_the_timing_is_legal() -> None:
    for module, (lanes, clock_khz, straps) in PANELS.items():
        nodes = Nodes(module)
        width, height, htotal, vtotal, bits = nodes.cells(nodes.panel, "basic_setting")[:5]
        hsync, hback, _, vsync, vback, _ = nodes.cells(nodes.panel, "lcd_timing")
        assert (width, height, htotal, vtotal, bits) == (3840, 2160, 4400, 2250, 10)
        assert width + hsync + hback < htotal and height + vsync + vback < vtotal
        assert nodes.cells(nodes.panel, "clk_attr") == [0xff, 0, 1, clock_khz * 1000]
        assert nodes.cells(nodes.panel, "vbyone_attr")[:3] == [
            lanes, 1 + ("DATA_FORMAT_0" in straps), 4]
        assert set(nodes.pins) == {"VLCD", "VBL"} | straps
        assert ("ppc_mode = <2>" in output("info", module, "--amlogic")) == (lanes == 16)


def test_the_sequence_breaks_no_rule() -> None:
    for module in (name for name, panel in DATASHEETS.items() if panel["max_lane_mbps"]):
        for full in (False, True):
            edges, end = (nodes := Nodes(module)).two_cycles(full)
            found = rules(module, vcd(edges, end=end), "--resolution", "0",
                          "--refresh", str(SHEETS[module].frame_hz))
            assert not having(found, "broken"), (module, having(found, "broken"))
            assert {"vlcd-to-video", "video-to-light", "dark-to-video-off", "vlcd-off-to-on",
                    "vbl-to-on", "off-to-vbl-off", "duty"} <= having(found, "passed"), module
            assert "BIT_SELECT" not in nodes.pins or "vlcd-to-straps" in having(found, "passed")


def test_options() -> None:
    nodes = output("info", "ld840eqd", "--amlogic")
    assert report("info", "ld840eqd", "--amlogic")["device_tree"] == nodes
    assert output("info", "ld840eqd", "--amlogic", "--dts") == nodes
    assert "--amlogic" in output("info", "ld840eqd")
    assert "--amlogic" not in output("info", "ld420eun")
    refused("LD420EUN-UHB1 is LVDS", "info", "ld420eun", "--amlogic")
