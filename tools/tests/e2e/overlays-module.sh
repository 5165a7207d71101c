#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: overlays-module.sh [full]
# The Raspberry Pi overlays for STN modules: on real Pi trees, and on the bench as the guide wires them.
set -euo pipefail
. "$(dirname "$0")/../overlay-lib.sh"

manual=$top/Documentation/stn-modules.rst
cpu=bareglass-stn-module dpi=bareglass-stn-module-direct

# nets OVERLAY SIGNAL...: with commas between. Port p plays the Pi's GPIO, and the LCDIF its DPI port.
nets() {
	local signal

	for signal in "${@:2}"; do
		if [[ $1 == "$cpu" || $signal == DISPOFF || $signal == VEEEN ]]; then
			echo "p$(gpios "$1" "$signal")"
		else
			echo "bit$(($(gpios "$1" "$signal") - 4))"
		fi
	done | paste -sd ,
}

# host_gpios OVERLAY: those of the data, CL2, CL1, FLM and M in the merged tree.
host_gpios() {
	local name

	for name in bus-gpios {latch,row-start,polarity}-gpios; do
		[ "$1" != "$cpu" ] || labelled module_tcon "$name" | xargs -n 3 | cut -d ' ' -f 2
	done
	for name in data-bits {clock,latch,row-start,polarity}-bit; do
		[ "$1" != "$dpi" ] || labelled direct_tcon "bareglass,$name" | xargs -n 1 | awk '{ print $1 + 4 }'
	done
}

# pins_agree PI OVERLAY PARAMETER LAST-DATA-LINE
pins_agree() {
	local data

	mapfile -t data < <(seq -f D%g 0 "$4")
	merge "$scratch/$1.dtb" "$2" "$3" &&
		diff <(host_gpios "$2") <(gpios "$2" "${data[@]}" CL2 CL1 FLM M) &&
		fdtget "$scratch/merged.dtb" /module-panel dispoff-gpios | grep " $(gpios "$2" DISPOFF) 1$" &&
		labelled module_vee gpio | grep " $(gpios "$2" VEEEN) 0$"
}

port_has_its_pins() {
	merge "$scratch/4-b.dtb" "$dpi" bus16 &&
		diff <(labelled direct_pins brcm,pins | xargs -n 1) <(host_gpios "$dpi" | sort -n) &&
		labelled direct_tcon monitor-gpios | grep " $(gpios "$dpi" MONITOR) 0$"
}

# runs OVERLAY PARAMETERS PINS VDD VEE KEYS [GLASS-KEYS]: the module has those of M and DISPOFF in PINS.
runs() {
	local pin keys=$6 port=

	for pin in CL2 CL1 FLM $3; do
		keys+=" $pin=$(nets "$1" "$pin")"
	done
	[ "$1" = "$cpu" ] || port="\"port\", \"input nets=$(nets "$dpi" FLM)\","
	cat >"$scratch/base.dts" <<-END
		/dts-v1/;
		#include "bench.dtsi"
		#include "lcdif.dtsi"
		gpio: &portp { status = "okay"; };
		&inputs { status = "okay"; };
		dpi: &lcdif { };
		&bench {
			models = $port "supply out=vdd uv=$4", "supply out=vee enable=$(nets "$1" VEEEN) uv=$5",
				"stn-module name=module VDD=vdd $keys", "stn module=module response-ms=50 ${7:-}";
		};
	END
	"$top/tools/sim/setup/board" "$scratch/base.dts" "$scratch/base.dtb" || return
	# shellcheck disable=SC2086
	merge "$scratch/base.dtb" "$1" $2 || return
	# Port p has no inputs, so the monitor moves to one that has.
	[ "$1" = "$cpu" ] || fdtput "$scratch/merged.dtb" /module-tcon monitor-gpios "$(labelled inputs phandle)" 0 0
	dtc -q -O dts "$scratch/merged.dtb" | sed '/pinctrl-/d' >"$scratch/board.dts" &&
		"$top/tools/lcdsim" "$scratch/board.dts" --run 'show border && usleep 200000 && looks-like border'
}

# example HEADING: the parameters of the guide's first dtoverlay line under it, and of a dtparam line after that.
example() {
	sed -n "/^$1/,\$ {/^    dtoverlay=/ {N; s/\n    dtparam=/,/; p; q}}" "$manual" | cut -d , -f 2- | tr , ' '
}

for overlay in "$cpu" "$dpi"; do
	check "$overlay: the guide's header pins are its GPIOs" header_pins_agree "$overlay"
	check "$overlay has the guide's 4 lines on a Pi Zero" pins_agree zero-w "$overlay" rows=8 3
	check "$overlay has the guide's 8 lines on a Pi 4" pins_agree 4-b "$overlay" bus8 7
	check "$overlay has the guide's 16 lines on a Pi 4" pins_agree 4-b "$overlay" bus16 15
done
check "$dpi gives the port its pins" port_has_its_pins
check "$cpu runs a module with no M and no DISPOFF" runs "$cpu" 'columns=16 rows=480 dual4 no_m no_dispoff' \
	'' 3300000 -22000000 "width=16 height=480 VEE=vee data=$(nets "$cpu" D{0..3}) lower=$(nets "$cpu" D{4..7})"
[ "${1:-}" = full ] || exit 0

qvga='width=320 height=240 VEE=vee'
for overlay in "$cpu" "$dpi"; do
	check "$overlay: each parameter is documented and acts" parameters_work "$overlay"
done
check "$dpi runs a colour module with no VEE" \
	runs "$dpi" 'columns=64 rows=480 dual8 colour normally_black no_m no_vee greys=2' DISPOFF 3300000 0 \
	"width=64 height=480 colour=1 converter-uv=25300000 data=$(nets "$dpi" D{0..7}) lower=$(nets "$dpi" D{8..15})" \
	normally=black
check "$dpi runs a module with a counter for M and no DISPOFF" \
	runs "$dpi" 'columns=64 bus16 no_m no_dispoff' '' 3300000 -22000000 \
	"width=64 height=240 m-lines=11 VEE=vee data=$(nets "$dpi" D{0..15})"
check "$dpi runs a module with M" runs "$dpi" columns=64 'M DISPOFF' 3300000 -22000000 \
	"width=64 height=240 VEE=vee data=$(nets "$dpi" D{0..3})"

# Each knob gives the V0 of the guide's pin table, and the glass's curve is scaled to suit that.
check "the guide's F-51543NFU runs" runs "$cpu" "$(example F-51543NFU)" 'M DISPOFF' 5000000 -24000000 \
	"$qvga knob-ppm=751724 data=$(nets "$cpu" D{0..3})" 'threshold-uv=1809000 saturation-uv=1930000'
check "the guide's DMF-50840 runs" runs "$cpu" "$(example 'Optrex DMF-50840')" DISPOFF 5000000 -26000000 \
	"$qvga knob-ppm=806452 data=$(nets "$cpu" D{0..3})" 'threshold-uv=2075000 saturation-uv=2213000'
check "the guide's SX14Q001 runs" runs "$dpi" "$(example SX14Q001)" DISPOFF 3300000 1800000 \
	"width=320 height=240 colour=1 V0=vee converter-uv=21700000 v0-gain=2 data=$(nets "$dpi" D{0..7}) settle-ms=39 dispoff-ms=39" \
	normally=black
check "the guide's module with a counter runs" runs "$cpu" "$(example 'With its own M') columns=64" DISPOFF \
	3300000 -22000000 "width=64 height=240 m-lines=13 VEE=vee data=$(nets "$cpu" D{0..3})"
