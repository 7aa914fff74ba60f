# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/vbyone-encoder.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Pin-controlled V-by-One HS transmitter

maintainers:
  - The signage-drm project <signage-drm@example.org>

description:
  Any V-by-One HS transmitter that is controlled by pins and has no registers.
  It can be a serializer chip, several such chips in parallel, or an FPGA.

properties:
  compatible:
    const: vbyone-encoder

  power-supply: true

  vbyone-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of lanes wired to the panel.
    enum: [1, 2, 4, 8, 16]

  vbyone-sections:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The numbers of sections per line that the transmitter can send. The
      default is the number that the panel uses.
    minItems: 1
    maxItems: 4
    items:
      enum: [1, 2, 4, 8]

  bits-per-color:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The colour depths that it can send. The default is both.
    minItems: 1
    maxItems: 2
    items:
      enum: [8, 10]

  vbyone-max-lane-rate-mbps:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Maximum bit rate of one lane, in Mbit/s.
    minimum: 600
    maximum: 4000
    default: 4000

  vbyone-lock-delay-ms:
    description:
      The time that the link takes to lock. It is used only if there is no
      lockn-gpios.
    minimum: 1
    maximum: 500
    default: 10

  powerdown-gpios:
    description: Asserted to turn the lanes off.
    maxItems: 1

  bit-select-gpios:
    description: Asserted for 10 bits per colour.
    maxItems: 1

  htpdn-gpios:
    description: HTPDN, active low. Asserted while a receiver is powered.
    maxItems: 1

  lockn-gpios:
    description: LOCKN, active low. Asserted while the receiver is locked.
    maxItems: 1

  source-pads-lines:
    type: boolean
    description:
      The display controller can send more active lines than its planes cover,
      and sends the extra lines black. A bar panel, which shows only the top
      lines of a frame, then gets modes of its visible size. Other panels are
      not affected.

  source-max-vblank-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The longest vertical blanking that the display controller can send.
    minimum: 1
    maximum: 65535
    default: 65535

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: Video input.

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              bus-width:
                description:
                  The number of data lines that the display controller drives.
                  The default is 30 if it supports a 30-bit framebuffer, and
                  otherwise 24.
                enum: [24, 30]

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: V-by-One output, to a panel.

    required:
      - port@0
      - port@1

required:
  - compatible
  - vbyone-lanes
  - ports

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    encoder {
        compatible = "vbyone-encoder";
        vbyone-lanes = <8>;
        vbyone-sections = <1 2>;
        vbyone-max-lane-rate-mbps = <3750>;
        powerdown-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        htpdn-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        lockn-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;

                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };

            port@1 {
                reg = <1>;

                endpoint {
                    remote-endpoint = <&panel_in>;
                };
            };
        };
    };
