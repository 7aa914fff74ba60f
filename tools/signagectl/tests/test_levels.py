# SPDX-License-Identifier: GPL-2.0-only
"""Levels come from the datasheets, whatever a capture dwells on."""
import math
import re

from captures import DATASHEETS, END, MS, START, roomy_cycle
from scopes import Record, record, saleae
from support import breaks, having, output, refused, rules
from test_rails import wires

MODULE = "ld420eun"
EDGES = wires(MODULE)
CLEAN = record(EDGES, noise=0)
(ON, OFF), VIDEO = EDGES["blon"], EDGES["video"][0]

# From the datasheets: the highest low, the lowest and highest high, and the absolute maximum.
LG_STRAP = (0.7, 2.7, 3.6, 4.0)
PINS = {
    "ld430eqe": {"straps": LG_STRAP},
    "ld840eqd": {"blon": (0.7, 2.5, 5.0, 5.5), "pwm": (0.7, 2.5, 3.6, 5.5), "straps": LG_STRAP},
    "s430aj1": {"blon": (0.8, 2.0, 5.0, 6.0), "pwm": (0.8, 2.0, 5.0, 6.0)},
    "ld420eun": {"blon": (0.7, 2.5, 3.6, 3.9), "pwm": (0.7, 2.5, 3.6, 5.5), "straps": LG_STRAP},
    "ld320eun": {"blon": (0.7, 2.5, 5.0, 5.5), "pwm": (0.8, 2.5, 3.6, 3.6), "straps": LG_STRAP},
}
RAIL_RATINGS = {"ld430eqe": {"vlcd": 14}, "s430aj1": {"vlcd": 13.5, "vbl": 26.4}} | {
    module: {"vlcd": 14, "vbl": 27} for module in ("ld840eqd", "ld420eun", "ld320eun")}
# Any other panel takes them from judge/datasheets.c.
for panel_name, sheet in DATASHEETS.items():
    PINS.setdefault(panel_name, {
        name: tuple(mv / 1000 for mv in sheet[f"{pin}_pin_mv"])
        for name, pin in (("blon", "on"), ("pwm", "pwm"), ("straps", "strap"))
        if any(sheet[f"{pin}_pin_mv"])})
    RAIL_RATINGS.setdefault(panel_name, {
        rail: mv / 1000 for rail in ("vlcd", "vbl") if (mv := sheet[f"{rail}_rating_mv"])})


def test_every_pin_on_both_sides_of_its_levels() -> None:
    for module, pins in PINS.items():
        edges = roomy_cycle(module)
        edges |= {"straps": edges["video"], "pwm": [edges["pwm"][0], edges["pwm"][-1]]}
        whole = record(edges, 10 * MS, noise=0)
        for name, (low, high, highest, rating) in pins.items():
            def verdicts(rest: float, top: float) -> tuple[str, ...]:
                volts = [top if volt else rest for volt in whole.volts[name]]
                found = rules(module, saleae(Record(whole.step, whole.volts | {name: volts})))
                pin = name.removeprefix("bl")
                delay = "vlcd-to-straps" if name == "straps" else "dark-to-video-off"
                return tuple(found[key]["verdict"][0]
                             for key in (delay, f"{pin}-level", f"{pin}-rating"))

            for rest, top, expected in (
                    (low, high, "ppp"), (-0.3, highest, "ppp"), (low + 0.01, high, "[bn]np"),
                    (0, high - 0.01, "nnn"), (0, highest + 0.01, "pb"), (0, rating + 0.01, "pbb"),
                    (0, rating, "pbp" if rating > highest else "ppp"), (-0.5, high, "ppb")):
                got = "".join(verdicts(rest, top))
                assert re.match(expected, got), (module, name, rest, top, got)


def test_a_rating_holds_in_the_dark() -> None:
    for module, ratings in RAIL_RATINGS.items():
        whole = record(wires(module), 10 * MS, noise=0)
        for name, rating in ratings.items():
            for volts, verdict in ((rating, "passed"), (rating + 0.01, "broken"), (-1, "broken")):
                found = rules(module, saleae(whole.holding(name, volts, 0, 30 * MS)))
                assert found[f"{name}-rating"]["verdict"] == verdict, (module, name, volts)


