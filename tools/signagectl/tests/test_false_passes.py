# SPDX-License-Identifier: GPL-2.0-only
"""A bad board is never signed off. SEED and ROUNDS in the environment vary the random test."""
import json
import os
import random

import scopes
from captures import (DATASHEETS, END, MS, SECOND, SHEETS, Edges, archive, logic2, pwm, roomy_cycle,
                      sampled, session_members, timed_table, vcd)
from support import breaks, by_key, having, no_legal_value_is_broken, refused, rules, run, save

MODULE = "ld420eun"
EDGES = roomy_cycle(MODULE)


def without(edges: Edges, *names: str) -> Edges:
    return {name: times for name, times in edges.items() if name not in names}


def test_no_unit_or_column_is_guessed() -> None:
    def bad(cause: str, capture: str, *options: str) -> None:
        refused(cause, "check", MODULE, "-", *options, given=capture)

    bare = timed_table(EDGES, "Time", "{:.3f}", MS)
    minutes = bare.replace("\n", "\n(min),(V),(V),(V),(V),(V)\n", 1)
    for capture in (bare, timed_table(EDGES, "t", "{:.0f}", 1), "Sample Interval,0.001\n" + bare,
                    "Horizontal Units,s\n" + minutes, minutes.replace("Time", "Time [s]")):
        bad("the times have no unit; give --time-unit", capture)
    foreign = timed_table(EDGES, "Zeit", "{:.6f}", SECOND)
    bad("give --time-column", foreign)
    bad("column 1 looks like a time; name it with --time-column", foreign, "--sample-rate=1M")
    bad("give --time-column", "Channel,vlcd\nXUnits,second\n0.0,0\n0.5,1\n")
    bad("no column is headed 'Tid'", foreign, "--time-column=Tid")
    bad("has '(ms)' as a second unit", logic2(EDGES).replace("\n", "\n(ms),,,,,\n", 1))
    bad("another unit than --time-unit", logic2(EDGES), "--time-unit=ms")


def test_sums_hold_without_the_video() -> None:
    for module, sheet in SHEETS.items():
        edges = without(roomy_cycle(module), "video", "pwm", "vbl")
        on, off = edges["blon"]
        up = (sheet.vlcd_to_video + sheet.video_to_light) * MS
        down = (sheet.dark_to_video_off + sheet.video_off_to_vlcd_off) * MS
        for short, verdict in ((0, "passed"), (MS, "broken")):
            found = rules(module, vcd(edges | {"vlcd": [on - up + short, off + down - short]}))
            for key in ("vlcd-to-light-sum", "dark-to-vlcd-off-sum"):
                assert found[key]["verdict"] == verdict, (module, found[key])
            assert found["video-to-light"]["verdict"] == "not checked"


def test_other_wires_bound_unseen_video() -> None:
    edges = without(EDGES, "video")
    (on, off), (start, stop) = EDGES["blon"], EDGES["video"]
    for wire in ("tx", "straps"):
        breaks(set(), MODULE, vcd(edges | {wire: [start, stop]}))
        breaks({"video-to-light"}, MODULE, vcd(edges | {wire: [on - 399 * MS, stop]}))
        breaks({"dark-to-video-off"}, MODULE, vcd(edges | {wire: [start, off + 99 * MS]}))
    breaks({"light-needs-video"}, MODULE, vcd(edges | {"tx": []}))


def test_a_steady_state_is_no_sequence() -> None:
    head = "Time [s],vlcd,video,vbl,blon,pwm\n"
    for body, cause in (("0,1,1,1,1,1\n2,1,1,1,1,1\n", b"no edge at all"),
                        ("0,12,3.3,24,3.3,3.3\n2,12.1,3.3,24,3.3,3.3\n", b"no edge at all"),
                        ("0,1,1,1,1,1\n1,1,1,1,0,1\n2,1,1,1,0,1\n", b"a whole power cycle")):
        done = run("check", MODULE, "-", "--json", "--refresh=60", given=head + body)
        assert done.returncode == 2 and cause in done.stderr, done.stderr
        assert json.loads(done.stdout)["verdict"] == "not checked"


def test_no_pwm_is_too_fast_to_break() -> None:
    for hz in (300_000, 1_000_000, 2_000_000, 50_000_000):
        end = 200 * SECOND // hz
        edges = {name: [0] for name in EDGES} | {"pwm": pwm(0, end, hz, (0, 50))}
        assert breaks({"pwm-rate"}, MODULE, vcd(edges, end=end))["pwm-rate"]["measured"] > hz * 0.99


def test_coarse_samples_forgive_nothing() -> None:
    edges = without(EDGES, "pwm") | {"vlcd": [139 * MS, *EDGES["vlcd"][1:]]}
    levels = scopes.Record(20 * MS, {name: [sum(time <= now for time in times) % 2
                                            for now in range(0, END, 20 * MS)]
                                     for name, times in edges.items()})
    found = rules(MODULE, f"Time [s],{','.join(edges)}\n" + levels.rows(scopes.seconds(), "{}"))
    assert found["vlcd-to-video"]["measured"] == 20
    assert found["vlcd-to-video"]["reason"] == "too close to call; sample faster"


