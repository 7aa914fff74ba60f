# SPDX-License-Identifier: GPL-2.0-only
"""Made-up captures of a board, and the files that analysers would write of them."""
import dataclasses
import io
import json
import random
import subprocess
import zipfile
from pathlib import Path
from typing import Any

MS = 1_000_000
SECOND = 1000 * MS


@dataclasses.dataclass(frozen=True)
class Sheet:
    """What the tests read in a datasheet; times are in ms."""
    video_to_light: int
    dark_to_video_off: int
    video_off_to_vlcd_off: int
    vbl_to_on: int
    off_to_vbl_off: int
    pwm_to_on: int
    frame_hz: int
    pwm_hz: int
    least_percent: int
    floor: int
    vlcd_to_video: int = 20
    vlcd_off_to_on: int = 1000


def sheet_of(panel: dict[str, Any]) -> Sheet:
    delays = (max(panel[rule], 0)
              for rule in ("P2_VIDEO", "P3", "P4", "B1", "B3_SUPPLY_OFF", "B2_PWM_TO_ON"))
    pwm_hz = panel["pulses_per_frame"] * panel["typical_hz"] or sum(panel["pwm_hz"]) // 2
    return Sheet(*delays, panel["typical_hz"], pwm_hz, panel["min_percent"], panel["floor_ms"],
                 panel["P1_VIDEO"], panel["P5"])


# Every panel in judge/datasheets.c, by its name
DATASHEETS = {panel["name"]: panel for panel in json.loads(
    subprocess.check_output([Path(__file__).resolve().parents[3] / "scripts/list-panels"]))}
# The values written out here are a second reading, so they also test judge/datasheets.c.
# A new panel needs none.
SHEETS = {name: sheet_of(panel) for name, panel in DATASHEETS.items()} | {
    "ld430eqe": Sheet(400, 100, 0, 0, 0, 0, 60, 120, 1, 420),
    "ld840eqd": Sheet(400, 200, 0, 500, 10, 0, 120, 120, 1, 500),
    "s430aj1": Sheet(500, 200, 0, 400, 300, 300, 60, 160, 5, 520),
    "ld420eun": Sheet(400, 100, 0, 500, 10, 0, 60, 120, 1, 500),
    "ld320eun": Sheet(200, 200, 100, 500, 10, 0, 60, 60, 1, 500),
}

# When each wire toggles, in ns. All start low.
Edges = dict[str, list[int]]
START, LIT_FOR, END = 100 * MS, 1000 * MS, 4000 * MS


def pwm(start: int, stop: int, hz: float, *duties: tuple[int, float]) -> list[int]:
    """Each duty is (from when, percent), and is taken up at the next period."""
    edges: list[int] = []
    cycle = 0
    while (rise := start + round(cycle * SECOND / hz)) < stop:
        percent = [percent for since, percent in duties if since <= rise][-1]
        fall = min(stop, start + round((cycle + percent / 100) * SECOND / hz))
        for time in (rise, fall):
            if edges and edges[-1] == time:
                edges.pop()
            else:
                edges.append(time)
        cycle += 1
    return edges


def power_cycle(module: str) -> Edges:
    """On, off and VLCD on again, with the delays at their limits."""
    sheet = SHEETS[module]
    on = START + sheet.floor * MS
    off = on + LIT_FOR
    video_off = off + sheet.dark_to_video_off * MS
    vlcd_off = video_off + sheet.video_off_to_vlcd_off * MS
    return {
        "vlcd": [START, vlcd_off, vlcd_off + sheet.vlcd_off_to_on * MS],
        "video": [START + sheet.vlcd_to_video * MS, video_off],
        "vbl": [START, off + sheet.off_to_vbl_off * MS],
        "blon": [on, off],
        "pwm": pwm(on - sheet.pwm_to_on * MS, off, sheet.pwm_hz, (0, 40)),
    }


