# SPDX-License-Identifier: GPL-2.0-only
"""What only volts show: rise times, levels, and P5 from a discharged rail."""
import math
import re

from captures import END, MS, Edges, roomy_cycle, vcd
from scopes import Record, record, saleae
from support import breaks, output, refused, rules
from test_check import GREEN, RED, colours

AMBER = (0xb4, 0x53, 0x09)


def wires(module: str) -> Edges:
    return {name: times for name, times in roomy_cycle(module).items() if name != "pwm"}


def test_lg_only_advises_on_rise_times() -> None:
    for key, rise, verdict in (("vlcd-rise", {"vlcd": 10}, "passed"),
                               ("vlcd-rise", {"vlcd": 30}, "warning"),
                               ("vbl-rise", {"vbl": 30}, "passed"),
                               ("vbl-rise", {"vbl": 10}, "warning"),
                               ("vbl-rise", {"vbl": 19.5}, "not checked")):
        found = breaks(set(), "ld320eun", saleae(record(wires("ld320eun"), **rise)))[key]
        assert found["verdict"] == verdict and abs(found["measured"] - sum(rise.values())) < 0.6

    fast = record({"vlcd": [1100 * MS]}, step=MS // 10, vlcd=0.2)
    assert "V1 warning at" in output("check", "ld430eqe", "-", given=saleae(fast))


def test_innolux_demands_its_rise_time() -> None:
    breaks(set(), "s430aj1", saleae(record(wires("s430aj1"), vbl=25)))
    breaks({"vbl-rise"}, "s430aj1", saleae(record(wires("s430aj1"), vbl=15)))


def test_levels() -> None:
    whole = record(wires("ld320eun"))

    def scaled(name: str, gain: float, first: int = 0, last: int = END + 1) -> str:
        volts = [volt * gain if first <= i * whole.step < last else volt
                 for i, volt in enumerate(whole.volts[name])]
        return saleae(Record(whole.step, whole.volts | {name: volts}))

    sag = breaks({"vbl-level", "vbl-to-on", "off-to-vbl-off"}, "ld320eun",
                 scaled("vbl", 0.93, 900 * MS, 950 * MS))["vbl-level"]
    assert (sag["min"], sag["max"], sag["at_s"]) == (22.8, 25.2, 0.8)
    breaks({"vlcd-level"}, "ld320eun", scaled("vlcd", 1.12, 900 * MS, 904 * MS))
    breaks(set(), "ld320eun", scaled("vbl", 0.93, 150 * MS, 200 * MS))
    breaks({"vbl-to-on"}, "ld320eun", scaled("vbl", 0.93, 400 * MS, 450 * MS))

    for name, gain in (("vlcd", 0.27), ("vbl", 0.9)):
        capture, key = scaled(name, gain), f"{name}-level"
        found = breaks(set(), "ld320eun", capture)[key]
        assert found["verdict"] == "not checked" and f"--ratio {name}=" in found["reason"]
        assert rules("ld320eun", capture, f"--ratio={name}=1")[key]["verdict"] == "broken"
        found = rules("ld320eun", capture, f"--ratio={name}={1 / gain}")
        assert found[key]["verdict"] == "passed"
    refused("--ratio 'vbl=0'", "check", "ld320eun", "-", "--ratio=vbl=0")


def test_p5_counts_from_a_discharged_rail() -> None:
    """VLCD is off for 1200 ms, and takes 4 ms to come up again."""
    edges = wires("ld430eqe")
    for fall_ms, broken in ((100, set()), (300, {"vlcd-off-to-on"})):
        found = breaks(broken, "ld430eqe", saleae(record(edges, fall_ms=fall_ms, noise=0.001)))
        assert abs(found["vlcd-off-to-on"]["measured"] - (1196 - fall_ms)) < 3

    whole = record(edges)
    off = edges["vlcd"][1] // whole.step
    whole.volts["vlcd"][off:] = [max(volt, 3) for volt in whole.volts["vlcd"][off:]]
    found = breaks({"vlcd-off-to-on", "vlcd-level"}, "ld430eqe", saleae(whole))
    assert "before it had discharged" in found["vlcd-off-to-on"]["reason"]


def test_a_rail_without_a_load() -> None:
    edges = wires("ld430eqe")
    _, off, again = (time // (2 * MS) for time in edges["vlcd"])
    for tau_ms in (20, 200, 800, 4000):
        whole = record(edges, noise=0)
        whole.volts["vlcd"][off:again] = (12 * math.exp(-2 * i / tau_ms)
                                          for i in range(again - off))
        text = output("check", "ld430eqe", "-", given=saleae(whole), status=int(tau_ms > 20))
        assert ("P5 broken" in text) == ("needs a load" in text) == (tau_ms > 20), text
        if tau_ms < 800:
            measured = int(re.findall(r"takes (\d+) ms to discharge from 90% to 10%", text)[0])
            assert abs(measured - tau_ms * math.log(9)) < 2 * 2 + 1, measured  # two samples


def test_a_slow_fall_hides_no_early_switch_off() -> None:
    edges = wires("ld430eqe")
    edges["vlcd"] = [edges["vlcd"][0], edges["video"][1] - 10 * MS]
    breaks({"video-off-to-vlcd-off"}, "ld430eqe", saleae(record(edges, fall_ms=200)))


def test_logic_levels_show_none_of_this() -> None:
    found = rules("ld420eun", vcd(wires("ld420eun")))
    for key in ("vlcd-rise", "vbl-rise", "vlcd-level", "vbl-level"):
        assert found[key]["reason"] == "needs an oscilloscope"


def test_the_diagram_has_them() -> None:
    edges = wires("ld420eun")
    for options, rise, shown in (((), 25, {GREEN}), ((), 10, {GREEN, AMBER}),
                                 (("--ratio=vbl=2",), 25, {GREEN, RED})):
        rules("ld420eun", saleae(record(edges, vbl=rise)), "--diagram=a.png", *options)
        assert colours("a.png") & {GREEN, AMBER, RED} == shown

    breaks({"on-rating"}, "ld420eun", saleae(record(edges).holding("blon", -1, 0, 10 * MS)),
           "--diagram=a.png")
    assert RED in colours("a.png", top=100)
