# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/rockchip,rk628f.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Rockchip RK628F as an HDMI to V-by-One HS transmitter

maintainers:
  - The signage-drm project <signage-drm@example.org>

description:
  The RK628F takes 24-bit RGB from an HDMI output on the same board, and sends
  it on eight V-by-One lanes, in one or two sections. The panel's HTPDN and
  LOCKN are connected to the chip. RK628D and RK628H are not compatible.

properties:
  compatible:
    const: rockchip,rk628f

  reg:
    maxItems: 1

  clocks:
    description: The 24 MHz reference clock. Leave it out if a crystal is used.
    maxItems: 1

  power-supply: true

  reset-gpios:
    description:
      The reset pin, active low. It is the only way to recover a chip that has
      stopped responding.
    maxItems: 1

  enable-gpios:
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
      The longest vertical blanking that the display controller can send. The
      default is the limit of the DesignWare HDMI 2.0 transmitter.
    minimum: 1
    maximum: 65535
    default: 255

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: HDMI input.

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: V-by-One output, to a panel.

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              data-lanes:
                description:
                  The first entry is the chip's lane that is connected to the
                  panel's first lane, and so on. Lanes may be numbered from 0
                  or from 1.
                minItems: 8
                maxItems: 8
                items:
                  maximum: 8

    required:
      - port@0
      - port@1

required:
  - compatible
  - reg
  - reset-gpios
  - ports

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        bridge@50 {
            compatible = "rockchip,rk628f";
            reg = <0x50>;
            reset-gpios = <&gpio 2 GPIO_ACTIVE_LOW>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        remote-endpoint = <&hdmi_out>;
                    };
                };

                port@1 {
                    reg = <1>;

                    endpoint {
                        remote-endpoint = <&panel_in>;
                        data-lanes = <7 6 5 4 3 2 1 0>;
                    };
                };
            };
        };
    };
