#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Every Memory LCD board boots, and a probe that runs out of memory leaves nothing behind.
. "$(dirname "$0")/../lib.sh"
cd "$scratch" || exit

# fail-nth counts down at each allocation, so it stays above 0 once a probe needs fewer.
cat >starve <<'END'
#!/bin/sh
driver=/sys/bus/spi/drivers/memlcd
echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose
echo spi0.0 >$driver/unbind
n=0 left=0 refused=0
while [ $left = 0 ]; do
	n=$((n + 1))
	exec 4>$driver/bind 5>/proc/self/fail-nth
	echo $n >&5
	echo spi0.0 >&4 || refused=$((refused + 1))
	read -r left </proc/self/fail-nth
	echo 0 >&5
	[ ! -e $driver/spi0.0 ] || echo spi0.0 >$driver/unbind
	messages=$(probe get memlcd.messages)
	sleep 1
	[ "$(probe get memlcd.messages)" = "$messages" ] || { echo "traffic after $n"; exit 1; }
done 2>/dev/null
echo "$refused of $n probes failed"
[ $refused -gt 20 ]
END
chmod +x starve

# The smallest part, on the board where COM starts before the probe's last steps.
sed s/ls013b7dh03/ls006b7dh03/ "$top/dts/boards/ls013b7dh03-minimal.dts" >small.dts
check "no traffic and no KASAN report after each allocation of a probe has failed" \
	env KERNEL_DEBUG=1 "$top/tools/lcdsim" small.dts --add starve --run /starve --timeout 1500

check "a still picture breaks no rule in two hours of software VCOM" \
	"$top/tools/lcdsim" ls013b7dh03 --run 'show card && sleep 7300' --timeout 1500

for board in "$top"/dts/boards/{ls0,lpm}*.dts; do
	check "${board##*/} shows a picture" "$top/tools/lcdsim" "$board" --run 'show card && sleep 2'
done
