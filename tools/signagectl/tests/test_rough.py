# SPDX-License-Identifier: GPL-2.0-only
"""Chatter, spikes and ringing give no false break, and their filter hides no true one."""
from captures import MS, SECOND, Edges, power_cycle, pwm, roomy_cycle, vcd
from support import breaks, output, refused, report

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
