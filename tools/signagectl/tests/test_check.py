# SPDX-License-Identifier: GPL-2.0-only
"""signagectl check: verdicts, channels and diagrams."""
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from captures import END, MS, SECOND, SHEETS, START, logic2, power_cycle, pwm, vcd
from support import TOOL, breaks, having, output, refused, report, rules, run

GREEN, RED = (0x15, 0x80, 0x3d), (0xdc, 0x26, 0x26)


def test_delays_on_the_limit_pass() -> None:
    for module, sheet in SHEETS.items():
        capture = vcd(power_cycle(module))
        found = breaks(set(), module, capture, "--refresh", str(sheet.frame_hz))
        assert having(found, "passed") >= {"frame-rate", "vlcd-to-video", "vlcd-off-to-on", "duty"}
        assert found["video-to-light"]["min"] == sheet.video_to_light
        assert found["video-to-light"]["measured"] == sheet.floor - sheet.vlcd_to_video
        assert abs(found["pwm-rate"]["measured"] - sheet.pwm_hz) < 0.002
        assert report("check", module, "-", given=capture)["time_to_light_ms"] == sheet.floor


def test_a_microsecond_short_breaks() -> None:
    for module, sheet in SHEETS.items():
        on = power_cycle(module)["blon"][0]
        for key, wire, index, time in (
                ("vlcd-to-video", "video", 0, START + sheet.vlcd_to_video * MS - 1000),
                ("video-to-light", "video", 0, on - sheet.video_to_light * MS + 1000),
                ("dark-to-video-off", "video", 1, None),
                ("video-off-to-vlcd-off", "vlcd", 1, None),
                ("vlcd-off-to-on", "vlcd", 2, None),
                ("off-to-vbl-off", "vbl", 1, None)):
            edges = power_cycle(module)
            edges[wire][index] = time or edges[wire][index] - 1000
            breaks({key}, module, logic2(edges))


def test_the_table_names_rule_limit_value_and_time() -> None:
    edges = power_cycle("ld430eqe")
    edges["video"][0] += 50 * MS
    lines = [" ".join(line.split()) for line in
             output("check", "ld430eqe", "-", given=vcd(edges), status=1).splitlines()]
    assert "P2 valid video to light >= 400 ms 350 ms BROKEN" in lines
    assert "P2 broken at 0.520000 s: valid video to light is 350 ms, must be >= 400 ms" in lines
    assert "P3 dark to video off >= 100 ms 100 ms passed" in lines


def test_a_missing_channel_is_never_passed() -> None:
    for wire, keys in {
        "vlcd": {"vlcd-to-video", "video-off-to-vlcd-off", "vlcd-off-to-on", "light-needs-vlcd"},
        "video": {"vlcd-to-video", "video-to-light", "dark-to-video-off", "light-needs-video"},
        "vbl": {"vbl-to-on", "supply-to-pwm", "pwm-off-to-supply-off", "off-to-vbl-off"},
        "blon": {"video-to-light", "dark-to-video-off", "vbl-to-on", "pwm-to-on", "duty"},
        "pwm": {"supply-to-pwm", "pwm-to-on", "duty", "startup-hold", "pwm-rate"},
    }.items():
        edges = power_cycle("s430aj1")
        del edges[wire]
        found = breaks(set(), "s430aj1", vcd(edges), "--refresh", "60")
        for key in keys:
            assert (found[key]["verdict"], found[key]["reason"]) == ("not checked", f"no {wire}")


def test_a_capture_that_proves_nothing_is_not_good() -> None:
    done = run("check", "ld430eqe", "-", given="Time [s],vlcd,blon\n0.0,0,0\n1.0,0,0\n")
    assert done.returncode == 2 and b"no rule could be checked" in done.stderr


def test_refresh() -> None:
    capture = vcd(power_cycle("ld320eun"))
    assert rules("ld320eun", capture)["pwm-follows-frame"]["reason"] == "no --refresh"
    breaks(set(), "ld320eun", capture, "--refresh", "59.94")
    breaks({"pwm-follows-frame"}, "ld320eun", capture, "--refresh", "50")
    breaks(set(), "ld320eun", capture, "--refresh", "50", "--any-pwm-rate")
    breaks({"frame-rate"}, "ld320eun", capture, "--refresh", "55", "--any-pwm-rate")
    refused("--refresh 'fast'", "check", "ld320eun", "-", "--refresh", "fast")


def test_resolution() -> None:
    edges = power_cycle("ld430eqe")
    edges["video"][0] -= 100
    breaks(set(), "ld430eqe", vcd(edges))
    breaks({"vlcd-to-video"}, "ld430eqe", vcd(edges), "--resolution", "0")
    edges["video"][0] -= MS
    breaks(set(), "ld430eqe", vcd(edges), "--resolution", "2ms")
    refused("with its unit", "check", "ld430eqe", "-", "--resolution", "5")


def test_a_capture_may_start_at_any_moment() -> None:
    for module in ("s430aj1", "ld320eun"):
        for start in range(START, 1800 * MS, 97 * MS):
            breaks(set(), module, vcd(power_cycle(module), start))


