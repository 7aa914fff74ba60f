# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-signage.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Signage LCD panels with an LVDS or V-by-One HS input

maintainers:
  - The signage-drm project <signage-drm@example.org>

description: |
  Large LCD panels that have a 12 V logic supply (VLCD), a strict power sequence
  and a few option pins (straps), but no registers.

  Each strap has a property that selects the option, and an optional GPIO. If
  the GPIO is given, it is driven to match the property. Otherwise the board
  must tie the pin to the matching level. An asserted GPIO is the level that the
  datasheet calls 'H'.

  A panel that has its own compatible needs no timing or delay properties. Its
  delays may be lengthened, but not shortened. Any other panel is generic. It
  uses the panel-signage compatible, and gives its limits as properties.

select:
  properties:
    compatible:
      contains:
        enum:
          - innolux,s430aj1-a01
          - lg,ld320eun-sem1
          - lg,ld420eun-uhb1
          - lg,ld430eqe-fla1
          - lg,ld840eqd-sem1
          - panel-signage
  required:
    - compatible

$defs:
  generic:
    description:
      A generic panel, whose node gives all its limits. The node stays valid if
      its first compatible is later added to this binding.
    properties:
      compatible:
        contains:
          const: panel-signage
    required:
      - width-mm

properties:
  compatible:
    oneOf:
      - enum:
          - innolux,s430aj1-a01
          - lg,ld320eun-sem1
          - lg,ld420eun-uhb1
          - lg,ld430eqe-fla1
          - lg,ld840eqd-sem1
          - panel-signage
      - items:
          - pattern: '^[a-z0-9-]+,.+$'
          - const: panel-signage

  backlight: true
  label: true
  rotation: true

  port:
    description:
      The input of a V-by-One or single-link LVDS panel. LD320EUN and LD420EUN
      may use it instead of ports, but only if it is connected to an NXP LVDS
      Display Bridge (LDB) with fsl,dual-channel, which sends both links.

  power-supply:
    description:
      The supply of the panel's logic, VLCD. With enable-gpios, it is the rail
      before the load switch, and may be always on or absent. In both cases,
      the delays count from the end of its startup-delay-us.

  enable-gpios:
    description:
      The load switch of VLCD. Prefer it to a GPIO in the regulator's node,
      which the driver cannot read back.
    maxItems: 1

  power-good-gpios:
    description:
      An input that is asserted while VLCD, measured after its switch and fuse,
      is within its range.
    maxItems: 1

  discharge-time-ms:
    description:
      The time that VLCD takes to fall below 10% after it is switched off. The
      minimum off time, power-cycle-delay-ms, counts from its end.
    maximum: 60000
    default: 0

  power-on-delay-ms:
    description:
      An extra wait before VLCD and VBL are switched on. Panels on one supply
      can use different values, so that their inrush currents do not add up.
    maximum: 3000
    default: 0

  seamless-handover:
    type: boolean
    description:
      The display controller's driver takes over the bootloader's video without
      interrupting it. On LVDS, the bootloader's picture then stays on if
      /chosen has an enabled simple-framebuffer. Otherwise the backlight is
      turned off before the display controller's driver can bind.

  clocks:
    description:
      The display controller's clocks, if their real rates can differ from the
      mode's. The backlight comes on only if the rates are legal for the panel,
      and the rates cannot change while the picture is on. The panel neither
      enables these clocks nor sets their rates.
    minItems: 1
    maxItems: 3

  clock-names:
    description: |
      pixel: the pixel clock, for the whole picture.
      lvds: the bit clock of the LVDS serializer, if it has its own. It must be
        seven times the pixel clock, divided by the number of links.
      pll: the parent of those clocks, if it must keep the rate that it has at
        probe. Set that rate with assigned-clock-rates in this node.
    minItems: 1
    items:
      - const: pixel
      - enum: [lvds, pll]
      - const: pll

  panel-timing:
    description:
      The values are for the whole picture, not for one lane or link. For a
      generic panel, the min/typ/max values give the legal range. Each total may
      then be between the sum of the minimum values and the sum of the maximum
      values. For any other panel, the timing must be within the limits of its
      datasheet.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description: The two links of a dual-link LVDS panel.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The first link, which carries the first pixel of a line.
        properties:
          dual-lvds-odd-pixels:
            type: boolean
        required:
          - dual-lvds-odd-pixels

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The second link.
        properties:
          dual-lvds-even-pixels:
            type: boolean
        required:
          - dual-lvds-even-pixels

    required:
      - port@0
      - port@1

  data-mapping:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The LVDS bit order and colour depth. Always set it, because some display
      controller drivers also read it, and have a different default.
    enum: [vesa-24, jeida-24, vesa-30, jeida-30]
    default: vesa-24

  bits-per-color:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The colour depth on V-by-One. The default is 10.
    items:
      - enum: [8, 10]

  vbyone-sections:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The number of equal sections into which a line is divided. Each section
      has its own group of lanes. The default is 1.
    items:
      - enum: [1, 2, 4, 8]

  lg,local-dimming:
    type: boolean
    description: The panel dims the backlight behind dark areas of the picture.

  lg,opc:
    type: boolean
    description: Enables OPC, with which the panel adjusts the backlight itself.

  lg,no-signal-pattern:
    type: boolean
    description: Without video, the panel shows test patterns instead of black.

  bit-select-gpios:
    description: Asserted for 10 bits per colour.
    maxItems: 1

  lvds-select-gpios:
    description: Asserted for the JEIDA bit order.
    maxItems: 1

  data-format-gpios:
    description:
      These pins carry the base 2 logarithm of vbyone-sections, bit 0 first.
      Leave out bit 1 if the board ties it high or low.
    minItems: 1
    maxItems: 2

  local-dimming-gpios:
    description: Asserted if lg,local-dimming is present.
    maxItems: 1

  opc-gpios:
    description: Asserted if lg,opc is present.
    maxItems: 1

  agp-gpios:
    description: Asserted if lg,no-signal-pattern is present.
    maxItems: 1

  power-to-video-delay-ms:
    description: Minimum delay from VLCD on to any strap or video signal.
    maximum: 60000

  video-to-light-delay-ms:
    description: Minimum delay from valid video to backlight on.
    maximum: 60000

  power-to-light-delay-ms:
    description: Minimum delay from VLCD on to backlight on.
    maximum: 60000

  dark-to-video-off-delay-ms:
    description: Minimum delay from backlight off to the end of video.
    maximum: 60000

  video-off-to-power-off-delay-ms:
    description: Minimum delay from the end of video to VLCD off.
    maximum: 60000

  power-cycle-delay-ms:
    description: Minimum delay from VLCD discharged to VLCD on again.
    maximum: 60000

  width-mm:
    description: Width of the visible area.
    minimum: 1
    maximum: 4095

  height-mm:
    description: Height of the visible area.
    minimum: 1
    maximum: 4095

  black-without-signal:
    type: boolean
    description:
      The panel may stay powered while it has no video. A change of mode then
      needs no power cycle.

  visible-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      For a bar panel, which receives a full frame and shows only its top, the
      number of lines that are visible. The default is all active lines.
    minimum: 1

  vbyone-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of lanes of a V-by-One panel.
    enum: [1, 2, 4, 8, 16]

  vbyone-max-lane-rate-mbps:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Maximum bit rate of one lane, in Mbit/s.
    minimum: 600
    maximum: 4000
    default: 4000

  line-rate-range-hz:
    items:
      - description: Lowest legal line rate
      - description: Highest legal line rate

  frame-rate-range-hz:
    items:
      - description: Lowest legal frame rate
      - description: Highest legal frame rate

  power-range-microvolt:
    items:
      - description: Lowest legal VLCD
      - description: Highest legal VLCD

