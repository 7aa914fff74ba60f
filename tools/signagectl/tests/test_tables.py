# SPDX-License-Identifier: GPL-2.0-only
"""Any table of numbers can be read, and no row of it is dropped in silence."""
import shlex

import scopes
from captures import MS
from support import breaks, by_key, output, refused, report, rules, run, save

MODULE = "ld420eun"
# Rows of time, VLCD and ON, in which the light follows VLCD by 340 ms.
ROWS = [(f"{row / 50 - 0.1:.2f}", f"{12.0 * (row >= 10)}", f"{3.3 * (row >= 27)}")
        for row in range(40)]
BY_NUMBER = "--map=vlcd=2,blon=3", "--time-column=1", "--time-unit=s"


def table(form: str) -> str:
    return "".join(form.format(*row, n=n) + "\n" for n, row in enumerate(ROWS))


def is_340_ms(capture: str, *options: str) -> None:
    found = breaks({"vlcd-to-light-sum"}, MODULE, capture, *options)
    assert found["vlcd-to-light-sum"]["measured"] == 340, capture[:200]


def test_other_columns_may_hold_anything() -> None:
    """ON is high without VLCD only in the first rows, where the other column is no number."""
    options = "--map=vlcd=top/rail,blon=top/on", "--sample-rate=50"
    for odd in ("0a0", "IDLE", "(idle)", "#12", "a;b", "a|b", "s", "", "% 5", "top/on", "0x1f"):
        rows = [(odd if n < 12 else f"{4 * n:03}", int(n >= 20), int(3 <= n < 8 or n >= 50))
                for n in range(70)]
        for head, form in (("Sample in Buffer,top/addr[11:0],top/rail,top/on", "{n},{0},{1},{2}"),
                           ("state,Sample,top/rail,top/on", "{0},{n},{1},{2}"),
                           ("top/addr[11:0],top/rail,top/on", "{0},{1},{2}"),
                           ("top/rail,top/on,note", "{1},{2},{0}")):
            capture = "\n".join([head, *(form.format(*row, n=n) for n, row in enumerate(rows))])
            found = rules(MODULE, capture, *options)
            assert found["light-needs-vlcd"].get("at_s") == 0.06, (odd, head)

    is_340_ms("Sample in Buffer,addr,vlcd,blon\nRadix - UNSIGNED,HEX,HEX,HEX\n" +
              table("{n},a{n:02x},{1},{2}"), "--sample-rate=50")
    is_340_ms("Time [s],vlcd,blon,note\n" + table("{0},{1},{2},see, there"))


def test_a_setting_that_names_a_channel_is_no_heading() -> None:
    is_340_ms("Trigger Source,CH1\nTrigger Level,1.5\nProbe,10\nTime [s],CH1,CH2\n" +
              table("{0},{1},{2}"), "--map=vlcd=CH1,blon=CH2")


def test_a_skipped_row_is_reported() -> None:
    lines = ("vlcd,blon,note\n" + table("{1},{2},ok")).splitlines(keepends=True)
    for at, line in ((1, "??,??,lost\n"), (5, "#0.0,3.3,out\n")):
        text = output("check", MODULE, "-", "--sample-rate=50", status=1,
                      given="".join([*lines[:at], line, *lines[at:]]))
        assert f"not samples: 1 line, the first at line {at + 1}." in text
    assert "1 line, the first at line 1." in output("check", MODULE, "-", *BY_NUMBER, status=1,
                                                    given="n/a,0,0\n" + table("{0},{1},{2}"))
    assert "Skipped" not in output("check", MODULE, "-", "--sample-rate=50", status=1,
                                   given="A title\n" + "".join(lines))


