# SPDX-License-Identifier: GPL-2.0-only
"""Plans how one panel of a user's device tree moves onto the virtual board.

The panel, its backlight, fixed regulators and known transmitters are kept. Each of their pins
gets the virtual wire that has its purpose, and virtual parts replace all their other suppliers.
virtual_tree.py then writes the device tree.
"""
import contextlib
from collections import defaultdict

from .fdt import Node, Pin, TreeError, pins
from .panel_node import KNOWN_PANELS, bits_per_colour, model_of, strap_levels, vbyone_lanes

BACKLIGHTS = ("extvbr-backlight", "pwm-backlight", *(f"{each}-backlight" for each in KNOWN_PANELS))
FIXED = "regulator-fixed"
RK628F = "rockchip,rk628f"
# The drivers refuse a longer delay, so the demo need not wait for one.
MAX_DELAY_MS = 60000

# The wires of each GPIO property, one for each entry, as named in sim/boards/wire-numbers.h
PANEL_WIRES = {
    "enable-gpios": "VLCD", "power-good-gpios": "VLCD_GOOD", "bit-select-gpios": "BIT_SELECT",
    "lvds-select-gpios": "LVDS_SELECT", "data-format-gpios": "FORMAT_0 FORMAT_1",
    "local-dimming-gpios": "LOCAL_DIMMING", "opc-gpios": "OPC", "agp-gpios": "AGP",
}
BACKLIGHT_WIRES = {
    "supply-enable-gpios": "VBL", "power-good-gpios": "VBL_GOOD",
    "enable-gpios": "BLON BLON_B", "fault-gpios": "STATUS STATUS_B",
}
ENCODER_WIRES = {
    "powerdown-gpios": "TX_PDN", "bit-select-gpios": "TX_BIT_SELECT",
    "htpdn-gpios": "HTPDN", "lockn-gpios": "LOCKN",
}
RK628F_WIRES = {"reset-gpios": "TX_PDN", "enable-gpios": "TX_BIT_SELECT"}
# At the chip, these pins are asserted by a low level.
ACTIVE_LOW = ("powerdown-gpios", "htpdn-gpios", "lockn-gpios", "reset-gpios")


def far_end(endpoint: Node) -> Node:
    remote = endpoint.resolve("remote-endpoint", endpoint.number("remote-endpoint"))
    if remote.follow("remote-endpoint") is not endpoint:
        raise TreeError(f"{endpoint} leads to {remote}, whose remote-endpoint does not lead back")
    return remote


def input_of(node: Node) -> Node:
    if not node.endpoints(0):
        raise TreeError(f"the first port of {node} has no endpoint with a remote-endpoint")
    return node.endpoints(0)[0]


def switch_of(regulator: Node) -> Pin | None:
    """A regulator with registers is its own switch, unless it is always on."""
    if not regulator.is_compatible(FIXED):
        return None if "regulator-always-on" in regulator else Pin(regulator, ())
    return next(iter(pins(regulator, "gpios") or pins(regulator, "gpio")), None)


def middle_microvolts(regulator: Node) -> int:
    return sum(regulator.number(f"regulator-{end}-microvolt") for end in ("min", "max")) // 2


def supply_chain(node: Node, name: str) -> list[Node]:
    """Returns the regulators before a device, nearest first, up to one that is not fixed."""
    chain: list[Node] = []
    supply = node.follow(name)
    while supply:
        if supply in chain:
            raise TreeError(f"vin-supply in {chain[-1]} leads back to {supply}")
        chain.append(supply)
        supply = supply.follow("vin-supply") if supply.is_compatible(FIXED) else None
    return chain


