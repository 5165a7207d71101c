#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdsim --replay as a user meets it, on traces of the real drivers.
. "$(dirname "$0")/../replay-lib.sh"
need sigrok-cli
memlcd=ls013b7dh03 stn=lh1560f-small lh168=lh168k-gpio t6l79=t6l79-gpio

# What an analyser of 24 MHz has probes for: no supplies, and no straps.
spi=(rate=24e6 'keep=SCLK|SI|SCS')
matrix=(rate=24e6 'keep=DI.|XCK|LP|FR|com_EIO1|DISPOFF')
strobes='CK|CPH|SPOI|DIO|LS|LOAD|REV|POL|CKV|STV|OE'
tft=(rate=24e6 "keep=$strobes|[XYZ]A.|POLA|D[0-5][0-5]|DINV")

says() {
	"$lcdsim" "${@:2}" | tee output && tr -s '\n ' ' ' <output | grep -qE -- "$1"
}

# With two channels in the middle switched off.
from_sigrok() {
	sigrok-cli -I vcd:downsample=125 -i $memlcd.vcd -C SCLK,SI,SCS,DISP,VDD,VDDA -o board.sr &&
		says 'Sampled at 8 MHz:' $memlcd --replay board.sr --png replayed.png \
			--at "$(cat $memlcd.vcd.end)" && cmp $memlcd.png replayed.png
}

# Only sigrok-cli can unpack this copy, so it is a check on our own reading of the first.
through_sigrok_cli() {
	python3 - <<-'END' || return
	from zipfile import ZIP_BZIP2, ZipFile
	with ZipFile("board.sr") as old, ZipFile("bzip2.sr", "w", ZIP_BZIP2) as new:
	    for name in old.namelist():
	        new.writestr(name, old.read(name))
	END
	"$top/tools/sim/setup/models" "$top/dts/boards/$memlcd.dts" >models &&
		fails_with 'needs sigrok-cli' env PATH=/nonexistent "$top/build/replay/lcdsim-replay" models bzip2.sr &&
		PATH=/nonexistent "$top/build/replay/lcdsim-replay" models board.sr --report ours &&
		"$lcdsim" $memlcd --replay bzip2.sr --report theirs && diff ours theirs
}

# The capture ends with the glass cleared and off.
last_picture() {
	capture $t6l79 0.13 "${tft[@]}" to= && "$lcdsim" $t6l79 --replay capture --png replayed.png &&
		cmp $t6l79.png replayed.png
}

maps_channels() {
	capture $stn 0.1 "${matrix[@]}" format=logic2 numbered=1 &&
		fails_with "The board's pins: DI0" "$lcdsim" $stn --replay capture &&
		"$lcdsim" $stn --replay capture --png numbered.png --map 0..7=di0..di7,8=xck \
			--map 'channel 9=LP,10=FR,11=dispoff,12=EIO1' &&
		capture $stn 0.1 "${matrix[@]}" && "$lcdsim" $stn --replay capture --png named.png &&
		cmp named.png numbered.png
}

inverted_probe() {
	capture $memlcd 0.2 "${spi[@]}" format=logic2 && sed -i '2,$ { s/0$/x/; s/1$/0/; s/x$/1/ }' capture &&
		! "$lcdsim" $memlcd --replay capture &&
		"$lcdsim" $memlcd --replay capture --map SCS=~SCS --png replayed.png && cmp $memlcd.png replayed.png
}

# The board has 320x240 on four chips, and the capture 96x16 on two. Their crystals differ, so
# the pictures are alike in size alone.
other_glass() {
	capture $stn 0.1 "${matrix[@]}" && fails_with clock-count "$lcdsim" lh1560f-qvga --replay capture &&
		"$lcdsim" $stn --replay capture --png own.png &&
		"$lcdsim" lh1560f-qvga --replay capture --png replayed.png \
			--set width=96,height=16,seg.chips=1,com.chips=1,VDD=5V && alike own.png replayed.png 255
}

reports() {
	capture $lh168 0.04 rate=24e6 "keep=$strobes" format=sigrok trigger=1 &&
		"$lcdsim" $lh168 --replay capture --report report && python3 - <<-'END'
		import json
		report = json.load(open("report"))
		doubts = {one["rule"]: one["why"] for one in report["not_judged"]}
		assert report["violations"] == [] and report["counters"]["source"]["lines"] > 64, report
		assert doubts["gate-order"] == "without VCC, VGL, VGH" and doubts["dc"] == "in under 1 s", doubts
		assert doubts["tSUD"] == "finer than a sample" and "clock-count" not in doubts, doubts
		assert report["capture"]["sample_hz"] == 24e6 and report["capture"]["start_ns"] < 0, report
		END
}

too_slow() {
	capture "${@:2}" && fails_with "$1" "$lcdsim" "$2" --replay capture
}

cut_file() {
	capture $memlcd 0.2 "${spi[@]}" format=logic1 && head -n 5000 capture | head -c -4 >short.csv &&
		fails_with 'short.csv: line 5000: 3 columns.*seems cut' "$lcdsim" $memlcd --replay short.csv
}

