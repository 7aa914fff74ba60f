# SPDX-License-Identifier: GPL-2.0-only
"""Correct boards for signagectl lint, and changes to them with the findings that each must give.

A finding is written as "SEVERITY NODE PROPERTY", and then words that its text must contain.
"""
import subprocess

SOC = """/dts-v1/; / {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; interrupt-controller;
        #interrupt-cells = <2>; };
    banked: banked { gpio-controller; #gpio-cells = <3>; };
    header: header { #gpio-cells = <2>; gpio-map-mask = <0xff 0>; gpio-map-pass-thru = <0 1>;
        gpio-map = <0 0 &banked 1 6 0>, <1 0 &gpio 20 0>, <2 0 &gpio 1 0>, <3 0 &expander 1 0>; };
    bus: bus {
        pwm: pwm { #pwm-cells = <3>; };
        i2c: i2c@1 { expander: gpio@20 { compatible = "ti,tca6416"; #gpio-cells = <2>; }; };
    };
    clock: clock { #clock-cells = <0>; };
    crtc: crtc { port { crtc_out: endpoint { }; }; };
    v12: v12 { compatible = "regulator-fixed"; regulator-name = "12V";
        regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
    v24: v24 { compatible = "regulator-fixed"; regulator-name = "24V";
        regulator-min-microvolt = <24000000>; regulator-max-microvolt = <24000000>; };
    light: light { power-supply = <&v24>; supply-enable-gpios = <&gpio 1 0>;
        enable-gpios = <&gpio 2 0>; fault-gpios = <&gpio 3 0>; pwms = <&pwm 0 8333333 0>; };
    panel: panel { power-supply = <&v12>; enable-gpios = <&gpio 0 0>; discharge-time-ms = <200>;
        backlight = <&light>; };
};"""

LVDS = SOC + """
&light { compatible = "lg,ld420eun-uhb1-backlight"; };
&panel { compatible = "lg,ld420eun-uhb1"; data-mapping = "vesa-24"; inputs: ports {
    first: port@0 { reg = <0>; dual-lvds-odd-pixels;
        odd: endpoint { remote-endpoint = <&a>; }; };
    second: port@1 { reg = <1>; dual-lvds-even-pixels;
        even: endpoint { remote-endpoint = <&b>; }; };
}; };
&crtc_out { remote-endpoint = <&ldb_in>; };
/ { soc: soc { ldb: ldb { compatible = "test,ldb"; ports {
    port@0 { reg = <0>; ldb_in: endpoint { remote-endpoint = <&crtc_out>; }; };
    port@1 { reg = <1>; a: endpoint { remote-endpoint = <&odd>; }; };
    port@2 { reg = <2>; b: endpoint { remote-endpoint = <&even>; }; };
}; }; }; };"""

VBYONE = SOC + """
&light { compatible = "lg,ld430eqe-fla1-backlight"; };
&panel { compatible = "lg,ld430eqe-fla1"; port { in: endpoint { remote-endpoint = <&out>; }; }; };
&crtc_out { remote-endpoint = <&tx_in>; };
/ { tx: tx { compatible = "vbyone-encoder"; vbyone-lanes = <8>; powerdown-gpios = <&gpio 4 1>;
    lockn-gpios = <&gpio 5 1>; ports {
        port@0 { reg = <0>; tx_in: endpoint { remote-endpoint = <&crtc_out>; }; };
        port@1 { reg = <1>; out: endpoint { remote-endpoint = <&in>; }; };
}; }; };"""


def compiled(source: str, *flags: str) -> bytes:
    return subprocess.check_output(["dtc", "-q", "-O", "dtb", *flags], input=source.encode())


def drop(label: str, *names: str) -> str:
    return f"&{label} {{ {''.join(f'/delete-property/ {name};' for name in names)} }};"


def volts(label: str, low: float, high: float = 0) -> str:
    return (f"&{label} {{ regulator-min-microvolt = <{round(low * 1e6)}>;"
            f"regulator-max-microvolt = <{round((high or low) * 1e6)}>; }};")


