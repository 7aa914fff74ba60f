# SPDX-License-Identifier: GPL-2.0-only
"""A board's wires in volts, and the files that oscilloscopes would write of them."""
import dataclasses
import random
import struct
from collections.abc import Callable

from captures import END, MS, SECOND, Edges, archive

FULL_VOLTS = {"vlcd": 12.0, "vbl": 24.0}
RISE_MS = {"vlcd": 4.0, "vbl": 25.0}


@dataclasses.dataclass
class Record:
    step: int
    volts: dict[str, list[float]]
    start: int = -100 * MS

    def rows(self, time: Callable[[int, float], str], value: str = "{:.3f}", scale: float = 1,
             tail: str = "") -> str:
        """@time makes a row's first cells from its index and its seconds."""
        form = ",".join([value] * len(self.volts)) + tail + "\n"
        return "".join(time(index, (self.start + index * self.step) / SECOND) +
                       form.format(*(volt * scale for volt in volts))
                       for index, volts in enumerate(zip(*self.volts.values())))

    def holding(self, name: str, volts: float, start: int, end: int) -> "Record":
        """With one channel at @volts for the samples from @start until before @end."""
        return Record(self.step, self.volts | {name: [
            volts if start <= index * self.step < end else volt
            for index, volt in enumerate(self.volts[name])]}, self.start)

    def scaled(self, gain: float, *names: str) -> "Record":
        """Those channels, or all."""
        return Record(self.step, {name: [volt * gain for volt in wave] if name in names or not names
                                  else wave for name, wave in self.volts.items()}, self.start)

    def each(self, form: str) -> str:
        return ",".join(form.format(n + 1) for n in range(len(self.volts)))

    def apart(self) -> list["Record"]:
        return [Record(self.step, {name: volts}, self.start) for name, volts in self.volts.items()]


