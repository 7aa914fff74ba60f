# SPDX-License-Identifier: GPL-2.0-only
"""The raw PWM waveform: blur must give no false break, and must not hide a true one."""
import random

from captures import MS, SHEETS, Edges, logic2, power_cycle, pwm, sampled, shaken, vcd
from support import breaks, output


def dimmed(module: str, *duties: tuple[int, float], hz: float = 0) -> Edges:
    """Each duty is (ms after ON, percent). It starts at 40%."""
    edges = power_cycle(module)
    on, off = edges["blon"]
    edges["pwm"] = pwm(edges["pwm"][0], off, hz or SHEETS[module].pwm_hz, (0, 40),
                       *((on + ms * MS, percent) for ms, percent in duties))
    return edges


def test_sampling_gives_no_false_break() -> None:
    for module, sheet in SHEETS.items():
        edges = dimmed(module, (500, sheet.least_percent), (700, 99), (800, 100), (900, 60))
        for hz in (10_000, 25_000, 62_500, 1_000_000, 24_000_000):
            breaks(set(), module, logic2(sampled(edges, hz)), "--refresh", str(sheet.frame_hz))


def test_jitter_gives_no_false_break() -> None:
    for module, sheet in SHEETS.items():
        for seed, jitter in enumerate((1000, 3000, 10_000, 25_000) * 2):
            edges = dimmed(module, (500, sheet.least_percent), (800, 99))
            edges["pwm"] = shaken(edges["pwm"], jitter, seed)
            breaks(set(), module, vcd(edges), "--refresh", str(sheet.frame_hz))


def test_blur_hides_no_true_break() -> None:
    for key, module, edges in (
            ("duty", "ld430eqe", dimmed("ld430eqe", (600, 0.7))),
            ("duty", "ld840eqd", dimmed("ld840eqd", (600, 99.4))),
            ("duty", "s430aj1", dimmed("s430aj1", (600, 4.7))),
            ("startup-duty", "ld420eun", dimmed("ld420eun", (480, 4.7))),
            ("startup-hold", "s430aj1", dimmed("s430aj1", (280, 41))),
            ("startup-hold", "s430aj1", dimmed("s430aj1", (-150, 41))),
            ("startup-hold", "s430aj1", dimmed("s430aj1", (100, 100))),
            ("off-to-pwm-off", "s430aj1", dimmed("s430aj1", (980, 0))),
            ("pwm-rate", "s430aj1", dimmed("s430aj1", hz=171)),
            ("pwm-follows-frame", "ld420eun", dimmed("ld420eun", hz=122))):
        options = "--refresh", str(SHEETS[module].frame_hz)
        breaks({key}, module, logic2(sampled(edges, 100_000)), *options)
        breaks({key}, module, vcd(edges | {"pwm": shaken(edges["pwm"], 2000, 1)}), *options)


def test_far_off_frequencies() -> None:
    for hz in (20, 1000, 25_000):
        found = breaks({"pwm-rate"}, "ld430eqe", vcd(dimmed("ld430eqe", hz=hz)))
        assert abs(found["pwm-rate"]["measured"] / hz - 1) < 0.001


def test_the_drivers_fallback_points_to_any_pwm_rate() -> None:
    for hz, refresh, hint in ((180, 60, True), (250, 50, True), (252, 59.94, True), (120, 50, True),
                              (130, 60, False), (300, 60, False)):
        words = "check", "ld420eun", "-", f"--refresh={refresh}"
        capture = vcd(dimmed("ld420eun", hz=hz))
        assert ("give --any-pwm-rate" in output(*words, given=capture, status=1)) == hint, hz
        output(*words, "--any-pwm-rate", given=capture, status=int(hz > 252))


def test_a_steady_level_has_no_frequency() -> None:
    edges = power_cycle("ld840eqd")
    found = breaks(set(), "ld840eqd", vcd(edges | {"pwm": edges["blon"]}), "--refresh", "120")
    assert found["duty"]["measured"] == 100 and found["pwm-rate"]["verdict"] == "not checked"


def test_a_controller_that_restarts_its_period() -> None:
    chance = random.Random(1)
    for module, sheet in SHEETS.items():
        for _ in range(12):
            edges = power_cycle(module)
            on, off = edges["blon"]
            times = [edges["pwm"][0], on + 500 * MS,
                     *(on + ms * MS + chance.randrange(20 * MS) for ms in (600, 700, 800)), off]
            wave: set[int] = set()
            for start, stop in zip(times, times[1:]):
                least = sheet.least_percent if start > on else max(sheet.least_percent, 5)
                percent = chance.choice((least, 50, 99, 100))
                wave ^= set(pwm(start, stop, sheet.pwm_hz, (0, percent)))
            edges["pwm"] = sorted(wave)
            breaks(set(), module, vcd(edges), "--refresh", str(sheet.frame_hz))


def test_on_may_beat_the_first_pulse_by_a_period() -> None:
    edges = power_cycle("ld420eun")
    on, off = edges["blon"]
    breaks(set(), "ld420eun", vcd(edges | {"pwm": pwm(on + 8 * MS, off, 120, (0, 40))}))
    breaks({"pwm-to-on"}, "ld420eun", vcd(edges | {"pwm": pwm(on + 9 * MS, off, 120, (0, 40))}))
