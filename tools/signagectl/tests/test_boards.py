# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in the place of MODULE."""
import re
import subprocess
from pathlib import Path

from captures import MS, SHEETS, power_cycle, pwm, vcd
from support import SOURCE, breaks, having, output, refused, report, rules, run

DUAL_LVDS = """ports { #address-cells = <1>; #size-cells = <0>;
    port@0 { reg = <0>; dual-lvds-odd-pixels; }; port@1 { reg = <1>; dual-lvds-even-pixels; }; };"""
TIMING = """panel-timing { clock-frequency = <%d>; hactive = <%d>; hfront-porch = <88>;
    hsync-len = <44>; hback-porch = <%d>; vactive = <%d>; vfront-porch = <4>; vsync-len = <5>;
    vback-porch = <%d>; };"""


def board(panel: str = "", backlight: str = "", more: str = "",
          compatible: str = "lg,ld420eun-uhb1") -> str:
    source = f"""/dts-v1/; / {{
        backlight: backlight {{ compatible = "{compatible}-backlight"; {backlight} }};
        panel: panel {{ compatible = "{compatible}"; backlight = <&backlight>; {panel} }};
        }}; {more}"""
    subprocess.run(["dtc", "-q", "-o", "board.dtb"], input=source, text=True, check=True)
    return "board.dtb"


def described(module: str, more: str = "") -> str:
    text = (SOURCE.parents[1] / f"sim/boards/described-{module}.dtsi").read_text()
    return board(DUAL_LVDS if module == "ld320eun" else "", more=text + more)


def test_a_plain_board_is_its_module() -> None:
    for module in report("list"):
        name = module["model"].split("-")[0].lower()
        tree, capture = board(compatible=module["compatible"]), vcd(power_cycle(name))
        assert rules(tree, capture) == rules(name, capture)
        assert report("info", tree) == report("info", name) | {"device_tree": None}
        assert run("edid", tree).stdout == run("edid", name).stdout


def test_what_the_tree_adds_is_margin() -> None:
    edges = power_cycle("ld420eun")
    plain = rules("ld420eun", vcd(edges))
    for key, name, ms, panel, backlight in (
            ("video-to-light", "video_to_light", 90, "video-to-light-delay-ms = <490>;", ""),
            ("vlcd-off-to-on", "power_cycle", 200, "power-cycle-delay-ms = <1200>;", ""),
            ("vbl-to-on", "supply_to_on", 30, "", "supply-to-on-delay-ms = <530>;"),
            ("pwm-to-on", "pwm_to_on", 10, "", "pwm-to-on-delay-ms = <10>;"),
            ("startup-duty", "startup", 100, "", "startup-time-ms = <600>;")):
        tree, text = board(panel, backlight), f"the device tree adds {ms} ms of margin"
        assert rules(tree, vcd(edges)) == plain | {key: plain[key] | {"tree_margin_ms": ms}}
        assert text in output("check", tree, "-", given=vcd(edges)) and text in output("info", tree)
        info = report("info", tree)
        assert (info["margins_ms"] | info["backlight"]["margins_ms"])[name] == ms

    tree = board("video-to-light-delay-ms = <490>; power-to-light-delay-ms = <900>;"
                 "discharge-time-ms = <100>;")
    assert "at least 400 ms; the device tree adds 90" in output("info", tree)
    assert report("info", tree)["discharge_time_ms"] == 100
    assert "100 ms of margin for VLCD to discharge" in output("check", tree, "-", given=vcd(edges))
    edges["video"][0] = edges["blon"][0] - 399 * MS
    assert breaks({"video-to-light"}, tree, vcd(edges))["video-to-light"]["min"] == 400


def test_a_generic_led_driver_on_bare_strings_has_the_tree_s_limits() -> None:
    generic = """&backlight { compatible = "extvbr-backlight"; supply-to-on-delay-ms = <600>;
        off-to-supply-off-delay-ms = <0>; pwm-range-hz = <100 200>;
        duty-range-percent = <1 100>; };"""
    for module, broken in (("lg,ld430eqe-fla1", {"vbl-to-on"}), ("lg,ld420eun-uhb1", set())):
        breaks(broken, board(more=generic, compatible=module), vcd(power_cycle(module[3:-5])))


