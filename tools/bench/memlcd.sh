#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: memlcd.sh [PART...]
# memlcd beside mainline's sharp-memory, on the newest kernel and the same board. Then its
# rate for film, and the error of its dithers.
set -euo pipefail
export KERNEL=latest
. "$(dirname "$0")/../tests/lib.sh"
. "$top/tools/tests/memlcd-lib.sh"

kernel=$("$top/tools/sim/setup/kernel")
ours=$("$top/tools/sim/setup/modules")/root
release=$(cat "$kernel/include/config/kernel.release")

# The same modules, with mainline's driver in the place of ours.
build_peer() {
	mkdir "$scratch/peer"
	cp "$("$top/tools/sim/setup/kernel-source")/drivers/gpu/drm/tiny/sharp-memory.c" "$scratch/peer"
	echo 'obj-m := sharp-memory.o' >"$scratch/peer/Kbuild"
	make -C "$kernel" ARCH=arm64 CROSS_COMPILE="$cross" M="$scratch/peer" modules || return
	cp -r "$ours" "$scratch/root"
	rm "$scratch/root/lib/modules/$release/updates/memlcd.ko"
	cp "$scratch/peer/sharp-memory.ko" "$scratch/root/lib/modules/$release/updates"
	PATH=$PATH:/usr/sbin:/sbin depmod -b "$scratch/root" "$release"
}

# Mainline switches no supply, so the board has none to switch.
board_for() {
	sed "s/ls013b7dh03/$1/; s/3000000/$(awk '/MICROVOLT/ { print $3 }' "$top/dts/boards/$1.dts")/" \
		"$top/dts/boards/ls013b7dh03-minimal.dts"
}

# measure MODULES COMMAND: broken rules are a result here, and not a failure.
measure() {
	LCDSIM_MODULES=$1 "$top/tools/lcdsim" "$scratch/board.dts" --timeout 1200 \
		--run "$2 && touch /done; probe violations | cut -d: -f1 | sort -u |
			xargs echo rules broken: | sed 's/: 0$/: none/'; test -e /done && echo done" \
		>"$scratch/figures" 2>"$scratch/errors" || true
	grep -qx 'done' "$scratch/figures" || die "no figures: $(cat "$scratch/errors")"
	sed '/^done$/d; s/^/  /' "$scratch/figures"
}

step "Building mainline's sharp-memory" "$scratch/peer.log" build_peer
[ $# -gt 0 ] || set -- ls013b7dh03 ls027b7dh01
for part; do
	board_for "$part" >"$scratch/board.dts"
	echo "$part at 1 MHz, Linux $release: memlcd"
	workloads="memlcd-bench workloads $([[ $part == ls027* ]] && echo 20 || echo 60) && memlcd-bench line"
	# shellcheck disable=SC2016
	measure "$ours" "$workloads"' && for mode in threshold ordered blue-noise diffusion; do
		echo $mode >/sys/bus/spi/devices/spi0.0/dither && for picture in photo menu; do
		printf "%-11s%-6s" $mode $picture && memlcd-bench conversion $picture || exit; done; done'
	echo "$part at 1 MHz, Linux $release: sharp-memory"
	measure "$scratch/root" "$workloads"' && printf "threshold  " && memlcd-bench conversion photo'
done

echo "Dithered film, and one line"
while read -r part clocks mhz; do
	printf '  %-12s %d MHz ' "$part" "$mhz"
	at_clock "$part" "$mhz" "memlcd-bench film $clocks $mhz 10 && memlcd-bench line" </dev/null | paste -sd ';'
done <<END
ls013b7dh03 144 1
ls027b7dh01 416 1
ls032b7dd02 352 1
ls032b7dd02 352 8
lpm027m128b 1216 1
lpm027m128b 1216 8
END

# A pair's probe is deferred, and its sysfs files come a moment after its framebuffer.
echo "The same with fewer colours, and on two panels"
while read -r part colours clocks mhz; do
	printf '  %-14s %2d colours, %d MHz ' "$part" "$colours" "$mhz"
	at_clock "$part" "$mhz" "sleep 1 && echo $colours >/sys/bus/spi/devices/spi0.0/colours &&
		memlcd-bench film $clocks $mhz 10" </dev/null
done <<END
lpm027m128b 2 416 2
u340qbn01 64 1664 7
u340qbn01 8 832 7
u340qbn01-pair 64 3328 7
END

echo "The LS012B7DD06, against 30.3 ms a frame"
"$top/tools/lcdsim" ls012b7dd06 --run 'memlcd-bench film 126 1 4'

for part in ls027b7dh01 lpm027m128b u340qbn01; do
	echo "The dithers on the $part"
	modes='threshold text ordered blue-noise diffusion'
	at_clock "$part" 2 "dither-error photo $modes && dither-error ramp $modes"
done

echo "memlcd's memory beyond the framebuffers, with the allocator's rounding"
"$top/tools/tests/kunit" memlcd_wire_test bare 'buffers_*' >"$scratch/tap"
awk '/bytes for a frame/ { printf "  %-20s %6d bytes, %.2f frames\n", $(NF - 8), $(NF - 6), $(NF - 6) / $NF }' \
	"${ours%/root}/memlcd_wire_test.log"
