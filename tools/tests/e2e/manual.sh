#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What the manual quotes and names is still in the source. Lint builds it.
# shellcheck disable=SC2016
set -euo pipefail
. "$(dirname "$0")/../lib.sh"

cd "$top"
find Makefile drivers dts kunit tools Documentation/devicetree ! -name '*.o' ! -name '*.ko' >"$scratch/files"
grep -rhI '' Makefile drivers tools/{lcd-show,lcdsim,sim} >"$scratch/source"

# all FUNCTION LEAST: it holds for each line of standard input, and there are that many.
all() {
	local line count=0 status=0

	while read -r line; do
		count=$((count + 1))
		"$1" "$line" || { echo "not found: $line" && status=1; }
	done
	[ "$status" -eq 0 ] && [ "$count" -ge "$2" ]
}

# In one line of the source, with anything in place of three dots.
is_printed() {
	grep -qE -- "$(sed 's/[][\.*^$+?(){}|]/\\&/g; s/\\\.\\\.\\\./.*/g' <<<"$1")" "$scratch/source"
}

messages() {
	sed -n '/^By message/,$s/^``\(.*\)``$/\1/p' Documentation/troubleshooting.rst | all is_printed 25
}
check "each message in the troubleshooting page is in the source" messages
check "one that is not would be noticed" fails_with 'not found' all is_printed 1 <<<'a message failed ... ways'

exists() {
	case $1 in
	index.rst | build/* | *' '*' '* | 'make '* | *...) ;;
	*/* | *.*) grep -qE "(^|/)$1\$" "$scratch/files" ;;
	*) grep -rqIF -- "${1%()}" drivers kunit tools/sim --exclude='*.cmd' || grep -q "/$1\$" "$scratch/files" ;;
	esac
}

names() {
	grep -oE '``[^`]+``' Documentation/contributing.rst | tr -d '`' | sort -u | all exists 50
}
check "each file and symbol in the contributors' page exists" names

in_readme() {
	grep -qF "($1)" README.md
}

pages() {
	printf '%s\n' Documentation/*.rst | grep -v index.rst | all in_readme 20
}
check "the README lists every page" pages

links() {
	grep -oE '\]\([^)#]+' README.md | cut -c 3- | all ls 20 >/dev/null
}
check "the README's links lead somewhere" links

# An example that moves a pin would contradict the wiring table under it.
examples() {
	awk '/^====/ { moved = "" } /dtoverlay=.*_pin=/ { moved = $0 }
		/:name: bareglass-memlcd/ && moved { print moved; bad = 1 } END { exit bad }' \
		Documentation/raspberry-pi.rst
}
check "the Pi's first examples are wired as their tables say" examples

fits_config_txt() {
	[ "${#1}" -le 98 ]
}

config_lines() {
	sed -nE 's/^ +(dt(overlay|param)=)/\1/p' Documentation/*.rst | all fits_config_txt 10
}
check "no example is longer than the Pi's firmware reads" config_lines

# once WORD: one page has it at the head of a table's row. Measurements of it do not count.
once() {
	[ "$(grep -liE --exclude=figures.rst "^ *([0-9] )?(\`\`)?([a-z]+,)?$1\b.*  " Documentation/*.rst |
		tee /dev/stderr | wc -l)" = 1 ]
}
check "the gate table stands once" once 'lh1694'
check "the parts table stands once" once 'ls032b7dd02'
check "the dither modes stand once" once 'ordered'
