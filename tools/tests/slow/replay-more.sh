#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdsim --replay on the other kinds of board: RGB ports, modules, a DAC, and straps on GPIOs.
. "$(dirname "$0")/../replay-lib.sh"
strobes='CK|CPH|SPOI|SPIO|DIO|LS|LOAD|REV|POL|CKV|STV|OE'

# The port's own lines, by number, through the models of the register and the flip-flop.
at_the_port() {
	capture "$1" 0.07 rate=8e6 format=sigrok numbered=1 'keep=D[3-5].|DIO|LOAD|POL|CKV|STV|bit6|pclk' "${@:2}" &&
		"$lcdsim" "$1" --replay capture --png replayed.png \
			--map D0..D5=bit16..bit21,D6..D11=bit8..bit13,D12..D17=bit0..bit5 \
			--map 18=DIO,19=LOAD,20=POL,21=CKV,22=STV,23=bit6,24=pclk
}

# The references are the DAC's on the bench, and assumed in the replay.
port_gives_the_picture() {
	at_the_port "$1" && alike "$1.png" replayed.png 16
}

passes() {
	capture "$@" && "$lcdsim" "$1" --replay capture
}

# A board whose models cannot be read or wired would not get as far as the file's end.
every_board_is_wired() {
	local board

	printf 'Time [s],SCLK,BCK,CK,CPH,XCK,CL2\n0,0,0,0,0,0,0\n1e-3,0,0,0,0,0,0\n' >idle.csv
	for board in "$top"/dts/boards/*.dts; do
		"$top/tools/sim/setup/models" "$board" | grep -qE '^(memlcd|ls012b7dd06|source|lh1560f|stn-module) ' || continue
		fails_with 'nothing was decoded' "$lcdsim" "$board" --replay idle.csv >output &&
			! grep 'saw violations' output || ! cat output || return
	done
}

# A rule that a model's needs leave out would be missing from the list of those not judged.
needs_name_every_rule() {
	python3 - "$top/tools/sim/models" <<-'END'
	import pathlib, re, sys
	text = "".join(path.read_text() for path in pathlib.Path(sys.argv[1]).glob("*/*.c"))
	calls = r"(?:part_violation|at_least|at_most|waited|flawed|wait_periods|after)\([^,()]*,\s*"
	rules = set(re.findall(calls + r'"([^" ]+)"', text) + re.findall(r'_rule = "(\w+)"', text))
	named = set(" ".join(re.findall(r'^\s*\{ "([^"]+)", "[^"]*"', text, re.M)).split())
	# These are of the bench's own controllers, which a replay does not run.
	left = rules - named - {"dpi-mode", "dpi-polarity"}
	print(len(rules), "rules; without needs:", left)
	sys.exit(len(rules) < 80 or bool(left))
	END
}

# Its models are read without the kernel's headers or dtc.
reads_boards() {
	local board

	for board; do
		"$top/tools/sim/setup/board" "$top/dts/boards/$board.dts" board.dtb &&
			"$top/tools/sim/setup/models" "$top/dts/boards/$board.dts" | paste -sd ' ' |
			diff - <(fdtget board.dtb /bench models) || return
	done
}

fuzzes() {
	refresh "Building $1" "$top/build/host" -f "$top/tools/tests/host/Makefile" \
		"$top/build/host/$1" && "$top/build/host/$1" "$2" 2
}

board=direct-small-t6l79-mxsfb
check "$board: its own trace" own_trace $board 100000
check "$board: probes on the port" port_gives_the_picture $board
check "$board: its phase bit stuck" fails_with 'saw violations' at_the_port $board after=0.03 stuck=bit6 level=1

board=direct-small-lh168
check "$board: its own trace" own_trace $board 100000
check "$board: probes on the port" resampled $board 0 0.07 rate=1e6 format=sigrok "keep=$strobes|[XYZ]A."
check "$board: a false strobe" finds tWSP $board 0.07 rate=1e6 format=sigrok "keep=$strobes" after=0.03 stuck=SPOI level=1

board=direct-small-stn
check "$board: its own trace" own_trace $board 900000
check "$board: probes on the port" resampled $board 16 0.65 rate=24e6 format=logic2 'keep=DI.|XCK|LP|FR|com_EIO1'

board=stn-module-small
check "$board: its own trace" own_trace $board 700000
check "$board: from mid stream" resampled $board 4 0.65 rate=24e6 format=logic2 'keep=D.|CL.|FLM'
check "$board: a lost clock" finds clock-count $board 0.05 rate=24e6 format=sigrok 'keep=CL.|FLM' after=0.01 drop=CL2

board=lh168b-gpio
check "$board: its own trace" own_trace $board 150000
check "$board: with no probe on the DAC or the straps" resampled $board 20 0.07 rate=24e6 format=sigrok \
	"keep=$strobes|[XYZ][AB].|POL[AB]"

board=ls012b7dd06 frame='BCK|BSP|GEN|GCK|GSP|INTB'
check "$board: its own trace" own_trace $board 10000
check "$board: with no probe on COM" resampled $board 0 1 rate=24e6 format=logic2 "keep=$frame|[RGB][01]"
check "$board: from inside a frame" passes $board 0.03 rate=24e6 format=sigrok "keep=$frame|VCOM|VB|VA" to=
check "$board: a lost clock" finds frame-length $board 1 rate=24e6 format=sigrok "keep=$frame" after=0 drop=GCK

check "t6l79-dpi: its own trace" own_trace t6l79-dpi 40000
check "u340qbn01: its own trace" own_trace u340qbn01 10000
check "a board's models are those of its compiled tree" reads_boards ls013b7dh03-minimal t6l79-dpi pi3-stn-qvga
check "every board can be wired to a capture" every_board_is_wired
check "the models say what each rule needs" needs_name_every_rule
check "the readers stand up to many more damaged files" fuzzes capture_test 3000
check "and to many more damaged archives" fuzzes session_test 20000
