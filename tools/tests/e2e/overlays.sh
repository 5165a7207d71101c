#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: overlays.sh [full]
# The Raspberry Pi overlays: on real Pi trees, and on the bench wired as the manual says.
set -euo pipefail
. "$(dirname "$0")/../overlay-lib.sh"

manual=$top/Documentation/raspberry-pi.rst

# net OVERLAY SIGNAL: the bench's net for where the manual puts it. Port p plays the Pi's GPIO.
net() {
	wiring "$1" | awk -v signal="$2" '$1 == signal {
		print $1 == "SCLK" && $2 == 11 ? "sclk0" : $1 == "SI" && $2 == 10 ? "mosi0" : \
			$2 == "g" ? 0 : $2 ~ /3\.3|high/ ? 1 : "p" $2
	}'
}

# example TEXT: the parameters in the manual's dtoverlay line that holds the text.
example() {
	grep -m 1 "^    dtoverlay=.*$1" "$manual" | cut -d , -f 2- | tr , ' '
}

# applies BOARD OVERLAY NODE PROPERTY SIGNAL: the property names the Pi's GPIO that the manual does.
applies() {
	local tree=$scratch/merged.dtb gpio

	merge "$scratch/$1.dtb" "$2" || return
	gpio=$(fdtget "$tree" "$(fdtget "$tree" /__symbols__ gpio)" phandle)
	fdtget "$tree" "$3" "$4" | grep "^$gpio $(net "$2" "$5" | tr -d p) "
}

# boots OVERLAY PARAMETERS MODELS COMMAND: the bench has no pin multiplexer.
boots() {
	cat >"$scratch/base.dts" <<-END
		/dts-v1/;
		#include "bench.dtsi"
		gpio: &portp { status = "okay"; };
		dpi: &clcd { };
		&spi0 { $spidev };
		&bench { models = "${3//;/\", \"}"; };
	END
	"$top/tools/sim/setup/board" "$scratch/base.dts" "$scratch/base.dtb" || return
	# shellcheck disable=SC2086
	merge "$scratch/base.dtb" "$1" $2 && dtc -q -O dts "$scratch/merged.dtb" |
		sed '/pinctrl-/d' >"$scratch/board.dts" &&
		"$top/tools/lcdsim" "$scratch/board.dts" --run "$4"
}

# memlcd OVERLAY PARAMETERS PART MICROVOLTS PICTURE [SIGNAL=NET...]
memlcd() {
	local pins='' signal given=" ${*:6}"

	for signal in SCLK SI SCS DISP EXTMODE EXTCOMIN; do
		[[ $given == *" $signal="* ]] || pins+=" $signal=$(net "$1" "$signal")"
	done
	boots "$1" "$2" "supply out=vdd uv=$4;oscillator out=com hz=2;memlcd part=$3 VDD=vdd VDDA=vdd$pins$given" \
		"show border && sleep 3 && looks-like $5"
}

# kept PARAMETERS GPIO: power off with SCS on that GPIO. Those up to GPIO8 are pulled up.
kept() {
	memlcd bareglass-memlcd "$1" ls027b7dh01 5000000 border SCS="p$2" EXTMODE=1 EXTCOMIN=com \
		scs-pull="$([ "$2" -le 8 ] && echo up || echo down)"
}

two_panels() {
	local o=bareglass-memlcd-ce1 bus='SCLK=sclk0 SI=mosi0'

	# shellcheck disable=SC2016
	boots bareglass-memlcd "cs_pin=6 $o $(example $o) bareglass-backlight ce1 gpio13" \
		"supply out=5v uv=5000000;supply out=3v uv=3300000;$(
		)memlcd part=ls027b7dh01 $bus SCS=p6 VDD=5v VDDA=5v;$(
		)memlcd name=second part=ls013b7dh03 $bus SCS=$(net $o SCS) DISP=$(net $o DISP) VDD=3v VDDA=3v" '
		fb() { basename /sys/bus/spi/devices/spi0.$1/graphics/fb*; }
		for ce in 0 1; do
			echo 0 >/sys/class/graphics/$(fb $ce)/blank
			tr "\000" "\377" </dev/zero 2>/dev/null >/dev/$(fb $ce)
		done
		head -c 512 /dev/zero >/dev/$(fb 1)
		sleep 2
		black() { probe -o /tmp/rgb picture $1 >/dev/null && tr -d "\377" </tmp/rgb | wc -c; }
		[ $(black memlcd) = 0 ] && [ $(black second) = $((128 * 3)) ] && [ $(probe rail duty1) -gt 0 ]'
}

