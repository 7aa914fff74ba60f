# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/backlight/extvbr-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED drivers of signage LCD panels

maintainers:
  - The signage-drm project <signage-drm@example.org>

description: |
  An LED driver with a supply (VBL), an enable pin (ON), a PWM dimming input
  (ExtVBR-B) and an open-collector status pin. Its datasheet specifies the order
  and timing of VBL, ON and the PWM. A panel may have two LED driver boards,
  whose pins are connected either together or separately.

  An LED driver that has its own compatible needs no limit or delay properties.
  Its delays may be lengthened, but not shortened. Any other LED driver is
  generic. It uses the extvbr-backlight compatible, and gives its limits as
  properties.

select:
  properties:
    compatible:
      contains:
        enum:
          - extvbr-backlight
          - innolux,s430aj1-a01-backlight
          - lg,ld320eun-sem1-backlight
          - lg,ld420eun-uhb1-backlight
          - lg,ld430eqe-fla1-backlight
          - lg,ld840eqd-sem1-backlight
  required:
    - compatible

$defs:
  generic:
    description:
      A generic LED driver, whose node gives all its limits. The node stays
      valid if its first compatible is later added to this binding.
    properties:
      compatible:
        contains:
          const: extvbr-backlight
    required:
      - duty-range-percent

properties:
  compatible:
    oneOf:
      - enum:
          - extvbr-backlight
          - innolux,s430aj1-a01-backlight
          - lg,ld320eun-sem1-backlight
          - lg,ld420eun-uhb1-backlight
          - lg,ld430eqe-fla1-backlight
          - lg,ld840eqd-sem1-backlight
      - items:
          - pattern: '^[a-z0-9-]+,.+$'
          - const: extvbr-backlight

  pwms:
    description:
      The dimming input of each driver board. The polarity is used. The period
      is ignored, because the legal period depends on the frame rate.
    minItems: 1
    maxItems: 2

  pwm-names:
    description: Required if there are two PWMs. Use any two different names.
    minItems: 1
    maxItems: 2

  power-supply:
    description:
      The LED driver's supply, VBL. With supply-enable-gpios, it is the rail
      before the load switch, and may be always on or absent. In both cases,
      the delays count from the end of its startup-delay-us.

  supply-enable-gpios:
    description:
      The load switch of VBL. Prefer it to a GPIO in the regulator's node,
      which the driver cannot read back.
    maxItems: 1

  power-good-gpios:
    description:
      An input that is asserted while VBL, measured after its switch and fuse,
      is within its range.
    maxItems: 1

  enable-gpios:
    description: The ON pin of each driver board.
    minItems: 1
    maxItems: 2

  fault-gpios:
    description:
      The status pin of each driver board, asserted on a fault. The pin is open
      on a fault, so it needs a pull-up and is active high.
    minItems: 1
    maxItems: 2

  default-brightness:
    description:
      The initial brightness, on a perceptual scale. 0 is off, and 1 is the
      minimum legal duty cycle.
    maximum: 1000
    default: 800

  '#cooling-cells':
    description:
      Cooling state 0 does not limit the brightness. State 10 limits it to
      level 1.
    const: 2

  supply-to-on-delay-ms:
    description: Minimum delay from VBL on to asserting ON.
    maximum: 60000

  supply-to-pwm-delay-ms:
    description: Minimum delay from VBL on to the first PWM pulse.
    maximum: 60000

  pwm-to-on-delay-ms:
    description: Minimum delay from the first PWM pulse to asserting ON.
    maximum: 60000

  pwm-off-to-supply-off-delay-ms:
    description: Minimum delay from the last PWM pulse to VBL off.
    maximum: 60000

  off-to-supply-off-delay-ms:
    description: Minimum delay from deasserting ON to VBL off.
    maximum: 60000

  off-to-on-delay-ms:
    description: Minimum delay from deasserting ON to asserting it again.
    maximum: 60000

  startup-time-ms:
    description:
      The time after asserting ON for which the start-up limits on the duty
      cycle apply.
    maximum: 60000

  startup-min-duty-percent:
    description: Minimum duty cycle during start-up.
    minimum: 0
    maximum: 100

  startup-fixed-duty:
    type: boolean
    description:
      The duty cycle must not change from the first PWM pulse until the end of
      start-up.

  duty-range-percent:
    items:
      - description: Minimum duty cycle while the backlight is on
        minimum: 1
        maximum: 100
      - description: Maximum duty cycle, apart from 100%, which is always legal
        minimum: 1
        maximum: 100

  pwm-range-hz:
    items:
      - description: Lowest legal PWM frequency
        minimum: 20
        maximum: 100000
      - description: Highest legal PWM frequency
        minimum: 20
        maximum: 100000

  pwm-pulses-per-frame:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of PWM periods in one video frame. If it is absent, the PWM
      does not follow the frame rate, and runs in the middle of pwm-range-hz.
    minimum: 1
    maximum: 64

  frame-rate-hz:
    description: The frame rate to assume until the panel reports the real one.
    minimum: 20
    maximum: 500
    default: 60

  power-range-microvolt:
    items:
      - description: Lowest legal VBL
      - description: Highest legal VBL

