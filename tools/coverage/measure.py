# SPDX-License-Identifier: GPL-2.0-only
"""Runs the suites and the boards with gcov, and reports on the lines under drivers/.

A guest saves its counters just before it stops, so the shutdown hooks count as never run.
"""
import json
import os
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from runner.boards import TOP
from runner.guest import script

LEAST_PERCENT = 90
KERNEL = os.environ.get("KERNEL") or "6.12"
OUTPUT = TOP / "build/coverage"

# Whether each line of each file has run
Lines = defaultdict[Path, dict[int, bool]]


def build_drivers() -> Path:
    """Only what compiles a driver's source counts, as the virtual board would crawl."""
    sources = TOP.glob("drivers/**/*.c")
    os.environ["SIGNAGE_BUILD"] = str(OUTPUT / f"uml-{KERNEL}")
    return script("build-modules", KERNEL, "debug",
                  *(f"GCOV_PROFILE_{source.stem}.o=y" for source in sources))


def run_tests(build: Path, counters: Path) -> bool:
    library = OUTPUT / "save-counters.so"
    subprocess.run(["gcc", "-D_GNU_SOURCE", "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-o",
                    library, Path(__file__).with_name("save-counters.c")], check=True)
    shutil.rmtree(counters, ignore_errors=True)
    counters.mkdir()

    print(f"Running the tests into {OUTPUT / 'tests.log'}", flush=True)
    with open(OUTPUT / "tests.log", "w") as log:
        return not subprocess.run([TOP / "tools/selftests/run", "--kunit", "--kernel", KERNEL,
                                   "--built", build, "--set", f"LD_PRELOAD={library}",
                                   "--set", f"COUNTERS={counters}"], stdout=log).returncode


def add_lines(lines: Lines, notes: list[Path]) -> None:
    """Each of gcov's notes files has its counters beside it, or has never run."""
    documents = subprocess.run(["gcov", "--json-format", "--stdout", *notes], check=True,
                               capture_output=True, text=True).stdout
    for document in documents.splitlines():
        for file in json.loads(document)["files"]:
            source = Path(file["file"]).resolve()
            if not source.is_relative_to(TOP / "drivers"):
                continue
            ran = lines[source.relative_to(TOP)]
            for line in file["lines"]:
                ran[line["line_number"]] = ran.get(line["line_number"]) or line["count"] > 0


def read_counters(build: Path, counters: Path) -> Lines:
    notes = {path.stem: path for path in build.glob("src/**/*.gcno")}
    lines: Lines = defaultdict(dict)
    add_lines(lines, list(notes.values()))

    seen = set()
    for data in counters.glob("*/*.gcda"):
        content = data.read_bytes()
        if data.stem in notes and content not in seen:
            seen.add(content)
            data.with_suffix(".gcno").symlink_to(notes[data.stem])
            add_lines(lines, [data.with_suffix(".gcno")])
    return lines


def report(lines: Lines) -> float:
    """Returns the percentage of all lines."""
    def row(name: object, ran: list[bool]) -> float:
        percent = 100 * sum(ran) / max(len(ran), 1)
        print(f"{name!s:52} {sum(ran):5} {len(ran):5} {percent:6.1f}%")
        return percent

    print(f"{'File':52} {'Run':>5} {'Lines':>5}")
    with open(OUTPUT / "missed.txt", "w") as missed:
        for source, ran in sorted(lines.items()):
            row(source, list(ran.values()))
            text = (TOP / source).read_text().splitlines()
            missed.writelines(f"{source}:{number}:{text[number - 1]}\n"
                              for number in sorted(ran) if not ran[number])
    return row("All", [line for ran in lines.values() for line in ran.values()])


def main() -> int:
    counters = OUTPUT / "counters"
    try:
        build = build_drivers()
        passed = run_tests(build, counters)
        percent = report(read_counters(build, counters))
    except subprocess.CalledProcessError as error:
        print(f"coverage: {error.cmd[0]} failed\n{error.stderr or ''}", file=sys.stderr)
        return 2

    print(f"The lines that never ran are in {OUTPUT / 'missed.txt'}")
    if not passed:
        print(f"coverage: tests failed; see {OUTPUT / 'tests.log'}", file=sys.stderr)
    if percent < LEAST_PERCENT:
        print(f"coverage: {percent:.2f}% is below {LEAST_PERCENT}%", file=sys.stderr)
    return 0 if passed and percent >= LEAST_PERCENT else 1


if __name__ == "__main__":
    sys.exit(main())
