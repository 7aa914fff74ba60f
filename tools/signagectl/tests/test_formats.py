# SPDX-License-Identifier: GPL-2.0-only
"""Each form of a capture gives the clean file's result, or a message with the line and cause."""
import re
import subprocess
from pathlib import Path

from captures import MS, SECOND, every_sample, logic2, power_cycle, sampled, timed_table, vcd
from support import breaks, output, refused, report, rules

MODULE = "ld320eun"
EDGES = sampled(power_cycle(MODULE), 100_000)
CSV, VCD = logic2(EDGES), vcd(EDGES)
BODY = CSV.split("\n", 1)[1]


def same(*forms: str | bytes, options: tuple[str, ...] = ()) -> None:
    clean = breaks(set(), MODULE, CSV)
    for form in forms:
        assert rules(MODULE, form, *options) == clean, form[:200]


def bad(cause: str, capture: str | bytes) -> None:
    refused(cause, "check", MODULE, "-", given=capture)


def table(header: str, form: str, per: int) -> str:
    return timed_table(EDGES, header, form, per)


def test_encodings_and_line_ends() -> None:
    for text in (CSV, VCD):
        same(*(("\ufeff" + text).encode(name) for name in
               ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")))
        same(text.encode("utf-16-le"), text.replace("\n", "\r\n"), text.replace("\n", "\r"),
             text.rstrip(), text.replace("\n", "\r\n").encode("utf-16"))
    same(("Prüfung März\n" + CSV).encode("cp1252"))
    same(("# ü€\r\n" * 9000 + CSV).encode("utf-16"))


def test_spreadsheets() -> None:
    same(CSV.replace(",", ";"), CSV.replace(",", ";").replace(".", ","), CSV.replace(",", "\t"),
         "sep=;\n" + CSV.replace(",", ";"), CSV.replace("\n", ",,\n"), CSV.upper(),
         re.sub("[^,\n]+", lambda cell: '"' + cell[0].replace(".", ",") + '"', CSV),
         re.sub("(?m)^(?=.)", ";", CSV.replace(",", ";")),
         re.sub("(?m)^([^,]*),(.*)$", r"\2,\1", CSV),
         re.sub(",1(?=[,\n])", ",TRUE", re.sub(",0(?=[,\n])", ",0.0", CSV)))


def test_titles_and_comments() -> None:
    for text in (CSV, VCD):
        same("Board 7: vlcd, pwm, and the rest\n2024\n\n# by the bench analyser\n" + text)
    same(CSV.replace("\n", "\n\n# a note\n; another\n,,,\n", 9), "# " + CSV,
         CSV.replace("\n", "\ns,V,V,V,V,V\n", 1))


def test_times() -> None:
    same(logic2(EDGES, -SECOND), logic2(EDGES, -SECOND).replace("-", "\u2212"),
         table("Zeit [s]", "{:.9f}", SECOND), table("Time (ms)", "{:.3f}", 10**6),
         table("t [µs]", "{:.0f}", 1000), table("time_ns", "{:.0f}", 1),
         table("Time [s]", "{:.8E}", SECOND), re.sub(r"(?m)^(\d)\.", r"170000000\1.", CSV))
    same(table("Times", "{:.3f} ms", MS), table("x", "{:.0f}us", 1000),
         re.sub(r"(\.\d{3})(\d{3})", r"\1 \2", table("Times", "{:.6f} s", SECOND)),
         table("Time", "{:.2f}", MS).replace("\n", "\n(ms),(),(),(),(),()\n\n", 1))
    same(table("time", "{:.2f}", MS), table("Time [ms]", "{:.2f}", MS), options=("--time-unit=ms",))
    same(table("Zeit", "{:.0f}", 1000), options=("--time-column=zeit", "--time-unit=us"))
    assert report("check", MODULE, "-", given=logic2(EDGES, -SECOND))["start_s"] == -1


def test_saleae() -> None:
    logic1 = table("Time[s]", "{:.15f}", SECOND).replace(",", ", ")
    same(logic1, table("Time [s]", "2024-02-29T23:59:{:012.9f}+01:00", SECOND))
    same(table("Sample", "{:.0f}", 10_000), options=("--sample-rate", "100k"))
    bad("--sample-rate", table("Sample", "{:.0f}", 10_000))


def test_data_may_be_missing_only_at_the_ends() -> None:
    ending = CSV + "4.1,1,0,X,0,0\n4.2,1,0,X,X,0\n"
    same(ending, CSV.replace("\n", "\n-0.1,X,0,X,0,0\n", 1))
    assert "ends at 4.100000 s, where the data of vbl" in output("check", MODULE, "-", given=ending)
    head = "Time [s],vbl,blon\n0.0,0,0\n1.0,X,0\n"
    bad("line 3: vbl is neither high nor low", head + "2.0,0,0\n")
    bad("line 3: vbl is neither high nor low", head + "2.0,X,1\n")
    bad("line 3: vbl is neither high nor low", "Time [s],vbl,blon\n0.0,X,0\n1.0,X,1\n2.0,0,1\n")


def test_sigrok() -> None:
    """Its CSV calls a sample 6 us at this rate, although it is 6.25."""
    Path("raw").write_bytes(every_sample(EDGES, 160_000))
    names = ",".join(f"{bit}={name}" for bit, name in enumerate(EDGES))
    subprocess.run(["sigrok-cli", "-I", f"binary:numchannels={len(EDGES)}:samplerate=160000",
                    "-i", "raw", "-C", names, "-o", "session.sr"], check=True)
    clean = rules(MODULE, CSV)
    for form in ("", "vcd", "csv", "csv:time=true:dedup=true", "csv:time=true:dedup=true:label=off",
                 "csv:time=true:dedup=true:label=channel"):
        exported = (subprocess.check_output(["sigrok-cli", "-i", "session.sr", "-O", form])
                    if form else Path("session.sr").read_bytes())
        for key, rule in breaks(set(), MODULE, exported).items():
            assert rule["verdict"] == clean[key]["verdict"], (form, key)
            assert abs((rule["measured"] or 0) - (clean[key]["measured"] or 0)) < 0.1, (form, key)


def test_vcd_dialects() -> None:
    same(VCD, VCD.replace("\n", " "), VCD.replace("1 ns", "\n\t1ns\n"),
         re.sub(r"(?m)^(#\d+)0000$", r"\1", VCD).replace("1 ns", "10 us"),
         re.sub(r"(?m)^#\d+$", r"\g<0>00", VCD).replace("1 ns", "10ps"),
         re.sub(r"(?m)^([01])(.)$", r"b\1 \2", VCD),
         VCD.replace("#0\n", "$dumpvars x! x% $end $comment 1! $end\n"),
         VCD.replace("$upscope", "$var reg 8 zz bus [7:0] $end $var wire 1 ! vlcd $end $upscope")
         .replace("#0\n", "#0\nb1x01 zz\n"))


def declaring(variables: str, changes: str = "") -> str:
    return VCD.replace("$upscope", f"{variables} $upscope").replace("#0\n", f"#0\n{changes}\n")


def ticking(ns: float, timescale: str) -> str:
    return re.sub(r"(?m)^#(\d+)$", lambda time: f"#{round(int(time[1]) / ns)}", VCD).replace(
        "1 ns", timescale)


def test_vcd_from_simulators() -> None:
    same(re.sub(r"(?m)^0(.)$", r"L\1", re.sub(r"(?m)^1(.)$", r"H\1", VCD)),
         re.sub(r"(?m)^([01])(.)$", r"\1 \2", VCD),
         declaring("$var reg 1 * spare $end", "U* W* -* z*"),
         declaring("$var wire 8 * tx [7:0] $end", "b101 *"),
         declaring("".join(f"$var wire 1 n{i} n{i} $end\n" for i in range(3000)), "1n2999"),
         ticking(250, "250 ns"), ticking(2500, "2.5us"), ticking(0.2, "200 ps"),
         VCD + '$dumpoff x! x" x# x$ x% $end\n#5000000000\n')

    twice = declaring("$scope module fan $end $var wire 1 * pwm $end $upscope $end", "0*")
    bad("both 'board.pwm' and 'board.fan.pwm' could be pwm; choose with --map", twice)
    same(twice, options=("--map", "pwm=board.pwm"))
    assert rules(MODULE, twice, "--map", "pwm=fan.pwm")["pwm-to-on"]["verdict"] == "broken"


def test_vivado_counts_samples() -> None:
    dump = "$version Vivado $end\n" + ticking(10_000, "1ps")
    same(dump, options=("--sample-rate", "100k"))
    bad("the times count samples; give --sample-rate", dump)


def test_a_pause_in_a_dump() -> None:
    def paused(edges: dict[str, list[int]], start: int, end: int) -> str:
        rest = vcd(edges, start=end).split("$enddefinitions $end")[1]
        return vcd(edges, end=start) + "$dumpoff x! $end" + rest.replace("0\n", "0 $dumpon ", 1)

    capture = paused(EDGES, 900 * MS, 1200 * MS)
    assert breaks(set(), MODULE, capture)["dark-to-video-off"]["measured"] == 200
    assert "1 pause of the dump, the first from 0.9" in output("check", MODULE, "-", given=capture)
    early = EDGES | {"video": [EDGES["video"][0], EDGES["video"][1] - 5 * MS]}
    breaks({"dark-to-video-off"}, MODULE, paused(early, 900 * MS, 1200 * MS))
    unseen = breaks(set(), MODULE, paused(early, 1500 * MS, 1700 * MS))
    assert unseen["dark-to-video-off"]["verdict"] == "not checked"


def test_damaged_csv() -> None:
    head = "Time [s],vlcd,pwm\n0.0,0,0\n"
    bad("line 3: time runs backwards", head + "-0.5,1,0\n")
    bad("line 3: vlcd is 'high'", head + "1.0,high,0\n")
    bad("vlcd has other values among its 0 and 1", "Time [s],vlcd\n0,0\n1,1\n2,11\n3,0\n")
    bad("line 3: it has values for 2 of 3", head + "1.0,1")
    bad("line 3: it has values for 4 of 3 columns; a decimal comma", head + "1,5,1,0\n")
    bad("line 3: 'soon' is not a time", head + "soon,1,0\n")
    bad("line 3: '#N/A' is not a time", head + "#N/A,1,0\n")
    bad("line 3: '1e99' is not a time", head + "1e99,1,0\n")
    bad("line 2: 'zero' is not a time", "Time [s],vlcd\nzero,0\n1.0,1\n")
    bad("line 3: '1.234' has the decimal mark '.'", "Time [ms];vlcd\n0,5;0\n1.234;1\n")
    bad("line 3: a zero byte", head + "1.0,\0,0\n")
    bad("line 3: this is not valid UTF-16LE", head.encode("utf-16") + b"\x00\xd8a\x00")
    bad("line 1: two channels are named 'PWM'", "Time [s],pwm,PWM\n0.0,0,0\n")
    bad("line 1: there are two time columns", "Time[s],vlcd,Time[s],pwm\n0,0,0,0\n")
    bad("line 1: no channel is named", BODY)
    bad("line 1: no samples", "Time [s],vlcd\n")
    bad("the file is empty", "")
    bad("line 3: the time has not advanced", head + "0.0,1,0\n")


def test_damaged_vcd() -> None:
    head = "$timescale 1 ms $end\n$var wire 1 ! vlcd $end\n$enddefinitions $end\n#5 0!\n"
    bad("line 5: time runs backwards", head + "#4 1!")
    bad("line 5: no $var has the code '?'", head + "#6 1?")
    bad("line 5: vlcd is neither high nor low", head + "#6 z!")
    bad("line 5: 'many' is neither", head + "many")
    bad("line 5: this section has no $end", head + "$comment\n\n")
    bad("line 1: timescale '3 days'", head.replace("1 ms", "3 days"))
    bad("line 2: 'vlcd' must be a wire of one bit", head.replace("wire 1", "wire 8"))
    bad("line 2: no $timescale", head.split("\n", 1)[1])


def test_absurd_sizes() -> None:
    bad("line 2: it is longer than 65536 bytes", "Time [s],vlcd\n" + "0" * 70_000)
    bad("line 1: there are more than 1024 channels",
        "Time [s],vlcd" + ",d" * 2000 + "\n0.0" + ",0" * 2001)
    bad("line 250001: there are more than 250000 variables", "$var wire 1 c d $end\n" * 250_001)
    bad("line 65: the scopes are deeper than 64", "$scope module a $end\n" * 65)
    refused("/dev/zero: line 1", "check", MODULE, "/dev/zero")
    refused("No such file", "check", MODULE, "missing.csv")
    refused("Is a directory", "check", MODULE, ".")