# The framebuffer's 129th column is the right panel's first.
pair() {
	local rest='part=ls013b7dh03 SCLK=sclk0 SI=mosi0 VDD=3v VDDA=3v'

	# shellcheck disable=SC2016
	boots bareglass-memlcd "$(example ,pair)" "supply out=3v uv=3300000;$(
		)memlcd $rest SCS=$(net bareglass-memlcd SCS);$(
		)memlcd name=right $rest SCS=$(net bareglass-memlcd-ce1 SCS)" '
		tr "\000" "\377" </dev/zero 2>/dev/null >/dev/fb0
		dd if=/dev/zero of=/dev/fb0 bs=4 seek=128 count=5
		sleep 2
		black() { probe -o /tmp/rgb picture $1 >/dev/null && tr -d "\377" </tmp/rgb | wc -c; }
		[ $(black memlcd) = 0 ] && [ $(black right) = 15 ] && [ ! -e /dev/fb1 ] &&
		[ -e /sys/bus/spi/devices/spi0.0/dither ] && [ ! -e /sys/bus/spi/devices/spi0.1/dither ]'
}

backlight() {
	# shellcheck disable=SC2016
	boots bareglass-memlcd bareglass-backlight \
		'supply out=vdd uv=5000000;memlcd part=ls027b7dh01 SCLK=sclk0 SI=mosi0 SCS=p8 VDD=vdd VDDA=vdd' '
		cd /sys/class/backlight/memlcd-backlight &&
		[ $(probe rail duty0) -gt 0 ] && [ $(probe rail duty0) -lt 500000 ] &&
		cat max_brightness >brightness && [ $(probe rail duty0) = 1000000 ] &&
		echo 4 >/sys/class/graphics/fb0/blank && [ $(probe rail duty0) = 0 ]'
}

# The kernel's own tree says which channel and function each pin has.
backlight_pins_agree() {
	local pin group property

	for pin in 12 13 18 19; do
		# shellcheck disable=SC2046
		merge "$scratch/zero-w.dtb" bareglass-memlcd bareglass-backlight $([ $pin = 12 ] || echo gpio$pin) &&
			grep "GPIO$pin, header pin $(($(printf '%s\n' "${header[@]}" | grep -nx $pin | cut -d : -f 1)))" "$manual" ||
			return
		group=pwm$(labelled light pwms | cut -d ' ' -f 2)_gpio$pin
		for property in brcm,pins brcm,function; do
			labelled light_pin $property | grep -x "$(labelled "$group" $property)" || return
		done
	done
}

# Each part's bench board runs under its model, which holds it to its supply.
supplies_agree() {
	local volts part count=0

	while read -r volts part; do
		echo "$part at $volts V:"
		grep "MICROVOLT ${volts}000000" "$top/dts/boards/$part.dts" || return
		count=$((count + 1))
	done < <(awk '/^[a-z]+,/ && !/no SPI/ && match($0, / [35]  +/) {
		volts = substr($0, RSTART + 1, 1)
		split($1, name, ",")
		print volts, name[2]
		if (sub(/^\.\.\./, "", $2)) print volts, substr(name[2], 1, index(name[2], substr($2, 1, 2)) - 1) $2
	}' "$top/Documentation/memory-lcd.rst")
	[ "$count" = 16 ]
}

