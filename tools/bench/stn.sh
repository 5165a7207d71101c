#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Passive-matrix glass over GPIO: rate, jitter, CPU share, and the flicker of each grey.
set -euo pipefail
. "$(dirname "$0")/../tests/lib.sh"

clear='printf "\033c" >/dev/tty1'
text='dmesg >/dev/tty1'
# Starts programs and scrolls the console, without a pause.
busy='{ while :; do ls -l /sys >/dev/tty1; done & }'

# row LABEL COMMAND: guest shell for a line of the table
row() {
	echo "$2; usleep 60000; printf '%-34s' '$1'; stn-figures pace ${3:-300};"
}

run() {
	"$top/tools/lcdsim" "$1" --timeout 900 --run "$2"
}

# variant SED-SCRIPT [DTS]: lh1560f-qvga with changes
variant() {
	{
		sed "$1" "$top/dts/boards/lh1560f-qvga.dts"
		echo "${2:-}"
	} >"$scratch/board.dts"
	echo "$scratch/board.dts"
}

printf '%-34s%5s %7s %7s %7s %7s %5s\n' '' Hz 'line us' sigma least most CPU%
run lh1560f-qvga "
	$(row '320x240, empty console' "$clear")
	$(row '320x240, full console' "$text")
	$(row '320x240, busy system' "$busy" 1000) kill \$!;
	$(row '320x240, photograph' 'show photo')" | tee "$scratch/qvga"
run "$(variant '' '&panel { bareglass,refresh-rate-hz = <500>; };
		   &tcon { bareglass,max-cpu-percent = <90>; };')" \
	"$(row '320x240, photograph, flat out' 'show photo')"
run "$(variant 's/MD=1 data=p0..p7 XCK=p8/data=p0..p3 XCK=p4/; s/NIBBLE(4), <&portp 8/<\&portp 4/
		s/bus-width = <8>/bus-width = <4>/')" \
	"$(row '320x240, photograph, 4-bit bus' 'show photo')"
run lh1560f-vga-dual "
	$(row '640x480, empty console' "$clear")
	$(row '640x480, photograph' 'show photo')"
run stn-module-qvga "$(row '320x240 module, photograph' 'show photo')"
run cstn-vga-direct 'scan-cost stn rest=3000 still=200 dc=30 pictures=8'

echo
"$top/tools/tests/kunit" glass_stn_module_test >/dev/null
sed -n 's/.*cost: //p' "$("$top/tools/sim/setup/modules" glass_stn_module_test)/glass_stn_module_test.log"
for board in stn-module-small stn-module-small-direct; do
	"$top/tools/tests/kunit" glass_stn_own_m_test $board >/dev/null
	sed -n "s/.*cost: /$board: /p" "$("$top/tools/sim/setup/modules")/glass_stn_own_m_test.log"
done

echo
awk '/photograph/ { printf "A line of the 320x240 photograph takes %.1f us\n", $(NF - 4) * $NF / 100 }' \
	"$scratch/qvga"

# A pixel's flicker depends on the duty and the rate, so a narrow glass will do.
echo
echo "Greys at 1/240 duty and 70 Hz, on glass that responds in 300 ms; flicker is peak to peak"
printf '%2s %8s %7s %7s %7s\n' on 'RMS V' light% flick.% 'DC mV'
run "$(variant 's/width=320/width=48/; s/<320>/<48>/')" \
	'show ramp; sleep 2; stn-figures greys'
