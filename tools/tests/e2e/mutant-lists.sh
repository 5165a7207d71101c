#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each mutant still fits the drivers and the tests. slow/mutants.sh builds and runs them.
. "$(dirname "$0")/../mutants-lib.sh"

# fits NAME FILE SED-SCRIPT SUITE BOARD CASE
fits() {
	local suite=("$top"/kunit/*/"$4.c")

	if [ $# -ne 6 ]; then
		say "$1: $# words, and not 6"
	elif ! mutate "drivers/$2" "$3" >/dev/null; then
		say "$1: it changes nothing"
	elif [ ! -f "$top/dts/boards/$5.dts" ]; then
		say "$1: there is no board $5"
	elif [[ ! -f ${suite[0]} || $(<"${suite[0]}") != *"($6"[,\)]* ]]; then
		say "$1: $4 has no case $6"
	else
		return 0
	fi
	return 1
}

count() {
	fits "$@" && fitting=$((fitting + 1))
	listed=$((listed + 1))
}

all_fit() {
	local fitting=0 listed=0

	for_mutants . count
	((listed > 0 && fitting == listed))
}

check "every mutant changes its file, and names a board and a case that exist" all_fit
check "an edit that changes nothing is noticed" \
	fails_with 'changes nothing' fits stale levels/lcd-dither.c 's/no such text//' levels_dither_test bare any
