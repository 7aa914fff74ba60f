# SPDX-License-Identifier: GPL-2.0-only
"""Whether a sign-off is complete, and --strict."""
from PIL import Image

from captures import DATASHEETS, END, MS, SECOND, SHEETS, logic2, roomy_cycle, vcd
from scopes import Record, record, saleae
from support import breaks, by_key, having, output, report, save
from test_check import GREEN
from test_levels import CLEAN, MODULE

EDGES = roomy_cycle(MODULE)


def heading_is_green(path: str) -> bool:
    with Image.open(path) as image:
        heading = image.convert("RGB").crop((0, 0, image.width, 88))
        return GREEN in {colour for _, colour in heading.getcolors(1 << 20)}


def test_strict_passes_what_these_signals_can_show() -> None:
    # These captures turn the backlight on only once, so they cannot show a minimum off time.
    for module in (name for name, panel in DATASHEETS.items() if panel["B3_ON_AGAIN"] < 0):
        whole = report("check", module, "-", "--strict", f"--refresh={SHEETS[module].frame_hz}",
                       given=vcd(roomy_cycle(module)))
        assert not whole["complete"] and "with an oscilloscope on vlcd" in whole["next_capture"]
    output("check", MODULE, "-", "--strict", given=saleae(CLEAN))


def test_each_gap_names_the_next_capture() -> None:
    for advice, capture, *options in (
            ("a power-off, until", vcd(EDGES, end=SECOND), "--refresh=60"),
            ("a power-on, from everything off", vcd(EDGES, start=SECOND), "--refresh=60"),
            ("a power-off and the power-on after it", vcd(EDGES, end=2 * SECOND), "--refresh=60"),
            ("with --refresh", vcd(EDGES)),
            ("100 kS/s or more", vcd(EDGES), "--refresh=60", "--sample-rate=10k"),
            ("with --ratio vlcd=N", saleae(CLEAN.scaled(0.1, "vlcd"))),
            ("once blon switches cleanly", saleae(CLEAN.holding("blon", 1.5, 0, 50 * MS)))):
        words = "check", MODULE, "-", *options
        whole = report(*words, given=capture)
        assert whole["verdict"] == "passed" and not whole["complete"], advice
        assert whole["unchecked"] and advice in whole["next_capture"], whole["next_capture"]
        assert report(*words, "--strict", given=capture, status=1) == whole
        assert output(*words, given=capture).endswith(
            f"{whole['unchecked']} not checked. Sign-off incomplete; capture next: "
            f"{whole['next_capture']}\n")

    few = vcd({name: EDGES[name] for name in ("vlcd", "video", "blon")})
    assert "a probe on vbl too" in report("check", MODULE, "-", "--strict", "--refresh=60",
                                          given=few)["next_capture"]


def test_straps_that_stay_low_need_no_other_capture() -> None:
    """Low is a legal setting, so no power-on of that board will ever show a strap go high."""
    low = record({"straps": []}, step=MS // 20)
    files = save({"logic.csv": logic2(EDGES), "both.vcd": vcd(EDGES | {"straps": []}),
                  "scope.csv": saleae(Record(low.step, low.volts, 0))})
    for capture in ([files[1]], [files[0], files[2]]):
        whole = report("check", MODULE, *capture, "--strict", "--refresh=60")
        assert by_key(whole)["vlcd-to-straps"]["reason"] == "no strap went high"
        assert "with an oscilloscope on vlcd" in whole["next_capture"]


def test_a_complete_sign_off() -> None:
    """LD430EQE's LED driver is the board's, so its PWM may come from a logic analyser."""
    edges = roomy_cycle("ld430eqe")
    (lock, stop), (on, off) = edges["video"], edges["blon"]
    loss = on + 100 * MS
    edges |= {"tx": [lock, stop], "video": [lock, loss, loss + 50 * MS, stop],
              "blon": [on, loss + 20 * MS, loss + 500 * MS, off]}
    volts = record({"vlcd": edges.pop("vlcd"), "straps": [lock - 10 * MS, stop + 10 * MS]},
                   step=MS // 20)
    files = save({"scope.csv": saleae(Record(volts.step, volts.volts, 0)),
                  "logic.csv": logic2(edges)})
    words = "check", "ld430eqe", *files, "--strict", "--diagram=a.png"

    whole = report(*words, "--refresh=60")
    assert (whole["complete"], whole["unchecked"], whole["next_capture"]) == (True, 0, None), [
        rule for rule in by_key(whole).values() if rule["verdict"] != "passed"]
    assert whole["end_s"] * SECOND == END and heading_is_green("a.png")
    assert output(*words, "--refresh=60").endswith("0 not checked. Sign-off complete\n")
    assert not report(*words, status=1)["complete"] and not heading_is_green("a.png")


def test_a_good_link_needs_no_loss_of_lock() -> None:
    edges = roomy_cycle("ld430eqe")
    output("check", "ld430eqe", "-", "--strict", "--refresh=60",
           given=vcd(edges | {"tx": edges["video"]}))


def test_lockn_tied_low() -> None:
    edges = roomy_cycle("ld430eqe")
    tx = edges.pop("video")
    words = "check", "ld430eqe", "-", "--refresh=60", "--strict"
    volts = record({"vlcd": edges["vlcd"], "blon": edges["blon"], "lockn": []})
    for capture in (vcd(edges | {"lockn": []}), saleae(volts),
                    vcd(edges | {"lockn": [], "tx": tx})):
        found = by_key(report(*words, given=capture, status=1))
        assert not having(found, "broken") and found["vlcd-to-light-sum"]["verdict"] == "passed"
        assert found["video-to-light"]["reason"] == "LOCKN never moved"
        assert output(*words, given=capture, status=1).endswith("--map lockn=\n")
        output(*words, "--map=lockn=", given=capture)
    assert having(found, "passed") >= {"vlcd-to-video", "dark-to-video-off"}

    early = edges | {"lockn": [], "tx": [edges["vlcd"][0] + 19 * MS, tx[1]]}
    breaks({"vlcd-to-video"}, "ld430eqe", vcd(early))