def test_columns_by_number() -> None:
    for head in ("", "A title\n", "Zeit,A,B\n", "Points,40\nVersion,3\nGain,10\n", "40,2\n",
                 "Time [s],blon,vlcd\n", "t,t,t\n", "Source,CH1\nWaveform Data,\n"):
        is_340_ms(head + table("{0},{1},{2}"), *BY_NUMBER)
    for form in ("{0};{1};{2}", "{0}\t{1}\t{2}", "  {0}   {1} {2} ", "{0},{1},{2},text,"):
        is_340_ms(table(form), *BY_NUMBER)
    is_340_ms(table("{0};{1};{2}").replace(".", ","), *BY_NUMBER)
    is_340_ms("time [s] rail on\n" + table("{0} {1} {2}"), *BY_NUMBER)
    is_340_ms("time_s vlcd blon\n" + table("{0} {1} {2}"))
    is_340_ms(table("#{n},{2},{0},{1}"), "--map=vlcd=4,blon=2", "--time-column=3", "--time-unit=s")
    is_340_ms(table("{0},{1},{0},{2}"), "--map=vlcd=2,blon=4", *BY_NUMBER[1:])
    is_340_ms("Record Length,40\n" + table("{1},{2}"), "--map=vlcd=1,blon=2", "--sample-rate=50")
    is_340_ms("Time [s],A [mV],blon\n" + table("{0},{1}e3,{2}"), "--map=vlcd=2")


def test_a_name_goes_before_a_number() -> None:
    is_340_ms("x-axis,1,2\nsecond,Volt,Volt\n" + table("{0},{1},{2}"), "--map=vlcd=1,blon=2")
    is_340_ms("Zeit,3,2\n" + table("{0},{2},{1}"), *BY_NUMBER)

    is_340_ms("; Channels (2/8): 5, 7\n; Samplerate: 50 Hz\nlogic,logic\n" + table("{1},{2}"),
              "--map=vlcd=5,blon=7")

    for heads, *options in ((("x-axis,1\n", "x-axis,2\n"), "--map=vlcd=1,blon=2"),
                            (("", ""), "--map=vlcd=a:2,blon=b.csv:2", "--time-column=1")):
        files = save({"a.csv": heads[0] + table("{0},{1}"), "b.csv": heads[1] + table("{0},{2}")})
        whole = report("check", MODULE, *files, *options, "--time-unit=s", status=1)
        assert by_key(whole)["vlcd-to-light-sum"]["measured"] == 340


def test_wrong_numbers() -> None:
    def bad(cause: str, capture: str, *options: str) -> None:
        refused(cause, "check", MODULE, "-", *options, given=capture)

    bare = table("{0},{1},{2}")
    bad("as in --map vlcd=2,blon=3 --time-column 1 --time-unit s", bare)
    bad("has samples in column 4", bare, "--map=vlcd=4", *BY_NUMBER[1:])
    bad("column 1 is the time, not vlcd", bare, "--map=vlcd=1", *BY_NUMBER[1:])
    bad("give --time-unit", bare, *BY_NUMBER[:2])
    bad("give --time-column", bare, BY_NUMBER[0])
    bad("line 1: vlcd is '??'", "-0.12,??,0\n" + bare, *BY_NUMBER)


def test_a_stated_interval() -> None:
    whole = scopes.Record(20 * MS, {name: [float(row[column]) for row in ROWS]
                                    for column, name in ((1, "vlcd"), (2, "blon"))})
    for form in (scopes.gwinstek, scopes.owon):
        files, options = scopes.written(form, whole)
        found = by_key(report("check", MODULE, *save(files), *options, status=1))
        assert found["vlcd-to-light-sum"]["measured"] == 340

    # A first column that does not step by the interval is not taken for the time.
    head = "Source,CH1\nHorizontal Units,S\nSampling Period,2e-2\n"
    refused("the times have no unit", "check", MODULE, "-", "--map=vlcd=CH1",
            given=head + table("{n},{1}"))


def test_columns_between_spaces() -> None:
    for form in ("{0} {1} {2} ok", "{0} {1}\t{2}"):
        is_340_ms(table(form), *BY_NUMBER)
    is_340_ms(table("{0} {n:x} {1} {2}"), "--map=vlcd=3,blon=4", *BY_NUMBER[1:])
    is_340_ms("time_s addr vlcd blon\n" + table("{0} a{n:x} {1} {2}"))
    is_340_ms("Time [s] vlcd (V) blon (V) other\n" + table("{0} {1} {2} 7"))
    # "Probe A" is two words, so the names do not line up with the values.
    refused("values for 4 of 5 columns", "check", MODULE, "-",
            given="time_s Probe A vlcd other\n" + table("{0} 7 {1} {2}"))


def test_units_in_the_cells() -> None:
    is_340_ms("Time,vlcd,blon\n" + table("{0} s,{1} V,{2}e3mV"))