def roomy_cycle(module: str) -> Edges:
    """The same, with 20 ms or more to spare on every delay."""
    sheet = SHEETS[module]
    on = START + (sheet.floor + 120) * MS
    off = on + 700 * MS
    video_off = off + (sheet.dark_to_video_off + 60) * MS
    vlcd_off = video_off + (sheet.video_off_to_vlcd_off + 40) * MS
    return {
        "vlcd": [START, vlcd_off, vlcd_off + (sheet.vlcd_off_to_on + 200) * MS],
        "video": [START + (sheet.vlcd_to_video + 30) * MS, video_off],
        "vbl": [START + 20 * MS, off + (sheet.off_to_vbl_off + 70) * MS],
        "blon": [on, off],
        "pwm": pwm(on - (sheet.pwm_to_on + 30) * MS, off + 30 * MS, sheet.pwm_hz, (0, 40)),
    }


def sampled(edges: Edges, hz: int, phase: float = 0.37) -> Edges:
    """An analyser sees each edge at its next sample."""
    return {name: [round(-(-(time * hz + int(phase * SECOND)) // SECOND) * SECOND / hz)
                   for time in times] for name, times in edges.items()}


def shaken(times: list[int], jitter: int, seed: int) -> list[int]:
    """Moves all but the first and last edge at random."""
    chance = random.Random(seed)
    return [times[0], *(time + chance.randint(-jitter, jitter) for time in times[1:-1]), times[-1]]


def rows(edges: Edges, start: int = 0, end: int = END) -> list[tuple[int, list[int]]]:
    changes: dict[int, list[int]] = {start: [], end: []}
    for column, times in enumerate(edges.values()):
        for time in times:
            changes.setdefault(max(time, start), []).append(column)
    levels = [0] * len(edges)
    table = []
    for time in sorted(time for time in changes if time <= end):
        for column in changes[time]:
            levels[column] ^= 1
        table.append((time, levels.copy()))
    return table


def vcd(edges: Edges, start: int = 0, end: int = END) -> str:
    lines = ["$timescale 1 ns $end", "$scope module board $end",
             *(f"$var wire 1 {chr(33 + i)} {name} $end" for i, name in enumerate(edges)),
             "$upscope $end", "$enddefinitions $end"]
    before = [-1] * len(edges)
    for time, levels in rows(edges, start, end):
        lines.append(f"#{time}")
        lines += [f"{level}{chr(33 + i)}" for i, level in enumerate(levels) if level != before[i]]
        before = levels
    return "\n".join(lines) + "\n"


def logic2(edges: Edges, shift: int = 0) -> str:
    lines = [f"{(time + shift) / SECOND:.9f}," + ",".join(map(str, levels))
             for time, levels in rows(edges)]
    return "\n".join(["Time [s]," + ",".join(edges), *lines]) + "\n"


def every_sample(edges: Edges, hz: int) -> bytes:
    """A byte a sample, the first wire in bit 0: sigrok's binary input."""
    data = bytearray()
    byte = 0
    for time, levels in rows(edges):
        data += bytes([byte]) * (-(-time * hz // SECOND) - len(data))
        byte = sum(level << bit for bit, level in enumerate(levels))
    return bytes(data)


def timed_table(edges: Edges, header: str, form: str, per: float) -> str:
    """@header heads the time column, whose cells count in @per ns."""
    return "\n".join([f"{header},{','.join(edges)}", *(
        form.format(time / per) + "," + ",".join(map(str, levels))
        for time, levels in rows(edges))])


def archive(members: dict[str, str | bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return packed.getvalue()


def session_members(edges: Edges, hz: int, chunks: int = 3) -> dict[str, str | bytes]:
    samples = every_sample(edges, hz)
    size = -(-len(samples) // chunks)
    probes = "".join(f"probe{bit + 1}={name}\n" for bit, name in enumerate(edges))
    return {"version": "2",
            "metadata": f"[device 1]\ncapturefile=logic-1\nsamplerate={hz}\n{probes}unitsize=1\n",
            **{f"logic-1-{i + 1}": samples[i * size:(i + 1) * size] for i in range(chunks)}}
