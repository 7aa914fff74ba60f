# SPDX-License-Identifier: GPL-2.0-only
"""Chatter, spikes and ringing give no false break, and their filter hides no true one."""
from captures import MS, SECOND, Edges, power_cycle, pwm, roomy_cycle, vcd
from scopes import Record, saleae
from support import breaks, by_key, having, output, refused, report

MODULE = "ld420eun"
EDGES = roomy_cycle(MODULE)
US = 1000


def plus(edges: Edges, name: str, *times: int) -> Edges:
    return edges | {name: sorted([*edges[name], *times])}


def bouncing(edges: Edges, name: str, bounces: int, apart: int) -> Edges:
    return plus(edges, name, *(time + i * apart for time in edges[name]
                               for i in range(1, 2 * bounces + 1)))


def filtered(edges: Edges, *options: str) -> list[tuple]:
    return [(entry["signal"], entry["spikes"], entry["rough_edges"], entry["longest_us"])
            for entry in report("check", MODULE, "-", *options, given=vcd(edges))["filtered"]]


def test_chatter() -> None:
    edges = bouncing(EDGES, "vlcd", 4, 40 * US)
    assert breaks(set(), MODULE, vcd(edges))["vlcd-to-video"]["measured"] == 50
    assert filtered(edges) == [("vlcd", 0, 3, 320)]
    breaks({"vlcd-off-to-on"}, MODULE, vcd(edges), "--glitch=0")
    slower = bouncing(EDGES, "vlcd", 4, 300 * US)
    breaks({"vlcd-off-to-on"}, MODULE, vcd(slower))
    assert filtered(slower, "--glitch=0.5ms") == [("vlcd", 0, 3, 2400)]
    refused("--glitch '5' must be 0, or a time", "check", MODULE, "-", "--glitch=5")


def test_chatter_leaves_a_close_delay_in_doubt() -> None:
    found = breaks(set(), MODULE, vcd(bouncing(power_cycle(MODULE), "vlcd", 20, 40 * US)))
    assert found["vlcd-to-video"]["reason"] == "too close to call because of chatter"


def test_spikes() -> None:
    edges = plus(EDGES, "video", SECOND, SECOND + US)
    assert "Filtered from video: 1 spike of up to 1 us, first at 1.000000 s" in output(
        "check", MODULE, "-", given=vcd(edges))
    dropout = {"dark-to-video-off", "light-needs-video"}
    breaks(dropout, MODULE, vcd(edges), "--glitch=0")
    breaks(dropout, MODULE, vcd(plus(EDGES, "video", SECOND, SECOND + 51 * US)))
    breaks(dropout, MODULE, vcd(plus(EDGES, "video", *range(SECOND, SECOND + MS, 10 * US))))


def test_ringing_on_the_pwm() -> None:
    edges = bouncing(EDGES, "pwm", 2, US)
    found = breaks(set(), MODULE, vcd(edges), "--refresh=60")
    assert abs(found["duty"]["measured"] - 40) + abs(found["pwm-rate"]["measured"] - 120) < 0.01
    assert filtered(edges) == [("pwm", 0, len(EDGES["pwm"]), 4)]
    assert filtered(plus(EDGES, "pwm", SECOND, SECOND + US)) == [("pwm", 1, 0, 1)]


def test_a_pwm_of_spikes_is_a_pwm() -> None:
    start, stop = EDGES["pwm"][0], EDGES["pwm"][-1]
    for module, percent in (("ld420eun", 0.03), ("ld840eqd", 99.97)):
        edges = roomy_cycle(module) | {"pwm": pwm(start, stop, 120, (0, 40), (1300 * MS, percent))}
        breaks({"duty"}, module, vcd(edges))


def train(start: int, length: int, width: int, apart: int) -> list[int]:
    return [time for rise in range(start, start + length, apart) for time in (rise, rise + width)]