def switched(pin: str = "gpio 0 0", more: str = "enable-active-high;") -> str:
    """VLCD is switched by its regulator."""
    return drop("panel", "enable-gpios") + f"&v12 {{ gpio = <&{pin}>; {more} }};"


TIMING = """clock-frequency = <148500000>; hactive = <1920>; hfront-porch = <88>; hsync-len = <44>;
    hback-porch = <148>; vactive = <1080>; vfront-porch = <4>; vsync-len = <5>;
    vback-porch = <36>;"""
GENERIC_PANEL = f"""&panel {{ compatible = "test,sign", "panel-signage"; width-mm = <700>;
    height-mm = <400>; power-to-video-delay-ms = <20>; video-to-light-delay-ms = <400>;
    dark-to-video-off-delay-ms = <100>; video-off-to-power-off-delay-ms = <0>;
    power-cycle-delay-ms = <1000>; panel-timing {{ {TIMING} }}; }};"""
GENERIC_LIGHT = """&light { compatible = "extvbr-backlight"; duty-range-percent = <5 100>;
    pwm-range-hz = <100 200>; supply-to-on-delay-ms = <500>; off-to-supply-off-delay-ms = <10>;
    startup-time-ms = <500>; };"""
GENERIC = GENERIC_PANEL + GENERIC_LIGHT
RK628F = drop("tx", "vbyone-lanes", "powerdown-gpios", "lockn-gpios") + """
    &tx { compatible = "rockchip,rk628f"; reset-gpios = <&gpio 4 1>; };"""
ONE_LINK = drop("even", "remote-endpoint") + drop("b", "remote-endpoint")
ONE_PORT = drop("b", "remote-endpoint") + """/delete-node/ &inputs;
    &panel { port { only: endpoint { remote-endpoint = <&a>; }; }; };
    &a { remote-endpoint = <&only>; };"""
CONVERTER = """/ { main: main { compatible = "regulator-fixed"; gpios = <&gpio 0 0>;
    enable-active-high; }; }; &v12 { vin-supply = <&main>; };""" + drop("panel", "enable-gpios")
SECOND_SIGN = """/ {
    light2: light2 { compatible = "lg,ld320eun-sem1-backlight"; power-supply = <&v24>;
        supply-enable-gpios = <&gpio 11 0>; enable-gpios = <&gpio 12 0>;
        fault-gpios = <&gpio 13 0>; pwms = <&pwm 1 16666667 0>; };
    panel2: panel2 { compatible = "lg,ld320eun-sem1"; power-supply = <&v12>;
        enable-gpios = <&gpio 10 0>; discharge-time-ms = <0>; backlight = <&light2>;
        data-mapping = "vesa-24"; port { in2: endpoint { remote-endpoint = <&out2>; }; }; };
    ldb2 { fsl,dual-channel; channel { port { out2: endpoint { remote-endpoint = <&in2>; }; }; }; };
};"""