def test_no_divider_raises_a_voltage() -> None:
    swapped = saleae(Record(CLEAN.step, CLEAN.volts | {"vlcd": CLEAN.volts["vbl"],
                                                       "vbl": CLEAN.volts["vlcd"]}))
    assert "VLCD reaches 24 V, beyond its absolute maximum" in output(
        "check", MODULE, "-", given=swapped, status=1)
    breaks({"vlcd-level"}, MODULE, saleae(CLEAN.scaled(1.12, "vlcd")))
    tenfold = saleae(CLEAN.scaled(10, "vbl", "blon"))
    breaks({"vbl-level", "vbl-rating", "on-level", "on-rating"}, MODULE, tenfold)
    breaks(set(), MODULE, tenfold, "--ratio=vbl=0.1,blon=0.1")


def test_a_divider_passes_the_delays_but_no_voltage() -> None:
    for gain in (0.1, 0.27, 0.5):
        found = breaks(set(), MODULE, saleae(CLEAN.scaled(gain)))
        assert having(found, "passed") >= {"vlcd-to-video", "video-to-light", "vbl-to-on"}
        assert not any(found[key]["unit"] == "V" for key in having(found, "passed"))

    # This divider cannot be the one before a pin at 1.8 V.
    weak = saleae(CLEAN.scaled(0.27, "vlcd", "vbl").scaled(1.8 / 3.3, "blon"))
    assert "give --ratio blon=N" in rules(MODULE, weak)["video-to-light"]["reason"]
    assert rules(MODULE, weak, "--ratio=blon=1.8")["video-to-light"]["verdict"] == "passed"


def test_a_rail_that_stalls_is_not_on() -> None:
    late = record({"vlcd": [START], "video": [VIDEO], "blon": [3600 * MS]}, noise=0)
    stalled = late.holding("vlcd", 8, START, 3000 * MS)
    breaks({"vlcd-to-video"}, MODULE, saleae(stalled), "--ratio=vlcd=1")
    breaks({"vlcd-to-video"}, MODULE, saleae(stalled))
    breaks({"vlcd-to-video"}, MODULE, saleae(stalled.scaled(0.1)))
    breaks({"vbl-to-on"}, MODULE, saleae(CLEAN.holding("vbl", 21.5, 120 * MS, 300 * MS)))


def test_on_counts_from_its_stated_level() -> None:
    early = CLEAN.holding("blon", 5, ON, OFF).holding("blon", 2.7, VIDEO + 50 * MS, ON - 100 * MS)
    found = rules(MODULE, saleae(early))
    assert found["video-to-light"]["measured"] == 50
    assert having(found, "broken") >= {"video-to-light", "on-rating"}


def test_a_level_between_passes_nothing() -> None:
    for start, end in ((0, 300 * MS), (40 * MS, 50 * MS), (0, ON), (END - 100 * MS, END + 1)):
        for gain in (1, 0.1):
            floating = CLEAN.holding("blon", 1.5, start, end)
            found = breaks(set(), MODULE, saleae(floating.scaled(gain)))
            for key in ("light-needs-vlcd", "video-to-light"):
                assert "blon is neither low nor high" in found[key]["reason"], (start, end, gain)
            assert found["vlcd-to-video"]["verdict"] == "passed"


def test_a_slow_edge_leaves_a_close_delay_in_doubt() -> None:
    for spare, verdict in ((4 * MS, "not checked"), (20 * MS, "passed")):
        on = VIDEO + 400 * MS + spare
        slow = CLEAN.holding("blon", 3.3, on, OFF).holding("blon", 1.5, on - 10 * MS, on)
        assert rules(MODULE, saleae(slow))["video-to-light"]["verdict"] == verdict


