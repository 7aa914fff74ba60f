# SPDX-License-Identifier: GPL-2.0-only
"""Each form of a capture gives the clean file's result, or a message with the line and cause."""
import re
import subprocess
from pathlib import Path

from captures import SECOND, every_sample, logic2, power_cycle, rows, sampled, vcd
from support import breaks, refused, report, rules

MODULE = "ld320eun"
EDGES = sampled(power_cycle(MODULE), 100_000)
CSV, VCD = logic2(EDGES), vcd(EDGES)
BODY = CSV.split("\n", 1)[1]
NAMES = ",".join(EDGES)


def same(*forms: str | bytes, options: tuple[str, ...] = ()) -> None:
    clean = breaks(set(), MODULE, CSV)
    for form in forms:
        assert rules(MODULE, form, *options) == clean, form[:200]


def bad(cause: str, capture: str | bytes) -> None:
    refused(cause, "check", MODULE, "-", given=capture)


def table(header: str, form: str, per: int) -> str:
    return "\n".join([f"{header},{NAMES}", *(form.format(time / per) + "," + ",".join(map(
        str, levels)) for time, levels in rows(EDGES))])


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
         table("time", "{:.9f}", SECOND), table("Time (ms)", "{:.3f}", 10**6),
         table("t [µs]", "{:.0f}", 1000), table("time_ns", "{:.0f}", 1),
         table("Time [s]", "{:.8E}", SECOND), re.sub(r"(?m)^(\d)\.", r"170000000\1.", CSV))
    assert report("check", MODULE, "-", given=logic2(EDGES, -SECOND))["start_s"] == -1


def test_saleae() -> None:
    logic1 = table("Time[s]", "{:.15f}", SECOND).replace(",", ", ")
    same(logic1, table("Time [s]", "2024-02-29T23:59:{:012.9f}+01:00", SECOND))
    same(table("Sample", "{:.0f}", 10_000), options=("--sample-rate", "100k"))
    bad("--sample-rate", table("Sample", "{:.0f}", 10_000))
    bad("line 4: vbl is neither high nor low", "Time [s],vbl\n0.0,X\n1.0,0\n2.0,X\n")


def test_sigrok() -> None:
    """Its CSV calls a sample 12 us at this rate, although it is 12.5."""
    Path("raw").write_bytes(every_sample(EDGES, 80_000))
    names = ",".join(f"{bit}={name}" for bit, name in enumerate(EDGES))
    subprocess.run(["sigrok-cli", "-I", f"binary:numchannels={len(EDGES)}:samplerate=80000",
                    "-i", "raw", "-C", names, "-o", "session.sr"], check=True)
    refused("export VCD or CSV", "check", MODULE, "session.sr")
    clean = rules(MODULE, CSV)
    for form in ("vcd", "csv", "csv:time=true:dedup=true", "csv:time=true:dedup=true:label=off",
                 "csv:time=true:dedup=true:label=channel"):
        exported = subprocess.check_output(["sigrok-cli", "-i", "session.sr", "-O", form])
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


def test_damaged_csv() -> None:
    head = "Time [s],vlcd,pwm\n0.0,0,0\n"
    bad("line 3: time runs backwards", head + "-0.5,1,0\n")
    bad("line 3: vlcd is '3.3'", head + "1.0,3.3,0\n")
    bad("line 3: it has values for 2 of 3", head + "1.0,1")
    bad("line 3: it has values for 4 of 3 columns; a decimal comma", head + "1,5,1,0\n")
    bad("line 3: 'soon' is not a time", head + "soon,1,0\n")
    bad("line 3: '#N/A' is not a time", head + "#N/A,1,0\n")
    bad("line 3: '1e99' is not a time", head + "1e99,1,0\n")
    bad("line 2: 'zero' is not a time", "Time [s],vlcd\nzero,0\n1.0,1\n")
    bad("line 3: '1.234' has '.' where", "Time [ms];vlcd\n0,5;0\n1.234;1\n")
    bad("line 3: a zero byte", head + "1.0,\0,0\n")
    bad("line 3: this is not valid UTF-16LE", head.encode("utf-16") + b"\x00\xd8a\x00")
    bad("line 1: two channels are named 'PWM'", "Time [s],pwm,PWM\n0.0,0,0\n")
    bad("line 1: there are two time columns", "Time[s],vlcd,Time[s],pwm\n0,0,0,0\n")
    bad("line 1: no row above this one names the channels", BODY)
    bad("whole numbers with no unit", table("Time", "{:.0f}", 1000))
    bad("line 1: no samples", "Time [s],vlcd\n")
    bad("the file is empty", "")
    bad("line 3: the time has not advanced", head + "0.0,1,0\n")


def test_damaged_vcd() -> None:
    head = "$timescale 1 ms $end\n$var wire 1 ! vlcd $end\n$enddefinitions $end\n#5 0!\n"
    bad("line 5: time runs backwards", head + "#4 1!")
    bad("line 5: no $var has the code '?'", head + "#6 1?")
    bad("line 5: vlcd is neither high nor low", head + "#6 z!")
    bad("line 5: 'hello' is neither", head + "hello")
    bad("line 5: this section has no $end", head + "$comment\n\n")
    bad("line 1: timescale '3 ms'", head.replace("1 ms", "3 ms"))
    bad("line 2: 'vlcd' must be a wire of one bit", head.replace("wire 1", "wire 8"))
    bad("line 2: no $timescale", head.split("\n", 1)[1])


def test_absurd_sizes() -> None:
    bad("line 2: it is longer than 65536 bytes", "Time [s],vlcd\n" + "0" * 70_000)
    bad("line 1: there are more than 1024 channels",
        "Time [s],vlcd" + ",d" * 2000 + "\n0.0" + ",0" * 2001)
    bad("line 1025: there are more than 1024 channels",
        "".join(f"$var wire 1 c{i} d{i} $end\n" for i in range(2000)))
    refused("/dev/zero: line 1", "check", MODULE, "/dev/zero")
    refused("No such file", "check", MODULE, "missing.csv")
    refused("Is a directory", "check", MODULE, ".")
