# SPDX-License-Identifier: GPL-2.0-only
"""Runs signagectl as a user would. Each test has an empty current folder."""
import importlib
import json
import os
import subprocess
import tempfile
import traceback
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("SIGNAGECTL_BUILD", SOURCE.parents[1] / "build")).resolve()
TOOL = BUILD / "signagectl"

Done = subprocess.CompletedProcess[bytes]
# Each is called with the words and the input of every run, before that run.
watchers: list[Callable[[Sequence[str], bytes], None]] = []


def all_tests() -> Iterator[tuple[str, Callable[[], None]]]:
    """Each test_*() function of each test_*.py file, with its name."""
    for path in sorted(SOURCE.glob("tests/test_*.py")):
        for key, test in vars(importlib.import_module(path.stem)).items():
            if key.startswith("test_"):
                yield f"{path.stem[5:]}.{key[5:]}", test


def problem_of(test: Callable[[], None]) -> str:
    """Runs it in an empty folder. Returns the traceback if it fails."""
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        try:
            test()
            return ""
        except Exception:
            return traceback.format_exc()
        finally:
            os.chdir(SOURCE)


def run_tool(tool: Path, words: Sequence[str], given: bytes) -> Done:
    return subprocess.run([tool, *words], capture_output=True, timeout=60, input=given)


def run(*words: str, given: str | bytes = b"") -> Done:
    data = given.encode() if isinstance(given, str) else given
    for watcher in watchers:
        watcher(words, data)
    return run_tool(TOOL, words, data)


def output(*words: str, given: str | bytes = b"", status: int = 0) -> str:
    done = run(*words, given=given)
    assert done.returncode == status and not done.stderr, (words, done.stdout, done.stderr)
    return done.stdout.decode()


def report(*words: str, given: str | bytes = b"", status: int = 0) -> Any:
    return json.loads(output("--json", *words, given=given, status=status))


def refused(cause: str, *words: str, given: str | bytes = b"") -> None:
    """Bad input gets status 2, one line that names the cause, and no report."""
    done = run(*words, given=given)
    message = done.stderr.decode(errors="replace")
    assert (done.returncode, done.stdout, message.count("\n")) == (2, b"", 1), (cause, done)
    assert cause in message, (cause, message)


def rules(module: str, capture: str | bytes, *options: str) -> dict[str, Any]:
    """Each rule's report by its key; the exit status must agree with them."""
    done = run("check", module, "-", "--json", *options, given=capture)
    assert not done.stderr, done.stderr
    found = by_key(json.loads(done.stdout))
    assert done.returncode == bool(having(found, "broken")), done.returncode
    no_legal_value_is_broken(found)
    return found


def no_legal_value_is_broken(found: dict[str, Any]) -> None:
    for rule in found.values():
        if rule["verdict"] == "broken" and (value := rule["measured"]) is not None:
            assert (rule["min"] is not None and value < rule["min"] or
                    rule["max"] is not None and value > rule["max"]), rule


def save(files: dict[str, str] | dict[str, bytes]) -> list[str]:
    for name, content in files.items():
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return list(files)


def by_key(whole: Any) -> dict[str, Any]:
    return {rule["key"]: rule for rule in whole["rules"]}


def having(found: dict[str, Any], verdict: str) -> set[str]:
    return {key for key, rule in found.items() if rule["verdict"] == verdict}


def breaks(expected: set[str], module: str, capture: str | bytes, *options: str) -> dict[str, Any]:
    found = rules(module, capture, *options)
    broken = {key: found[key]["reason"] for key in having(found, "broken")}
    assert set(broken) == expected, (module, expected, broken)
    return found
