# SPDX-License-Identifier: GPL-2.0-only
"""signagectl pack, against the datasheets' colour and pixel-order tables."""
import io
import struct
import zlib

from PIL import Image

from support import output, refused, report

# What D[0] to D[31] carry; "--" is unused.
TEN_BITS = """R2 R3 R4 R5 R6 R7 R8 R9  G2 G3 G4 G5 G6 G7 G8 G9
              B2 B3 B4 B5 B6 B7 B8 B9  -- -- B0 B1 G0 G1 R0 R1""".split()
EIGHT_BITS = "R0 R1 R2 R3 R4 R5 R6 R7  G0 G1 G2 G3 G4 G5 G6 G7  B0 B1 B2 B3 B4 B5 B6 B7".split()

# For lanes and sections: each lane's first pixel, counted from 1, and how much
# later its second and its last pixel are.
PIXEL_ORDER = {
    (8, 1): ([1, 2, 3, 4, 5, 6, 7, 8], 8, 3832),
    (8, 2): ([1, 2, 3, 4, 1921, 1922, 1923, 1924], 4, 1916),
    (16, 1): (list(range(1, 17)), 16, 3824),
    (16, 2): ([*range(1, 9), *range(1921, 1929)], 8, 1912),
    (16, 4): ([1, 2, 3, 4, 961, 962, 963, 964,
               1921, 1922, 1923, 1924, 2881, 2882, 2883, 2884], 4, 956),
    (16, 8): ([1, 2, 481, 482, 961, 962, 1441, 1442,
               1921, 1922, 2401, 2402, 2881, 2882, 3361, 3362], 2, 478),
}


def ppm(width: int, maxval: int, samples: list[int]) -> bytes:
    data = struct.pack(f">{len(samples)}{'H' if maxval > 255 else 'B'}", *samples)
    return f"P6\n# a comment\n{width} {len(samples) // 3 // width}\n{maxval}\n".encode() + data


def pack(image: bytes, lanes: int = 1, sections: int = 1, bpc: int = 10) -> list[list[int]]:
    text = output("pack", f"--lanes={lanes}", f"--sections={sections}", f"--bpc={bpc}", "-",
                  given=image)
    return [[int(word, 16) for word in line.split(" ")] for line in text.splitlines()]


def test_every_colour_bit() -> None:
    for bpc, table in ((10, TEN_BITS), (8, EIGHT_BITS)):
        used = [(position, name) for position, name in enumerate(table) if name != "--"]
        samples = [(name[0] == colour) << int(name[1]) for _, name in used for colour in "RGB"]
        assert pack(ppm(1, 2**bpc - 1, samples), bpc=bpc) == [[1 << at] for at, _ in used]


def test_every_pixel_order() -> None:
    numbered = ppm(3840, 255, [byte for n in range(1, 3841) for byte in (n & 255, n >> 8, 0)] * 2)
    for (lanes, sections), (first, second, last) in PIXEL_ORDER.items():
        clocks = pack(numbered, lanes, sections, 8)
        assert len(clocks) == 2 * 3840 // lanes and clocks[3840 // lanes] == first
        for clock, later in ((0, 0), (1, second), (-1, last)):
            assert clocks[clock] == [pixel + later for pixel in first], (lanes, sections)


def test_the_form_of_the_output() -> None:
    image = "P3 2 1 1023  1023 0 0  0 1 4"
    assert output("pack", "--lanes", "2", "-", given=image) == "c00000ff 10010000\n"
    assert output("pack", "--lanes", "2", "--bpc", "8", "-", given=image) == "0000ff 010000\n"
    assert report("pack", "--lanes", "1", "-", given=image)["clocks"] == [["c00000ff"],
                                                                          ["10010000"]]


def png_bytes(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


def test_kinds_of_png() -> None:
    colours = Image.frombytes("RGB", (4, 2), bytes(range(0, 240, 10)))
    for mode in ("RGB", "RGBA", "P", "L", "LA", "1"):
        image = colours.convert(mode)
        assert pack(png_bytes(image), 4) == pack(ppm(4, 255, [*image.convert("RGB").tobytes()]), 4)


def test_sixteen_bits_are_scaled_to_ten() -> None:
    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    samples = [65535, 64, 32800]
    png = (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", 1, 1, 16, 2, 0, 0, 0))
           + chunk(b"IDAT" + zlib.compress(struct.pack(">B3H", 0, *samples))) + chunk(b"IEND"))
    assert pack(png) == pack(ppm(1, 65535, samples)) == pack(ppm(1, 1023, [1023, 1, 512]))


def test_bad_input() -> None:
    good = ppm(4, 255, [0] * 12)
    for cause, lanes, image in (
            ("lanes 3 must be 1, 2, 4, 8 or 16", 3, good),
            ("width 4 must be a positive multiple of 8", 8, good),
            ("samples stop at x 3, y 0", 1, good[:-1]),
            ("sample 1024 at x 0, y 0 is above maxval 1023", 1, ppm(1, 1023, [0, 1024, 0])),
            ("maxval 0", 1, b"P6 1 1 0 "),
            ("size 99999x99999", 1, b"P6 99999 99999 255 "),
            ("PNG is damaged", 1, png_bytes(Image.new("RGB", (64, 64)))[:50]),
            ("neither a PNG nor a PPM", 1, b"GIF89a")):
        refused(cause, "pack", f"--lanes={lanes}", "-", given=image)
    refused("sections 8", "pack", "--lanes=4", "--sections=8", "-")
    refused("9 must be 8 or 10", "pack", "--lanes=4", "--bpc=9", "-")
    refused("needs --lanes", "pack", "-")


def test_data_lanes() -> None:
    numbered = ppm(8, 255, [byte for n in range(8) for byte in (n, 0, 0)])
    for order in ("1,2,0,3", "2 3 1 4", "<1 2 0 3>"):
        text = output("pack", "--lanes=4", "--bpc=8", f"--data-lanes={order}", "-", given=numbered)
        assert [int(word, 16) for word in text.split()] == [2, 0, 1, 3, 6, 4, 5, 7]


def test_wrong_data_lanes() -> None:
    for order in ("", "0,1,2", "0,1,2,3,4", "0,1,1,3", "0,1,2,4", "0,1,2,x", "0,1,2,-3",
                  "4294967296,1,2,3"):
        refused("each of the 4 lanes once, as 0 to 3 or as 1 to 4",
                "pack", "--lanes=4", f"--data-lanes={order}", "-", given=ppm(4, 255, [0] * 12))


def test_a_module_gives_the_format() -> None:
    image = ppm(32, 255, list(range(96)))
    for module, lanes, options in (("ld430eqe", 8, ()), ("s430aj1", 8, ()),
                                   ("ld840eqd", 16, ("--sections=8", "--bpc=8"))):
        assert output("pack", module, "-", *options, given=image) == output(
            "pack", f"--lanes={lanes}", "-", *options, given=image)
    refused("LD420EUN-UHB1 takes LVDS", "pack", "ld420eun", "-")
    refused("has 8 lanes, not 4", "pack", "ld430eqe", "-", "--lanes=4")
    refused("takes --sections up to 2", "pack", "ld430eqe", "-", "--sections=4")
    refused("takes --bpc 10", "pack", "s430aj1", "-", "--bpc=8")
