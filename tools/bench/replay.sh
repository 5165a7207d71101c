#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# How fast lcdsim --replay plays each format through each family's models, and in what memory.
set -euo pipefail
. "$(dirname "$0")/../tests/replay-lib.sh"
need sigrok-cli time
program=$("$top/tools/sim/setup/replay")

# row LABEL FILE: the best of three runs, in the processor's time.
row() {
	local edges

	for _ in 1 2 3; do
		command time -a -o times -f '%U %S %M' "$program" models "$2" --report report >/dev/null 2>&1
	done
	edges=$(sed -n 's/.*"edges": \([0-9]*\).*/\1/p' report)
	awk -v label="$1" -v edges="$edges" -v bytes="$(stat -c %s "$2")" '
		NR == 1 || $1 + $2 < best { best = $1 + $2; memory = $3 }
		END { printf "%-34s %8.1f %8.1f %10.1f %10.1f\n", label, bytes / 1e6, edges / 1e6,
			     edges / best / 1e6, memory / 1e3 }' times
	rm times
}

# rows BOARD PINS COMMAND: its own trace, and those pins as an analyser of 25 MHz saves them.
rows() {
	"$lcdsim" "$1" --timeout 900 --vcd trace.vcd --run "$3"
	"$top/tools/sim/setup/models" "$top/dts/boards/$1.dts" >models
	row "$1, own VCD" trace.vcd
	awk -f "$top/tools/tests/analyser.awk" -v rate=25e6 -v keep="$2" -v format=logic2 trace.vcd >capture.csv
	row "$1, Logic 2 CSV" capture.csv
	rm -f capture.sr
	sigrok-cli -I vcd:downsample=40 -i trace.vcd -o capture.sr
	row "$1, .sr" capture.sr
}

printf '%-34s %8s %8s %10s %10s\n' '' MB 'M edges' 'M edges/s' 'memory, MB'
# shellcheck disable=SC2016
rows ls027b7dh01 'SCLK|SI|SCS|DISP' 'for i in $(seq 5); do show photo --hold 0; done'
rows lh1560f-qvga 'DI.|XCK|LP|FR|com_EIO1|DISPOFF' 'show photo; usleep 800000'
rows t6l79-gpio 'CPH|DIO|LOAD|POL|CKV|STV|OE|D[0-5]5' 'show photo; usleep 1500000'
