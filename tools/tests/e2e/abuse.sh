#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: [SEED=N] abuse.sh [short|full]
# Mistreat every driver on the debug kernel, with two CPUs. tools/sim/guest/abuse has the
# trials, kunit/abuse/abuse_test.c the hardware's faults, and the board "tiny" the displays.
# dpi-tcon has boards of its own. ONLY=direct runs those alone.
. "$(dirname "$0")/../lib.sh"
export KERNEL_DEBUG=1
size=${1:-short} seed=${SEED:-1}
[[ $size =~ ^(short|full)$ ]] || die "the size is $size; it must be short or full"
[[ $seed =~ ^(0|[1-9][0-9]{0,5})$ ]] || die "SEED is $seed; it must be from 0 to 999999"

out=$("$top/tools/sim/setup/modules" abuse_test pl111_unbind) || exit
(
	lock "$out"
	cp "$out/suites/"{bench,abuse_test,pl111_unbind}.ko "$scratch"
)

# run NAME FW_DEVLINK ONE-FAULT-IN TRIAL...: one boot of $board. With 0, the hardware does not fail.
run() {
	local log=$out/abuse-$1.log command="insmod /pl111_unbind.ko && abuse $seed ${*:4}" status

	[ "$3" = 0 ] || command+=" && insmod /bench.ko seed=$seed &&
		insmod /abuse_test.ko one_in=$3 && dmesg | grep -q '] ok 1 abuse' &&
		echo 'ok - one in $3 faults of supplies, SPI messages and pins'"
	"$top/tools/lcdsim" "${board:-tiny}" --cpus 2 --run "$command && abuse leaks" --log "$log" \
		--append "slab_nomerge kunit.timeout=1000000 fw_devlink=$2" \
		--add "$scratch/bench.ko" --add "$scratch/abuse_test.ko" --add "$scratch/pl111_unbind.ko" \
		--timeout "${LCDSIM_TIMEOUT:-7200}" 2>&1 | sed -u '/^ok - \|^# /!s/^/# /'
	status=${PIPESTATUS[0]}

	# The DRM core reports these errors without a warning.
	! grep -aE -B 12 'not ok|ERROR.*(timed out|leaked)' "$log" | sed 's/^/# /' | grep . || status=1
	[ "$status" -eq 0 ] || echo "# the kernel's log is $log"
	check "$1, seed $seed: no splat, leak or violation" test "$status" -eq 0
}

# start NAME...: as run, once a core is free. Its lines come together, at its end.
start() {
	free_core
	{ run "$@" >"$scratch/$1.tap"; cat "$scratch/$1.tap"; } &
}

# direct NAME BOARD GLASS: the full form on one board.
direct() {
	board=$2 start "direct-$1-want" permissive 1 "$3" late=16 starve-probe starve-commit
	board=$2 start "direct-$1" on 0 "$3" storm=20 rebind=12 rehost=6 sleep=2 late=16 unload
}

if [ "$size" = short ]; then
	board=direct-small-t6l79-mxsfb run direct on 0 tft rebind rehost
	[ "${ONLY:-}" != direct ] || exit 0
	run short permissive 30 \
		mem storm=4 rebind=2 late starve-commit=10 \
		tied starve-probe=60 \
		tft storm=4 rebind=2 starve-probe=120 \
		dac late sleep \
		stn storm=4 rebind=2 late unload \
		dpi storm=4 rebind
	exit
fi

# The two longest boots come first.
if [ "${ONLY:-}" != direct ]; then
	starved=(starve-probe starve-commit)
	start want permissive 1 mem late=16 "${starved[@]}" tied starve-probe starve-fbdev=20 \
		tft late=16 "${starved[@]}" starve-fbdev=20 dac late=16 "${starved[@]}" \
		stn late=16 "${starved[@]}" dpi late=16 starve-probe

	every=(storm=50 rebind=100 sleep=3 late=16 unload)
	start life on 0 mem "${every[@]}" tied storm=20 rebind=10 sleep unload \
		tft "${every[@]}" dac "${every[@]}" stn "${every[@]}" dpi "${every[@]}"
fi

# As quick and as steep a crystal as that of "tiny"
sed 's/commons=com"/commons=com saturation-uv=2200000 response-ms=60"/' \
	"$top/dts/boards/direct-small-stn-mxsfb.dts" >"$scratch/stn.dts"
direct stn "$scratch/stn.dts" stn
direct lh168 direct-small-lh168-mxsfb tft
direct t6l79 direct-small-t6l79-mxsfb tft
wait
