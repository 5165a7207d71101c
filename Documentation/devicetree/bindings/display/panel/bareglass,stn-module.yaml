# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/bareglass,stn-module.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Passive-matrix LCD module with no controller

maintainers:
  - The bareglass developers <maintainers@bareglass.example>

description: |
  A monochrome or colour STN module whose connector has a frame marker (FLM), a
  latch pulse (CL1), a shift clock (CL2), data lines and perhaps M. The module has
  its own drivers and bias ladder. A bareglass,gpio-tcon or a bareglass,dpi-tcon
  scans it.

  Data are taken as CL2 falls, with the leftmost dot on the highest line. A row is
  shown as CL1 falls, and FLM is high at that edge for the top row.

  A regulator has no sign, so every voltage here is a magnitude: a VEE of -22 V is
  a regulator of 22 V.

properties:
  compatible:
    const: bareglass,stn-module

  backlight: true
  height-mm: true
  label: true
  port: true
  rotation: true
  width-mm: true
  bareglass,discharge-time-ms: true

  bareglass,refresh-rate-hz:
    minimum: 30
    maximum: 500
    default: 70

  vdd-supply:
    description: The logic supply, 2.5 to 5.5 V.

  vee-supply:
    description:
      The drive supply, negative or positive. A module that makes its own has none.
      Without a v0-supply, its voltage is the contrast.

  v0-supply:
    description:
      A regulator on the contrast pin (V0, VCON, VADJ). Leave it out if a knob sets
      that pin.

  dispoff-gpios:
    description:
      DISPOFF. Active takes the voltage off the glass, so the pin is GPIO_ACTIVE_LOW.
      The controller must be one that does not sleep. If the module has no such pin,
      or it is tied high, vee-supply does its work, and so must have a switch and no
      other consumer.
    maxItems: 1

  bareglass,bus-width:
    description:
      Data lines; with dual scan, of each half. The dots of a row must be a multiple
      of this and of 8, and at most 4096.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 8, 16]

  bareglass,dual-scan:
    description: The upper and lower halves have data lines of their own.
    type: boolean

  bareglass,colour:
    description: A pixel is three dots, sent as red, green and blue.
    type: boolean

  bareglass,normally-black:
    description:
      A dot whose data line is high is light, as on most colour modules. Otherwise it
      is dark.
    type: boolean

  bareglass,duty:
    description:
      Latch pulses in a frame. The default, and the least, is the number of rows, or
      half of it with dual scan.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 4096

  bareglass,internal-polarity:
    description: The module makes M itself, so the host has no polarity line.
    type: boolean

  bareglass,inversion-lines:
    description:
      Lines between two changes of M. Every frame reverses the pattern. By default M
      changes once a frame. With bareglass,internal-polarity, the latch pulses that the
      module itself counts; the duty must then be an odd multiple of this, and by default
      is the least that covers the rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4096

  bareglass,clock-period-ns:
    description:
      The least period of CL2. Half of it must also cover the clock's high and low
      times, and the data's setup and hold times.
    minimum: 20
    maximum: 10000
    default: 166

  bareglass,latch-width-ns:
    description: The least time that CL1 is high.
    maximum: 10000
    default: 200

  bareglass,latch-setup-ns:
    description: The least time from the last fall of CL2 to the rise of CL1.
    maximum: 10000
    default: 200

  bareglass,latch-hold-ns:
    description: The least time from the fall of CL1 to the first rise of CL2.
    maximum: 10000
    default: 200

  bareglass,marker-setup-ns:
    description: The least time from a change of FLM to the fall of CL1.
    maximum: 10000
    default: 200

  bareglass,marker-hold-ns:
    description: The least time from the fall of CL1 to a change of FLM.
    maximum: 10000
    default: 200

  bareglass,settle-time-ms:
    description: How long DISPOFF stays active once the supplies are on.
    maximum: 1000
    default: 20

  bareglass,dispoff-time-ms:
    description: How long DISPOFF is active before the first supply goes off.
    maximum: 1000
    default: 0

  bareglass,v0-microvolt:
    description:
      The contrast at 25 degrees Celsius, as the voltage of v0-supply or, without one,
      of vee-supply. By default that regulator keeps the voltage that it has.
    items:
      - minimum: 100000
        maximum: 50000000

  bareglass,v0-range-microvolt:
    description:
      The least and the most that contrast and temperature may make of that voltage.
      By default only the regulator limits it.
    items:
      - minimum: 100000
        maximum: 50000000
      - minimum: 100000
        maximum: 50000000

  bareglass,thermal-zone:
    description: The thermal zone that has the temperature of the glass.
    $ref: /schemas/types.yaml#/definitions/phandle

  bareglass,v0-tempco-ppm:
    description:
      How that voltage changes for each degree that the glass warms, in parts per
      million of its value at 25 degrees Celsius.
    $ref: /schemas/types.yaml#/definitions/int32
    minimum: -20000
    maximum: 0

  bareglass,greys:
    description:
      Levels of a dot, dark and light included; 16 gives 4096 colours. More than 2 are
      made by frame-rate control over one frame fewer than there are levels, and that
      period must be odd to leave no DC.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 32
    multipleOf: 2
    default: 16

  bareglass,dither:
    description: What becomes of a shade between two levels.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [threshold, text, ordered, blue-noise]
    default: blue-noise

  bareglass,cutoff:
    description:
      The sRGB value from which a dot is light under the dithers threshold and text.
      0 stands for their own, which are 128 and 64.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 0

  bareglass,invert:
    description: Show the negative of the picture.
    type: boolean

patternProperties:
  '^bareglass,(columns|rows)$': true

required:
  - compatible
  - vdd-supply
  - bareglass,bus-width

anyOf:
  - required: [ dispoff-gpios ]
  - required: [ vee-supply ]

dependencies:
  bareglass,dispoff-time-ms: [ dispoff-gpios ]
  bareglass,thermal-zone: [ 'bareglass,v0-tempco-ppm' ]
  bareglass,v0-tempco-ppm: [ 'bareglass,thermal-zone' ]

allOf:
  - $ref: bareglass,glass-common.yaml#
  - if:
      required: [ 'bareglass,dual-scan' ]
    then:
      properties:
        bareglass,bus-width:
          maximum: 8
        bareglass,rows:
          multipleOf: 2

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "bareglass,stn-module";
        bareglass,columns = <320>;
        bareglass,rows = <240>;
        bareglass,bus-width = <4>;
        bareglass,internal-polarity;
        bareglass,clock-period-ns = <152>;

        vdd-supply = <&vdd>;
        vee-supply = <&vee>;
        dispoff-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;

        port {
            endpoint {
                remote-endpoint = <&display_out>;
            };
        };
    };