def test_a_described_module() -> None:
    for module in ("ld320eun", "s430aj1"):
        tree, edges, refresh = described(module), power_cycle(module), "--refresh=60"
        found, known = rules(tree, vcd(edges), refresh), rules(module, vcd(edges), refresh)
        assert having(found, "passed") == having(known, "passed")
        for key in having(known, "passed") - {"frame-rate"}:
            assert (found[key]["min"], found[key]["max"]) == (known[key]["min"], known[key]["max"])

        on, off = edges["blon"]
        breaks({"dark-to-video-off"}, tree, vcd(edges | {"video": [120 * MS, off + 199 * MS]}))
        dim = pwm(edges["pwm"][0], off, SHEETS[module].pwm_hz, (0, 40), (on + 600 * MS, 0.5))
        breaks({"duty"}, tree, vcd(edges | {"pwm": dim}))

    assert "vtotal 2800" in output("mode", tree, "--clock=594000", "--htotal=4400", "--vtotal=2800",
                                   status=1)
    assert report("info", described("ld320eun"))["lanes"] == 2


def test_a_backlight_that_is_not_ours() -> None:
    foreign = '&backlight { compatible = "pwm-backlight"; };'
    edges = power_cycle("ld320eun")
    assert "Not checked: the B rules" in output("check", described("ld320eun", foreign), "-",
                                                given=vcd(edges))
    assert report("info", "board.dtb")["backlight"] is None
    edges["vbl"][0] += MS
    breaks({"vbl-to-on"}, board(more=foreign, compatible="lg,ld320eun-sem1"), vcd(edges))


def test_the_edid_is_the_board_s() -> None:
    assert report("edid", board('data-mapping = "jeida-30";'))["bits_per_color"] == 10
    tree = board(TIMING % (1188000000, 3840, 428, 2160, 81), compatible="lg,ld840eqd-sem1")
    blob = run("edid", tree, "--short").stdout
    text = subprocess.check_output(["edid-decode", "--check"], input=blob).decode()
    assert len(blob) == 256 and text.count("DTD:") == 1 and "120.000000 Hz" in text, text


def test_the_sync_polarities_are_the_board_s() -> None:
    for hsync, vsync in ("--", "-+", "+-", "++"):
        timing = (TIMING % (148500000, 1920, 148, 1080, 36)).replace("};", f"""
            hsync-active = <{hsync == "+":d}>; vsync-active = <{vsync == "+":d}>; }};""")
        tree, flags = board(timing), f"{hsync}hsync {vsync}vsync"
        mode, = report("info", tree)["modes"]
        assert mode["modeline"].endswith(flags) and flags in output("info", tree)
        assert flags in output("mode", tree, "1920x1080@60")
        for words in ([mode["modeline"]], mode["modeline"].split()):
            assert report("mode", "ld420eun", *words)["mode"] == mode

        for options in ([], ["--short"]):
            text = subprocess.check_output(["edid-decode", "--check"],
                                           input=run("edid", tree, *options).stdout).decode()
            assert set(re.findall(r"([HV])pol ([NP])", text)) == {
                ("H", "NP"[hsync == "+"]), ("V", "NP"[vsync == "+"])}, text


def test_the_drivers_refusals() -> None:
    refused("panel: video-to-light-delay-ms is 399, but must be from 400 to 60000", "info",
            board("video-to-light-delay-ms = <399>;"))
    refused("backlight: duty-range-percent is not allowed", "info",
            board(backlight="duty-range-percent = <1 100>;"))
    refused("multiplied by 2", "info", board(TIMING % (74250000, 960, 8, 1080, 36)))
    refused("--amlogic takes a panel's name", "info", board(), "--amlogic")
    refused("width-mm is missing", "info", board(compatible="panel-signage"))


def test_which_panel() -> None:
    second = '/ { other { compatible = "lg,ld320eun-sem1"; label = "left"; status = "%s"; }; };'
    assert report("info", board(more=second % "disabled"))["model"] == "LD420EUN-UHB1"
    refused("FILE:NODE; they are /panel, /other", "info", board(more=second % "okay"))
    for node in ("other", "/other", "left"):
        assert report("info", f"board.dtb:{node}")["model"] == "LD320EUN-SEM1"
    refused("no enabled node", "info", board(compatible="simple-panel"))


def test_damaged_trees() -> None:
    blob = Path(board()).read_bytes()
    Path("fdt").write_bytes(blob)
    assert report("info", "./fdt")["model"] == "LD420EUN-UHB1"
    for cause, content in (("is damaged", blob[:-20]), ("this is neither", b"/dts-v1/;" * 9),
                           ("at most 8 MiB", blob + bytes(8 << 20))):
        Path("fdt").write_bytes(content)
        refused(cause, "info", "fdt")
    refused("missing.dtb: No such file", "info", "missing.dtb")
    refused("backlight is not in this tree", "info", board(more="&panel { backlight = <77>; };"))