def test_times_of_day() -> None:
    for day in ("", "2024-03-01 "):
        rows = "".join(f"{day}12:00:{n / 50:06.3f},{row[1]},{row[2]}\n"
                       for n, row in enumerate(ROWS))
        is_340_ms(rows, *BY_NUMBER[:2])
        is_340_ms(rows, BY_NUMBER[0], "--sample-rate=50")
        is_340_ms("Time,vlcd,blon\n" + rows)


def test_settings_as_wide_as_the_samples() -> None:
    is_340_ms("Blocks,1,1\nTrace,A,B\nSize,40,40\nUnit,V,V\n" + table(",{1},{2}"),
              BY_NUMBER[0], "--sample-rate=50")
    is_340_ms("Samples,40,40\nX_Value,A,B\n" + table("{0},{1},{2}"), *BY_NUMBER)


def test_a_footer() -> None:
    capture = table("{0},{1},{2}") + "End of data\n"
    assert "1 line, the first at line 41." in output("check", MODULE, "-", *BY_NUMBER, status=1,
                                                     given=capture)
    refused("line 41: there is text here, but more samples follow", "check", MODULE, "-",
            *BY_NUMBER, given=capture + "9,0,0\n")


def test_a_column_that_only_looks_like_a_time() -> None:
    is_340_ms("Zeit,vlcd,blon\n" + table("{0},{1},{2}"), "--sample-rate=50")
    for head in ("addr", "timestamp"):
        capture = f"{head},vlcd,blon\n" + table("{n}0,{1},{2}")
        refused("--time-", "check", MODULE, "-", "--sample-rate=50", given=capture)
        is_340_ms(capture, "--sample-rate=50", "--time-column=none")


def test_a_quote_without_a_partner() -> None:
    is_340_ms("cable,vlcd,blon\n" + table('5" long,{1},{2}'), "--sample-rate=50")


def test_a_rate_with_a_fraction() -> None:
    found = rules(MODULE, "vlcd,blon\n" + table("{1},{2}"), "--sample-rate=62.5")
    assert found["vlcd-to-light-sum"]["measured"] == 17 * 16


def apart(head: str, names: tuple[str, str] = ("vlcd.csv", "blon.csv")) -> dict[str, str]:
    return {names[0]: head + table("{0},{1}"), names[1]: head + table("{0},{2}")}


def test_two_columns_in_a_file_that_is_named_after_its_signal() -> None:
    for head in ("", "#timebase=100(ps)\n,#voltbase=200(mv/100)\n#size=40\n", "Zeit,Spannung\n",
                 "A title\n", "Maker,Nobody,1.0\n"):
        whole = report("check", MODULE, *save(apart(head)), "--time-unit=s", status=1)
        assert by_key(whole)["vlcd-to-light-sum"]["measured"] == 340, head


def test_a_refusal_ends_with_the_options_that_read_the_file() -> None:
    rows, samples = table("{0},{1},{2}"), table("{1},{2}")
    dump = ("$timescale 1 ms $end $var wire 1 a D0 $end $var wire 1 b D1 $end $enddefinitions $end "
            "#0 0a 0b #100 1a #440 1b #900")
    for files in (*({"a.csv": text} for text in (
            rows, "Time [s],CH1,CH2\n" + rows, "Time,CH1,CH2\n" + rows, "Time,vlcd,blon\n" + rows,
            "Zeit,Kanal A,Kanal B\n" + rows, "Zeit,vlcd,blon\n" + rows, "x-axis,1,2\n" + rows,
            "A title\n" + rows.replace(",", ";").replace(".", ","), samples, "A,B\n" + samples,
            "vlcd,blon\n" + samples, "Sample,A,B\n" + table("{n},{1},{2}"), dump,
            "Time [s],vlcd,Time [s],blon\n" + table("{0},{1},{0},{2}"))),
            apart("#size=40\n"), apart("", ("a.csv", "b.csv")),
            apart("Time,Ampl\n", ("a b.csv", "c.csv"))):
        done = run("check", MODULE, *save(files))
        assert done.returncode == 2 and b", as in --" in done.stderr, (files, done.stderr)
        # Only the user knows the rate.
        options = done.stderr.decode().rpartition(", as in ")[2].replace("rate 1M", "rate 50")
        whole = report("check", MODULE, *files, *shlex.split(options), status=1)
        assert by_key(whole)["vlcd-to-light-sum"]["measured"] == 340, done.stderr
