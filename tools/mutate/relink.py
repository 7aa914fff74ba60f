# SPDX-License-Identifier: GPL-2.0-only
"""Builds a driver with its table changed, leaving the sources alone.

Kbuild takes seconds for each run, so this repeats the two commands that it recorded.
"""
import shlex
import subprocess
import tempfile
from pathlib import Path

from figures import Mutant
from runner.boards import TOP

# Each table, and the kernel module beside it
TABLES = {
    TOP / "drivers/gpu/drm/panel/panel-signage-table.c": "panel-signage",
    TOP / "drivers/video/backlight/extvbr-table.c": "extvbr_bl",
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
    name = TABLES[mutant.table]
    source = build / "src" / mutant.table.relative_to(TOP)
    original = source.with_suffix(".o")
    objects = source.with_name(f"{name}.mod").read_text().split()
    with tempfile.TemporaryDirectory() as tree:
        table = Path(tree) / mutant.table.name
        table.write_text(mutant.source)
        changed = table.with_suffix(".o")
        compiler = recorded_command(original, changed)
        compiler[compiler.index(str(source))] = str(table)
        compiler[1:1] = ["-iquote", str(mutant.table.parent)]
        linker = recorded_command(source.with_name(f"{name}.ko"), output)
        whole = linker.index(str(source.with_name(f"{name}.o")))
        linker[whole:whole + 1] = [str(changed) if Path(each) == original else each
                                   for each in objects]

        for command in compiler, linker:
            step = subprocess.run(command, cwd=(build / "linux").resolve().parent,
                                  capture_output=True, text=True)
            if step.returncode:
                raise BuildError(f"{mutant.description} does not build:\n{step.stderr}")
