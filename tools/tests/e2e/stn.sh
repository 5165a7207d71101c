#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The passive-matrix boards, as a user sees them: console, greys, system sleep and a panic.
set -euo pipefail
. "$(dirname "$0")/../lib.sh"

# Rows of text: a bar of colour 1 made white, a bar of the console's grey, and then black.
paint='printf "\033c\033]P1ffffff\033[41m\033[K\r\n\033[47m\033[K\033[0m" >/dev/tty1'

# The console's bars have the voltages of theory: 2.1 V off, and 1.067 times that on.
# A window's edge may part a late line from the frame that makes up for it. Steady DC is in every one.
# console BOARD X GREY-Y BLACK-Y FRAMES
console() {
	local white grey black

	"$top/tools/lcdsim" "$1" --run "
		$paint; usleep 500000
		for window in 1 2 3; do
			probe stn measure $5 >/dev/null
			until usleep 1000000 && [ \$(probe get stn.measured) = $5 ]; do :; done
			[ \$(probe get stn.dc_max_uv) -ge 200 ] || break
		done
		echo \$(probe stn rms $2 2) \$(probe stn rms $2 $3) \$(probe stn rms $2 $4)
		probe get stn.dc_max_uv
		[ \$(probe get stn.dc_max_uv) -lt 200 ]" >"$scratch/output" || ! cat "$scratch/output" || return
	read -r white grey black <"$scratch/output"
	echo "white $white, grey $grey, black $black uV"
	((white > 2095000 && white < 2105000 && black > 2235000 && black < 2245000)) &&
		((grey > white + 50000 && grey < black - 30000))
}

# shellcheck disable=SC2016
sleeps() {
	"$top/tools/lcdsim" lh1560f-small --run '
		showing() { [ "$(probe get stn.showing) $(probe get stn.offs)" = "1 $1" ]; }
		showing 0 && echo +2 >/sys/class/rtc/rtc0/wakealarm &&
			echo freeze >/sys/power/state && usleep 100000 && showing 1'
}

photograph_at_70_hz() {
	"$top/tools/lcdsim" lh1560f-qvga --run 'show photo -- stn-figures pace 60' >"$scratch/pace" &&
		cat "$scratch/pace" && grep -qE '^ *70\.0 ' "$scratch/pace"
}

# lcdsim fails for the panic itself; its report is what counts.
crash() {
	fails_with 'Kernel panic' "$top/tools/lcdsim" lh1560f-qvga --report "$scratch/report" \
		--run 'usleep 77000; echo c >/proc/sysrq-trigger' >"$scratch/output" || return
	cat "$scratch/report"
	! grep '"rule"' "$scratch/report" && grep -qE '"showing": *0\b' "$scratch/report" &&
		grep -qE '"offs": *1\b' "$scratch/report"
}

check "lh1560f-qvga shows the console in greys" console lh1560f-qvga 310 10 239 120
check "lh1560f-vga-dual shows the console in greys" console lh1560f-vga-dual 630 20 479 30
check "lh1560f-qvga scans a photograph at 70 Hz" photograph_at_70_hz
check "the glass goes off for system sleep, and comes back" sleeps
check "a panic drops DISPOFF in time" crash