# Each case is a change, followed by all its findings.
RAILS = [
    (volts("v12", 24), "error /panel power-supply 24 10.8 13.2"),
    (volts("v12", 5), "error /panel power-supply"),
    (volts("v12", 13.2),),
    (volts("v12", 13.200001), "error /panel power-supply 13.200001"),
    (volts("v24", 12), "error /light power-supply VBL 21.6"),
    (volts("v12", 11, 13), "error /v12 regulator-min-microvolt"),
    (volts("v12", 5, 15) + '&v12 { compatible = "test,buck"; };', "warning /panel power-supply"),
    (drop("v12", "regulator-min-microvolt", "regulator-max-microvolt"),
     "warning /panel power-supply"),
    (drop("v12", "regulator-min-microvolt", "regulator-max-microvolt") +
     "&v12 { vin-supply = <&v24>; };", "error /panel power-supply /v24"),
    (GENERIC + volts("v12", 24), "warning /panel power-supply power-range-microvolt"),
    (GENERIC + volts("v12", 24) + "&panel { power-range-microvolt = <22000000 26000000>; };",),
    (drop("panel", "power-supply") + drop("light", "power-supply"),),
    ("&v12 { regulator-always-on; };",),
    (drop("panel", "power-supply", "enable-gpios"), "error /panel power-supply enable-gpios"),
    (drop("panel", "enable-gpios"), "warning /panel power-supply switches"),
    (drop("light", "supply-enable-gpios"), "warning /light power-supply supply-enable-gpios"),
    ("&panel { power-supply = <&gpio>; };", "error /panel power-supply regulator"),
    ('&panel { power-supply = "v12"; };', "error /panel power-supply phandle"),
    ("&v12 { vin-supply = <&v12>; };", "error /v12 vin-supply itself"),
    (switched(),),
    (CONVERTER,),
    (switched("gpio 0 1", ""),),
    (switched(more=""), "warning /v12 gpio enable-active-high"),
    (switched("gpio 0 1"), "warning /v12 gpio enable-active-high"),
    (switched() + "&v12 { startup-delay-ms = <5>; };", "error /v12 startup-delay-ms delay-us"),
    ("&v12 { enable-gpios = <&gpio 9 0>; };", "error /v12 enable-gpios"),
    (switched() + "&v12 { regulator-always-on; };", "warning /v12 regulator-boot-on"),
    (switched("expander 0 0") + "&v12 { regulator-always-on; regulator-boot-on; };",),
    (switched() + "/ { touch { vdd-supply = <&v12>; }; };", "warning /panel power-supply /touch"),
    (CONVERTER + "&v24 { vin-supply = <&main>; };", "warning /panel power-supply /light"),
    ("/ { touch { vdd-supply = <&v12>; }; };",),
]

OFF_TIME = [
    (drop("panel", "discharge-time-ms") + change, *findings) for change, *findings in (
        ("", "warning /panel discharge-time-ms P5"),
        ("&v12 { off-on-delay-us = <1300000>; };", "warning /panel discharge-time-ms"),
        (switched() + "&v12 { off-on-delay-us = <1000000>; };", "warning /panel discharge-time-ms"),
        (switched() + "&v12 { off-on-delay-us = <1300000>; };",),
        (CONVERTER + "&v12 { off-on-delay-us = <1300000>; };", "warning /panel discharge-time-ms"),
        (CONVERTER + "&main { off-on-delay-us = <1300000>; };",),
        ("&panel { power-cycle-delay-ms = <1300>; };",))]

UNSEEN_FAULTS = [
    (switched("expander 0 0"), "warning /panel power-supply /bus/i2c@1/gpio@20 power-good-gpios"),
    (switched("header 3 0"), "warning /panel power-supply expander"),
    (switched("sr 0 0") + "/ { spi@2 { sr: gpio@0 { #gpio-cells = <2>; }; }; };",
     "warning /panel power-supply expander"),
    (switched("expander 0 0") + "&panel { power-good-gpios = <&expander 1 0>; };",),
    ("&panel { enable-gpios = <&expander 0 0>; };",),
    (drop("light", "fault-gpios"), "warning /light fault-gpios"),
    (drop("light", "enable-gpios"), "warning /light enable-gpios B1"),
    ('&ldb { compatible = "ti,sn65dsi84"; };', "warning /soc/ldb enable-gpios"),
    ('&ldb { compatible = "lvds-encoder"; };', "warning /soc/ldb powerdown-gpios"),
    ('&ldb { compatible = "lvds-encoder"; powerdown-gpios = <&gpio 9 1>; };',),
]

