# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sharp,ls010b7dh04.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sharp, JDI and AUO Memory LCDs

maintainers:
  - The bareglass developers <maintainers@bareglass.example>

description:
  Reflective glass with a bit of memory under each dot, written a line at a time
  over SPI. Its chip select, SCS, is active high. Every node that is valid for
  the mainline binding of this name is valid here.

properties:
  compatible:
    enum:
      - auo,u340qbn01
      - jdi,lpm013m126a
      - jdi,lpm013m126c
      - jdi,lpm027m128b
      - jdi,lpm027m128c
      - jdi,lpm044m141a
      - sharp,ls006b7dh03
      - sharp,ls010b7dh04
      - sharp,ls011b7dh03
      - sharp,ls012b7dd01
      - sharp,ls013b7dh03
      - sharp,ls013b7dh05
      - sharp,ls013b7dh06
      - sharp,ls018b7dh02
      - sharp,ls027b7dh01
      - sharp,ls027b7dh01a
      - sharp,ls032b7dd02
      - sharp,ls044q7dh01

  reg:
    maxItems: 1

  spi-cs-high: true

  spi-max-frequency:
    description:
      The parts are rated for 1.1, 2 or 7 MHz. More is allowed, since many boards
      overclock them. Without this property the clock is 1 MHz.

  enable-gpios:
    maxItems: 1
    description: The DISP pin. Leave it out if the board ties DISP high.

  disp-gpios:
    deprecated: true
    maxItems: 1
    description: The name that out-of-tree drivers have for enable-gpios.

  power-supply:
    description: One supply for the whole module, which rises before the other two.

  vdd-supply:
    description: The logic supply, VDD.

  vdda-supply:
    description: The analogue supply, VDDA, which rises after VDD and falls before it.

  sharp,vcom-mode:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [software, external, pwm, gpio]
    description: |
      What inverts COM, as it must be all the time, to keep DC off the glass.
        software: EXTMODE is tied low, and SPI messages carry the level.
        external: EXTMODE is tied high, and the board has a clock on EXTCOMIN.
        pwm:      EXTMODE is tied high, and a PWM is on EXTCOMIN.
        gpio:     EXTMODE is tied high, and a GPIO is on EXTCOMIN.

  pwms:
    maxItems: 1
    description: On EXTCOMIN. Its period is the time from one inversion to the next.

  bareglass,extcomin-gpios:
    maxItems: 1
    description:
      The EXTCOMIN pin. It is driven in every mode but pwm, so software mode then
      works however EXTMODE is tied. That is the default with this pin.

  vcom-gpios:
    deprecated: true
    maxItems: 1
    description: The name that out-of-tree drivers have for bareglass,extcomin-gpios.

  bareglass,vcom-inversion-hz:
    minimum: 1
    maximum: 140
    description:
      COM inversions a second, within the part's EXTCOMIN rating. It overrides
      the period in pwms. The default is 63 for the LS011B7DH03 and otherwise 2.
      In external mode it states the board's clock, which is otherwise taken to be
      the fastest allowed.

  bareglass,max-frame-hz:
    minimum: 1
    maximum: 240
    description:
      The most updates a second. The default is the part's rated frame frequency,
      or 60 where none is known. More is allowed, for boards that overclock it.

  bareglass,colours:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 8, 64]
    description:
      How many of the part's colours to use. The default is all. Fewer make the
      lines of JDI's and AUO's parts shorter.

  bareglass,right-of:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      A panel of the same part on the same bus, whose lines this one continues to
      the right. The two are one display. They share DISP, EXTCOMIN and the
      supplies, which the other node names, and have EXTMODE tied alike.

  bareglass,dither:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [threshold, text, ordered, blue-noise, diffusion]
    default: blue-noise
    description: How colours that the glass lacks are shown.

  bareglass,cutoff:
    description:
      The sRGB value from which a pixel is white under the dithers threshold and
      text. 0 stands for their own, which are 128 and 64.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 0

  bareglass,invert:
    type: boolean
    description: Show the negative of the picture.

  bareglass,keep-picture:
    type: boolean
    description:
      The board keeps the panel's supplies, DISP and EXTCOMIN going, and SCS low,
      when the system is off, and the last picture is to stay. A SoC's own PWM
      does not go on.

required:
  - compatible
  - reg

anyOf:
  - required:
      - sharp,vcom-mode
  - required:
      - bareglass,extcomin-gpios
  - required:
      - vcom-gpios
  - required:
      - bareglass,right-of

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        sharp,vcom-mode:
          const: pwm
      required:
        - sharp,vcom-mode
    then:
      required:
        - pwms

  - if:
      properties:
        sharp,vcom-mode:
          const: gpio
      required:
        - sharp,vcom-mode
    then:
      anyOf:
        - required:
            - bareglass,extcomin-gpios
        - required:
            - vcom-gpios

  - if:
      properties:
        sharp,vcom-mode:
          enum: [software, gpio]
    then:
      properties:
        bareglass,keep-picture: false

  - if:
      required:
        - bareglass,right-of
    then:
      properties:
        pwms: false
        sharp,vcom-mode: false
      patternProperties:
        "-(gpios|supply)$": false
        "^bareglass,(?!right-of$)": false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sharp,ls027b7dh01";
            reg = <0>;
            spi-cs-high;
            spi-max-frequency = <2000000>;
            vdd-supply = <&lcd_5v>;
            vdda-supply = <&lcd_5v>;
            enable-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
            sharp,vcom-mode = "gpio";
            bareglass,extcomin-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            bareglass,dither = "ordered";
            rotation = <180>;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        left: display@0 {
            compatible = "jdi,lpm027m128c";
            reg = <0>;
            spi-cs-high;
            sharp,vcom-mode = "software";
        };

        display@1 {
            compatible = "jdi,lpm027m128c";
            reg = <1>;
            spi-cs-high;
            bareglass,right-of = <&left>;
        };
    };
...
