# SPDX-License-Identifier: GPL-2.0-only
"""Reads a user's compiled device tree, and follows its references as the kernel does."""
import re
import struct
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import libfdt

from .cases import UsageError

MAGIC = b"\xd0\x0d\xfe\xed"
MAX_MIB = 8
MAX_DEPTH = 64
GPIO_PROPERTY = re.compile(r"(.*-)?(?<!nr-)gpios?")


class TreeError(Exception):
    """The tree has a mistake that would also keep the real panel dark."""


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None"
    # All nodes of a tree share this map.
    by_phandle: "dict[int, Node]"
    properties: dict[str, bytes] = field(default_factory=dict)
    children: "list[Node]" = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.parent}/{self.name}".replace("//", "/") if self.parent else "/"

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    def walk(self) -> "Iterator[Node]":
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> "list[Node]":
        """Returns this node, then its parent, and so on."""
        return [self, *self.parent.lineage()] if self.parent else [self]

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def number(self, name: str, default: int = 0) -> int:
        return next(iter(self.cells(name)), default)

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def is_compatible(self, *compatibles: str) -> bool:
        return any(each in compatibles for each in self.strings("compatible"))

    def disabled_by(self) -> "Node | None":
        """Returns this node or the parent whose status disables it."""
        return next((node for node in self.lineage() if "status" in node and
                     node.strings("status") not in (["okay"], ["ok"])), None)

    def resolve(self, name: str, phandle: int) -> "Node":
        if phandle not in self.by_phandle:
            raise TreeError(f"{name} in {self} refers to a node that is not in the tree")
        return self.by_phandle[phandle]

    def follow(self, name: str) -> "Node | None":
        return self.resolve(name, self.number(name)) if name in self else None

    def port(self, number: int) -> "Node | None":
        ports = next((child for child in self.children if child.name == "ports"), self)
        return next((child for child in ports.children if child.name.partition("@")[0] == "port"
                     and child.number("reg") == number), None)

    def endpoints(self, port: int) -> "list[Node]":
        """Returns the port's endpoints that name a remote one."""
        node = self.port(port)
        return [child for child in node.children if "remote-endpoint" in child] if node else []

    def endpoint_owner(self) -> "Node":
        return next((node for node in self.lineage()[2:] if node.name != "ports"), self)


@dataclass(frozen=True)
class Pin:
    """A GPIO line or a PWM channel. Two users of one pin compare equal."""
    controller: Node
    index: tuple[int, ...]
    inverted: bool = field(default=False, compare=False)
    period_ns: int = field(default=0, compare=False)


def split_entry(node: Node, name: str, kind: str, cells: list[int]) -> tuple[Node, list[int]]:
    """Removes a phandle and its arguments from the start of cells, and returns them."""
    provider = node.resolve(name, cells.pop(0) if cells else 0)
    count = provider.number(f"#{kind}-cells")
    if not count:
        raise TreeError(f"{name} in {node} refers to {provider}, which has no #{kind}-cells")
    if len(cells) < count:
        raise TreeError(f"{name} in {node} has {len(cells)} cells after {provider}, "
                        f"whose #{kind}-cells is {count}")
    return provider, [cells.pop(0) for _ in range(count)]


def map_entry(nexus: Node, kind: str, arguments: list[int]) -> tuple[Node, list[int]]:
    """Translates an entry through a connector's gpio-map or pwm-map."""
    name, count = f"{kind}-map", len(arguments)
    masks = nexus.cells(f"{name}-mask") + [0xffffffff] * count
    passed = nexus.cells(f"{name}-pass-thru")[:count]
    rows = nexus.cells(name)
    while rows:
        key, rows = rows[:count], rows[count:]
        provider, mapped = split_entry(nexus, name, kind, rows)
        if not provider.disabled_by() and not any(
                (given ^ wanted) & mask for given, wanted, mask in zip(arguments, key, masks)):
            for i, mask in enumerate(passed[:len(mapped)]):
                mapped[i] = mapped[i] & ~mask | arguments[i] & mask
            return provider, mapped
    raise TreeError(f"{name} in {nexus} leads to no enabled controller for "
                    f"<{' '.join(map(str, arguments))}>")


