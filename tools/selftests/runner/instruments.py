# SPDX-License-Identifier: GPL-2.0-only
"""The edge log as real instruments would record it, with rails that ramp up and decay."""
import bisect
import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .vcd import SECOND_NS, Edge, waveform, write_vcd

PIN_VOLTS = 3.3
# A logic analyser switches at about 1.4 V, and a divider brings a rail to about 3.2 V.
LOGIC_THRESHOLD = 0.44
# The oscilloscope's noise and its ADC's step, as parts of a signal's swing
NOISE = 0.003
ADC_STEP = 1 / 200


@dataclass(frozen=True)
class Rail:
    """A load switch ramps it up at a constant slope, and its load discharges it."""
    volts: float
    rise_ns: float
    time_constant_ns: float

    def charge(self, edges: list[Edge]) -> Callable[[float], float]:
        """Returns its voltage over time, from 0 to 1. The log shows it high once it has risen."""
        switched = [edge.at - self.rise_ns * edge.level for edge in edges]
        charges: list[float] = []

        def after(index: int, at: float) -> float:
            if index < 0:
                return 0
            if edges[index].level:
                return min(1, max(charges[index], (at - switched[index]) / self.rise_ns))
            return charges[index] * math.exp((switched[index] - at) / self.time_constant_ns)

        for index, at in enumerate(switched):
            charges.append(after(index - 1, at))
        return lambda at: after(bisect.bisect(switched, at) - 1, at)

    def crossings(self, edges: list[Edge]) -> list[Edge]:
        """Returns the edges that a logic analyser sees. It misses an off time that is too short."""
        fall_ns = -self.time_constant_ns * math.log(LOGIC_THRESHOLD)
        seen: list[Edge] = []
        for edge in edges:
            at = round(edge.at + (self.rise_ns * (LOGIC_THRESHOLD - 1) if edge.level else fall_ns))
            if seen and at < seen[-1].at:
                seen.pop()
            else:
                seen.append(Edge(at, edge.signal, edge.level, 0))
        return seen


@dataclass
class Recording:
    """In its methods, channels maps each name in the file to its signal in the log."""
    edges: list[Edge]
    rails: dict[str, Rail]
    start: int
    end: int

    def edges_of(self, signal: str) -> list[Edge]:
        return [edge for edge in self.edges if edge.signal == signal and edge.at < self.end]

    def save_logic(self, path: Path, channels: dict[str, str], sample_hz: int) -> None:
        edges = [edge for edge in self.edges if edge.signal not in self.rails]
        for signal, rail in self.rails.items():
            edges += rail.crossings(self.edges_of(signal))
        write_vcd(path, edges, channels, self.start, self.end, sample_hz)

    def volts_of(self, signal: str, times: range) -> list[float]:
        if rail := self.rails.get(signal):
            swing, parts = rail.volts, list(map(rail.charge(self.edges_of(signal)), times))
        else:
            moves, levels = zip((0, False), *waveform(self.edges_of(signal), self.end))
            swing, parts = PIN_VOLTS, [levels[bisect.bisect(moves, at) - 1] for at in times]

        chance = random.Random(signal)
        return [round(chance.gauss(part, NOISE) / ADC_STEP) * ADC_STEP * swing for part in parts]

    def save_volts(self, path: Path, channels: dict[str, str], sample_hz: int) -> None:
        times = range(self.start, self.end, SECOND_NS // sample_hz)
        form = "{:.6f}" + ",{:.3f}" * len(channels) + "\n"
        with path.open("w") as file:
            file.write(f"Time [s],{','.join(f'{name} [V]' for name in channels)}\n")
            file.writelines(map(form.format, ((at - self.start) / SECOND_NS for at in times),
                                *(self.volts_of(signal, times) for signal in channels.values())))