PINS = [
    ("&light { enable-gpios = <&gpio 2 1>; };", "warning /light enable-gpios GPIO_ACTIVE_HIGH"),
    ("&light { fault-gpios = <&banked 0 3 1>; };", "warning /light fault-gpios"),
    ("&light { fault-gpios = <&banked 1 1 0>; };",),
    ("&light { enable-gpios = <&header 1 1>; };", "warning /light enable-gpios"),
    ("&light { enable-gpios = <&header 1 0>; };",),
    ("&light { enable-gpios = <&header 9 0>; };", "error /light enable-gpios gpio-map"),
    ("&panel { agp-gpios = <&gpio 9 1>; };", "warning /panel agp-gpios"),
    (GENERIC + "&panel { agp-gpios = <&gpio 9 1>; };",),
    ("&panel { enable-gpios = <&gpio 0 1>; };",),
    ("&panel { agp-gpios = <&expander 16 0>; };", "error /panel agp-gpios 16"),
    ("&gpio { ngpios = <3>; };", "error /light fault-gpios"),
    ("&panel { agp-gpios = <&gpio 9>; };", "error /panel agp-gpios #gpio-cells"),
    ("&panel { agp-gpios = <&pwm 9 0>; };", "error /panel agp-gpios #gpio-cells"),
    ("&panel { agp-gpios; };", "error /panel agp-gpios entries"),
    ("&panel { opc-gpios = <&gpio 9 0>; };", "error /panel opc-gpios LD420EUN"),
    ("&panel { lg,opc; };", "error /panel lg,opc"),
    ("&light { enable-gpios = <&gpio 2 0>, <&gpio 9 0>; };", "error /light enable-gpios entries"),
    ("&light { pwms = <&pwm 0 8333333>; };", "error /light pwms #pwm-cells"),
    ("&pwm { #pwm-cells = <2>; };", "error /light pwms #pwm-cells"),
    (drop("light", "pwms"), "error /light pwms missing"),
    ("&light { pwms = <&pwm 0 1 1>; };", "warning /light pwms polarity"),
    ('&light { pwms = <&pwm 0 1 1>; }; &pwm { compatible = "nxp,pca9685-pwm"; };',
     "error /light pwms polarity"),
    (GENERIC + "&light { pwms = <&pwm 0 1 0>, <&pwm 1 1 0>; };", "error /light pwm-names"),
    (GENERIC + '&light { pwms = <&pwm 0 1 0>, <&pwm 1 1 0>; pwm-names = "a", "b"; };',),
]

CONFLICTS = [
    *((f"/ {{ other {{ {name} = <&banked 0 0 0>, <0>, <&gpio 2 1>; }}; }};",
       f"error /light enable-gpios /other {name}")
      for name in ("gpio", "gpios", "reset-gpio", "cs-gpios", "test,gpios")),
    ("&gpio { hog { gpio-hog; gpios = <9 0>, <0 0>; }; };", "error /panel enable-gpios /gpio/hog"),
    ("/ { key { interrupt-parent = <&gpio>; interrupts = <2 8>; }; };",
     "error /light enable-gpios /key"),
    ("/ { key { interrupts-extended = <&gpio 2 8>; }; };", "error /light enable-gpios /key"),
    ("/ { led { gpios = <&header 2 0>; }; };", "error /light supply-enable-gpios /led"),
    ("/ { led { gpios = <&header 0 0>; }; }; &panel { agp-gpios = <&banked 1 6 0>; };",
     "error /panel agp-gpios /led"),
    ("/ { led { gpios = <&header 0 0>; }; }; &panel { agp-gpios = <&banked 1 8 0>; };",),
    ("&panel { agp-gpios = <&gpio 2 0>; };", "error /light enable-gpios agp-gpios"),
    (switched("gpio 2 0"), "error /light enable-gpios /v12"),
    (switched() + "/ { led { gpios = <&gpio 0 0>; }; };", "error /v12 gpio /led"),
    (GENERIC + "&light { fault-gpios = <&gpio 3 0>, <&gpio 3 0>; };", "error /light fault-gpios"),
    ('/ { leds { status = "disabled"; led { gpios = <&gpio 2 0>; }; }; };',),
    ("/ { port { snps,nr-gpios = <&gpio 2 0>; }; __overrides__ { gpio = <&gpio 2 0>; }; };",),
    ('/ { fan { status = "ok"; pwms = <&pwm 0 40000 1>; }; };', "error /light pwms /fan"),
    ("/ { fan { pwms = <&pwm 1 40000 0>; }; };",),
]

