# SPDX-License-Identifier: GPL-2.0-only
"""signagectl mode, with the lines of weston.ini and of fbset."""
from support import output, refused, report

PANEL = "ld420eun"
LINE = "125.00 1920 2000 2040 2160 1080 1084 1089 1110 +hsync -vsync"
FBSET = """
mode "1920x1080-52"
    # D: 125.000 MHz, H: 57.870 kHz, V: 52.135 Hz
    geometry 1920 1080 1920 2160 32
    timings 8000 120 80 21 4 40 5
    hsync high
    rgba 8/16,8/8,8/0,0/0
endmode
"""


def test_weston_ini() -> None:
    for mode in (LINE, "1920x1080@50", "1920x1080"):
        section = f"[output]\nname=LVDS-1\n#mode=640x480\nmode={mode}\ntransform=rotate-90\n"
        for words in ([f"mode={mode}"], f"mode={mode}".split(), [f"  mode = {mode}"], [section],
                      [section.replace("\n", "\r\n")]):
            assert report("mode", PANEL, *words) == report("mode", PANEL, mode), words
    assert report("mode", PANEL, "mode=preferred")["mode"]["clock_khz"] == 148500
    assert "htotal 2640" in output("mode", PANEL, "mode=" + LINE.replace("2160", "2640"), status=1)
    refused("'off' is not a mode", "mode", PANEL, "mode=off")
    refused("give only one", "mode", PANEL, section + section)


def test_fbset() -> None:
    for words in ([FBSET], FBSET.split(), ["timings 8000 120 80 21 4 40 5 hsync high"],
                  ["fbset -g 1920 1080 1920 1080 32 -t 8000 120 80 21 4 40 5 -hsync high"]):
        assert report("mode", PANEL, *words) == report("mode", PANEL, LINE), words
    for flag in ("laced", "double"):
        assert "progressive" in output("mode", PANEL, FBSET.replace("hsync high", f"{flag} true"),
                                       status=1)
    assert "htotal 2640" in output("mode", PANEL, FBSET.replace(" 120 ", " 600 "), status=1)
    assert "1280x1080" in output("mode", PANEL, FBSET.replace("y 1920", "y 1280"), status=1)
    assert report("mode", PANEL, f"{LINE} # our timings")["legal"]
    refused("DRM drivers report 0", "mode", PANEL, FBSET.replace("8000", "0"))
    refused("seven whole numbers", "mode", PANEL, FBSET.replace("40 5", "40"))
    refused("needs its 'timings'", "mode", PANEL, "geometry 1920 1080 1920 1080 32")
    refused("give only one", "mode", PANEL, FBSET + FBSET)
