# SPDX-License-Identifier: GPL-2.0-only
"""Builds the suites' module with one table changed, leaving the sources alone.

Kbuild takes seconds for each run, so this repeats the two commands that it recorded.
"""
import shlex
import subprocess
import tempfile
from pathlib import Path

from figures import Mutant
from runner.boards import TOP

MODULE = "signage-kunit"
# Each table, and the file in kunit/ that includes it
TABLES = {
    TOP / "drivers/gpu/drm/panel/panel-signage-table.c": "copy-panel-table",
    TOP / "drivers/video/backlight/extvbr-table.c": "copy-backlight-table",
}


class BuildError(Exception):
    """A mutant that does not build proves nothing."""


def recorded_command(target: Path, output: Path) -> list[str]:
    record = target.with_name(f".{target.name}.cmd").read_text().splitlines()[0]
    words = shlex.split(record.partition(" := ")[2].partition(";")[0])
    words[words.index("-o") + 1] = str(output)
    return [word for word in words if not word.startswith("-Wp,-MMD")]


def build_mutant(mutant: Mutant, build: Path, output: Path) -> None:
    """`build` is a result of scripts/build-modules."""
    suites = build / "src/kunit"
    original = suites / f"{TABLES[mutant.table]}.o"
    objects = (suites / f"{MODULE}.mod").read_text().split()

    with tempfile.TemporaryDirectory() as tree:
        table = Path(tree) / mutant.table.relative_to(TOP)
        table.parent.mkdir(parents=True)
        table.write_text(mutant.source)
        changed = Path(tree) / original.name

        compiler = recorded_command(original, changed)
        compiler[1:1] = ["-I", tree, "-iquote", str(mutant.table.parent)]
        linker = recorded_command(suites / f"{MODULE}.ko", output)
        whole = linker.index(str(suites / f"{MODULE}.o"))
        linker[whole:whole + 1] = [str(changed) if Path(each) == original else each
                                   for each in objects]

        for command in compiler, linker:
            step = subprocess.run(command, cwd=(build / "linux").resolve().parent,
                                  capture_output=True, text=True)
            if step.returncode:
                raise BuildError(f"{mutant.description} does not build:\n{step.stderr}")