def test_an_ac_coupled_probe() -> None:
    def coupled(name: str) -> str:
        volts = [sum(3.3 * (-1) ** edge * math.exp((at - time) / (20 * MS))
                     for edge, at in enumerate(EDGES[name]) if at <= time)
                 for time in range(0, END + 1, CLEAN.step)]
        return saleae(Record(CLEAN.step, CLEAN.volts | {name: volts}))

    assert rules(MODULE, coupled("blon"))["on-rating"]["measured"] < -2.5
    refused("use DC coupling", "check", MODULE, "-", given=coupled("video"))


def test_a_dip_is_called_a_dip() -> None:
    fine = record(EDGES, MS, noise=0)
    for at in (300 * MS, ON + 100 * MS):
        found = breaks({"vlcd-level"}, MODULE, saleae(fine.holding("vlcd", 9, at, at + 3 * MS)))
        assert found["vlcd-level"]["reason"].startswith("VLCD has a dip to 9 V for 3 ms")

    # P4 is broken by the order at the dip, and legal at the power-off.
    deep = saleae(fine.holding("vlcd", 4, 300 * MS, 303 * MS))
    text = " ".join(output("check", MODULE, "-", given=deep, status=1).split())
    assert "a dip to 4 V" in text and "video off to VLCD off >= 0 ms - BROKEN" in text


def test_vbl_may_come_back_before_it_has_discharged() -> None:
    breaks(set(), MODULE, saleae(CLEAN.holding("vbl", 20, EDGES["vbl"][1], 3000 * MS)
                                 .holding("vbl", 24, 3000 * MS, END + 1)))


def test_a_capture_may_end_on_a_rail_s_way_down() -> None:
    stop = EDGES["video"][1]
    for off, broken in ((stop + 20 * MS, set()), (stop - 20 * MS, {"video-off-to-vlcd-off"})):
        found = breaks(broken, MODULE, saleae(CLEAN.holding("vlcd", 9, off, END + 1)))
        assert found["video-off-to-vlcd-off"]["checks"] == 1


def test_lockn_with_its_pull_up_on_vlcd() -> None:
    edges = wires("ld430eqe")
    (start, stop, _), (lock, unlock) = edges["vlcd"], edges.pop("video")
    for early in (0, 8 * MS):
        capture = saleae(record(edges | {"vlcd": [start, stop],
                                         "lockn": [start, lock, unlock, stop - early]}))
        found = breaks(set(), "ld430eqe", capture)
        assert abs(found["video-off-to-vlcd-off"]["measured"] - 40) <= 2
    relocked = edges | {"vlcd": [start, stop], "lockn": [start, lock, unlock, stop - 20 * MS]}
    breaks({"video-off-to-vlcd-off"}, "ld430eqe", saleae(record(relocked)))


def test_the_last_samples_are_checked() -> None:
    for samples, verdict in ((1, "not checked"), (2, "broken")):
        high = CLEAN.holding("vlcd", 24, END - (samples - 1) * CLEAN.step, END + 1)
        assert rules(MODULE, saleae(high))["vlcd-rating"]["verdict"] == verdict, samples


def test_an_inverted_channel_has_no_voltage_rules() -> None:
    inverse = Record(CLEAN.step, CLEAN.volts | {"blon": [5 - volt for volt in CLEAN.volts["blon"]]})
    found = breaks(set(), MODULE, saleae(inverse.holding("blon", 0, ON, OFF)), "--map=blon=!blon")
    assert found["on-rating"]["reason"] == "blon is inverted, so it is not the panel's own pin"


def test_both_driver_boards_must_show_their_voltage() -> None:
    edges = wires("ld840eqd")
    both = record(edges | {"blon2": edges["blon"]}, noise=0)
    assert rules("ld840eqd", saleae(both))["on-rating"]["verdict"] == "passed"
    for name in ("blon", "blon2"):
        found = breaks(set(), "ld840eqd", saleae(both.scaled(0.1, name)))
        assert having(found, "not checked") >= {"on-level", "on-rating"}, name
