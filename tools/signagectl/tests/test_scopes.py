# SPDX-License-Identifier: GPL-2.0-only
"""Oscilloscopes' files, and the thresholds that turn their volts into edges."""
import os
import random
import re
import subprocess
from pathlib import Path

import scopes
from captures import MS, logic2, roomy_cycle
from scopes import Record, record, saleae, written
from support import TOOL, breaks, by_key, output, refused, report, rules, run, save

MODULE = "ld420eun"
EDGES = {name: times for name, times in roomy_cycle(MODULE).items() if name != "pwm"}
RECORD = record(EDGES)
DELAYS = {"vlcd-to-video": 50, "video-to-light": 570, "dark-to-video-off": 160, "vbl-to-on": 600,
          "video-off-to-vlcd-off": 40, "off-to-vbl-off": 80}


def has_the_delays(found: dict, within: float = 2.1) -> None:
    for key, ms in DELAYS.items():
        assert found[key]["verdict"] == "passed", found[key]
        assert abs(found[key]["measured"] - ms) <= within, found[key]


def changed(**volts: list[float]) -> str:
    return saleae(Record(RECORD.step, RECORD.volts | volts))


def test_every_maker() -> None:
    for form in scopes.ONE_FILE | scopes.FILE_EACH:
        files, options = written(form, RECORD)
        found = by_key(report("check", MODULE, *save(files), *options))
        has_the_delays(found)
        assert abs(found["vbl-level"]["measured"] - 24) < 0.2, form


def test_a_column_s_own_unit_goes_before_a_setting() -> None:
    files, options = written(scopes.siglent, RECORD)
    for unit in ("ms", "us", "ns"):
        capture = files["scope"].replace("Horizontal Units,s", f"Horizontal Units,{unit},,,")
        has_the_delays(rules(MODULE, capture, *options))
        without_units = re.sub("Second,.*\n", "", capture)
        has_the_delays(rules(MODULE, without_units, *options, "--time-unit=s"))


def test_a_column_of_remarks() -> None:
    for form in (scopes.keysight, scopes.siglent):
        files, options = written(form, RECORD)
        has_the_delays(rules(MODULE, files["scope"].replace("\n", ",see\n"), *options))


def test_a_divider_or_an_offset_does_no_harm() -> None:
    for gain, offset in ((0.1, 0), (0.01, 0), (1, 0.15), (1, -0.15)):
        volts = {name: [volt * gain + offset for volt in wave]
                 for name, wave in RECORD.volts.items()}
        has_the_delays(rules(MODULE, changed(**volts)))


def test_noise_and_spikes_move_no_threshold() -> None:
    has_the_delays(rules(MODULE, saleae(record(EDGES, noise=0.04))), within=3.5)
    video = RECORD.volts["video"].copy()
    video[400] = 15
    has_the_delays(rules(MODULE, changed(video=video)))


def test_a_channel_that_never_switches() -> None:
    chance = random.Random(2)
    count = len(RECORD.volts["vlcd"])
    for dead in ([chance.gauss(0, 0.05) for _ in range(count)],
                 [chance.choice((0, 0, 0, 0.04)) for _ in range(count)],
                 [chance.choice((0, 0.2)) for _ in range(count)]):
        breaks({"light-needs-video"}, MODULE, changed(video=dead))
        assert "video stays near 0 V" in output("check", MODULE, "-", given=changed(video=dead),
                                                status=1)
    found = breaks(set(), MODULE, changed(vbl=[chance.gauss(24, 0.1) for _ in range(count)]))
    assert found["vbl-level"]["verdict"] == "passed"
    assert found["vbl-rise"]["verdict"] == "not checked"
    for unclear in ([0.6] * count, [volt - 1.6 for volt in RECORD.volts["video"]]):
        refused("give --threshold video=VOLTS", "check", MODULE, "-", given=changed(video=unclear))


def test_threshold() -> None:
    capture = changed(video=[volt - 1.6 for volt in RECORD.volts["video"]])
    has_the_delays(rules(MODULE, capture, "--threshold", "video=0"))
    # VBL takes 25 ms from 10% to 90%, so half of that from 50%.
    for options in (("--threshold=vbl=12V",), ("--threshold=vbl=12", "--threshold=1.5")):
        assert abs(rules(MODULE, saleae(RECORD), *options)["vbl-to-on"]["measured"] - 612.5) < 2.1
    refused("--threshold 'half'", "check", MODULE, "-", "--threshold=vlcd=half")
    refused("--threshold names pwm, but no", "check", MODULE, "-", "--threshold=pwm=1",
            given=capture)


def test_an_analogue_pwm() -> None:
    edges = roomy_cycle(MODULE)
    found = breaks(set(), MODULE, saleae(record(edges, step=MS // 5)), "--refresh=60")
    assert abs(found["pwm-rate"]["measured"] - 120) < 1


def test_several_files() -> None:
    apart = {f"{name}.csv": scopes.lecroy(one, 1)[1] for name, one in zip(EDGES, RECORD.apart())}
    has_the_delays(by_key(report("check", MODULE, *save(apart))))

    rails = Record(RECORD.step, {name: RECORD.volts[name] for name in ("vlcd", "vbl")}, 0)
    logic = logic2({name: EDGES[name] for name in ("video", "blon")})
    files = save({"a.csv": scopes.rohde(rails), "b.csv": scopes.rohde(rails), "logic.csv": logic,
                  "late.csv": logic2({"blon": EDGES["blon"]}, 500 * MS)})
    has_the_delays(by_key(report("check", MODULE, *files[:3], "--map=vlcd=a:C1,vbl=b.csv:C2")))
    refused("b.csv: line 1: an earlier file has vlcd too", "check", MODULE, *files[:3],
            "--map=vlcd=C1")
    refused("export one acquisition whole", "check", MODULE, "a.csv", "late.csv", "--map=vlcd=C1")

    done = run("check", MODULE, "vbl.csv")
    assert done.returncode == 2 and b"one analogue channel" in done.stderr


def test_a_long_record_streams_through_a_pipe() -> None:
    """Three million points would fill 16 MB if they were kept, even at six bytes each."""
    noise = "".join(f"{12 + i % 7 / 50},{24 + i % 5 / 50},{3 + i % 3 / 50}\n" for i in range(1050))
    text = ("vlcd,vbl,blon,tInc=1us\n" + noise * 1000 + "12,24,0\n" * 200_000 +
            "0,24,0\n" * 1000).encode()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", TOOL, "check", MODULE, "-"], input=text,
                          capture_output=True, env=os.environ | {"TMPDIR": "."})
    assert done.returncode == 0 and b">= 100 ms          200 ms" in done.stdout, done.stdout
    assert int(done.stderr) < 16 * 1024 or "sanitize" in os.environ.get("CFLAGS", ""), done.stderr
    assert not list(Path().iterdir())

    done = subprocess.run([TOOL, "check", MODULE, "-"], input=text, capture_output=True,
                          env=os.environ | {"TMPDIR": "nowhere"})
    assert done.returncode == 2 and b"set TMPDIR" in done.stderr
