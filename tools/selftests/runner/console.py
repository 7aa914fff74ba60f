# SPDX-License-Identifier: GPL-2.0-only
"""Turns a guest's console into results. It needs the kernel arguments in CONSOLE_ARGUMENTS."""
import re
from collections import defaultdict
from dataclasses import dataclass, field

CONSOLE_ARGUMENTS = ["printk.devkmsg=on", "printk.time=1", "loglevel=7", "log_buf_len=512K"]

MESSAGE = re.compile(r"\[ *\d+\.\d+\] ?(.*)")
FROM_HARNESS = re.compile(r"@(\w+) (.*)")
LAST_WORDS = re.compile(r"reboot: (Restarting system|Power down|System halted)")
# A busy host can hold up a guest that runs in real time, and so its timer's interrupt.
HARMLESS = [LAST_WORDS.pattern, "taint(s|ing) kernel", "^sim-module lcd: (edge|verdict:) ",
            "^hrtimer: interrupt took "]
# No test can allow these.
SPLAT = re.compile(r"\bWARNING:|\bBUG:|\bOops\b|Kernel panic|KASAN:|INFO: (task|trying|rcu)|"
                   r"turning off the locking correctness")
# But at a fork, UML on Linux 6.1 walks the new address space without its lock.
UML_FORK_SPLAT = re.compile(r"=+\nWARNING: suspicious RCU usage\n.*\n-+\nlib/maple_tree\.c:.*\n"
                            r"(?:(?!Call Trace).*\n)*Call Trace:\n"
                            r"(?: \[<.*\n)* \[<.* force_flush_all\+.*\n(?: \[<.*\n)*")
KUNIT_CASE = re.compile(r" {4}(not )?ok \d+ (?:- )?(\S+)")
KUNIT_SUITE = re.compile(r" {4}# Subtest: (\S+)")


@dataclass
class Result:
    name: str
    problems: list[str] = field(default_factory=list)
    reports: list[str] = field(default_factory=list)
    log: list[str] = field(default_factory=list)


@dataclass
class Section:
    """The console from the start of one test to that of the next."""
    test: str
    lines: list[str] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)
    told: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def result(self, name: str) -> Result:
        allowed = self.told["allow"] + self.told["require"] + HARMLESS
        log = "\n".join(self.messages) + "\n"
        known = "".join(UML_FORK_SPLAT.findall(log)).splitlines()
        allowed += [rf"^(\\x0a)?{re.escape(text)}(\\x0a)?$" for text in known]
        splats = [text for text in UML_FORK_SPLAT.sub("", log).splitlines() if SPLAT.search(text)]
        problems = self.told["fail"] + (splats or [
            f"unexpected: {text}" for text in dict.fromkeys(self.told["warning"])
            if not any(re.search(each, text) for each in allowed)])
        problems += [f"no kernel message matches '{each}'" for each in self.told["require"]
                     if not any(re.search(each, text) for text in self.messages)]
        if not problems and not self.told["done"]:
            problems.append("the test did not finish")
        return Result(name, problems, self.told["report"], self.lines)


def split(console: list[str]) -> list[Section]:
    """The boot counts towards the first test, though only for splats, and the end the last."""
    sections = [Section("")]
    for line in console:
        section = sections[-1]
        message = MESSAGE.search(line)
        told = message and FROM_HARNESS.match(message[1])
        if told and told[1] == "test":
            if section.test:
                sections.append(Section(""))
            elif not section.messages:
                section.lines.clear()
            sections[-1].test = told[2]
        elif told:
            section.told[told[1]].append(told[2])
        elif message and (section.test or SPLAT.search(message[1])):
            section.messages.append(message[1])
            if section.told["stopping"]:
                section.told["warning"].append(message[1])
        if not told or told[1] not in ("warning", "allow", "require", "report"):
            sections[-1].lines.append(line)

    if not any(LAST_WORDS.search(line) for line in console):
        sections[-1].told["fail"].append("the guest hung or crashed")
    return sections


def kunit_results(section: Section) -> list[Result]:
    """Suites provoke error messages on purpose, so beyond their own word only a splat counts."""
    results = []
    suite = ""
    log: list[str] = []
    for text in section.messages:
        log.append(text)
        if found := KUNIT_SUITE.match(text):
            suite = found[1]
        elif found := KUNIT_CASE.match(text):
            results.append(Result(f"kunit:{suite}.{found[2]}", [text] if found[1] else [], [], log))
            log = []

    section.told["allow"].append(".*")
    whole = section.result("kunit")
    whole.problems += [text for text in section.messages if text.startswith("not ok")]
    if not results:
        whole.problems.append("no suite ran")
    return results + [whole] if whole.problems else results
