#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# XGA TFT glass on a DPI port: flips, CPU cost, and the grey scale read off the glass.
set -euo pipefail
. "$(dirname "$0")/../tests/lib.sh"

# bare_ladder CENTRE SEGMENT...: the references that a chip's own resistors give between
# 4.4 and 0.5 V from the centre. A segment that ends in "-" leads to an open pin.
bare_ladder() {
	awk -v centre="$1" -v list="${*:2}" 'BEGIN {
		n = split(list, segment)
		for (i = 1; i <= n; i++)
			total += segment[i]
		for (i = 0; i <= n; i++) {
			sum += segment[i]
			cell = 4400000 - 3900000 * sum / total
			open = segment[i] ~ /-$/
			high = high sprintf(" %d", open ? 0 : centre + cell)
			low = sprintf(" %d", open ? 0 : centre - cell) low
		}
		print high low
	}'
}

# measure BOARD CENTRE SEGMENT...
measure() {
	echo "$1, with the solver's references"
	"$top/tools/lcdsim" "$1" --append drm.vblankoffdelay=1 --run 'dpi-bench ramp flips still' |
		sed 's/^/  /'

	echo "$1, with the chip's bare ladder"
	printf '#include "%s.dts"\n&lcd { bareglass,reference-microvolt = <%s>; };\n' \
		"$1" "$(bare_ladder "${@:2}")" >"$scratch/bare-ladder.dts"
	"$top/tools/lcdsim" "$scratch/bare-ladder.dts" --run 'dpi-bench ramp' | sed 's/^/  /'
}

measure t6l79-xga-dpi 5000000 6520.5 2227.5 1296 2794.5
measure lh168k-xga-dpi 5500000 1 0.2 0.1 0.1- 0.1 0.1 0.1 0.2