def wave(name: str, times: list[int], step: int, rise_ms: float, fall_ms: float) -> list[float]:
    """Straight ramps. A rail passes 90% at its edges, and takes the times from 10% to 90%."""
    full, count = FULL_VOLTS.get(name, 3.3), END // step + 1
    volts: list[float] = []
    level, since, slope = 0.0, 0.0, 0.0
    for index, time in enumerate([*times, 2 * END]):
        ramp = (fall_ms if index % 2 else rise_ms) * MS / 0.8 if name in FULL_VOLTS else 1e-3
        begin = time - ramp * (0.1 if index % 2 else 0.9)
        volts += [full * min(1, max(0, level + slope * (i * step - since)))
                  for i in range(len(volts), min(count, int(begin // step) + 1))]
        level = min(1, max(0, level + slope * (begin - since)))
        since, slope = begin, (-1 if index % 2 else 1) / ramp
    return volts


def record(edges: Edges, step: int = 2 * MS, noise: float = 0.004, fall_ms: float = 8,
           **rise_ms: float) -> Record:
    """@noise is a part of each signal's swing."""
    chance = random.Random(1)
    rises = RISE_MS | rise_ms
    return Record(step, {
        name: [volt + (chance.random() - 0.5) * 2 * noise * FULL_VOLTS.get(name, 3.3)
               for volt in wave(name, times, step, rises.get(name, 0), fall_ms)]
        for name, times in edges.items()})


def pulses(hz: float, step: int, start: int, stop: int, *duties: tuple[int, float]) -> list[float]:
    """The samples of a PWM of any frequency. Each duty is (from when, percent)."""
    def is_high(time: int) -> bool:
        cycle, phase = divmod((time - start) * hz / SECOND, 1)
        rise = start + cycle * SECOND / hz
        return phase * 100 < [percent for since, percent in duties if since <= rise][-1]

    return [3.3 * (start <= time < stop and is_high(time)) for time in range(0, END + 1, step)]


def seconds(form: str = "{:.6e},", scale: float = 1) -> Callable[[int, float], str]:
    return lambda _, time: form.format(time * scale)


def saleae(r: Record) -> str:
    return f"Time [s],{','.join(r.volts)}\n" + r.rows(seconds("{:.9f},"))


def rigol_sequence(r: Record) -> str:
    return (f"X,{r.each('CH{}')},Start,Increment,\n"
            f"Sequence,{r.each('Volt')},{r.start / SECOND:e},{r.step / SECOND:e}\n" +
            r.rows(lambda index, _: f"{index},", "{:.2e}", tail=","))


def rigol_values(r: Record) -> str:
    return (f"{r.each('CH{}(V)')},t0 = {r.start / SECOND:e}s, tInc = {r.step / SECOND:e},\n" +
            r.rows(lambda *_: "", "{:.4e}", tail=",,"))


def siglent(r: Record) -> str:
    return (f"Record Length,Analog:{END // r.step + 1}\nSample Interval,CH1:{r.step / SECOND:E}\n"
            f"Vertical Units,CH1:V\nHorizontal Units,s\nSource,{r.each('CH{}')}\n"
            f"Second,{r.each('Volt')}\n" + r.rows(seconds("{:.11f},")))


def tektronix(r: Record) -> str:
    return (f"Model,MSO\n\nHorizontal Units,s,,\nSample Interval,{r.step / SECOND},,\n"
            f"Probe Attenuation,{r.each('1')}\n,,\nLabel,,\nTIME,{r.each('CH{}')}\n" +
            r.rows(seconds(), "{:.3g}"))


def keysight(r: Record) -> str:
    return (f"x-axis,{r.each('{}')}\nsecond,{r.each('Volt')}\n"
            f"{(r.start - r.step) / SECOND:+E},{r.each('')}\n" +
            r.rows(seconds("{:+E},"), "{:+.5E}"))


def rohde(r: Record) -> str:
    return f"in s,{r.each('C{} in V')}\n" + r.rows(seconds())


def picoscope(r: Record) -> str:
    names = ",".join(f"Channel {letter}" for letter in "ABCDEFGH"[:len(r.volts)])
    text = f"Time,{names}\n(ms),{r.each('(mV)')}\n\n" + r.rows(seconds("{:.4f},", 1e3), scale=1e3)
    return text.replace(",", ";").replace(".", ",")


def unheard_of(r: Record) -> str:
    return (f"Maker,Nobody\nSampling Rate,{SECOND // r.step} Sa/s\n\nindex,{r.each('In{} [V]')}\n" +
            r.rows(lambda index, _: f"{index},"))


def gwinstek(r: Record, number: int) -> tuple[str, str]:
    return f"DS000{number}.CSV", (
        f"Memory Length,2001,\nSource,CH{number},\nProbe Ratio,1.000E+01,\nVertical Units,V,\n"
        f"Horizontal Units,S,\nSampling Period,{r.step / SECOND:.3E},\nWaveform Data,\n" +
        r.rows(seconds(), "{:.3e}", tail=","))


def owon(r: Record) -> str:
    return (f"Channel\t\t  :,{r.each('CH{}')}\nProbe attenuation\t  :,{r.each('10X')}\n"
            f"Time interval\t  :,{r.each(f'{r.step / 1000:.2f}uS')}\n\n"
            f"index,{r.each('CH{}_Voltage(mV)')}\n" +
            r.rows(lambda index, _: f"{index},", "{:.2f}", 1000))


def reals(r: Record) -> str:
    names = "".join(f"$var real 64 v{i} {name} $end\n" for i, name in enumerate(r.volts))
    return (f"$timescale 1 us $end\n{names}$enddefinitions $end\n" +
            "".join(
                f"#{index * r.step // 1000}\n" +
                "".join(f"r{volt:.4g} v{i}\n" for i, volt in enumerate(volts))
                for index, volts in enumerate(zip(*r.volts.values()))))


def session(r: Record) -> bytes:
    names = "".join(f"analog{i + 1}={name}\n" for i, name in enumerate(r.volts))
    return archive({"metadata": f"[device 1]\nsamplerate={SECOND // r.step} Hz\n{names}", **{
        f"analog-1-{i + 1}-1": struct.pack(f"<{len(volts)}f", *volts)
        for i, volts in enumerate(r.volts.values())}})


def lecroy(r: Record, number: int) -> tuple[str, str]:
    return f"C{number}Trace00000.csv", (
        "LECROYWS,1,Waveform\nSegments,1,SegmentSize,2001\nSegment,TrigTime,TimeSinceSegment1\n"
        "#1,01-Jan-2024 12:00:00,0\nTime,Ampl\n" + r.rows(seconds()))


def siglent_alone(r: Record, number: int) -> tuple[str, str]:
    return f"SDS0000{number}.csv", (f"Sample Rate,{SECOND / r.step}\nVertical Scale,CH{number}: 5\n"
                                    "Horizontal Scale, 0.2\nSecond,Volt\n" + r.rows(seconds()))


def tektronix_beside(r: Record, number: int) -> tuple[str, str]:
    side = {0: "Record Length,2.001e+03", 1: f"Sample Interval,{r.step / SECOND:e}",
            6: f"Source,CH{number}", 7: "Vertical Units,V"}
    return f"F000{number}.CSV", r.rows(
        lambda index, time: f"{side.get(index, ',')},,{time:17.12f},", "{:10.5f}", tail=",")


# Each with what it calls channel n, or nothing if it takes the signals' own names.
ONE_FILE = {saleae: "", rigol_sequence: "CH{n}", rigol_values: "CH{n}", siglent: "CH{n}",
            tektronix: "CH{n}", keysight: "{n}", rohde: "C{n}", picoscope: "Channel {letter}",
            unheard_of: "In{n}", owon: "CH{n}_Voltage", reals: "", session: ""}
FILE_EACH = {lecroy: "C{n}", siglent_alone: "CH{n}", tektronix_beside: "CH{n}", gwinstek: "CH{n}"}


def written(form: Callable, r: Record) -> tuple[dict, list[str]]:
    """The files by their names, and the options that they need."""
    channel = (ONE_FILE | FILE_EACH)[form]
    pairs = [f"{name}=" + channel.format(n=i + 1, letter=chr(65 + i))
             for i, name in enumerate(r.volts)]
    files = ({"scope": form(r)} if form in ONE_FILE else
             dict(form(one, i + 1) for i, one in enumerate(r.apart())))
    return files, ["--map", ",".join(pairs)] if channel else []
