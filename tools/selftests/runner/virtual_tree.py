# SPDX-License-Identifier: GPL-2.0-only
"""Writes the virtual board's device tree source for a Transplant.

The user's nodes move to the root and keep their names, so that the kernel's messages have them.
"""
import re

from .boards import PANELS
from .fdt import Node, Pin, pins
from .panel_node import clock_rates_hz, model_of
from .transplant import FIXED, Transplant, far_end, middle_microvolts, switch_of

RK628F_CLOCK_HZ = 24_000_000
# The model of the SN65DSI84 has only one of the chip's two addresses.
SN65DSI84_ADDRESS = 0x2c
DISABLED = 'status = "disabled";'
# References to parts of the SoC that the virtual board lacks, and what we write ourselves
LEFT_OUT = re.compile(r"pinctrl-.*|assigned-clock.*|power-domains|interrupt.*|resets|"
                      r"(linux,)?phandle|name")
# What a fixed regulator takes over from the regulator that it replaces
REGULATOR_BEHAVIOUR = ("regulator-always-on", "regulator-boot-on", "startup-delay-us",
                       "off-on-delay-us", "regulator-enable-ramp-delay")
# The tests' harness finds these nodes by name.
RESERVED_NAMES = ("lcd", "host", "sim-names")


def label(node: Node) -> str:
    """A node's label is its path in hexadecimal, which is unique and has no illegal character."""
    return "n" + str(node).encode().hex()


def block(head: str, *body: str) -> str:
    """A node is one line, so that cpp takes no property, such as #if, for a directive."""
    return f"{head} {{ {' '.join(body)} }};"


def raw_property(node: Node, name: str) -> str:
    return f"{name} = [{node.properties[name].hex()}];"


def wire_list(name: str, wires: list[str]) -> str:
    return f"{name} = <{' '.join(f'WIRE_{wire}' for wire in wires)}>;"


def port(number: int, own_label: str, remote_label: str) -> str:
    return block(f"port@{number}", f"reg = <{number}>;",
                 block(f"{own_label}: endpoint", f"remote-endpoint = <&{remote_label}>;"))