required:
  - compatible

anyOf:
  - required:
      - power-supply
  - required:
      - enable-gpios

dependencies:
  clocks: [clock-names]

oneOf:
  - required:
      - port
  - required:
      - ports

allOf:
  - $ref: panel-common.yaml#

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            enum:
              - innolux,s430aj1-a01
              - lg,ld320eun-sem1
              - lg,ld420eun-uhb1
              - lg,ld430eqe-fla1
              - lg,ld840eqd-sem1
    then:
      properties:
        width-mm: false
        height-mm: false
        visible-lines: false
        black-without-signal: false
        vbyone-lanes: false
        vbyone-max-lane-rate-mbps: false
        line-rate-range-hz: false
        frame-rate-range-hz: false
        power-range-microvolt: false
        power-to-video-delay-ms:
          minimum: 20
        power-cycle-delay-ms:
          minimum: 1000
    else:
      required:
        - width-mm
        - height-mm
        - panel-timing
        - power-to-video-delay-ms
        - video-to-light-delay-ms
        - dark-to-video-off-delay-ms
        - video-off-to-power-off-delay-ms
        - power-cycle-delay-ms
      oneOf:
        - required:
            - vbyone-lanes
        - required:
            - data-mapping

  # V-by-One, or else LVDS
  - if:
      anyOf:
        - required:
            - vbyone-lanes
        - properties:
            compatible:
              contains:
                enum:
                  - innolux,s430aj1-a01
                  - lg,ld430eqe-fla1
                  - lg,ld840eqd-sem1
    then:
      properties:
        ports: false
        data-mapping: false
        lvds-select-gpios: false
    else:
      properties:
        bits-per-color: false
        vbyone-sections: false
        vbyone-max-lane-rate-mbps: false
        data-format-gpios: false

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: innolux,s430aj1-a01
    then:
      properties:
        bits-per-color:
          items:
            - const: 10
        vbyone-sections:
          items:
            - const: 1
        lg,local-dimming: false
        lg,opc: false
        lg,no-signal-pattern: false
        bit-select-gpios: false
        data-format-gpios: false
        local-dimming-gpios: false
        opc-gpios: false
        agp-gpios: false
        video-to-light-delay-ms:
          minimum: 500
        dark-to-video-off-delay-ms:
          minimum: 200

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: lg,ld320eun-sem1
    then:
      properties:
        data-mapping:
          enum: [vesa-24, jeida-24]
        lg,local-dimming: false
        bit-select-gpios: false
        local-dimming-gpios: false
        video-to-light-delay-ms:
          minimum: 200
        power-to-light-delay-ms:
          minimum: 500
        dark-to-video-off-delay-ms:
          minimum: 200
        video-off-to-power-off-delay-ms:
          minimum: 100

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: lg,ld420eun-uhb1
    then:
      properties:
        lg,local-dimming: false
        lg,opc: false
        local-dimming-gpios: false
        opc-gpios: false
        video-to-light-delay-ms:
          minimum: 400
        dark-to-video-off-delay-ms:
          minimum: 100

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: lg,ld430eqe-fla1
    then:
      properties:
        vbyone-sections:
          items:
            - enum: [1, 2]
        lg,local-dimming: false
        lg,opc: false
        data-format-gpios:
          maxItems: 1
        local-dimming-gpios: false
        opc-gpios: false
        video-to-light-delay-ms:
          minimum: 400
        dark-to-video-off-delay-ms:
          minimum: 100

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: lg,ld840eqd-sem1
    then:
      properties:
        lg,opc: false
        opc-gpios: false
        video-to-light-delay-ms:
          minimum: 400
        dark-to-video-off-delay-ms:
          minimum: 200

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "lg,ld420eun-uhb1";
        power-supply = <&vlcd>;
        backlight = <&backlight>;
        data-mapping = "jeida-24";
        lvds-select-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "lg,ld840eqd-sem1";
        power-supply = <&vlcd>;
        backlight = <&backlight>;
        rotation = <90>;
        vbyone-sections = <4>;
        data-format-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>;
        lg,local-dimming;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };

  - |
    /* LD430EQE-FLA1 as a generic panel, with a single pixel clock */
    panel {
        compatible = "panel-signage";
        power-supply = <&vlcd>;
        power-range-microvolt = <10800000 13200000>;
        width-mm = <941>;
        height-mm = <529>;
        vbyone-lanes = <8>;
        line-rate-range-hz = <121800 140000>;
        frame-rate-range-hz = <47 63>;
        power-to-video-delay-ms = <20>;
        video-to-light-delay-ms = <400>;
        dark-to-video-off-delay-ms = <100>;
        video-off-to-power-off-delay-ms = <0>;
        power-cycle-delay-ms = <1000>;

        panel-timing {
            clock-frequency = <594000000>;
            hactive = <3840>;
            hfront-porch = <16 176 576>;
            hsync-len = <88>;
            hback-porch = <296>;
            vactive = <2160>;
            vfront-porch = <8>;
            vsync-len = <10>;
            vback-porch = <22 72 582>;
        };

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