dependencies:
  startup-fixed-duty: [startup-time-ms]
  startup-min-duty-percent: [startup-time-ms]

required:
  - compatible
  - pwms

allOf:
  - $ref: common.yaml#

  - if:
      properties:
        pwms:
          minItems: 2
    then:
      properties:
        pwm-names:
          minItems: 2
      required:
        - pwm-names

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            enum:
              - innolux,s430aj1-a01-backlight
              - lg,ld320eun-sem1-backlight
              - lg,ld420eun-uhb1-backlight
              - lg,ld430eqe-fla1-backlight
              - lg,ld840eqd-sem1-backlight
    then:
      properties:
        startup-min-duty-percent: false
        startup-fixed-duty: false
        duty-range-percent: false
        pwm-range-hz: false
        pwm-pulses-per-frame: false
        frame-rate-hz: false
        power-range-microvolt: false
    else:
      required:
        - duty-range-percent
        - pwm-range-hz
        - supply-to-on-delay-ms
        - off-to-supply-off-delay-ms

  # One driver board
  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            enum:
              - innolux,s430aj1-a01-backlight
              - lg,ld320eun-sem1-backlight
              - lg,ld420eun-uhb1-backlight
              - lg,ld430eqe-fla1-backlight
    then:
      properties:
        pwms:
          maxItems: 1
        enable-gpios:
          maxItems: 1
        fault-gpios:
          maxItems: 1

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            const: innolux,s430aj1-a01-backlight
    then:
      properties:
        supply-to-on-delay-ms:
          minimum: 400
        supply-to-pwm-delay-ms:
          minimum: 100
        pwm-to-on-delay-ms:
          minimum: 300
        pwm-off-to-supply-off-delay-ms:
          minimum: 100
        off-to-supply-off-delay-ms:
          minimum: 300
        off-to-on-delay-ms:
          minimum: 300
        startup-time-ms:
          minimum: 300

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            enum:
              - lg,ld320eun-sem1-backlight
              - lg,ld420eun-uhb1-backlight
              - lg,ld840eqd-sem1-backlight
    then:
      properties:
        supply-to-on-delay-ms:
          minimum: 500
        off-to-supply-off-delay-ms:
          minimum: 10

  - if:
      not:
        $ref: '#/$defs/generic'
      properties:
        compatible:
          contains:
            enum:
              - lg,ld320eun-sem1-backlight
              - lg,ld420eun-uhb1-backlight
    then:
      properties:
        startup-time-ms:
          minimum: 500

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    backlight {
        compatible = "lg,ld420eun-uhb1-backlight";
        power-supply = <&vbl>;
        pwms = <&pwm 0 8333333 0>;
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        fault-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        default-brightness = <600>;
        #cooling-cells = <2>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    backlight {
        compatible = "lg,ld840eqd-sem1-backlight";
        power-supply = <&vbl>;
        pwms = <&pwm_a 0 8333333 0>, <&pwm_b 0 8333333 0>;
        pwm-names = "board-a", "board-b";
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>;
        fault-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* LD320EUN-SEM1, described as a generic LED driver */
    backlight {
        compatible = "extvbr-backlight";
        power-supply = <&vbl>;
        power-range-microvolt = <22800000 25200000>;
        pwms = <&pwm 0 16666667 0>;
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        duty-range-percent = <1 100>;
        pwm-range-hz = <40 80>;
        pwm-pulses-per-frame = <1>;
        supply-to-on-delay-ms = <500>;
        off-to-supply-off-delay-ms = <10>;
        startup-time-ms = <500>;
        startup-min-duty-percent = <5>;
    };