SUPPLIERS = [
    ('&pwm { status = "disabled"; };', "error /light pwms /bus/pwm"),
    ('&bus { status = "reserved"; }; &pwm { status = "okay"; };', "error /light pwms reserved"),
    ('&bus { status = "ok"; };',),
    ('&i2c { status = "disabled"; }; &panel { agp-gpios = <&header 3 0>; };',
     "error /panel agp-gpios parent /bus/i2c@1"),
    ('&v24 { status = "disabled"; };', "error /light power-supply"),
    (CONVERTER + '&main { status = "fail"; };', "error /v12 vin-supply /main"),
    ('&light { status = "disabled"; };', "error /panel backlight"),
    ('&panel { clocks = <&clock>; clock-names = "pixel"; }; &clock { status = "disabled"; };',
     "error /panel clocks"),
    ('&crtc { status = "disabled"; };', "error /soc/ldb port@0 /crtc"),
    ('&soc { status = "disabled"; };', "error /panel/ports/port@0/endpoint remote-endpoint /soc",
     "error /panel/ports/port@1/endpoint remote-endpoint"),
    ('&panel { status = "disabled"; };', "warning /light backlight", "error /panel status"),
]

GRAPH = [
    ("&inputs { port@2 { reg = <2>; }; };", "error /panel port@2"),
    ("&inputs { port@3 { }; };", "error /panel/ports/port@3 reg"),
    ("&panel { port { }; };", "error /panel port both"),
    (drop("first", "dual-lvds-odd-pixels"), "error /panel/ports/port@0 dual-lvds-odd-pixels"),
    ("&second { dual-lvds-odd-pixels; };", "error /panel/ports/port@1 dual-lvds-even-pixels"),
    (drop("a", "remote-endpoint"), "error /panel/ports/port@0/endpoint remote-endpoint nothing"),
    (drop("even", "remote-endpoint"), "error /panel/ports/port@1/endpoint remote-endpoint"),
    ("&odd { remote-endpoint = <&ldb>; };", "error /panel/ports/port@0/endpoint remote-endpoint"),
    ("&odd { remote-endpoint = <&b>; }; &b { remote-endpoint = <&odd>; };"
     "&even { remote-endpoint = <&a>; }; &a { remote-endpoint = <&even>; };",),
    (ONE_LINK, "warning /panel/ports/port@1 remote-endpoint"),
    (ONE_LINK + "&soc { fsl,dual-channel; };",),
    (ONE_LINK + '&ldb { rockchip,output = "duallvds"; };',),
    (ONE_PORT, "error /panel port fsl,dual-channel"),
    (ONE_PORT + "&soc { fsl,dual-channel; };",),
    (GENERIC + ONE_PORT, "warning /panel panel-timing 148500"),
    ("/ { dsi { port { endpoint { remote-endpoint = <&odd>; }; }; }; };",
     "error /dsi/port/endpoint remote-endpoint overlays"),
    ("/ { lvds2 { port { endpoint { remote-endpoint = <999>; }; }; }; };",
     "error /lvds2/port/endpoint remote-endpoint overlays"),
    ("/ { camera { port { endpoint { remote-endpoint = <999>; }; }; }; };",),
    ("/ { old { port { endpoint { remote-endpoint = <&a>; }; }; }; };",
     "warning /old/port/endpoint remote-endpoint disabled"),
    ('/ { old { status = "disabled"; port { endpoint { remote-endpoint = <&a>; }; }; }; };',),
    ('&ldb { compatible = "fsl,imx8mp-ldb"; }; &panel { data-mapping = "vesa-30"; };',
     "error /panel data-mapping"),
]