any_free_pin() {
	"$top/tools/tests/pi_pins.py" "$scratch/zero-w.dtb" "$top"/build/overlays/*.dtbo | grep -E '^[1-9][0-9]{2,}$'
}

# A terminal's light grey, written to the framebuffer, leaves no black pixel.
grey_is_white() {
	local script='tr "\000" "\252" </dev/zero >/dev/fb0; sleep 1; probe -o /tmp/p picture'

	boots bareglass-beepy '' "supply out=vdd uv=5000000;memlcd part=ls027b7dh01 VDD=vdd VDDA=vdd $(
		)SCLK=sclk0 SI=mosi0 SCS=p8 DISP=p22 EXTMODE=1 EXTCOMIN=p23" \
		"$script && [ \$(tr -cd '\\377' </tmp/p | wc -c) = $((3 * 400 * 240)) ]"
}

# round OVERLAY PARAMETERS PICTURE
round() {
	local o=bareglass-ls012b7dd06 pins='' signal

	for signal in {R,G,B}{0,1} BCK BSP GEN GCK GSP INTB VCOM VB VA; do
		pins+=" $signal=$(net $o "$signal")"
	done
	boots "$1" "$2" "supply out=3v uv=3300000;supply out=5v enable=$(net $o VDD2EN) uv=5000000;$(
		)ls012b7dd06$pins VDD1=3v VDD2=5v" "show border -- looks-like $3"
}

# The merged tree, less the phandles that an overlay numbers for itself.
unnumbered() {
	dtc -q -s -O dts "$scratch/merged.dtb" | sed -E '/\b(phandle|vdd2-supply) = /d'
}

# Before, among or after the settings, the parameter gives the tree of the part's own overlay.
round_by_parameter() {
	local settings=(rotation=90 dither=text cutoff=99 invert vcom_hz=100) place property

	merge "$scratch/$1.dtb" bareglass-ls012b7dd06 "${settings[@]}" && unnumbered >"$scratch/own" || return
	for place in "${@:2}"; do
		merge "$scratch/$1.dtb" bareglass-memlcd "${settings[@]::place}" ls012b7dd06 "${settings[@]:place}" &&
			unnumbered | diff "$scratch/own" - || return
	done
	[ "$(labelled ls012 vdd2-supply)" = "$(labelled ls012_vdd2 phandle)" ] &&
		[ "$(labelled spi status)" = disabled ] &&
		for property in rotation bareglass,{dither,cutoff,invert,vcom-inversion-hz}; do
			labelled ls012 "$property" || echo missing
		done | paste -sd / | grep -x 90/text/99//100
}

stn() {
	local o=bareglass-stn-qvga shared

	shared="LP=$(net $o LP) FR=$(net $o FR) DISPOFF=$(net $o DISPOFF) VDD=vdd V0=v0"
	boots $o "$1" "supply out=vdd uv=3300000;supply out=v0 enable=$(net $o V0EN) uv=$2;$(
		)divider in=v0 out=v1..v4 ppm=939365,878729,121271,60635;$(
		)lh1560f name=seg SC=1 chips=2 data=$(net $o DI0),$(net $o DI1),$(net $o DI2),$(net $o DI3) $(
		)XCK=$(net $o XCK) $shared V12=v2 V43=v3;$(
		)lh1560f name=com SC=0 chips=2 EIO1=$(net $o EIO1) $shared V12=v1 V43=v4;$(
		)stn width=320 height=240 segments=seg commons=com" \
		'show border && sleep 1 && looks-like border'
}

# The port's pins are fixed: clock, data enable and syncs, then a colour at the foot of each byte.
dpi_pins_agree() {
	local o=bareglass-tft-dpi tree=$scratch/merged.dtb signal listed=()

	for signal in PCLK DE VSYNC HSYNC {B,G,R}{0..5}; do
		listed+=("$(wiring $o | awk -v signal="$signal" '$1 == signal { print $2 }')")
	done
	merge "$scratch/zero-w.dtb" $o && [ "${listed[*]}" = "$(echo {0..9} {12..17} {20..25})" ] &&
		[ "${listed[*]}" = "$(fdtget "$tree" "$(fdtget "$tree" /__symbols__ tft_pins)" brcm,pins)" ] &&
		[ "$(fdtget "$tree" /tft-panel bareglass,bus-format)" = rgb666-padhi ]
}

# tft PARAMETER TCON-KEY COMMAND OUTPUT: the rail "led" is on the pin of that name.
tft() {
	local o=bareglass-tft-dpi rail supplies=''

	for rail in VCC:3300000 VGL:-7000000 AVDD:10000000 VGH:18000000; do
		supplies+="supply out=${rail%:*} enable=$(net $o "${rail%:*}EN") uv=${rail#*:} rise-us=9000;"
	done
	boots $o "columns=256 rows=240 source_chips=2 gate_chips=1 lh1691 $1" "$supplies$(
		)supply out=run enable=$(net $o RUN) uv=3300000;supply out=led enable=$(net $o LED) uv=12000000;$(
		)divider in=AVDD out=v0..v9,vcom ppm=940000,827000,771000,724000,550000,450000,276000,229000,173000,60000,480000;$(
		)tcon VCC=VCC enable=run $2 analog=AVDD sample=rising syncs=high ports=2 latch-clocks=3 data=t0..t35 $(
		)clock=cph start=sth latch=load polarity=pol gate-clock=ckv gate-start=stv;$(
		)source part=t6l79 chips=2 data=t0..t35 CPH=cph DIO=sth LOAD=load POL=pol DVDD=VCC AVDD=AVDD refs=v0..v9;$(
		)gate part=lh1691 CKV=ckv STV=stv VCC=VCC VGL=VGL VGH=VGH;$(
		)tft width=256 height=240 kickback-uv=200000 VCOM=vcom" \
		"show border && usleep 50000 && lit 256x1+0+0 1x240+255+0 99x1+99+1 && $3" |
		xargs | tee /dev/stderr | grep -qx "111 111 000 $4"
}

# The pin is low under a picture, and the glass may be switched often with no rest.
tft_parks() {
	tft park park=led 'probe rail led && for _ in 1 2 3 4 5; do
		echo 4 >/sys/class/graphics/fb0/blank && echo 0 >/sys/class/graphics/fb0/blank; done &&
		probe get tft.charged && ! dmesg | grep park-gpios' '0 240'
}

if [ "${1:-}" = full ]; then
	check "bareglass-memlcd runs with SCS on GPIO7" memlcd bareglass-memlcd \
		'ls013b7dh03 cs_pin=7 disp_pin=8' ls013b7dh03 3000000 border SCS=p7 DISP=p8
	check "a picture kept as the manual says has COM under it" kept "$(example keep_picture)" 25
	check "a picture kept with SCS on GPIO8 has none" \
		fails_with 'COM-stopped.*SCS stays high' kept 'external_vcom keep_picture' 8
	check "bareglass-ls012b7dd06 runs as wired" round bareglass-ls012b7dd06 '' border
	check "so does that part by bareglass-memlcd's parameter, inverted" \
		round bareglass-memlcd 'invert ls012b7dd06' '--inverted border'
	check "two panels run as one display" pair
	check "the backlight dims, and goes off with the display" backlight
	exit
fi

for board in zero-w 4-b; do
	spi=$(fdtget "$scratch/$board.dtb" /__symbols__ spi)
	for overlay in bareglass-{memlcd,adafruit,beepy}; do
		check "$overlay applies to a Pi $board" applies "$board" "$overlay" "$spi" cs-gpios SCS
	done
	check "bareglass-ls012b7dd06 applies to a Pi $board" \
		applies "$board" bareglass-ls012b7dd06 /ls012-display bck-gpios BCK
	check "bareglass-memlcd,ls012b7dd06 gives a Pi $board the same, and leaves SPI0 alone" \
		round_by_parameter "$board" 0 2 5
	check "bareglass-stn-qvga applies to a Pi $board" \
		applies "$board" bareglass-stn-qvga /stn-panel dispoff-gpios DISPOFF
	check "bareglass-tft-dpi applies to a Pi $board" \
		applies "$board" bareglass-tft-dpi /tft-panel enable-gpios RUN
done

for overlay in bareglass-{memlcd,adafruit,beepy,ls012b7dd06,stn-qvga,tft-dpi}; do
	check "$overlay: the manual's header pins are its GPIOs" header_pins_agree "$overlay"
done
for overlay in bareglass-{memlcd,ls012b7dd06,stn-qvga,tft-dpi}; do
	check "$overlay: each parameter is documented and acts" parameters_work "$overlay"
done

check "bareglass-memlcd-ce1: the manual's header pins are its GPIOs" header_pins_agree bareglass-memlcd-ce1
check "bareglass-backlight: each parameter is documented and acts" parameters_work bareglass-backlight
check "bareglass-backlight: each pin has its channel and function" backlight_pins_agree
check "every pin parameter takes every free header pin" any_free_pin
check "the manual gives each part its own supply" supplies_agree

check "bareglass-memlcd runs as wired" memlcd bareglass-memlcd '' ls027b7dh01 5000000 border
check "bareglass-memlcd runs with other pins, inverted" memlcd bareglass-memlcd \
	'ls013b7dh03 cs_pin=6 disp_pin=24 extcomin_pin=25 invert' ls013b7dh03 3000000 '--inverted border' \
	SCS=p6 DISP=p24 EXTCOMIN=p25 EXTMODE=1
check "two panels run on one bus, the second with a backlight" two_panels
check "bareglass-adafruit runs as wired" memlcd bareglass-adafruit '' ls027b7dh01 5000000 border
check "bareglass-adafruit runs the small board, wired for its library" memlcd bareglass-adafruit \
	"ls013b7dh05 $(example adafruit,cs_pin)" ls013b7dh05 3000000 border SCS=p6
check "bareglass-beepy runs as wired" memlcd bareglass-beepy '' ls027b7dh01 5000000 border
check "bareglass-beepy shows a grey terminal whole" grey_is_white
check "bareglass-stn-qvga runs as wired" stn '' 25300000
check "bareglass-tft-dpi: the manual has the pins of the port" dpi_pins_agree
check "bareglass-tft-dpi runs as wired" tft '' '' 'probe rail led' 12000000
check "bareglass-tft-dpi parks the glass by the backlight's pin" tft_parks
