# SPDX-License-Identifier: GPL-2.0-only
"""The command line, and list, info, mode and edid."""
import json
import re
import subprocess
from itertools import accumulate
from pathlib import Path

from captures import DATASHEETS, SHEETS
from support import BUILD, SOURCE, TOOL, output, refused, report, run

MODELS = [panel["model"] for panel in DATASHEETS.values()]
COMMANDS = ["list", "info", "lint", "mode", "check", "pack", "status", "edid"]

BOARD = """/dts-v1/; / {
    gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm1: pwm { #pwm-cells = <3>; };
    crtc { port { display_out: endpoint { }; }; };
    lvds0 { port { lvds0_out: endpoint { }; }; };
    lvds1 { port { lvds1_out: endpoint { }; }; };
};"""


def test_module_names() -> None:
    assert [module["model"] for module in report("list")] == MODELS
    assert [line.split()[0] for line in output("list").splitlines()[1:]] == MODELS
    for name in ("s430aj1", "S430AJ1-a01", "innolux,s430aj1-a01", "INNOLUX,S430AJ1"):
        assert report("info", name)["model"] == "S430AJ1-A01"
    for name in ("", "ld4", "lg,s430aj1", "s430aj1-a02", "s430aj1-"):
        refused("the panels are " + ", ".join(MODELS), "info", name)


def test_bad_command_lines() -> None:
    refused("no command was given")
    refused("there is no command frob", "frob")
    refused("no option --frob", "list", "--frob")
    refused("no option -x", "list", "-x")
    refused("info needs PANEL", "info")
    refused("'more' is one too many", "info", "s430aj1", "more")
    refused("--clock needs a value", "mode", "s430aj1", "--clock")
    done = run("info", "\udcff", "--json")
    assert done.returncode == 2 and "there is no panel '?'" in json.loads(done.stdout)["error"]


