# SPDX-License-Identifier: GPL-2.0-only
"""Finds our panels in a user's device tree, and works out what their nodes describe."""
from .boards import PANELS
from .fdt import Node, TreeError

GENERIC_PANEL = "panel-signage"
KNOWN_PANELS: dict[str, str] = {panel["compatible"]: name for name, panel in PANELS.items()}
LVDS_BITS_PER_CLOCK = 7


def find_panels(root: Node) -> list[Node]:
    panels = [node for node in root.walk() if node.is_compatible(GENERIC_PANEL, *KNOWN_PANELS)]
    enabled = [panel for panel in panels if not panel.disabled_by()]
    if not panels:
        raise TreeError(f"no node is compatible with {', '.join(KNOWN_PANELS)} or {GENERIC_PANEL}")
    if not enabled:
        raise TreeError(f"the status of {panels[0].disabled_by()} disables {panels[0]}")
    return enabled


def model_of(panel: Node) -> str:
    """Returns the panel's name in PANELS, or "" for a generic one."""
    return next((KNOWN_PANELS[each] for each in panel.strings("compatible")
                 if each in KNOWN_PANELS), "")


def typical(panel: Node, name: str) -> int:
    """Returns the typical value of a panel-timing property, or 0."""
    cells = [cell for child in panel.children if child.name == "panel-timing"
             for cell in child.cells(name)]
    return cells[len(cells) // 2] if cells else 0


def screen_size(panel: Node) -> tuple[int, int]:
    if sheet := PANELS.get(model_of(panel)):
        return sheet["hactive"], sheet["visible_lines"]
    return typical(panel, "hactive"), panel.number("visible-lines", typical(panel, "vactive"))


def vbyone_lanes(panel: Node) -> int:
    """Returns 0 for an LVDS panel."""
    sheet = PANELS.get(model_of(panel))
    if sheet and sheet["max_lane_mbps"]:
        return int(sheet["lanes"])
    return panel.number("vbyone-lanes")


def bits_per_colour(panel: Node) -> int:
    if vbyone_lanes(panel):
        return panel.number("bits-per-color", 10)
    return 10 if "".join(panel.strings("data-mapping")).endswith("-30") else 8


def strap_levels(panel: Node) -> dict[str, bool]:
    sections = panel.number("vbyone-sections", 1)
    return {"BIT_SELECT": bits_per_colour(panel) == 10,
            "LVDS_SELECT": "".join(panel.strings("data-mapping")).startswith("jeida"),
            "FORMAT_0": sections in (2, 8), "FORMAT_1": sections in (4, 8),
            "LOCAL_DIMMING": "lg,local-dimming" in panel, "OPC": "lg,opc" in panel,
            "AGP": "lg,no-signal-pattern" in panel}


def clock_rates_hz(panel: Node) -> dict[str, int]:
    """Returns the rate of each of the binding's clock-names, at the typical timing."""
    sheet = PANELS.get(model_of(panel))
    lanes = sheet["lanes"] if sheet else 2 if panel.port(1) else 1
    khz = typical(panel, "clock-frequency") // 1000
    if sheet and not khz:
        khz = sheet["typical_clock_khz"] * lanes
    return {"pixel": khz * 1000, "lvds": khz * 1000 * LVDS_BITS_PER_CLOCK // lanes}