BACKLIGHTS = [
    (drop("panel", "backlight"), "warning /panel backlight", "warning /light backlight"),
    ("&panel { backlight = <&v24>; };", "error /panel backlight /v24", "warning /light backlight"),
    ('&light { compatible = "lg,ld320eun-sem1-backlight"; };', "error /panel backlight ld320eun"),
    ('&light { compatible = "pwm-backlight"; };', "warning /panel backlight pwm-backlight"),
    ('&panel { compatible = "panel-lvds"; };', "warning /panel compatible P3"),
    (GENERIC_PANEL, "warning /panel backlight generic"),
    (GENERIC_LIGHT,),
    (GENERIC_LIGHT + "&light { supply-to-on-delay-ms = <499>; };", "warning /panel backlight"),
    (SECOND_SIGN,),
    (SECOND_SIGN + "&light2 { pwms = <&pwm 0 1 0>; };", "error /light pwms /light2"),
    (SECOND_SIGN + '&panel2 { backlight = <&light>; }; &light2 { status = "disabled"; };',
     "error /panel2 backlight already", "error /panel2 backlight ld420eun"),
    (SECOND_SIGN + volts("v12", 11, 13), "error /v12 regulator-min-microvolt"),
]

NAMES = [
    ("&panel { power-cycle-dealy-ms = <2000>; };",
     "error /panel power-cycle-dealy-ms power-cycle-delay-ms"),
    ("&panel { vcc-supply = <&v12>; };", "error /panel vcc-supply power-supply"),
    ("&panel { panel-timings { }; };", "error /panel panel-timings panel-timing."),
    (f"&panel {{ display-timings {{ t {{ {TIMING} }}; }}; }};",
     "error /panel display-timings panel-timing"),
    (f"&panel {{ panel-timing {{ {TIMING} de-active = <0>; }}; }};",
     "error /panel/panel-timing de-active"),
    (f"&panel {{ panel-timing {{ {TIMING} de-active = <1>; hsync-activ = <0>; }}; }};",
     "error /panel/panel-timing hsync-activ hsync-active"),
    ("&light { brightness-levels = <9 0>; default-brightness-level = <1>; };",
     "error /light brightness-levels 1000", "error /light default-brightness-level 1000"),
    ("&odd { data-lanes = <1 2>; };", "error /panel/ports/port@0/endpoint data-lanes"),
    ("&panel { agp-gpio = <&gpio 2 0>; };", "warning /panel agp-gpio", "error /light enable-gpios"),
    ("&panel { lg,no-signal-pattern = <0>; };", "error /panel lg,no-signal-pattern flag"),
    ('&panel { pinctrl-names = "default"; pinctrl-0 = <1>; bootph-all; status = "okay"; };',),
    ('&panel { compatible = "lg,ld420eun-uhb1", "panel-lvds"; };', "error /panel compatible"),
    (GENERIC + '&panel { compatible = "auo,p320hvn03", "panel-signage"; };',
     "error /panel compatible panel-simple auo,p320hvn03"),
    ('&light { compatible = "lg,ld420eun-uhb1-backlight", "pwm-backlight"; };',
     "error /light compatible pwm-backlight"),
    *((f'/ {{ typo {{ compatible = "{written}"; }}; }};', f'error /typo compatible "{meant}"')
      for written, meant in (("lg,ld320eun", "lg,ld320eun-sem1"),
                             ("ld320eun-sem1", "lg,ld320eun-sem1"),
                             ("lg,ld320eun-backlight", "lg,ld320eun-sem1-backlight"),
                             ("panel-singage", "panel-signage"))),
]

