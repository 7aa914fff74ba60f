# SPDX-License-Identifier: GPL-2.0-only
"""signagectl lint."""
import functools
import json
import re
import subprocess
import time
from pathlib import Path

from lint_boards import GROUPS, LVDS, RK628F, SOC, VBYONE, compiled
from support import SOURCE, output, refused, report, run

TOP = SOURCE.parents[1]
EVK = "arch/arm64/boot/dts/freescale/imx8mp-evk.dts"


def expect(blob: bytes, *expected: str) -> None:
    """The tree must give these findings and no others. lint_boards.py explains their form."""
    done = run("lint", "-", "--json", given=blob)
    assert not done.stderr, done.stderr
    findings = json.loads(done.stdout)["findings"]
    assert len(findings) == len(expected), (expected, findings)
    assert done.returncode == any(each.startswith("error") for each in expected)
    for each in expected:
        severity, node, name, *words = each.split()
        texts = [f"{found['problem']} {found['harm']} {found['remedy']}" for found in findings
                 if (found["severity"], found["node"], found["property"]) == (severity, node, name)]
        assert any(all(word in text for word in words) for text in texts), (each, findings)


def check_group(board: str, cases: list[tuple[str, ...]]) -> None:
    for number, (change, *expected) in enumerate(cases):
        try:
            # Half of the trees have symbols, and with them a phandle on every labelled node.
            expect(compiled(board + change, *["-@"] * (number % 2)), *expected)
        except AssertionError as failure:
            raise AssertionError(change) from failure


globals().update({f"test_{name}": functools.partial(check_group, *group)
                  for name, group in GROUPS.items()})


def test_the_report_and_the_exit_status() -> None:
    assert output("lint", "-", "--strict", given=compiled(LVDS)) == (
        "Checked /light\nChecked /panel\nNothing wrong was found.\n")

    Path("a.dtb").write_bytes(compiled(LVDS + "&panel { rotation = <90>; };"))
    text = output("lint", "a.dtb")
    assert text == output("lint", "a.dtb", "--strict", status=1)
    assert re.match("warning: /panel: rotation: .+\n  Harm: .+\n  Remedy: .+\n", text)
    assert text.endswith("\n1 warning\n")

    blob = compiled(LVDS + "&panel { rotation = <90>; x; y; };")
    assert output("lint", "-", given=blob, status=1).endswith("\n2 errors, 1 warning\n")
    found = report("lint", "-", given=blob, status=1)
    assert (found["errors"], found["warnings"], found["checked"]) == (2, 1, ["/light", "/panel"])


def test_a_tree_without_our_nodes() -> None:
    expect(compiled(SOC), "error / compatible fdtoverlay")


def test_bad_input() -> None:
    blob = compiled(LVDS)
    overlay = compiled('/dts-v1/; /plugin/; &{/} { panel { compatible = "panel-signage"; }; };')
    for cause, given in (("is damaged", blob[:-20]), ("not a compiled", LVDS.encode()),
                         ("not a compiled", b""), ("is an overlay", overlay),
                         ("is damaged", blob[:56] + b"\xff" * 8 + blob[64:]),
                         ("nested", compiled("/dts-v1/; / {" + "a {" * 70 + "};" * 71))):
        refused(cause, "lint", "-", given=given)
    refused("No such file", "lint", "missing.dtb")
    refused("Is a directory", "lint", ".")
    refused("one too many", "lint", "a.dtb", "b.dtb")
    if not Path("/sys/firmware/fdt").exists():
        refused("lint needs TREE", "lint")


def test_control_characters_do_not_reach_the_terminal() -> None:
    blob = compiled(LVDS + "&panel { aXYb; };").replace(b"aXYb", b"a\x1b\xffb")
    assert "/panel: a??b:" in output("lint", "-", given=blob, status=1)


def test_the_known_names_are_those_of_the_bindings() -> None:
    bindings = {}
    for file in (TOP / "Documentation/devicetree/bindings").rglob("*.yaml"):
        section = re.search(r"^properties:\n(.*?)^\S", file.read_text(), re.M | re.S)[1]
        bindings[file.stem] = set(re.findall(r"^  '?([#\w,-]+)'?:", section, re.M))
    names = set.union(*bindings.values()) - {"compatible", "reg", "port", "ports", "panel-timing"}

    for binding, board, label in (("panel-signage", LVDS, "panel"),
                                  ("extvbr-backlight", LVDS, "light"),
                                  ("vbyone-encoder", VBYONE, "tx"),
                                  ("rockchip,rk628f", VBYONE + RK628F, "tx")):
        blob = compiled(f"{board} &{label} {{ {'; '.join(names)}; }};")
        unknown = {found["property"] for found in report("lint", "-", given=blob, status=1)
                   ["findings"] if "does not know" in found["problem"]}
        assert unknown == names - bindings[binding], unknown ^ (names - bindings[binding])


@functools.cache
def kernel() -> Path:
    return Path(subprocess.check_output([TOP / "scripts/kernel-source", "6.12"], text=True).strip())


@functools.cache
def preprocessed(file: Path) -> bytes:
    return compiled(subprocess.check_output(
        ["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", f"-I{kernel()}/include",
         f"-I{kernel()}/scripts/dtc/include-prefixes", file], text=True), "-@")


def merged(base: Path, *overlays: str) -> bytes:
    Path("base").write_bytes(preprocessed(base))
    for name in overlays:
        Path(name).write_bytes(preprocessed(TOP / f"overlays/{name}.dtso"))
    subprocess.run(["fdtoverlay", "-i", "base", "-o", "merged", *overlays], check=True)
    return Path("merged").read_bytes()


def test_the_shipped_overlays_are_clean() -> None:
    stand_ins = TOP / "sim/boards"
    bases = {
        "imx8mp-evk": kernel() / EVK,
        "bcm2711": kernel() / "arch/arm/boot/dts/broadcom/bcm2711-rpi-cm4-io.dts",
        "bcm2712": stand_ins / "rpi-5.dts",
        "nxp": stand_ins / "nxp-evk.dts",
        "rk3568": stand_ins / "rk628-evb.dts",
        "rk3588": stand_ins / "rk628-rock5b.dts",
        "ti": stand_ins / "ti-sk.dts",
        "your-board": stand_ins / "your-board.dts",
    }
    for overlay in sorted((TOP / "overlays").glob("*.dtso")):
        # Linux 6.12's tree of this board has no OLDI nodes.
        if not overlay.name.startswith("k3-am625-sk"):
            base, = (base for prefix, base in bases.items() if overlay.name.startswith(prefix))
            done = run("lint", "-", "--strict", given=merged(base, overlay.stem))
            assert not done.returncode, f"{overlay.name}\n{(done.stdout + done.stderr).decode()}"


def test_two_overlays_that_merge_into_one_panel() -> None:
    blob = merged(kernel() / EVK, "imx8mp-evk-ld420eun", "imx8mp-evk-sn65dsi84-ld420eun")
    assert re.search("error: .*bridge@5c.*remote-endpoint.*\n.*\n.*two overlays",
                     output("lint", "-", given=blob, status=1))


def test_a_whole_soc_takes_under_200_ms() -> None:
    blob, seconds = merged(kernel() / EVK, "imx8mp-evk-ld420eun"), []
    for _ in range(5):
        start = time.monotonic()
        output("lint", "-", given=blob)
        seconds.append(time.monotonic() - start)
    assert min(seconds) < 0.2, seconds
