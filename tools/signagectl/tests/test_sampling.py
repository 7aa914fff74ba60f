# SPDX-License-Identifier: GPL-2.0-only
"""A rule passes, or breaks, only if the samples prove it."""
import random

from captures import END, MS, SECOND, SHEETS, logic2, pwm, roomy_cycle, rows, sampled, vcd
from scopes import Record, picoscope, pulses, record, saleae, seconds
from support import breaks, having, output, report, rules
from test_levels import CLEAN, MODULE, OFF, ON, VIDEO

PWM_RULES = {"duty", "startup-duty", "pwm-rate", "pwm-follows-frame"}
EDGES = roomy_cycle(MODULE)


def on_and_pwm(step: int, hz: float, *duties: tuple[int, float]) -> str:
    both = record({"blon": [50 * MS, END]}, step, noise=0)
    both.volts["pwm"] = pulses(hz, step, 20 * MS, END, *duties)
    return saleae(both)


def test_an_alias_does_not_pass() -> None:
    found = breaks(set(), MODULE, on_and_pwm(MS // 10, 20_120, (0, 50)), "--refresh=60")
    assert abs(found["pwm-rate"]["measured"] - 120) < 1.5
    for key in PWM_RULES:
        assert found[key]["reason"] == "the PWM needs 100 kS/s or more, not 10 kS/s"


def test_pulses_between_samples_do_not_pass() -> None:
    both = record({"blon": [50 * MS, END]}, MS // 5, noise=0)
    both.volts["pwm"] = pulses(100, both.step, 20_050_000, END, (0, 30), (600 * MS, 0.5))
    assert not any(both.volts["pwm"][3100:])
    assert not having(breaks(set(), MODULE, saleae(both), "--refresh=50"), "passed") & PWM_RULES


def test_the_rate_that_proves_a_pwm() -> None:
    """Stated, or shown by the times of a file that lists only changes, or by a VCD's timescale."""
    for hz, passed in ((10_000, set()), (50_000, set()), (100_000, PWM_RULES)):
        edges = sampled(EDGES, hz, phase=0)
        for capture, *options in ((vcd(EDGES), f"--sample-rate={hz}"), (logic2(edges),)):
            found = breaks(set(), MODULE, capture, "--refresh=60", *options)
            assert having(found, "passed") & PWM_RULES == passed, (hz, options)

    exact = vcd(EDGES | {"pwm": pwm(ON, OFF, 100, (0, 40))})
    assert having(rules(MODULE, exact, "--refresh=50"), "passed") >= PWM_RULES
    coarse = exact.replace("000000\n", "\n").replace("1 ns", "1 ms")
    assert not having(breaks(set(), MODULE, coarse, "--refresh=50"), "passed") & PWM_RULES


def test_slow_sampling_still_checks_the_delays() -> None:
    for step in (MS // 2, 2 * MS):
        for video, verdict in ((VIDEO, "passed"), (ON - 210 * MS, "broken")):
            logic = record(EDGES | {"video": [video, EDGES["video"][1]]}, step, noise=0)
            logic.volts = {name: [int(volt > max(wave) / 2) for volt in wave]
                           for name, wave in logic.volts.items()}
            capture = f"Time [s],{','.join(EDGES)}\n" + logic.rows(seconds(), "{}")
            found = rules(MODULE, capture, "--refresh=60")
            assert found["vbl-to-on"]["verdict"] == "passed"
            assert found["video-to-light"]["verdict"] == verdict, (step, found["video-to-light"])
            assert having(found, "not checked") >= PWM_RULES


def test_slow_sampling_keeps_a_break_that_it_proves() -> None:
    for hz in (60, 1000, 4000):
        breaks({"pwm-rate"}, MODULE, on_and_pwm(MS // 10, hz, (0, 50)))


def test_missed_pulses_break_nothing_and_hide_nothing() -> None:
    """Every 5% pulse falls between two samples, so the light seems to come 300 ms late."""
    for video in (VIDEO, ON - 200 * MS):
        whole = record(EDGES | {"video": [video, EDGES["video"][1]]}, MS, noise=0)
        whole.volts["pwm"] = pulses(100, MS, ON - 9_900_000, OFF, (0, 5), (ON + 300 * MS, 50))
        found = breaks(set(), MODULE, saleae(whole), "--refresh=50")
        assert having(found, "not checked") >= {"video-to-light", "pwm-to-on", "startup-duty"}


def test_one_noisy_sample_breaks_nothing() -> None:
    for name, volts, at, key in (
            ("vlcd", 10.6, ON + 100 * MS, "vlcd-level"), ("vlcd", 0, 300 * MS, "vlcd-off-to-on"),
            ("vlcd", 15, 300 * MS, "vlcd-rating"), ("vbl", 12, ON + 100 * MS, "vbl-level"),
            ("video", 0, ON + 100 * MS, "light-needs-video"), ("blon", -2, 0, "on-rating"),
            ("blon", 3.3, 50 * MS, "vbl-to-on"), ("blon", 3.3, 0, "vbl-to-on"),
            ("blon", 3.3, END, "light-needs-video")):
        found = breaks(set(), MODULE, saleae(CLEAN.holding(name, volts, at, at + 1)))
        assert found[key]["reason"].startswith("too close to call"), (name, volts, found[key])
        if at < END:
            two = saleae(CLEAN.holding(name, volts, at, at + CLEAN.step + 1))
            assert rules(MODULE, two)[key]["verdict"] == "broken", (name, volts)


def test_noise_breaks_nothing() -> None:
    chance = random.Random(3)
    ramps = record(EDGES | {"pwm": []}, MS // 2, noise=0, vlcd=15, vbl=100, fall_ms=100)
    noisy = Record(ramps.step, {name: [chance.gauss(volt, max(wave) / 100) for volt in wave]
                                for name, wave in ramps.volts.items() if name != "pwm"})
    found = breaks(set(), MODULE, saleae(noisy))
    assert having(found, "passed") >= {"vlcd-to-video", "vlcd-off-to-on", "vbl-to-on", "vlcd-level",
                                       "vlcd-rating", "vbl-rating", "on-rating"}


def test_a_clipped_sample() -> None:
    edges = {"vlcd": [100 * MS], "blon": [440 * MS]}
    whole = record(edges, 20 * MS, noise=0).holding("vlcd", 12, 100 * MS, END + 1)
    names = "--map=vlcd=Channel A,blon=Channel B"
    for word in ("∞", "Infinity", "+inf", "9,9E+37", "Over", "+OVL", "1.#INF"):
        for end in (441 * MS, SECOND * 9):
            capture = picoscope(whole.holding("blon", 77, 440 * MS, end)).replace("77000,000", word)
            found = breaks({"vlcd-to-light-sum"}, MODULE, capture, names)
            assert found["vlcd-to-light-sum"]["measured"] == 340
            assert having(found, "not checked") >= {"on-level", "on-rating"}
            assert "blon is clipped" in output("check", MODULE, "-", names, given=capture, status=1)

    below = picoscope(whole.holding("blon", 77, 0, 100 * MS)).replace("77000,000", "-∞")
    assert breaks({"vlcd-to-light-sum"}, MODULE, below, names)["on-rating"]["verdict"] != "passed"


def test_a_fast_oscilloscope_proves_the_pwm() -> None:
    step, sheet = 10_000, SHEETS[MODULE]
    times = range(0, 100 * MS, step)
    wave = [3.3 * (time * sheet.pwm_hz % SECOND < SECOND // 50) for time in times]
    found = breaks(set(), MODULE, saleae(Record(step, {"blon": [3.3] * len(wave), "pwm": wave})))
    assert having(found, "passed") >= {"duty", "pwm-rate", "pwm-level", "pwm-rating"}


def test_a_rail_that_is_clipped_below_its_range() -> None:
    """VLCD stalls at 8 V until after the video, and the instrument's range ends at 10 V."""
    for stall_until in (0, VIDEO + 20 * MS):
        volts = CLEAN.holding("vlcd", 8, 100 * MS, stall_until).volts["vlcd"]
        clipped = Record(CLEAN.step, CLEAN.volts | {"vlcd": [77 if v > 10 else v for v in volts]})
        for options in ([], ["--ratio=vlcd=1"]):
            found = breaks(set(), MODULE, saleae(clipped).replace("77.000", "inf"), *options)
            assert found["vlcd-to-video"].get("reason") == "vlcd is clipped", options
            assert found["video-to-light"]["verdict"] == "passed"


def test_a_list_of_changes_lasts_as_long_as_its_header_says() -> None:
    """The lock is lost in the last row, and the backlight stays on."""
    body = ("Time(s), vlcd, tx, lockn, blon\n"
            "0,0,0,1,0\n0.1,1,0,1,0\n0.2,1,1,0,0\n1,1,1,0,1\n4,1,1,1,1\n")
    assert "ends during a loss" in breaks(set(), "ld430eqe", body)["loss-to-dark"]["reason"]
    for head in ("; Sample rate: 1 MHz\n; Sample count: 10 M Samples\n",
                 '"; Sample rate: 1 MHz"\n"; Sample count: 10 M Samples"\n',
                 "; Sample count: 250.0k Samples\n; Samplerate: 25 kHz\n",
                 "Sample Interval,1e-6\nRecord Length,10000000\n", "# Duration: 10 s\n"):
        assert breaks({"loss-to-dark"}, "ld430eqe", head + body)["loss-to-dark"]["measured"] == 6000
    breaks(set(), "ld430eqe", "; Sample rate: 1 MHz\n; Sample count: 2 M Samples\n" + body)


def test_samples_that_end_before_their_header_says() -> None:
    head = "Sample Interval,0.002\nRecord Length,{}\n"
    whole = report("check", MODULE, "-", given=head.format(5001) + saleae(CLEAN))
    assert whole["end_s"] == 3.9 and any("6.002 s that the header" in n for n in whole["notes"])
    assert "header" not in output("check", MODULE, "-", given=head.format(2001) + saleae(CLEAN))


def test_a_time_is_only_as_exact_as_its_digits() -> None:
    edges = {"vlcd": [100 * MS, 13 * SECOND], "video": [125 * MS, 12_500 * MS],
             "blon": [600 * MS, 12_400 * MS]}

    def table(form: str, head: str = "Time [s]", per: int = SECOND, **changed: list[int]) -> str:
        return f"{head},{','.join(edges)}\n" + "".join(
            f"{form.format(time / per)},{','.join(map(str, levels))}\n"
            for time, levels in rows(edges | changed, end=14 * SECOND))

    for capture in (table("{:.2E}"), table("{:.3e}"), table("{:.2e}", "Time [ms]", MS),
                    table("{:.2E} s", "Time"), table("{:.2E}").replace(",", ";").replace(".", ",")):
        found = breaks(set(), MODULE, capture)
        assert found["dark-to-video-off"]["reason"].endswith("times have too few digits")
        assert having(found, "passed") >= {"vlcd-to-video", "video-off-to-vlcd-off"}
    for capture in (table("{:.6E}"), table("{:g}"), table("{:g} sec", "Time")):
        assert rules(MODULE, capture)["dark-to-video-off"]["verdict"] == "passed"

    breaks({"vlcd-to-video"}, MODULE, table("{:.2E}", video=[115 * MS, 12_500 * MS]))
    dropout = table("{:.2E}", video=[125 * MS, 11_010 * MS, 11_040 * MS, 12_900 * MS])
    assert "is lost in the rounded" in rules(MODULE, dropout)["light-needs-video"]["reason"]
