#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: programs.sh [PATTERN]
# The commands of Documentation/programs.rst, as printed, with Debian's programs. The whole
# glass must show the picture. PATTERN picks checks by name.
set -euo pipefail
. "$(dirname "$0")/../clients/lib.sh"

need python3 gcc-aarch64-linux-gnu libc6-dev-arm64-cross libstb-dev
pattern=${1:-} options=()
export LCDSIM_TIMEOUT=${LCDSIM_TIMEOUT:-600}

# The block that is named run-NAME becomes /manual/NAME.
mkdir guest/manual
awk '/^[^ ]/ { file = "" } file { print substr($0, 4) >file }
	$1 == ":name:" { file = "guest/manual/" substr($2, 5) }' "$top/Documentation/programs.rst"

echo 'import QtQuick 2.0; Image { source: "picture.png" }' >guest/picture.qml
cp "$top/tools/tests/clients/run-program.sh" guest

sdl=$("$top/tools/sim/setup/clients" sdl)/usr
"${cross}gcc" -O2 -Wall -o guest/sdl-program -I"$top/tools/lcd-show" -isystem "$sdl/include" \
	-isystem "$sdl/include/aarch64-linux-gnu" "$top"/tools/{tests/clients/sdl-show.c,lcd-show/image*.c} \
	"$sdl/lib/aarch64-linux-gnu/libSDL2-2.0.so.0" -lm -Wl,--allow-shlib-undefined

# use_glass BOARD DISPLAY DRIVER WIDTH HEIGHT colour|mono
use_glass() {
	board=$1 display="$2 $3"
	(cd guest && "$top/tools/tests/clients/pictures.py" "${@:4}")
}

# try NAME COMMAND CLIENT...: run-program.sh has the commands.
try() {
	local options=("${options[@]}")

	# These bring more than a tmpfs may take, which is half of the guest's free memory.
	[[ $3 != mpv && $3 != sdl ]] || options+=(--append rootfstype=ramfs)
	[[ "$1 on $board" =~ $pattern ]] || return 0
	check "$1 on $board" on_glass "$board" "sh /run-program.sh $display $2" "${@:3}"
}

try_clients() {
	try fbi 'shows fbi first.ppm' fbi
	try mpv 'plays mpv video.y4m first.ppm second.ppm' mpv
	try kmssink 'plays gstreamer video.y4m first.ppm second.ppm' gstreamer
	try "a small video" 'plays gstreamer small.y4m small-first.ppm small-second.ppm' gstreamer
	try Xorg 'shows xorg first.ppm' xorg
	try sway 'as_user shows sway first.ppm' sway
}

use_glass lpm013m126a spi0.0 memlcd 176 176 colour
try_clients
try SDL 'shows sdl first.ppm' sdl
try Qt 'shows qt first.ppm' qt
try LVGL 'draws lvgl unl0kr 176' lvgl

use_glass t6l79-gpio display-controller gpio-tcon 256 64 colour
try_clients

use_glass memlcd-two spi0.0 memlcd 128 128 mono
options=(--append 'fbcon=map:1 fbcon=font:VGA8x16')
try "the console moves and turns" console con2fbmap