def entries(node: Node, name: str, kind: str) -> Iterator[tuple[Node, list[int]]]:
    cells = node.cells(name)
    while cells:
        provider, arguments = split_entry(node, name, kind, cells)
        for _ in range(MAX_DEPTH):
            if f"{kind}-map" not in provider:
                break
            provider, arguments = map_entry(provider, kind, arguments)
        else:
            raise TreeError(f"{kind}-map in {provider} leads back to itself")
        yield provider, arguments


def gpio_pin(controller: Node, cells: list[int]) -> Pin:
    """The last of two or more cells has the flags. Those before it may be a bank and a line."""
    return Pin(controller, tuple(cells[:-1] or cells), len(cells) > 1 and bool(cells[-1] & 1))


def pins(node: Node, name: str) -> list[Pin]:
    """Returns the pins in a property, or none if it is not a list of GPIOs or PWMs."""
    if name == "pwms":
        # A PWM with one cell has only the period.
        return [Pin(controller, tuple(cells[:-1][:1]), len(cells) > 2 and bool(cells[2] & 1),
                    cells[:2][-1]) for controller, cells in entries(node, name, "pwm")]
    if not GPIO_PROPERTY.fullmatch(name):
        return []
    if "gpio-hog" in node and node.parent:
        cells, count = node.cells(name), node.parent.number("#gpio-cells") or 2
        return [gpio_pin(node.parent, cells[i:i + count]) for i in range(0, len(cells), count)]
    return [gpio_pin(*entry) for entry in entries(node, name, "gpio")]


def read_node(blob: "libfdt.Fdt", offset: int, parent: Node | None) -> Node:
    node = Node(blob.get_name(offset), parent, parent.by_phandle if parent else {})
    at = blob.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        found = blob.get_property_by_offset(at)
        node.properties[found.name] = bytes(found)
        at = blob.next_property_offset(at, libfdt.QUIET_NOTFOUND)

    if len(node.lineage()) > MAX_DEPTH:
        raise TreeError(f"the tree's nodes are more than {MAX_DEPTH} levels deep")
    if phandle := blob.get_phandle(offset):
        node.by_phandle[phandle] = node

    at = blob.first_subnode(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        node.children.append(read_node(blob, at, node))
        at = blob.next_subnode(at, libfdt.QUIET_NOTFOUND)
    return node


def load_tree(path: Path) -> Node:
    """Returns the root node."""
    try:
        with path.open("rb") as file:
            data = file.read((MAX_MIB << 20) + 1)
    except OSError as error:
        raise UsageError(f"cannot read DTB '{path}': {error.strerror}") from None
    if not data.startswith(MAGIC) or len(data) > MAX_MIB << 20:
        raise UsageError(f"DTB '{path}' must be a device tree of at most {MAX_MIB} MiB, "
                         "compiled with dtc")

    # Let dtc check and rewrite the file, because some damage crashes libfdt's Python binding.
    dtc = subprocess.run(["dtc", "-q", "-I", "dtb", "-O", "dtb"], input=data, capture_output=True)
    if dtc.returncode:
        reason = dtc.stderr.decode("ascii", "replace").strip().partition("\n")[0]
        raise UsageError(f"DTB '{path}' is damaged; dtc says: {reason or 'nothing, and crashes'}")

    root = read_node(libfdt.Fdt(dtc.stdout), 0, None)
    if any(node.name == "__overlay__" for node in root.walk()):
        raise UsageError(f"DTB '{path}' is an overlay; apply it first: "
                         f"fdtoverlay -i board.dtb -o sign.dtb {path}")
    return root