def test_short_losses_of_lock_add_up() -> None:
    edges = roomy_cycle("ld430eqe")
    lock, unlock = edges.pop("video")
    words = "check", "ld430eqe", "-", "--refresh=60", "--strict"
    for length, width, apart, status in ((250 * MS, 1700 * US, 1900 * US, 1),
                                         (500 * MS, MS, 20 * MS, 1),
                                         (250 * MS, 30 * US, 100 * US, 1),
                                         (300 * MS, 1500 * US, 100 * MS, 0)):
        pulses = train(700 * MS, length, width, apart)
        for wires in ({"lockn": [0, lock, *pulses, unlock]}, {"video": [lock, *pulses, unlock]},
                      {"lockn": [0, lock, *pulses, unlock], "tx": [lock, unlock]}):
            whole = report(*words, given=vcd(edges | wires), status=status)
            rule = by_key(whole)["light-needs-video"]
            assert (rule["verdict"] == "passed") == (not status), (width, rule)
            assert [entry["spikes"] for entry in whole["filtered"]] == [len(pulses) // 2]

    breaks({"loss-to-dark"}, "ld430eqe", vcd(edges | wires), "--glitch=0")
    mostly_high = {"lockn": [0, lock, *train(700 * MS, 250 * MS, 1700 * US, 1900 * US), unlock]}
    assert "spikes on lockn fill 89.5% of 250.6 ms from 0.7" in output(
        *words, given=vcd(edges | mostly_high), status=1)


def test_spikes_on_any_wire_add_up() -> None:
    for name, start, key in (("video", SECOND, "light-needs-video"), ("blon", MS, "vbl-to-on"),
                             ("vlcd", SECOND, "light-needs-vlcd"), ("vbl", SECOND, "vbl-to-on")):
        for length, verdict in ((50 * MS, "not checked"), (300 * US, "passed")):
            edges = plus(EDGES, name, *train(start, length, 40 * US, 100 * US))
            assert breaks(set(), MODULE, vcd(edges))[key]["verdict"] == verdict, (name, length)


def test_glitches_in_volts_add_up() -> None:
    """Samples are 10 us apart. One of them, or three in a row, dip in every 400 us."""
    on = {"blon": [3.3] * 10_000, "pwm": [3.3 * (i % 833 < 400) for i in range(10_000)]}
    for volts, width, key in ((10, 3, "vlcd-level"), (0, 1, "light-needs-vlcd")):
        for end, verdict in ((9000, "not checked"), (5040, "passed")):
            vlcd = [volts if 5000 <= i < end and i % 40 < width else 12 + i % 2 / 1000
                    for i in range(10_000)]
            whole = report("check", MODULE, "-", given=saleae(Record(10 * US, on | {"vlcd": vlcd})))
            assert by_key(whole)[key]["verdict"] == verdict, (volts, end)
            assert any("Filtered from vlcd" in note for note in whole["notes"])


def test_a_pwm_that_keeps_stopping() -> None:
    start, stop, period = EDGES["pwm"][0], EDGES["pwm"][-1], SECOND // 120
    edges = EDGES | {"vbl": [0, EDGES["vbl"][1]]}
    pwm_rules = {"duty", "pwm-rate", "pwm-follows-frame"}

    def stopping(times: int, level: int, periods: int, apart: int, duty: int = 40) -> Edges:
        duties = [(SECOND + (n * apart + after) * period, percent) for n in range(times)
                  for after, percent in ((0, level), (periods, duty))]
        return edges | {"pwm": pwm(start, stop, 120, (0, duty), *duties)}

    at_8_hz = pwm(SECOND + 9 * MS, stop, 8, (0, 50))
    slow = edges | {"pwm": pwm(start, SECOND, 120, (0, 40)) + at_8_hz}
    for faulty in (slow, stopping(4, 0, 4, 10), stopping(4, 100, 4, 10), stopping(3, 0, 8, 16),
                   stopping(6, 0, 1, 6, 90), stopping(6, 0, 5, 7)):
        whole = report("check", MODULE, "-", "--refresh=60", "--strict", given=vcd(faulty),
                       status=1)
        assert not having(by_key(whole), "passed") & pwm_rules
        assert any(note.startswith("pwm stops") for note in whole["notes"])

    no_pin = {name: times for name, times in slow.items() if name != "blon"}
    assert not having(breaks(set(), MODULE, vcd(no_pin), "--no-on-pin"), "passed") & pwm_rules
    once = breaks(set(), MODULE, vcd(stopping(1, 100, 12, 0)), "--refresh=60")
    assert having(once, "passed") >= pwm_rules