class Transplant:
    def __init__(self, panel: Node) -> None:
        self.panel = panel
        self.kept: list[Node] = []
        # Regulators with registers, which become fixed ones
        self.regulators: list[Node] = []
        # Nodes that would have no device on the real board. Their stand-ins have none either.
        self.absent: set[Node] = set()

        self.wires: dict[Pin, str] = {}
        self.channels: list[Pin] = []
        self.inverted: list[str] = []
        self.boot_high: list[str] = []
        self.no_on_pin = False
        self.has_rk628f = False

        # The virtual parts, with their properties as device tree source
        self.lcd: list[str] = []
        self.host: list[str] = []
        self.chip: list[str] = []
        self.bridge: list[str] = []
        # The kept transmitter that is a child of the virtual chip, which is then an I2C bus
        self.on_i2c: Node | None = None
        # The kept endpoints that the virtual host feeds, or the virtual bridge if there is one
        self.inputs: list[Node] = []

        self.replaced: defaultdict[str, list[str]] = defaultdict(list)
        self.notes: list[str] = []

        self.add_panel()
        self.add_backlight()
        self.add_video()
        self.replace_controllers()
        self.check_lost_links()

    def check_enabled(self, node: Node) -> None:
        if culprit := node.disabled_by():
            self.notes.append(f"{node} is disabled" + f" through {culprit}" * (culprit != node))
            self.absent.add(node)

    def keep(self, node: Node, wires: dict[str, str]) -> None:
        self.kept += [node] * (node not in self.kept)
        self.check_enabled(node)
        if node is not self.on_i2c and any("compatible" not in parent
                                           for parent in node.lineage()[1:-1]):
            self.notes.append(f"{node} gets no device, because its parent is not a bus")
            self.absent.add(node)
        if "clocks" in node:
            self.replaced["clocks, by ideal ones"].append(f"those of {node}")
        for name, choices in wires.items():
            for pin, wire in zip(pins(node, name), choices.split()):
                self.connect(pin, wire, pin.inverted != (name in ACTIVE_LOW), f"{name} in {node}")

    def replace(self, node: Node, what: str, detail: str = "") -> None:
        self.replaced[what].append(f"{node}{detail}")
        self.check_enabled(node)

    def connect(self, pin: Pin, wire: str, has_inverter: bool, user: str) -> None:
        """A pin with two purposes keeps its first wire, so that the kernel sees the conflict."""
        if pin not in self.wires:
            self.wires[pin] = wire
            if has_inverter:
                self.inverted.append(wire)
                self.notes.append(f"{user} works only if the board inverts that signal")

    def add_rail(self, node: Node, name: str, wire: str, title: str) -> None:
        """The switch nearest to the device drives the wire. It may be the device's own GPIO."""
        chain = supply_chain(node, name)
        for regulator in chain:
            if regulator.is_compatible(FIXED):
                self.keep(regulator, {})
            elif regulator not in self.regulators:
                self.regulators.append(regulator)
                volts = middle_microvolts(regulator) / 1e6
                self.replace(regulator, "regulator, by a fixed one",
                             f" ({volts:g} V)" * bool(volts))

        if wire not in self.wires.values():
            chain = [regulator for regulator in chain if switch_of(regulator)]
            self.connect_regulator(chain[0] if chain else None, wire, title)
        if chain and wire in ("VLCD", "VBL"):
            rise_us = chain[0].number("regulator-enable-ramp-delay",
                                      chain[0].number("startup-delay-us"))
            self.lcd.append(f"sim,{wire.lower()}-rise-us = <{rise_us}>;")

    def connect_regulator(self, regulator: Node | None, wire: str, title: str) -> None:
        pin = switch_of(regulator) if regulator else None
        if not regulator or not pin:
            self.notes.append(f"{title} has no switch, so it is always on")
            self.boot_high.append(wire)
            return

        # A fixed regulator ignores the polarity in its GPIO's flags.
        active_low = regulator.is_compatible(FIXED) and "enable-active-high" not in regulator
        self.connect(pin, wire, active_low, f"{regulator} without enable-active-high")
        shared = self.wires[pin] != wire
        if shared and wire == "VBL":
            self.notes.append("VBL has the same switch as VLCD")
            self.lcd.append("sim,joined-rails;")
        elif shared:
            self.notes.append(f"{title} shares a switch, but is taken to be always on")
        if "regulator-boot-on" in regulator or (shared and wire != "VBL"):
            self.boot_high.append(wire)

    def add_panel(self) -> None:
        panel = self.panel
        self.keep(panel, PANEL_WIRES)
        self.add_rail(panel, "power-supply", "VLCD", "VLCD")
        if not model_of(panel):
            self.notes.append("the virtual panel's limits come from the tree, not a datasheet")

        for name, level in (("high", True), ("low", False)):
            wires = [f"WIRE_{wire}" for wire, high in strap_levels(panel).items()
                     if high == level and wire not in self.wires.values()]
            self.lcd.append(f"sim,soldered-{name} = <{' '.join(wires)}>;")

    def add_backlight(self) -> None:
        backlight = self.panel.follow("backlight")
        if not backlight:
            self.notes.append(f"{self.panel} has no backlight property")
            return
        if not backlight.is_compatible(*BACKLIGHTS):
            raise TreeError(f"the virtual board has no driver for {backlight}, whose compatible "
                            f"must be one of {', '.join(BACKLIGHTS)}")

        self.keep(backlight, BACKLIGHT_WIRES)
        self.add_rail(backlight, "power-supply", "VBL", "VBL")
        self.channels = list(dict.fromkeys(pins(backlight, "pwms")))
        if any(channel.inverted for channel in self.channels):
            self.notes.append(f"pwms in {backlight} works only if the board inverts that signal")

        self.no_on_pin = "enable-gpios" not in backlight
        self.lcd += ["sim,no-on-pin;"] * self.no_on_pin
        for signal, name in (("on", "enable-gpios"), ("pwm", "pwms"), ("status", "fault-gpios")):
            self.lcd += [f"sim,joined-{signal};"] * (len(pins(backlight, name)) < 2)

    def keep_transmitter(self, chip: Node, wires: dict[str, str], supply: str,
                         *tied_high: str) -> None:
        """Those of the wires in tied_high that have no GPIO are high."""
        self.keep(chip, wires)
        self.add_rail(chip, supply, "TX_POWER", "the transmitter's supply")
        self.boot_high += [wire for wire in tied_high if wire not in self.wires.values()]
        self.inputs = [input_of(chip)]

    def add_i2c_bus(self, chip: Node, model: str) -> None:
        self.on_i2c = chip
        self.chip.append(f'compatible = "{model}"; #address-cells = <1>; #size-cells = <0>;')
        self.replace(chip.lineage()[1], "I2C bus")

    def add_lvds_links(self, output: Node) -> None:
        """Some display controllers send both links, but have only the first in the graph."""
        source = output.endpoint_owner()
        self.inputs += self.panel.endpoints(1)[:1]
        if any("fsl,dual-channel" in node for node in source.lineage()[:2]):
            self.host.append("fsl,dual-channel;")
        elif self.panel.port(1) and len(self.inputs) == 1:
            if source.port(output.lineage()[1].number("reg") + 1):
                self.notes.append(f"the second port of {self.panel} is not connected")
            else:
                self.notes.append(f"{source} is taken to send both LVDS links from its one port")
                self.host.append("fsl,dual-channel;")

    def add_video(self) -> None:
        panel = self.panel
        if panel.port(2):
            raise TreeError(f"{panel} has {panel.port(2)}, but the drivers know at most two ports")

        self.inputs = [input_of(panel)]
        output = far_end(self.inputs[0])
        source = output.endpoint_owner()
        host, what = "parallel", "display controller"

        if source.is_compatible("vbyone-encoder"):
            self.keep_transmitter(source, ENCODER_WIRES, "power-supply", "TX_PDN",
                                  *["TX_BIT_SELECT"] * (bits_per_colour(panel) == 10))
            self.chip += ['compatible = "sim,vbyone-chip";',
                          f"sim,lanes = <{vbyone_lanes(panel)}>;",
                          f"sim,sections = <{panel.number('vbyone-sections', 1)}>;"]
        elif source.is_compatible(RK628F):
            host, self.has_rk628f = "hdmi", True
            self.add_i2c_bus(source, "sim,i2c")
            self.keep_transmitter(source, RK628F_WIRES, "power-supply", "TX_BIT_SELECT")
        elif source.is_compatible("ti,sn65dsi83", "ti,sn65dsi84"):
            self.add_i2c_bus(source, "sim,sn65dsi84-bus")
            self.keep_transmitter(source, {"enable-gpios": "TX_PDN"}, "vcc-supply", "TX_PDN")
            self.chip += ["sim,crossed;"] * (output.parent is source.port(3))
            self.bridge.append('compatible = "sim,dsi-host";')
        elif vbyone_lanes(panel):
            what = "V-by-One transmitter and display controller"
            self.bridge.append('compatible = "sim,transmitter";')
        elif source.is_compatible("lvds-encoder"):
            # The host sends the LVDS itself, because our model of this chip has only one format.
            host = "lvds"
            self.keep_transmitter(source, {"powerdown-gpios": "TX_PDN"}, "power-supply")
            self.host += ["fsl,dual-channel;"] * bool(panel.port(1))
        else:
            host = "lvds"
            self.add_lvds_links(output)

        self.host.append(f'compatible = "sim,{host}-host";')
        self.host += ["sim,video-with-crtc; sim,long-vblank;"] * (host != "lvds")
        for endpoint in self.inputs:
            self.replace_video_source(far_end(endpoint), what)
        if vbyone_lanes(panel) and (lanes := output.cells("data-lanes")):
            self.lcd.append(f"sim,cable = <{' '.join(str(each - min(lanes)) for each in lanes)}>;")

    def replace_video_source(self, output: Node, what: str) -> None:
        source = output.endpoint_owner()
        self.replace(source, what)
        # Only the source's binding says whether its first port is an input, so this is no error.
        for endpoint in source.endpoints(0) if output.parent is not source.port(0) else []:
            remote = source.by_phandle.get(endpoint.number("remote-endpoint"))
            if remote and remote.disabled_by():
                self.notes.append(f"{remote.endpoint_owner()} is disabled; the real board needs "
                                  f"it if it feeds {source}")

    def replace_controllers(self) -> None:
        """The other nodes do not boot, so the kernel cannot report that one takes our pin."""
        users = {pin: (node, name) for node in self.kept
                 for name in node.properties for pin in pins(node, name)}
        for pin, (_, name) in users.items():
            self.replace(pin.controller, "PWM" if name == "pwms" else "GPIO controller")

        for other in self.panel.lineage()[-1].walk():
            if other in self.kept or other.disabled_by():
                continue
            for theirs in other.properties:
                taken: list[Pin] = []
                with contextlib.suppress(TreeError):
                    taken = pins(other, theirs)
                for node, ours in (users[pin] for pin in taken if pin in users):
                    # Fixed regulators may share an enable pin.
                    if not (node.is_compatible(FIXED) and other.is_compatible(FIXED)):
                        raise TreeError(f"{ours} in {node} and {theirs} in {other} use the same "
                                        f"pin, and only one can have it; disable {other}, or "
                                        "use another pin")

    def check_lost_links(self) -> None:
        """Finds an output that has lost its panel, because a second overlay reused the node.

        Depending on its version, fdtoverlay leaves a link to no node or a one-sided link.
        """
        for node in self.panel.lineage()[-1].walk():
            if "remote-endpoint" not in node or node.disabled_by():
                continue
            remote = node.by_phandle.get(node.number("remote-endpoint"))
            if not remote or (remote.endpoint_owner() is self.panel and
                              remote.follow("remote-endpoint") is not node):
                raise TreeError(f"{node} has lost the other end of its link. Two overlays for one "
                                "panel each merge into one panel; see \"Two panels on one "
                                "board\" in Documentation/boards.md")

    def delays_ms(self) -> int:
        """Returns the sum of all delays in the nodes. No step of a sequence can take longer."""
        return sum(min(node.number(name) // (1 if name.endswith("-ms") else 1000), MAX_DELAY_MS)
                   for node in self.kept + self.regulators for name in node.properties
                   if name.endswith(("-ms", "-us", "-enable-ramp-delay")))

    def account(self) -> list[str]:
        return ["Under their real drivers: " + ", ".join(map(str, self.kept)),
                "Replaced by virtual parts:",
                *(f"  {what}: {', '.join(dict.fromkeys(paths))}"
                  for what, paths in self.replaced.items()),
                "Left out: all other nodes, such as pin control and thermal zones",
                *(f"Note: {note}" for note in dict.fromkeys(self.notes))]