def test_a_full_disk_is_reported() -> None:
    with open("/dev/full", "w") as full:
        done = subprocess.run([TOOL, "list"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2 and b"No space left" in done.stderr


def test_the_man_page_has_every_option() -> None:
    page = (SOURCE / "signagectl.1").read_text().replace("\\-", "-")
    for command in COMMANDS:
        assert f"  {command} " in output("--help") and f".SS {command}" in page
        for option in re.findall(r"--[a-z-]+", output(command, "--help")):
            assert option in page, option


def test_install() -> None:
    make = ["make", "-s", "-C", str(SOURCE), f"BUILD={BUILD}", f"DESTDIR={Path.cwd()}", "PREFIX=/p"]
    subprocess.run([*make, "install"], check=True)
    assert subprocess.check_output(["p/bin/signagectl", "list"], text=True) == output("list")
    assert Path("p/share/man/man1/signagectl.1").is_file()
    subprocess.run([*make, "uninstall"], check=True)
    assert not [path for path in Path().rglob("*") if path.is_file()]


def test_info() -> None:
    for module, sheet in SHEETS.items():
        info = report("info", module)
        assert info["delays_ms"]["video_to_light"] == sheet.video_to_light
        assert info["backlight"]["delays_ms"]["supply_to_on"] == sheet.vbl_to_on
        assert info["backlight"]["duty_percent"]["min"] == sheet.least_percent
        text = output("info", module)
        assert re.search(f"P3 .* {sheet.dark_to_video_off} ms", text)
        assert info["device_tree"] in text


def test_the_snippet_compiles() -> None:
    for module in report("list"):
        source = BOARD + output("info", module["compatible"], "--dts")
        done = subprocess.run(["dtc", "-I", "dts", "-O", "dts"], input=source, text=True,
                              capture_output=True)
        assert (done.returncode, done.stderr) == (0, ""), done.stderr
        assert f'"{module["compatible"]}"' in done.stdout
        assert f'"{module["compatible"]}-backlight"' in done.stdout
        pins = re.findall(r"&gpio1 (\d+)", source)
        assert len(pins) == len(set(pins)) > 4


def test_the_snippet_passes_lint() -> None:
    for module in MODELS:
        source = BOARD + output("info", module, "--dts")
        blob = subprocess.check_output(["dtc", "-O", "dtb"], input=source.encode())
        assert output("lint", "--strict", "-", given=blob).endswith("Nothing wrong was found.\n")


def figures(clock: int, htotal: int, vtotal: int) -> list[str]:
    return [f"--clock={clock}", f"--htotal={htotal}", f"--vtotal={vtotal}"]


def test_modes() -> None:
    for module, mode, reason, nearest_hz in (
            ("ld430eqe", (594000, 5280, 2250), "htotal 5280 is outside 4240 to 4800", 50),
            ("ld420eun", (148500, 2640, 1125), "htotal 2640 is outside 2120 to 2400", 50),
            ("ld420eun", (74250, 2200, 1125), "clock 74250 kHz", 47),
            ("ld840eqd", (1188000, 4404, 2250), "multiple of 16", 119.891),
            ("ld320eun", (148500, 2200, 1200), "1100 to 1149 and 1308 to 1380", 57),
            ("s430aj1", (10000000, 1, 1), "htotal 1", 63)):
        assert reason in output("mode", module, *figures(*mode), status=1)
        found = report("mode", module, *figures(*mode), status=1)
        assert not found["legal"] and abs(found["nearest"]["frame_hz"] - nearest_hz) < 0.002, found
        assert report("mode", module, found["nearest"]["modeline"])["legal"]

    assert output("mode", "ld430eqe", *figures(594000, 4400, 2700)).startswith("Legal")
    assert "pad" in output("mode", "s430aj1", *figures(594000, 4400, 2250), "--vactive=720",
                           status=1)
    for module in MODELS:
        for offered in report("info", module)["modes"]:
            assert report("mode", module, offered["modeline"])["mode"] == offered


def test_modelines() -> None:
    line = "148.50 1920 2008 2052 2200 1080 1084 1089 1125"
    for words in ([line], ["--modeline", f'Modeline "full HD" {line} -HSync +VSync'],
                  f"1920x1080 {line} -hsync -vsync".split(), [f'# from cvt\nModeline "a" {line}']):
        assert report("mode", "ld320eun", *words)["mode"]["frame_hz"] == 60
    assert "progressive" in output("mode", "ld320eun", line, "interlace", status=1)
    refused("four rising vertical", "mode", "ld320eun", line[:-5])
    refused("must be in MHz", "mode", "ld320eun", line.replace("148.50", "148500"))
    refused("has 'fast'", "mode", "ld320eun", line, "fast")
    refused("either", "mode", "ld320eun", line, "--htotal=2200")
    refused("either", "mode", "ld320eun", "--clock=148500")
    refused("whole number of kHz", "mode", "ld320eun", "--clock=148.5")
    refused("--htotal '0'", "mode", "ld320eun", *figures(1, 0, 1))


def test_pasted_modes() -> None:
    axes = "1920 2008 2052 2200 1080 1084 1089 1125"
    xrandr = ("  1920x1080 (0x4a) 148.500MHz -HSync +VSync {}*current +preferred\n"
              "        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz\n"
              "        v: height 1080 start 1084 end 1089 total 1125           clock  60.00Hz\n")
    for form, plain, interlaced in (
            (xrandr, "", "Interlace "),
            (f"  #3 1920x1080 60.00 {axes} 148500 flags: phsync{{}}; type: driver", "",
             ", interlace"),
            (f"  1920x1080 60 {axes} 148500 flags: nhsync{{}}; type: preferred", "", ", dblscan"),
            (f'[    7.1] vc4 gpu: [drm] Modeline "1920x1080": 60 148500 {axes} 0x48 {{}}', "0x5",
             "0x15"),
            (f'[7.1] [drm] Modeline 31:"1920x1080" 60 148500 {axes} 0x40 {{}}', "0xa", "0x2a"),
            (f'\tmode: "": 60 148500 {axes} 0x0 {{}}', "0x0", "0x10"),
            (f'[ 21.4] (II) modeset(0): Modeline "1920x1080"x60.0  148.50  {axes} {{}}+hsync '
             "+vsync (67.5 kHz eP)", "", "interlace ")):
        text = form.format(plain)
        for words in ([text], text.split()):
            mode = report("mode", "ld420eun", *words)["mode"]
            assert (mode["clock_khz"], mode["htotal"], mode["vtotal"]) == (148500, 2200, 1125), text
        assert "progressive" in output("mode", "ld420eun", form.format(interlaced), status=1)
        assert "htotal 2640" in output("mode", "ld420eun", text.replace("2200", "2640"), status=1)
        refused("give only one", "mode", "ld420eun", f"{text}\n{text}")
    refused("give all three", "mode", "ld420eun", xrandr.format("").split("\n")[0])


def detailed_timings(decoded: str) -> list[list[int]]:
    """The DTDs in edid-decode's output: the clock in kHz, then the numbers of a modeline."""
    porches = r"\s+{0}front +(\d+) {0}sync +(\d+) {0}back +(\d+) {0}pol P"
    timings = []
    for width, height, mhz, *parts in re.findall(
            r"DTD.*: +(\d+)x(\d+) .* ([\d.]+) MHz.*" + porches.format("H") + porches.format("V"),
            decoded):
        timings.append([round(float(mhz) * 1000), *accumulate(map(int, [width, *parts[:3]])),
                        *accumulate(map(int, [height, *parts[3:]]))])
    return timings


def test_short_edid_has_exactly_the_offered_modes() -> None:
    for model in MODELS:
        offered = []
        for mode in report("info", model)["modes"]:
            mhz, *axes = re.search(r"[\d.]+( \d+){8}", mode["modeline"])[0].split()
            offered.append([round(float(mhz) * 1000), *map(int, axes)])
        # The clock field of a DTD ends at 655.35 MHz.
        if offered[0][0] > 655350:
            refused("do not fit in 256 bytes", "edid", model, "--short")
            continue
        blob = run("edid", model, "--short").stdout
        found = detailed_timings(subprocess.check_output(["edid-decode"], input=blob).decode())
        assert found[0] == offered[0] and sorted(found) == sorted(offered), (found, offered)


def test_short_edid() -> None:
    for module in report("list"):
        model = module["model"]
        sheet = DATASHEETS[model.partition("-")[0].lower()]
        if sheet["typical_clock_khz"] * sheet["lanes"] > 655350:
            refused(f"modes of {model} do not fit in 256 bytes", "edid", model, "--short")
            continue
        for bpc in module["bits_per_color"]:
            blob = run("edid", model, f"--bpc={bpc}", "--short").stdout
            text = subprocess.check_output(["edid-decode", "--check"], input=blob).decode()
            assert len(blob) == 256 and "conformity: PASS" in text and model in text, text
            assert f"Bits per primary color channel: {bpc}" in text
            rates = re.findall(r"DTD.* ([\d.]+) Hz", text)
            assert sorted(f"{float(hz):.2f}" for hz in rates) == [
                "47.95", "48.00", "50.00", "59.94", "60.00"]


def test_edid() -> None:
    for module in report("list"):
        model = module["model"]
        for bpc in module["bits_per_color"]:
            blob = run("edid", model, f"--bpc={bpc}").stdout
            done = subprocess.run(["edid-decode", "--check"], input=blob, capture_output=True)
            text = done.stdout.decode()
            assert done.returncode == 0 and "conformity: PASS" in text and model in text, text
            assert re.search(f"{module['width']}x\\d+ +{module['frame_hz']:.0f}.000", text), text

    blob = run("edid", "ld320eun").stdout
    assert bytes.fromhex(output("edid", "ld320eun", "--hex")) == blob
    assert bytes.fromhex(report("edid", "ld320eun", "--output=a.bin")["hex"]) == blob
    assert Path("a.bin").read_bytes() == blob
    refused("takes 8 bits", "edid", "ld320eun", "--bpc=10")
    refused("cannot write /dev/full", "edid", "ld320eun", "--output=/dev/full")


def test_version_and_help() -> None:
    version = re.search(r"\((.*?)\)", (SOURCE.parents[1] / "debian/changelog").read_text())[1]
    assert output("--version") == f"signagectl {version}\n"
    assert report("--version") == {"version": version}
    assert output("help", "check") == output("check", "--help") != output("help")
    refused("there is no command draw", "help", "draw")


def test_a_mode_by_its_size_and_rate() -> None:
    for name, hz in (("1920x1080@60", 60), ("1920x1080", 60), ("1920x1080-59.94", 59.94),
                     ("1920x1080p50", 50), ("1920x1080@55Hz", 55)):
        mode = report("mode", "ld420eun", name)["mode"]
        assert abs(mode["frame_hz"] - hz) < 0.01, mode
        assert report("mode", "ld420eun", mode["modeline"])["legal"]
    assert "148.500 1920 2008 2052 2200" in output("mode", "ld420eun", "1920x1080@60")
    for module, name in (("ld420eun", "1920x1080@30"), ("ld420eun", "1280x720@60"),
                         ("ld420eun", "1920x1080i60"), ("ld320eun", "1920x1080@55"),
                         ("ld840eqd", "3840x2160@60")):
        assert "Nearest legal" in output("mode", module, name, status=1)


def test_figures_for_one_lane() -> None:
    for module, mode, hint in (
            ("ld420eun", (74250, 1100, 1125), "port, as in the datasheet, multiply by 2"),
            ("ld430eqe", (74250, 550, 2250), "by 8: --clock 594000 --htotal 4400"),
            ("ld430eqe", (74250, 4400, 2250), "by 8: --clock 594000 --htotal 4400"),
            ("ld840eqd", (1188000, 275, 2250), "by 16: --clock 1188000 --htotal 4400")):
        assert hint in output("mode", module, *figures(*mode), status=1)
        assert hint in report("mode", module, *figures(*mode), status=1)["hint"]
    assert "hint" not in report("mode", "ld430eqe", *figures(594000, 5280, 2250), status=1)


def test_a_mode_as_a_datasheet_prints_it() -> None:
    line = "--htotal=550", "--vtotal=2250"
    refused("multiply it and htotal by 8: --clock 594000", "mode", "ld430eqe", "--clock=74.25",
            *line)
    for clock in ("74.25MHz", "74.25 mhz", "74250kHz"):
        assert "by 8: --clock 594000 --htotal 4400\n" in output(
            "mode", "ld430eqe", f"--clock={clock}", *line, status=1)
    assert "by 2: --clock 148500 --htotal 2200 --hactive 1920\n" in output(
        "mode", "ld420eun", *figures(74250, 1100, 1125), "--hactive=960", status=1)


def test_other_spellings() -> None:
    expected = output("mode", "ld420eun", "1920x1080@50")
    for mode in ("1920x1080 50", "1920 x 1080 @ 50 Hz", "1920×1080@50"):
        assert output("mode", "ld420eun", *mode.split()) == expected
    refused("'1080p50' is not a mode; give one like 1920x1080@60", "mode", "ld420eun", "1080p50")
    assert output("-V") == output("--version")