class Writer:
    def __init__(self, plan: Transplant) -> None:
        self.plan = plan
        self.names: dict[Node, str] = {}
        # Virtual suppliers, which are made when a property refers to them
        self.suppliers: dict[str, str] = {}
        self.linkable = {*plan.regulators, *map(far_end, plan.inputs),
                         *(each for node in plan.kept for each in node.walk())}

    def name(self, node: Node) -> str:
        name = node.name
        while node not in self.names:
            if name in (*RESERVED_NAMES, *self.names.values()) or name.startswith("virtual-"):
                name = f"other-{name}"
            else:
                self.names[node] = name
        return self.names[node]

    def status(self, *nodes: Node) -> str:
        return DISABLED * any(node in self.plan.absent for node in nodes)

    def pin_entry(self, pin: Pin, name: str) -> str:
        """Pins that the virtual panel has no use for, such as earlier switches, share a wire."""
        plan, kind = self.plan, "pwm" if name == "pwms" else "gpio"
        if pin.controller in plan.absent:
            head = f"{label(pin.controller)}: {self.name(pin.controller)}"
            self.suppliers[head] = block(head, "#gpio-cells = <2>; #pwm-cells = <2>;", DISABLED)
            return f"<&{label(pin.controller)} 0 0>"
        if kind == "pwm" and pin in plan.channels:
            # The virtual PWM has one inverter for both channels.
            return (f"<&pwm {plan.channels.index(pin)} {pin.period_ns} "
                    f"{plan.channels[0].inverted:d}>")
        return f"<&pins WIRE_{plan.wires.get(pin, 'SPARE')} {pin.inverted:d}>"

    def clock_entry(self, node: Node, name: str) -> str:
        rates = clock_rates_hz(node) if node is self.plan.panel else {"pixel": RK628F_CLOCK_HZ}
        hz = rates.get(name, rates["pixel"]) & 0xffffffff
        self.suppliers[f"clock_{hz}"] = block(
            f"clock_{hz}: virtual-clock-{hz}", 'compatible = "fixed-clock"; #clock-cells = <0>;',
            f"clock-frequency = <{hz}>;")
        return f"<&clock_{hz}>"

    def copy_property(self, node: Node, name: str) -> str:
        if LEFT_OUT.fullmatch(name) or (name == "status" and node in self.plan.kept):
            return ""
        if name == "reg" and node is self.plan.on_i2c and not self.plan.has_rk628f:
            return f"reg = <{SN65DSI84_ADDRESS}>;"
        if name in ("backlight", "remote-endpoint") or name.endswith("-supply"):
            target = node.by_phandle.get(node.number(name))
            return f"{name} = <&{label(target)}>;" if target and target in self.linkable else ""

        entries = [self.pin_entry(pin, name) for pin in pins(node, name)]
        if name == "clocks":
            entries = [self.clock_entry(node, each) for each in node.strings("clock-names") or [""]]
        return f"{name} = {', '.join(entries)};" if entries else raw_property(node, name)

    def copy(self, node: Node) -> str:
        return block(f"{label(node)}: {self.name(node) if node in self.plan.kept else node.name}",
                     *(self.copy_property(node, name) for name in node.properties),
                     self.status(node), *map(self.copy, node.children))

    def fixed_regulator(self, node: Node) -> str:
        switch = switch_of(node)
        return block(
            f"{label(node)}: {self.name(node)}", self.status(node),
            f'compatible = "{FIXED}"; regulator-name = "{node.name}";',
            *(f"regulator-{end}-microvolt = <{middle_microvolts(node)}>;"
              for end in ("min", "max")),
            *(raw_property(node, name) for name in REGULATOR_BEHAVIOUR if name in node),
            f"gpio = <&pins WIRE_{self.plan.wires.get(switch, 'SPARE')} 0>; enable-active-high;"
            if switch else "")

    def lcd(self) -> str:
        plan = self.plan
        sheet = PANELS.get(model_of(plan.panel))
        return block("lcd", 'compatible = "sim,module";', *plan.lcd,
                     wire_list("sim,boot-high", plan.boot_high),
                     f'sim,model = "{sheet["compatible"]}";' if sheet else
                     f"sim,description = <&{label(plan.panel)}>;")

    def controllers(self) -> list[str]:
        plan = self.plan
        on_a_bus = any(parent.name.startswith(("i2c", "spi")) for pin in plan.wires if pin.index
                       for parent in pin.controller.lineage())
        return [block("pins: virtual-pins", 'compatible = "sim,pins";',
                      "gpio-controller; #gpio-cells = <2>;", "sim,expander;" * on_a_bus,
                      wire_list("sim,inverted", plan.inverted)),
                block("pwm: virtual-pwm", 'compatible = "sim,pwm"; #pwm-cells = <3>;',
                      "sim,inverter;" * any(channel.inverted for channel in plan.channels[:1]))]

    def video_parts(self) -> list[str]:
        """The last virtual part's endpoints take the labels of those that they replace."""
        plan, parts = self.plan, []
        outputs = [port(number + bool(plan.bridge), label(far_end(endpoint)), label(endpoint))
                   for number, endpoint in enumerate(plan.inputs)]
        if plan.bridge:
            parts.append(block("virtual-bridge", *plan.bridge,
                               block("ports", port(0, "bridge_in", "host_out"), *outputs)))
            outputs = [port(0, "host_out", "bridge_in")]
        if plan.on_i2c:
            parts.append(block("virtual-i2c", *plan.chip, self.copy(plan.on_i2c)))
        elif plan.chip:
            parts.append(block("virtual-chip", *plan.chip))

        # The host keeps to the clock that the panel reads. As in NXP's LDB, its ports are in a
        # child node, because the panel driver looks for fsl,dual-channel in that node's parent.
        pll = f"sim,pll-khz = <{clock_rates_hz(plan.panel)['pixel'] // 1000}>;"
        return [*parts, block(
            "host", *plan.host, pll * ("clocks" in plan.panel), "sim,output-node = <&output>;",
            self.status(*(far_end(endpoint).endpoint_owner() for endpoint in plan.inputs)),
            block("output: output", *outputs))]


def write_source(plan: Transplant) -> str:
    writer = Writer(plan)
    nodes = [block("sim-names", f'panel = "{writer.name(plan.panel)}";'),
             writer.lcd(), *writer.controllers(), *map(writer.fixed_regulator, plan.regulators),
             *(writer.copy(node) for node in plan.kept if node is not plan.on_i2c),
             *writer.video_parts()]
    return '/dts-v1/;\n#include "wire-numbers.h"\n' + block(
        "/", 'compatible = "sim,board"; #address-cells = <2>; #size-cells = <2>;',
        *writer.suppliers.values(), *nodes) + "\n"
