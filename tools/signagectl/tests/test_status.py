# SPDX-License-Identifier: GPL-2.0-only
"""signagectl status, on a made-up sysfs."""
from pathlib import Path

from support import output, refused, report


def write(folder: str, **files: str) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        Path(folder, name).write_text(text + ("\0" if "of_node" in folder else "\n"))


def board(state: str = "lit", link: str = "locked", fault: str = "0", level: str = "800") -> None:
    platform = "bus/platform/devices"
    write(f"{platform}/panel", state=state, visible_area="3840x720")
    write(f"{platform}/panel/of_node", compatible="innolux,s430aj1-a01")
    write("bus/i2c/devices/1-0010", link_state=link, link_losses="3", link_recovery="1")
    write(f"{platform}/bl", fault=fault, fault_count="2")
    write(f"{platform}/bl/backlight/bl", brightness=level, max_brightness="1000", bl_power="0")
    write(f"{platform}/stranger", state="on", fault="1")


def test_a_lit_sign() -> None:
    board()
    found = report("status", "--sysfs", ".")
    assert [(panel["compatible"], panel["state"], panel["visible_area"])
            for panel in found["panels"]] == [("innolux,s430aj1-a01", "lit", "3840x720")]
    assert [(link["device"], link["link_losses"]) for link in found["links"]] == [("1-0010", 3)]
    assert [(bl["brightness"], bl["fault_count"]) for bl in found["backlights"]] == [(800, 2)]


def test_why_it_is_dark() -> None:
    for words, status, files in (
            ("no mode is set", 0, {"state": "off", "link": "off"}),
            ("delays are running", 0, {"state": "starting", "link": "training"}),
            ("brightness is 0", 0, {"state": "backlight off", "level": "0"}),
            ("does not take this mode", 1, {"state": "illegal mode"}),
            ("cannot make this mode's clocks", 1, {"state": "wrong clock"}),
            ("check the cable", 1, {"state": "no link", "link": "lost"}),
            ("link_recovery.", 1, {"state": "no link", "link": "failed"}),
            ("LED cables", 1, {"state": "LED fault", "fault": "1"}),
            ("could not be set", 1, {"state": "failed"}),
            ("does not know this state", 1, {"state": "dancing"})):
        board(**files)
        assert words in output("status", "--sysfs", ".", status=status), files


def test_debugfs_gives_the_illegal_figure() -> None:
    board("illegal mode")
    write("kernel/debug/panel-signage",
          panel="state: illegal mode\nmode: 3840x2160 of 5280x2250, 594000 kHz")
    assert "htotal 5280 is outside 4240 to 4560" in output("status", "--sysfs", ".", status=1)


def test_nothing_bound() -> None:
    write("kernel/debug", devices_deferred="panel\tplatform: supplier pwm not ready")
    text = output("status", "--sysfs", ".", status=1)
    assert "No panel, link or backlight" in text and "supplier pwm not ready" in text
    refused("No such file", "status", "--sysfs", "missing")


def after_an_upgrade(*installed: str, compatible: str = "lg,ld420eun-uhb1") -> None:
    write("sys/bus/platform/devices/panel/of_node", compatible=compatible)
    write("sys/bus/platform/devices/other/of_node", compatible="lg,ld420eun-uhb1-touch")
    write("proc/sys/kernel", osrelease="6.12.9-arm64")
    for release, modules in (("6.12.8-arm64", ["panel-signage"]), ("6.12.9-arm64", installed)):
        write(f"lib/modules/{release}", **{"modules.dep": "\n".join(
            f"updates/dkms/{name}.ko.xz: kernel/drm.ko.xz" for name in ("other", *modules))})


def unbound() -> list[tuple[str, str]]:
    return [(device["module"], device["state"])
            for device in report("status", "--sysfs", "sys", status=1)["unbound"]]


def test_a_driver_that_is_not_built_for_this_kernel() -> None:
    for compatible, module in (("lg,ld420eun-uhb1", "panel-signage"),
                               ("acme,sign\0panel-signage", "panel-signage"),
                               ("innolux,s430aj1-a01-backlight", "extvbr_bl"),
                               ("rockchip,rk628f", "rk628f")):
        after_an_upgrade(compatible=compatible)
        assert unbound() == [(module, "driver missing")]
    text = output("status", "--sysfs", "sys", status=1)
    assert "6.12.9-arm64" in text and "headers" in text


def test_a_driver_that_is_installed_but_not_bound() -> None:
    after_an_upgrade("panel-signage")
    for enforce, lockdown, state in (("N", "[none] integrity", "driver not loaded"),
                                     ("Y", "[none] integrity", "driver rejected"),
                                     ("N", "none [integrity]", "driver rejected")):
        write("sys/module/module/parameters", sig_enforce=enforce)
        write("sys/kernel/security", lockdown=lockdown)
        assert unbound() == [("panel-signage", state)]

    write("sys/bus/platform/devices/panel/subsystem/drivers/panel-signage")
    assert unbound() == [("panel-signage", "not bound")]


def test_a_node_that_a_mainline_driver_took() -> None:
    board()
    link = Path("bus/platform/devices/second/driver")
    for compatible, ours, theirs in (
            ("auo,p320hvn03\0panel-signage", "panel-signage", "panel-simple"),
            ("lg,ld420eun-uhb1\0panel-lvds", "panel-signage", "panel-lvds"),
            ("extvbr-backlight\0pwm-backlight", "extvbr-backlight", "pwm-backlight")):
        write(f"{link.parent}/of_node", compatible=compatible)
        link.symlink_to(f"../../drivers/{theirs}")
        assert [(device["device"], device["state"], device["driver"])
                for device in report("status", "--sysfs", ".", status=1)["unbound"]] == [
                    ("second", "wrong driver", theirs)]
        assert theirs in output("status", "--sysfs", ".", status=1)

        link.unlink()
        link.symlink_to(f"../../drivers/{ours}")
        assert not report("status", "--sysfs", ".")["unbound"]
        link.unlink()
