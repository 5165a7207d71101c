# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/bareglass,glass-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LCD glass with bare driver chips

maintainers:
  - The bareglass developers <maintainers@bareglass.example>

description:
  The node describes the glass, the chips bonded to it, their supplies and their
  straps. The signals that scan it belong to the host at the other end of the port.

allOf:
  - $ref: panel-common.yaml#

properties:
  bareglass,columns:
    description: Width of the glass in pixels, along the source or segment chips.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4096

  bareglass,rows:
    description: Height of the glass in pixels, along the gate or common chips.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4096

  bareglass,refresh-rate-hz:
    description: The frame rate that the glass is made for.
    minimum: 1
    maximum: 1000

  bareglass,discharge-time-ms:
    description:
      How long the slowest supply takes to fall once it is switched off. The next
      supply of the power sequence stays on for this long.
    maximum: 1000
    default: 10

required:
  - bareglass,columns
  - bareglass,rows
  - port

additionalProperties: true