def break_one(module: str, chance: random.Random) -> tuple[str, Edges]:
    """Misses one limit by 0.15 to 15 ms, or by 5 to 60%."""
    sheet, edges = SHEETS[module], roomy_cycle(module)
    by, part = round(0.15 * MS * 100 ** chance.random()), chance.uniform(0.05, 0.6)
    (on, off), vlcd, first, last = edges["blon"], edges["vlcd"], edges["pwm"][0], edges["pwm"][-1]
    moves = {
        "vlcd-to-video": ("video", 0, vlcd[0] + sheet.vlcd_to_video * MS - by),
        "video-to-light": ("video", 0, on - sheet.video_to_light * MS + by),
        "dark-to-video-off": ("video", 1, off + sheet.dark_to_video_off * MS - by),
        "video-off-to-vlcd-off":
            ("vlcd", 1, edges["video"][1] + sheet.video_off_to_vlcd_off * MS - by),
        "vlcd-off-to-on": ("vlcd", 2, vlcd[1] + sheet.vlcd_off_to_on * MS - by),
        "vbl-to-on": ("vbl", 0, on - sheet.vbl_to_on * MS + by),
        "off-to-vbl-off": ("vbl", 1, off + sheet.off_to_vbl_off * MS - by),
        "light-needs-vlcd": ("vlcd", 1, off - by),
        "light-needs-video": ("video", 1, off - by),
    }
    waves = {
        "duty": (sheet.pwm_hz, (0, 40), (on + 550 * MS, sheet.least_percent * (0.8 - part))),
        "pwm-rate": (260 / (1 - part), (0, 40)),
    }
    key = chance.choice([*moves, *waves])
    if key in waves:
        edges["pwm"] = pwm(first, last, *waves[key])
    else:
        wire, index, time = moves[key]
        edges[wire][index] = time
    return key, edges


def in_any_form(edges: Edges, chance: random.Random) -> tuple[dict, list[str], bool]:
    """The files, their options, and whether they are fine enough to show any break."""
    if chance.random() < 0.4 and without(edges, "pwm"):
        record = scopes.record(without(edges, "pwm"), step=chance.choice((2, 4, 10, 25)) * MS,
                               noise=chance.choice((0, 0.002)))
        gain = chance.choice((1, 0.1))
        record.volts = {name: [volt * gain for volt in wave] for name, wave in record.volts.items()}
        return *scopes.written(chance.choice([*scopes.ONE_FILE, *scopes.FILE_EACH]), record), False

    units = "\n(ms)" + ",()" * len(edges) + "\n"
    form, options = chance.choice((
        (lambda: vcd(edges), []),
        (lambda: logic2(edges, -SECOND), []),
        (lambda: timed_table(edges, "Time", "{:.6f}", MS).replace("\n", units, 1), []),
        (lambda: timed_table(edges, "Times", "{:.3f} us", 1000), []),
        (lambda: timed_table(edges, "Tid", "{:.6f}", MS), ["--time-column=Tid", "--time-unit=ms"]),
        (lambda: timed_table(sampled(edges, 10**6), "Sample", "{:.0f}", 1000),
         ["--sample-rate=1M"]),
        (lambda: archive(session_members(edges, 250_000)), [])))
    return {"logic": form()}, options, True


def test_any_break_in_any_form_with_any_channels() -> None:
    seed = int(os.environ.get("SEED", 1))
    for number in range(int(os.environ.get("ROUNDS", 250))):
        chance = random.Random(f"{seed}.{number}")
        module = chance.choice(list(SHEETS))
        key, edges = break_one(module, chance)
        legal = number % 5 == 0
        dropped = chance.sample(list(edges), chance.choice((0, 0, 1, 1, 2, 3, 4)))
        files, options, fine = in_any_form(without(roomy_cycle(module) if legal else edges,
                                                   *dropped), chance)

        done = run("check", module, *save(files), "--json", *options)
        whole = json.loads(done.stdout)
        assert "rules" in whole, (seed, number, whole)
        story = seed, number, module, dropped, options, by_key(whole)[key]
        if legal:
            assert done.returncode != 1, (story, having(by_key(whole), "broken"))
        elif done.returncode != 1:
            assert by_key(whole)[key]["verdict"] == "not checked" and (dropped or not fine), story


