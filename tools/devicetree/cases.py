# SPDX-License-Identifier: GPL-2.0-only
"""Nodes that the bindings must accept, and single changes that they must refuse."""
import json
import subprocess
from pathlib import Path
from typing import Any

LIST_PANELS = Path(__file__).resolve().parents[2] / "scripts/list-panels"

PORT = "port { endpoint { }; };"
PIN = "<&gpio 0 0>"
PWM = "<&pwm 0 1000 0>"


def ports(first: str = "", second: str = "") -> str:
    return f"""ports {{ #address-cells = <1>; #size-cells = <0>;
        port@0 {{ reg = <0>; {first} endpoint {{ }}; }};
        port@1 {{ reg = <1>; {second} endpoint {{ }}; }}; }};"""


def panel(compatible: str, rest: str) -> str:
    return f'compatible = "{compatible}"; power-supply = <&rail>; {rest}'


def backlight(compatible: str, rest: str = "") -> str:
    return f'compatible = "{compatible}-backlight"; pwms = {PWM}; {rest}'


DUAL = ports("dual-lvds-odd-pixels;", "dual-lvds-even-pixels;")
CLOCKS = 'clocks = <&clock>, <&clock>, <&clock>; clock-names = "pixel", "lvds", "pll";'
FIGURES = """width-mm = <698>; height-mm = <393>; power-to-video-delay-ms = <1>;
    video-to-light-delay-ms = <1>; dark-to-video-off-delay-ms = <1>;
    video-off-to-power-off-delay-ms = <0>; power-cycle-delay-ms = <1>;
    panel-timing { clock-frequency = <148500000>; hactive = <1920>; vactive = <1080>;
        hfront-porch = <8 88 288>; hsync-len = <44>; hback-porch = <148>;
        vfront-porch = <4>; vsync-len = <5>; vback-porch = <11 36 60>; };"""

GOOD = {
    "ld320eun": panel("lg,ld320eun-sem1", CLOCKS + DUAL),
    "ld420eun": panel("lg,ld420eun-uhb1", 'data-mapping = "jeida-30";' + DUAL),
    "ld420eun-one-port": panel("lg,ld420eun-uhb1", PORT),
    "own-switch": f"""compatible = "lg,ld420eun-uhb1"; enable-gpios = {PIN};
        power-good-gpios = {PIN}; discharge-time-ms = <60000>; power-on-delay-ms = <3000>;
        {PORT}""",
    "own-switch-led": backlight("lg,ld420eun-uhb1",
                                f"supply-enable-gpios = {PIN}; power-good-gpios = {PIN};"),
    "ld430eqe": panel("lg,ld430eqe-fla1", "video-to-light-delay-ms = <400>;" + PORT),
    "ld840eqd": panel("lg,ld840eqd-sem1", "vbyone-sections = <8>;" + PORT),
    "s430aj1": panel("innolux,s430aj1-a01", "bits-per-color = <10>;" + PORT),
    "any-lvds": panel('acme,sign", "panel-signage', 'data-mapping = "vesa-24";' + FIGURES + PORT),
    "now-known": panel('lg,ld420eun-uhb1", "panel-signage',
                       'data-mapping = "vesa-24";' + FIGURES + DUAL),
    "now-known-led": backlight('innolux,s430aj1-a01-backlight", "extvbr', """
        duty-range-percent = <1 99>; pwm-range-hz = <95 252>;
        supply-to-on-delay-ms = <0>; off-to-supply-off-delay-ms = <0>;"""),
    "any-vbyone": panel("panel-signage", "vbyone-lanes = <4>;" + FIGURES + PORT),
    "ld420eun-led": backlight("lg,ld420eun-uhb1", "default-brightness = <1000>;"),
    "ld840eqd-led": backlight("lg,ld840eqd-sem1", f"enable-gpios = {PIN}, {PIN};"),
    "s430aj1-led": backlight("innolux,s430aj1-a01", "pwm-to-on-delay-ms = <300>;"),
    "any-led": backlight("extvbr", """duty-range-percent = <1 99>; pwm-range-hz = <95 252>;
        supply-to-on-delay-ms = <0>; off-to-supply-off-delay-ms = <0>;"""),
    "encoder": 'compatible = "vbyone-encoder"; vbyone-lanes = <8>;' + ports(),
    "rk628f": f'compatible = "rockchip,rk628f"; reg = <0x50 1>; reset-gpios = {PIN};' + ports(),
}

