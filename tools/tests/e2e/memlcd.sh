#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Memory LCD driver from outside: its pins, its manual, system sleep and unloading.
# shellcheck disable=SC2016
. "$(dirname "$0")/../lib.sh"
cd "$scratch" || exit
need sigrok-cli
lcdsim=$top/tools/lcdsim

# white: the share of white on the glass, in per cent.
cat >white <<'END'
#!/bin/sh
probe -o /tmp/picture picture >/dev/null
echo $((100 * $(tr -d '\000' </tmp/picture | wc -c) / $(wc -c </tmp/picture)))
END
chmod +x white

hex() {
	od -An -v -tx1 -w1 | tr -d ' '
}

# Unloading ends the traffic, so that the model's log and the trace hold the same.
sigrok_finds_the_same_bytes() {
	"$lcdsim" ls013b7dh03 --vcd pins.vcd --run 'printf "\033[2J" >/dev/tty1; usleep 100000
		{ head -c 15360 /dev/zero; head -c 256 /dev/zero | tr "\000" "\377"; } >/dev/fb0
		sleep 1; rmmod memlcd; probe -o /tmp/log memlcd log >/dev/null; cat /tmp/log' |
		hex >model
	sigrok-cli -I vcd:downsample=100:compress=200 -i pins.vcd -A spi=mosi-transfer \
		-P spi:clk=SCLK:mosi=SI:cs=SCS:cs_polarity=active-high | sed 's/^spi-1: *//' >messages
	xargs -n 1 <messages | tr A-F a-f | cmp - model || return

	# A clear at each end, and the left half of line 31 alone, whatever M1 is.
	sed -i '/^$/d' messages
	head -n 1 messages | grep -x '[26]0 00' && tail -n 1 messages | grep -x '[26]0 00' &&
		grep -Ex '[8C]0 F8( FF){8}( 00){10}' messages
}

# from_manual PATTERN: the example in the manual that matches.
from_manual() {
	grep -E "^    $1" "$top/Documentation/memory-lcd.rst"
}

inverts_by_sysfs() {
	"$lcdsim" ls013b7dh03 --run "[ \$(./white) -lt 40 ] && $(from_manual 'echo .*invert') &&
		[ \$(./white) -gt 60 ]" --add white
}

# Every line sent since power-up is mostly white, so the first console frame was too.
inverts_by_device_tree() {
	{ cat "$top/dts/boards/ls013b7dh03.dts" && echo "&lcd { $(from_manual bareglass,invert) };"; } >invert.dts
	"$lcdsim" invert.dts --add white --run '[ $(./white) -gt 60 ] &&
		probe -o /tmp/log memlcd log >/dev/null && cat /tmp/log' >log || return
	hex <log | tr -d '\n' | { ! grep -E '(00){16}'; }
}

sleeps_and_wakes() {
	"$lcdsim" ls013b7dh03 --run 'show card -- sh -c "probe -o /before picture &&
		echo +5 >/sys/class/rtc/rtc0/wakealarm && echo freeze >/sys/power/state &&
		probe -o /after picture" && cmp /before /after && [ $(probe get memlcd.power_ups) = 2 ]'
}

unloads_and_loads() {
	"$lcdsim" ls013b7dh03 --add white --run 'rmmod memlcd && [ $(probe rail vdd) = 0 ] &&
		sleep 2 && modprobe memlcd && [ $(./white) -lt 60 ]'
}

# The model knows each line's age, and objects at two hours. Nothing else may be sent.
refreshes_a_still_picture() {
	"$lcdsim" ls013b7dh03-external --run 'show card && probe -o /before picture &&
		lines=$(probe get memlcd.lines) && sleep $((4 * 3600 + 60)) &&
		probe -o /after picture && cmp /before /after &&
		[ $(($(probe get memlcd.lines) - lines)) = $((2 * 128)) ] &&
		[ $(probe get memlcd.holds) = 0 ]'
}

# crash BOARD: lcdsim fails for the panic itself; its report is what counts.
crash() {
	fails_with 'Kernel panic' "$lcdsim" "$1" --report report \
		--run 'show card; echo c >/proc/sysrq-trigger' >output || return
	cat report
	! grep '"rule"' report && grep -qE '"showing": *0\b' report
}

check "sigrok's SPI decoder finds the bytes that the model took" sigrok_finds_the_same_bytes
check "invert by sysfs, as the manual prints it" inverts_by_sysfs
check "invert by the device tree, from the first frame" inverts_by_device_tree
check "system sleep takes the power off, and the picture comes back" sleeps_and_wakes
check "a panic lowers DISP" crash ls013b7dh03
check "the module unloads and loads" unloads_and_loads
check "a still picture is rewritten within every two hours" refreshes_a_still_picture
check "a change of colours leaves a program's picture up" "$top/tools/lcdsim" lpm013m126a --run '
	show border && echo 2 >/sys/bus/spi/devices/spi0.0/colours && sleep 1 && looks-like border'
