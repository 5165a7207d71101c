# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# For the tests that read the lists in mutants/.

. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# mutant NAME FILE SED-SCRIPT SUITE BOARD CASE
mutant() {
	[[ ! $1 =~ $mutant_pattern ]] || "$mutant_action" "$@"
}

# for_mutants PATTERN COMMAND: give the command the six words of each mutant whose name matches.
for_mutants() {
	local mutant_pattern=$1 mutant_action=$2 list

	for list in "$top"/tools/tests/mutants/*.sh; do
		# shellcheck disable=SC1090
		. "$list"
	done
}

# mutate FILE SED-SCRIPT: print the file as edited. It must have changed.
mutate() {
	local text

	text=$(sed -E "$2" "$top/$1") && printf '%s\n' "$text" || return
	[ "$text" != "$(<"$top/$1")" ] || { say "the edit no longer fits $1" && return 1; }
}
