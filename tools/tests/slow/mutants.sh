#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: mutants.sh [PATTERN]
# Break the drivers on purpose, one way at a time, and see that a test notices.
. "$(dirname "$0")/../mutants-lib.sh"

wanted=${1:-.} sound=$scratch/sound tree=$scratch/mutant suites=()
export LCDSIM_TIMEOUT=${LCDSIM_TIMEOUT:-600}

note_suite() {
	[[ " ${suites[*]} " == *" $4 "* ]] || suites+=("$4")
}

# Copy the checkout's own build, and make kbuild's records say that it was made in $tree.
copy_build() (
	out=$("$top/tools/sim/setup/modules" "${suites[@]}") || exit
	lock "$out"
	mkdir "$sound" && cp -a "$out"/{src,*.built} "$sound" && cp -rL "$out/suites" "$sound" || exit
	mapfile -t records < <(find "$sound" -type f \( -name '*.cmd' -o -name '*.mod' -o -name modules.order \))
	from=$out to=$tree perl -0777 -pi -e 's/\Q$ENV{from}/$ENV{to}/g' "${records[@]}" &&
		touch -d @1 "${records[@]}"
)

# A mutant that does not build, or a failure outside the named case, proves nothing.
is_caught() {
	local file=drivers/$1 edit=$2 output
	shift 2

	# The copy's sources are links into the checkout.
	rm -rf "$tree" && cp -a "$sound" "$tree" && rm "$tree/src/$file" "$tree/drivers.built" &&
		mutate "$file" "$edit" >"$tree/src/$file" || return
	[[ $file == *.c ]] || rm "$tree/$1.built"
	export bareglass_build=$tree
	"$top/tools/sim/setup/modules" "$1" || return
	output=$("$top/tools/tests/kunit" "$@" 2>&1)
	echo "$output"
	grep -qE "^not ok - $1@$2 $3( |\$)" <<<"$output"
}

try() {
	check "$1" is_caught "${@:2}"
}

for_mutants "$wanted" note_suite
[ ${#suites[@]} -gt 0 ] || die "no mutant's name matches $wanted"
copy_build || exit
for_mutants "$wanted" try