VALUES = [
    ("&panel { video-to-light-delay-ms = <100>; };", "error /panel video-to-light-delay-ms 400"),
    ("&light { supply-to-on-delay-ms = <1>; };", "error /light supply-to-on-delay-ms 500"),
    ("&light { default-brightness = <1001>; };", "error /light default-brightness 1000"),
    ('&panel { data-mapping = "vesa"; };', "error /panel data-mapping jeida-24"),
    (drop("panel", "data-mapping"), "warning /panel data-mapping"),
    (GENERIC + drop("panel", "height-mm"), "error /panel height-mm missing"),
    ("&panel { width-mm = <1>; };" + volts("v12", 5), "error /panel width-mm",
     "error /panel power-supply"),
    ('&panel { clocks = <&clock>; clock-names = "pll"; };', "error /panel clock-names"),
    ("&panel { rotation = <45>; };", "error /panel rotation"),
    ("&panel { rotation = <90>; };", "warning /panel rotation 270"),
    ("&panel { rotation = <270>; };",),
    (GENERIC + "&panel { rotation = <90>; };",),
]

TRANSMITTERS = [
    (drop("tx", "lockn-gpios"), "warning /tx lockn-gpios"),
    ("&tx { lockn-gpios = <&gpio 5 0>; };", "warning /tx lockn-gpios GPIO_ACTIVE_LOW"),
    (drop("tx", "powerdown-gpios") + "&tx { power-supply = <&v12>; };",
     "warning /tx powerdown-gpios"),
    (drop("tx", "powerdown-gpios") + """&tx { power-supply = <&v12>; };
        &v12 { gpio = <&gpio 4 1>; };""",),
    (switched() + "&v12 { regulator-always-on; regulator-boot-on; };",
     "warning /panel power-supply regulator-always-on"),
    ("&tx { vbyone-lanes = <16>; };", "error /tx vbyone-lanes 8 16"),
    ("&tx { vbyone-lanes = <7>; };", "error /tx vbyone-lanes 7"),
    (drop("tx", "vbyone-lanes"), "error /tx vbyone-lanes missing"),
    ("&tx { vbyone-sections = <2 4>; };", "error /tx vbyone-sections offers"),
    ("&tx { bits-per-color = <8>; };", "error /tx bits-per-color 10"),
    ("&tx { vbyone-max-lane-rate-mbps = <2500>; };", "error /tx vbyone-max-lane-rate-mbps 2970"),
    ("&tx { lock-gpios = <&gpio 9 1>; };", "error /tx lock-gpios lockn-gpios"),
    ("&tx_in { bus-width = <18>; };", "error /tx/ports/port@0/endpoint bus-width"),
    ("&out { data-lanes = <1 0 2 3 4 5 6 7>; };", "error /tx/ports/port@1/endpoint data-lanes"),
    ('&crtc { status = "disabled"; };', "error /tx/ports/port@0/endpoint remote-endpoint /crtc"),
    ('&tx { compatible = "lvds-encoder"; };', "error /panel port LVDS"),
    ('&tx { compatible = "test,fpga"; };', "warning /panel port"),
    (RK628F + "&out { data-lanes = <1 0 2 3 4 5 6 7>; };",),
    (RK628F + "&out { data-lanes = <0 0>; };", "error /tx/ports/port@1/endpoint data-lanes once"),
    (RK628F + drop("tx", "reset-gpios"), "error /tx reset-gpios"),
    (RK628F + "&tx { reset-gpios = <&gpio 4 0>; };", "warning /tx reset-gpios"),
    (RK628F + "&panel { bits-per-color = <8>; };", "error /tx bits-per-color"),
]

GROUPS = {
    "correct": (LVDS, [("",), (GENERIC,)]), "rails": (LVDS, RAILS), "off_time": (LVDS, OFF_TIME),
    "unseen_faults": (LVDS, UNSEEN_FAULTS), "pins": (LVDS, PINS), "conflicts": (LVDS, CONFLICTS),
    "suppliers": (LVDS, SUPPLIERS), "graph": (LVDS, GRAPH), "backlights": (LVDS, BACKLIGHTS),
    "names": (LVDS, NAMES), "values": (LVDS, VALUES),
    "transmitters": (VBYONE, [("",), *TRANSMITTERS]),
}