def analogue_fault(module: str, edges: Edges, record: scopes.Record,
                   chance: random.Random) -> tuple[str, scopes.Record, bool]:
    """The rule at fault, the record, and whether the samples prove the fault."""
    sheet, step = SHEETS[module], record.step
    (on, off), (start, stop), video = edges["blon"], edges["vlcd"][:2], edges["video"][0]
    samples = chance.choice((1, 2, 3, 20))
    sustained = samples > 1

    def briefly(name: str, volts: float, first: int, last: int) -> scopes.Record:
        at = chance.randrange(first // step + 2, last // step - 22) * step
        return record.holding(name, volts, at, at + samples * step)

    def with_pwm(hz: float, *duties: tuple[int, float]) -> scopes.Record:
        wave = scopes.pulses(hz, step, edges["pwm"][0], edges["pwm"][-1], *duties)
        return scopes.Record(step, record.volts | {"pwm": wave})

    faults = [
        lambda: ("vlcd-to-video", record.holding("vlcd", chance.uniform(3, 10.3), start - 4 * MS,
                                                 chance.randrange(video, on)), True),
        lambda: ("vlcd-level", briefly("vlcd", chance.uniform(1.5, 10.3), start, stop), sustained),
        lambda: ("vlcd-level", record.scaled(chance.uniform(1.12, 2), "vlcd"), True),
        lambda: ("vlcd-rating", briefly("vlcd", chance.choice((14.5, 24, -1)), 0, END), sustained),
        lambda: ("pwm-rate", with_pwm(sheet.pwm_hz + SECOND / step * chance.randint(1, 4), (0, 40)),
                 False),
        lambda: ("duty", with_pwm(sheet.pwm_hz, (0, 40), (on + 550 * MS, chance.uniform(0.1, 0.8))),
                 False),
    ]
    # On V-by-One a short loss of lock is legal.
    if not DATASHEETS[module]["max_lane_mbps"]:
        faults += [lambda: ("light-needs-video", briefly("video", 0, on, off), sustained)]
    if DATASHEETS[module]["vbl_rating_mv"]:
        faults += [
            lambda: ("vbl-level", briefly("vbl", chance.uniform(0, 20.5), on, off), sustained),
            lambda: ("vbl-rating", briefly("vbl", 28, 0, END), sustained),
            lambda: ("on-rating", briefly("blon", chance.choice((6.5, -1)), 0, END), sustained),
            lambda: ("video-to-light", scopes.Record(step, without(record.volts, "pwm"))
                     .holding("blon", 2.7, video + 50 * MS, video + 90 * MS), True),
            lambda: ("light-needs-vlcd",
                     record.holding("blon", chance.uniform(1, 1.8), 0, start), False),
            lambda: ("video-to-light", record.scaled(chance.uniform(0.3, 0.55), "blon"), False),
        ]
    return chance.choice(faults)()


def harmless_flaw(module: str, edges: Edges, record: scopes.Record,
                  chance: random.Random) -> scopes.Record:
    """A dimmed PWM, and perhaps dividers or one sample of noise."""
    sheet, at = SHEETS[module], chance.randrange(END // record.step + 1) * record.step
    low = max(sheet.least_percent, 5)
    first = chance.choice((low, 40, 99, 100))
    later = chance.choice((sheet.least_percent, low, 99, 100))
    record.volts["pwm"] = scopes.pulses(sheet.pwm_hz, record.step, edges["pwm"][0],
                                        edges["pwm"][-1], (0, first),
                                        (edges["blon"][0] + 550 * MS, later))
    if chance.random() < 0.5:
        record = record.holding(chance.choice(list(edges)), chance.uniform(-2, 30), at, at + 1)
    return record.scaled(*chance.choice(((1,), (1,), (0.1,), (0.27,), (0.13, "vlcd", "vbl"))))


def test_any_analogue_fault_at_any_rate() -> None:
    seed = int(os.environ.get("SEED", 1))
    for number in range(int(os.environ.get("ROUNDS", 80))):
        chance = random.Random(f"{seed}.{number}")
        module = chance.choice(list(SHEETS))
        edges = roomy_cycle(module)
        step = chance.choice((MS // 5, MS // 2, MS, MS, 2 * MS, 2 * MS, 4 * MS, 4 * MS, 10 * MS))
        record = scopes.record(edges, step, noise=chance.choice((0, 0.002, 0.01)))
        if number % 2:
            key, record, proven = analogue_fault(module, edges, record, chance)
        else:
            key, record, proven = "", harmless_flaw(module, edges, record, chance), False

        form = chance.choice([*scopes.ONE_FILE, *scopes.FILE_EACH])
        files, options = scopes.written(form, record)
        done = run("check", module, *save(files), "--json", *options,
                   f"--refresh={SHEETS[module].frame_hz}")
        story = seed, number, module, step, key, done.stderr
        assert done.returncode != 2, story
        found = by_key(json.loads(done.stdout))
        no_legal_value_is_broken(found)
        if key:
            assert found[key]["verdict"] == "broken" or (
                found[key]["verdict"] == "not checked" and not proven), (story, found[key])
        else:
            assert not done.returncode, (story, [found[key] for key in having(found, "broken")])