def test_a_capture_may_end_at_any_moment() -> None:
    for end in range(200 * MS, 2000 * MS, 61 * MS):
        breaks(set(), "s430aj1", vcd(power_cycle("s430aj1"), end=end))


def test_map() -> None:
    edges = power_cycle("ld420eun")
    renamed = {f"Channel {i}": times for i, times in enumerate(edges.values())}
    renamed["Channel 3"] = [0, *renamed["Channel 3"]]
    names = ("--map", "vlcd=channel 0,VIDEO=Channel 1", "--map=vbl=Channel 2,blon=!Channel 3",
             "--map", "pwm=Channel 4")
    for plain, other in ((vcd(edges), vcd(renamed)), (logic2(edges), logic2(renamed))):
        assert rules("ld420eun", other, *names) == rules("ld420eun", plain)
        refused("'Channel 4'; name them with --map", "check", "ld420eun", "-", given=other)
        refused("no channel 'D7' for pwm", "check", "ld420eun", "-", "--map=pwm=D7", given=plain)
    assert rules("ld420eun", vcd(edges), "--map", "pwm=")["duty"]["reason"] == "no pwm"
    refused("'D0' is none of vlcd", "check", "ld420eun", "-", "--map", "D0=vlcd")


def test_lockn() -> None:
    edges = power_cycle("ld430eqe")
    lock, unlock = edges.pop("video")
    for lockn in ([0, lock, unlock],
                  [START + 10 * MS, lock, unlock, unlock + 30 * MS, END - SECOND - 270 * MS],
                  [0, lock, SECOND, SECOND + MS, unlock]):
        found = breaks(set(), "ld430eqe", vcd(edges | {"lockn": lockn}))
        assert found["video-to-light"]["measured"] == 400

    lost = edges | {"lockn": [0, lock, SECOND, SECOND + 50 * MS, unlock]}
    breaks({"dark-to-video-off", "light-needs-video"}, "ld430eqe", vcd(lost))
    lost["tx"] = [lock, unlock]
    breaks({"loss-to-dark"}, "ld430eqe", vcd(lost))
    lost["blon"] = [lost["blon"][0], SECOND + 25 * MS]
    assert breaks(set(), "ld430eqe", vcd(lost))["loss-to-dark"]["measured"] == 25


def test_straps_and_the_second_board() -> None:
    edges = power_cycle("ld840eqd")
    assert "second driver board" in output("check", "ld840eqd", "-", given=vcd(edges))
    on, off = edges["blon"]
    edges |= {"straps": edges["video"].copy(), "blon2": [on, off], "pwm2": edges["pwm"]}
    assert "vlcd-to-straps" in having(breaks(set(), "ld840eqd", vcd(edges)), "passed")
    breaks({"vlcd-to-straps"}, "ld840eqd", vcd(edges | {"straps": [START, edges["video"][1]]}))
    breaks({"duty"}, "ld840eqd", vcd(edges | {"pwm2": pwm(on, off, 120, (0, 99.5))}))


def test_no_on_pin() -> None:
    edges = power_cycle("ld420eun")
    del edges["blon"]
    assert breaks(set(), "ld420eun", vcd(edges), "--no-on-pin")["vbl-to-on"]["measured"] == 500
    edges["pwm"] = [time - MS for time in edges["pwm"]]
    breaks({"vbl-to-on"}, "ld420eun", vcd(edges), "--no-on-pin")


def colours(path: str, top: int = 0) -> set[tuple[int, int, int]]:
    with Image.open(path) as image:
        part = image.convert("RGB").crop((0, top, image.width, image.height))
        return {colour for _, colour in part.getcolors(1 << 20)}


def test_diagram() -> None:
    edges = power_cycle("ld320eun")
    rules("ld320eun", vcd(edges), "--diagram", "good.png")
    assert colours("good.png") & {GREEN, RED} == {GREEN}
    edges["video"][1] -= MS
    rules("ld320eun", vcd(edges), "--diagram", "bad.PNG")
    assert colours("bad.PNG") >= {GREEN, RED}
    rules("ld320eun", vcd(edges), "--diagram", "bad.svg")
    assert len(ElementTree.parse("bad.svg").findall(".//{*}path")) > 50

    refused(".png or .svg", "check", "ld320eun", "-", "--diagram", "a.gif")
    for path in ("no/such.png", "no/such.svg"):
        refused(f"cannot write {path}", "check", "ld320eun", "-", "--diagram", path,
                given=vcd(edges))


def test_a_long_capture_streams() -> None:
    """Two million edges would fill 16 MB if their times were kept."""
    with Path("long.csv").open("w") as file:
        file.write("Sample,vlcd,vbl,blon,pwm\n")
        file.writelines(f"{time},1,1,1,1\n{time + 40},1,1,1,0\n" for time in range(0, 10**8, 100))
    done = subprocess.run(["/usr/bin/time", "-f", "%M", TOOL, "check", "ld430eqe", "long.csv",
                           "--sample-rate", "12k"], capture_output=True, text=True)
    assert done.returncode == 0 and "120 Hz" in done.stdout, done
    # The sanitizers' own tables are larger than that.
    assert int(done.stderr) < 16 * 1024 or "sanitize" in os.environ.get("CFLAGS", ""), done.stderr
