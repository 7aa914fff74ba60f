# SPDX-License-Identifier: GPL-2.0-only
"""Makes the manual's pictures on the virtual board, into Documentation/images."""
import colorsys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from .boards import OWN_BOARD, TOP
from .demo import DemoError, demonstrate, make_guest, show
from .guest import Guest, guest_pool
from .subjects import BoardPanel

IMAGES = TOP / "Documentation/images"
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
SMALL = (480, 270)


def soldered(high: str, low: str, told: str = "") -> str:
    """A board whose solder overrules its GPIOs, with some properties for the panel."""
    return (f"&module {{ sim,soldered-high = <{high}>; sim,soldered-low = <{low}>; }};"
            f"&panel {{ {told} }};")


STRAP_PICTURES = {
    "right": ("ld840eqd", ""),
    "sent-1-strapped-2": ("ld840eqd", soldered("WIRE_FORMAT_0", "")),
    "sent-1-strapped-4": ("ld840eqd", soldered("WIRE_FORMAT_1", "")),
    "sent-1-strapped-8": ("ld840eqd", soldered("WIRE_FORMAT_0 WIRE_FORMAT_1", "")),
    "sent-2-strapped-1": ("ld840eqd", soldered("", "WIRE_FORMAT_0", "vbyone-sections = <2>;")),
    "sent-10-bits-strapped-8": ("ld840eqd", soldered("", "WIRE_BIT_SELECT")),
    "sent-8-bits-strapped-10": ("ld840eqd",
                                soldered("WIRE_BIT_SELECT", "", "bits-per-color = <8>;")),
    "lanes-crossed": ("ld430eqe",
                      "&module { sim,cable = <4 5 2 3 0 1 6 7>; };"
                      "&panel { vbyone-sections = <2>; }; &chip { sim,sections = <2>; };"),
    "sent-vesa-strapped-jeida": ("ld420eun", soldered("WIRE_LVDS_SELECT", "")),
    "sent-jeida-strapped-vesa": ("ld420eun",
                                 soldered("", "WIRE_LVDS_SELECT", 'data-mapping = "jeida-24";')),
    "sent-vesa-24-strapped-30": ("ld420eun", soldered("WIRE_BIT_SELECT", "")),
    "sent-vesa-30-strapped-24": ("ld420eun",
                                 soldered("", "WIRE_BIT_SELECT", 'data-mapping = "vesa-30";')),
}


def test_card() -> Image.Image:
    """Numbered columns show where pixels go, and ramps what becomes of their bits."""
    card = Image.new("RGB", (1920, 1080))
    draw = ImageDraw.Draw(card)
    for column in range(8):
        colour = tuple(round(255 * part) for part in colorsys.hsv_to_rgb(column / 8, 0.7, 0.8))
        draw.rectangle((column * 240, 0, column * 240 + 239, 599), colour)
        draw.text((column * 240 + 120, 300), str(column + 1), "white",
                  ImageFont.truetype(FONT, 240), "mm")
    for row, mask in enumerate([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)]):
        for x in range(1920):
            draw.line((x, 600 + row * 120, x, 719 + row * 120),
                      tuple(part * x * 256 // 1920 for part in mask))
    return card


def save_small(picture: Image.Image, size: tuple[int, int], path: Path) -> None:
    """Averaging neighbours, as the eye does from a distance."""
    picture.resize(size, Image.Resampling.BOX).save(path, optimize=True)


def strap_picture(guest: Guest, name: str) -> None:
    module, dts = STRAP_PICTURES[name]
    showing = show(guest, BoardPanel(OWN_BOARD, module, dts), test_card())
    if showing.problems:
        raise DemoError("\n".join(showing.problems))
    save_small(showing.glass, SMALL, IMAGES / f"strap-{name}.png")


def demo_pictures(guest: Guest) -> None:
    out = TOP / "build/demo"
    demonstrate(guest, BoardPanel(OWN_BOARD, "ld420eun"), None)
    save_small(Image.open(out / "ld420eun-glass.png"), SMALL, IMAGES / "demo-glass.png")
    diagram = Image.open(out / "ld420eun-timing.png").convert("RGB")
    diagram = diagram.resize((1100, diagram.height * 1100 // diagram.width),
                             Image.Resampling.LANCZOS)
    diagram.quantize(128).save(IMAGES / "demo-timing.png", optimize=True)


def main() -> None:
    guest = make_guest("6.12")
    IMAGES.mkdir(exist_ok=True)
    demo_pictures(guest)
    with guest_pool() as pool:
        list(pool.map(lambda name: strap_picture(guest, name), STRAP_PICTURES))


if __name__ == "__main__":
    main()