cut_session() {
	head -c 300 board.sr >short.sr && fails_with 'short.sr: .*seems cut' "$lcdsim" $memlcd --replay short.sr
}

# 70 MB through a pipe, in 30 MB of address space.
streams() {
	"$top/tools/sim/setup/models" "$top/dts/boards/$memlcd.dts" >models
	capture $memlcd 0.2 "${spi[@]}" format=logic2 || return
	{ cat capture && yes "$(tail -n 1 capture)" | head -n 4000000; } |
		(ulimit -v 30000 && "$top/build/replay/lcdsim-replay" models - 2>progress) &&
		grep 'Replaying: .* MiB' progress
}

needs_no_kernel() {
	XDG_CACHE_HOME=$scratch/cache "$lcdsim" $memlcd --replay $memlcd.vcd && [ ! -e cache ]
}

refuses() {
	fails_with "$1" "$lcdsim" "${3:-$stn}" --replay $stn.vcd "$2"
}

check "a Memory LCD's own trace gives the same PNG" own_trace $memlcd 10000
check "so does a passive matrix's" own_trace $stn 700000
check "an LH168's" own_trace $lh168 150000
check "and a T6L79's" own_trace $t6l79 150000

check "a Memory LCD on three probes, as Logic 2 saves it" resampled $memlcd 0 0.2 "${spi[@]}" format=logic2 trigger=0.3
check "a passive matrix from mid stream, as Logic 1 does" resampled $stn 2 0.65 "${matrix[@]}" format=logic1
check "an LH168 from mid stream, as sigrok does" resampled $lh168 0 0.07 "${tft[@]}" format=sigrok
check "a T6L79 from mid stream" resampled $t6l79 0 0.07 "${tft[@]}" format=logic2
check "a .sr file" from_sigrok
check "and the same through sigrok-cli" through_sigrok_cli
check "glass that ends blank gives its last still picture" last_picture

check "a Memory LCD's lost clock is found" finds 'closing-clocks' $memlcd 0.2 "${spi[@]}" format=sigrok after=0.1 drop=SCLK
check "its clock at 1.25 MHz" finds fSCLK $memlcd 0.2 "${spi[@]}" format=logic2 after=0 speed=1.25
check "its COM stopped" finds COM-interval $memlcd 0.2 "${spi[@]}" format=logic2 after=0.1 pause=1.5 to=3
check "a passive matrix's stall" finds stall $stn 0.1 "${matrix[@]}" format=sigrok after=0.05 pause=0.04
check "its FR stuck" finds DC $stn 0.65 "${matrix[@]}" format=sigrok after=0 stuck=FR
check "its V0 lost with DISPOFF high" finds DISPOFF-order $stn 0.1 rate=24e6 'keep=LP|DISPOFF|V0' after=0.05 stuck=V0
check "an LH168's lost clock" finds clock-count $lh168 0.02 "${tft[@]}" format=sigrok after=0.01 drop=CK
check "its polarity stuck" finds dc $lh168 0.1 "keep=$strobes" after=0 stuck=REV speed=0.07 to=2
check "a T6L79's gate start stuck" finds two-rows $t6l79 0.02 "${tft[@]}" format=sigrok after=0.01 stuck=STV level=1
check "its VGL lost before VGH" finds gate-order $t6l79 0.02 "keep=$strobes|VCC|VGL|VGH" after=0.01 stuck=VGL

check "channels are mapped by number, name and range" maps_channels
check "a probe may be inverted" inverted_probe
check "--set describes other glass" other_glass
check "the report lists what was not judged" reports
check "a rate that loses pulses is too low" too_slow 'too low a rate' $memlcd 0.2 "${spi[@]}" rate=1.5e6 format=logic2
check "so is one that sees no clock at all" too_slow 'too low a rate' $stn 0.1 "${matrix[@]}" rate=1e5 format=sigrok
check "a capture of nothing does not pass" too_slow 'nothing was decoded' $memlcd 0.2 'keep=SCS|DISP'
check "a cut file is refused with its line" cut_file
check "so is a cut .sr, by name" cut_session
check "a long file streams, with progress" streams
check "a replay takes no kernel and no QEMU" needs_no_kernel

check "a channel that is not there" refuses 'has no channel "D9"' --map=D9=LP
check "a pin that is not there" refuses 'has no pin "CLK"' --map=XCK=CLK
check "a key of two parts" refuses 'write seg.chips or com.chips' --set=chips=1
check "a key of none" refuses 'depth: no such key' --set=depth=1
check "a value out of range" refuses 'width=0 is not a number from 1' --set=width=0
check "a rate that is none" refuses 'fast: not a rate' --rate=fast
check "an option for booting" refuses '--run does not go with --replay' --run=true
check "a picture over the capture" refuses 'that is the capture' --png=$stn.vcd
check "a map without a replay" fails_with '--map needs --replay' "$lcdsim" $stn --map a=b