# A good node, a change to it, and what the complaint must name.
BAD = [
    ("ld320eun", 'data-mapping = "vesa-30";', "data-mapping"),
    ("ld320eun", f"bit-select-gpios = {PIN};", "bit-select-gpios"),
    ("ld320eun", "video-off-to-power-off-delay-ms = <99>;", "video-off-to-power-off-delay-ms"),
    ("ld320eun", "/delete-property/ power-supply;", "power-supply"),
    ("ld320eun", "/delete-property/ clock-names;", "clock-names"),
    ("ld320eun", 'clock-names = "pix", "lvds", "pll";', "clock-names"),
    ("ld420eun", 'data-mapping = "vesa24";', "data-mapping"),
    ("ld420eun", "lg,opc;", "lg,opc"),
    ("ld420eun", "vbyone-sections = <1>;", "vbyone-sections"),
    ("ld420eun", "rotation = <45>;", "rotation"),
    ("ld420eun", "ports { /delete-node/ port@1; };", "port@1"),
    ("ld420eun", "ports { port@0 { dual-lvds-even-pixels; }; };", "dual-lvds-even-pixels"),
    ("ld420eun", "ports { port@1 { /delete-property/ dual-lvds-even-pixels; }; };", "even"),
    ("ld420eun", PORT, "port"),
    ("own-switch", "/delete-property/ enable-gpios;", "enable-gpios"),
    ("own-switch", "discharge-time-ms = <60001>;", "discharge-time-ms"),
    ("own-switch", "power-on-delay-ms = <3001>;", "power-on-delay-ms"),
    ("own-switch-led", f"supply-enable-gpios = {PIN}, {PIN};", "supply-enable-gpios"),
    ("ld430eqe", "vbyone-sections = <4>;", "vbyone-sections"),
    ("ld430eqe", "video-to-light-delay-ms = <399>;", "video-to-light-delay-ms"),
    ("ld430eqe", "power-cycle-delay-ms = <60001>;", "power-cycle-delay-ms"),
    ("ld430eqe", f"data-format-gpios = {PIN}, {PIN};", "data-format-gpios"),
    ("ld430eqe", 'data-mapping = "vesa-24";', "data-mapping"),
    ("ld430eqe", "lg,local-dimming;", "lg,local-dimming"),
    ("ld840eqd", "vbyone-sections = <3>;", "vbyone-sections"),
    ("ld840eqd", "vbyone-sections = <1 2>;", "vbyone-sections"),
    ("ld840eqd", f"data-format-gpios = {PIN}, {PIN}, {PIN};", "data-format-gpios"),
    ("ld840eqd", "vbyone-lanes = <8>;", "vbyone-lanes"),
    ("ld840eqd", "/delete-node/ port;", "port"),
    ("s430aj1", "bits-per-color = <8>;", "bits-per-color"),
    ("s430aj1", f"agp-gpios = {PIN};", "agp-gpios"),
    ("s430aj1", "visible-lines = <720>;", "visible-lines"),
    ("any-lvds", "/delete-property/ power-cycle-delay-ms;", "power-cycle-delay-ms"),
    ("any-lvds", "/delete-property/ data-mapping;", "data-mapping"),
    ("any-lvds", "/delete-node/ panel-timing;", "panel-timing"),
    ("any-lvds", "frame-rate-range-hz = <60>;", "frame-rate-range-hz"),
    ("any-vbyone", "vbyone-lanes = <3>;", "vbyone-lanes"),
    ("any-vbyone", 'data-mapping = "vesa-24";', "data-mapping"),
    ("ld420eun-led", "default-brightness = <1001>;", "default-brightness"),
    ("ld420eun-led", f"fault-gpios = {PIN}, {PIN};", "fault-gpios"),
    ("ld420eun-led", "supply-to-on-delay-ms = <499>;", "supply-to-on-delay-ms"),
    ("ld420eun-led", "pwm-range-hz = <100 200>;", "pwm-range-hz"),
    ("ld420eun-led", "brightness-levels = <0 255>;", "brightness-levels"),
    ("ld420eun-led", "/delete-property/ pwms;", "pwms"),
    ("ld840eqd-led", f"pwms = {PWM}, {PWM};", "pwm-names"),
    ("ld840eqd-led", f"enable-gpios = {PIN}, {PIN}, {PIN};", "enable-gpios"),
    ("s430aj1-led", "pwm-to-on-delay-ms = <299>;", "pwm-to-on-delay-ms"),
    ("any-led", "/delete-property/ pwm-range-hz;", "pwm-range-hz"),
    ("any-led", "startup-fixed-duty;", "startup-time-ms"),
    ("any-led", "pwm-range-hz = <19 80>;", "pwm-range-hz"),
    ("any-led", "duty-range-percent = <1 101>;", "duty-range-percent"),
    ("encoder", "/delete-property/ vbyone-lanes;", "vbyone-lanes"),
    ("encoder", "vbyone-sections = <1 3>;", "vbyone-sections"),
    ("encoder", "bits-per-color = <12>;", "bits-per-color"),
    ("encoder", "vbyone-max-lane-rate-mbps = <4001>;", "vbyone-max-lane-rate-mbps"),
    ("encoder", "vbyone-lock-delay-ms = <0>;", "vbyone-lock-delay-ms"),
    ("encoder", "ports { /delete-node/ port@1; };", "port@1"),
    ("rk628f", "/delete-property/ reset-gpios;", "reset-gpios"),
    ("rk628f", "ports { /delete-node/ port@0; };", "port@0"),
    ("rk628f", "ports { port@1 { endpoint { data-lanes = <0 1 2 3>; }; }; };", "data-lanes"),
    ("rk628f", "source-max-vblank-lines = <0>;", "source-max-vblank-lines"),
    ("rk628f", "vbyone-lanes = <4>;", "vbyone-lanes"),
]


