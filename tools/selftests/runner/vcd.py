# SPDX-License-Identifier: GPL-2.0-only
"""The virtual module's edge log as a logic analyser's capture."""
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Finer steps would only slow sigrok, which expands a VCD into samples.
STEP_NS = 1000
SECOND_NS = 1_000_000_000


@dataclass(frozen=True)
class Edge:
    """A line of the log. On a PWM, level is the high time."""
    at: int
    signal: str
    level: int
    period: int


def read_edges(path: Path) -> list[Edge]:
    return [Edge(int(at), signal, int(level), int(period))
            for at, signal, level, period in map(str.split, path.read_text().splitlines())]


def pulses(edge: Edge) -> bool:
    return 0 < edge.level < edge.period


def waveform(edges: list[Edge], end: int) -> Iterator[tuple[int, bool]]:
    """One signal's levels. A running PWM ends its period before it takes other figures."""
    at = 0
    for edge, following in zip(edges, edges[1:] + [Edge(end, "", 0, 0)]):
        if not pulses(edge):
            at = 0
            yield edge.at, edge.level > 0
            continue

        at = max(at, edge.at)
        while at < following.at:
            yield at, True
            if at + edge.level < following.at or pulses(following):
                yield at + edge.level, False
            at += edge.period


def write_vcd(path: Path, edges: list[Edge], channels: dict[str, str], start: int,
              end: int, sample_hz: int = SECOND_NS // STEP_NS) -> None:
    """channels maps each name in the file to its signal in the log."""
    codes = {name: chr(ord("a") + number) for number, name in enumerate(channels)}
    sample_ns = SECOND_NS // sample_hz
    steps = {0: dict.fromkeys(channels, False)}
    for name, signal in channels.items():
        for at, level in waveform([edge for edge in edges if edge.signal == signal], end):
            if at < end:
                sampled_at = max(at - start, 0) // sample_ns * sample_ns
                steps.setdefault(sampled_at // STEP_NS, {})[name] = level

    lines = [f"$comment {len(channels)} channels at {sample_hz} Hz $end",
             "$timescale 1 us $end", "$scope module lcd $end"]
    lines += [f"$var wire 1 {code} {name} $end" for name, code in codes.items()]
    lines += ["$upscope $end", "$enddefinitions $end"]
    for step, levels in sorted(steps.items()):
        lines += [f"#{step}"] + [f"{level:d}{codes[name]}" for name, level in levels.items()]
    path.write_text("\n".join(lines + [f"#{(end - start) // STEP_NS + 1}", ""]))