def add_delay_cases(name: str, node: str, delays_ms: dict[str, int]) -> None:
    """Each delay may be set to the datasheet's minimum, but not to 1 ms less."""
    delays_ms = {key: ms for key, ms in delays_ms.items() if ms > 0}
    GOOD[name] = "".join(f"{key} = <{ms}>;" for key, ms in delays_ms.items()) + node
    BAD.extend((name, f"{key} = <{ms - 1}>;", key) for key, ms in delays_ms.items())


def add_panel_cases(sheet: dict[str, Any]) -> None:
    name = f"sheet-{sheet['name']}"
    vbyone = bool(sheet["max_lane_mbps"])
    has_pin = {
        "bit-select-gpios": sheet["bpc8"] and sheet["bpc10"],
        "lvds-select-gpios": sheet["lvds_select"],
        "data-format-gpios": sheet["max_sections"] > 1,
        "local-dimming-gpios": sheet["local_dimming"],
        "opc-gpios": sheet["opc"],
        "agp-gpios": sheet["agp"],
    }
    pins = "".join(f"{key} = {PIN};" for key in has_pin if has_pin[key])
    link = PORT if vbyone or sheet["lanes"] == 1 else DUAL
    add_delay_cases(name, panel(sheet["compatible"], pins + link), {
        "power-to-video-delay-ms": sheet["P1_VIDEO"],
        "video-to-light-delay-ms": sheet["P2_VIDEO"],
        "power-to-light-delay-ms": sheet["P2_POWER"],
        "dark-to-video-off-delay-ms": sheet["P3"],
        "video-off-to-power-off-delay-ms": sheet["P4"],
        "power-cycle-delay-ms": sheet["P5"],
    })
    BAD.extend((name, f"{key} = {PIN};", key) for key in has_pin if not has_pin[key])
    BAD.append((name, "width-mm = <700>;", "width-mm"))
    BAD.append((name, 'data-mapping = "vesa-24";', "data-mapping") if vbyone else
               (name, "vbyone-sections = <1>;", "vbyone-sections"))


def add_backlight_cases(sheet: dict[str, Any]) -> None:
    name = f"sheet-{sheet['name']}-led"
    pins = ", ".join([PIN] * sheet["boards"])
    add_delay_cases(name, backlight(sheet["compatible"], f"enable-gpios = {pins};"), {
        "supply-to-on-delay-ms": sheet["B1"],
        "supply-to-pwm-delay-ms": sheet["B2_SUPPLY_TO_PWM"],
        "pwm-to-on-delay-ms": sheet["B2_PWM_TO_ON"],
        "pwm-off-to-supply-off-delay-ms": sheet["B2_PWM_OFF_TO_SUPPLY_OFF"],
        "off-to-supply-off-delay-ms": sheet["B3_SUPPLY_OFF"],
        "off-to-on-delay-ms": sheet["B3_ON_AGAIN"],
        "startup-time-ms": max(sheet["startup_ms"], sheet["B5_FIXED_DUTY"]),
    })
    BAD.append((name, f"enable-gpios = {pins}, {PIN};", "enable-gpios"))
    BAD.append((name, "pwm-range-hz = <100 200>;", "pwm-range-hz"))


# Every panel in judge/datasheets.c gets these cases too.
for datasheet in json.loads(subprocess.check_output([LIST_PANELS])):
    add_panel_cases(datasheet)
    add_backlight_cases(datasheet)
