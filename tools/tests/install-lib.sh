# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2153
# For the tests that build and install the drivers as users do.

. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

export PATH=$PATH:/usr/sbin:/sbin
modules=(lcd-levels lcd-kms memlcd panel-glass gpio-tcon dpi-tcon)

# copy_checkout DIRECTORY: what a fresh clone would hold, with any uncommitted work.
copy_checkout() {
	rm -rf "$1"
	mkdir -p "$1"
	tar -C "$top" -c --exclude=./.git --exclude=./build --exclude='*.o' --exclude='*.ko' \
		--exclude='*.mod' --exclude='*.mod.c' --exclude='.*.cmd' . | tar -C "$1" -x
}

# has_modules DIRECTORY: all six are somewhere under it.
has_modules() {
	local module

	for module in "${modules[@]}"; do
		find "$1" -name "$module.ko*" | grep . || { echo "no $module.ko under $1" && return 1; }
	done
}

# prepared_kernel SOURCE: print a directory in which modules compile for $ARCH, with the bench's
# options and those on standard input. No kernel is built.
prepared_kernel() (
	config=$(cat "$1/kernel/configs/tiny.config" "$top/tools/sim/setup/config/bench.config" -)
	out=$cache/kernel/prepared-$ARCH-$(digest <<<"$1$config")

	lock "$out"
	if [ ! -e "$out/prepared" ]; then
		mkdir -p "$out"
		echo "$config" >"$out/bench.config"
		step "Preparing ${1##*/} for $ARCH" "$out.log" make -C "$1" O="$out" -j"$jobs" HOSTCFLAGS=-O0 \
			KCONFIG_ALLCONFIG="$out/bench.config" allnoconfig modules_prepare
		touch "$out/prepared"
	fi
	echo "$out"
)

# builds_strictly KDIR: every module, in $scratch/checkout, with W=1 and no warning. With no
# vmlinux, modpost cannot resolve anything.
builds_strictly() {
	copy_checkout "$scratch/checkout"
	with_huge_pages make -s -C "$scratch/checkout" -j"$jobs" KDIR="$1" W=1 KCFLAGS=-Werror \
		KBUILD_MODPOST_WARN=1 2>&1 | sed '/modpost: .* undefined!/d' && has_modules "$scratch/checkout"
}

# shows_picture BOARD [OPTION...]: the glass shows what it does under the bench's own kernel.
# LCDSIM_IMAGE and LCDSIM_MODULES say what to boot.
shows_picture() {
	local run='show border && sleep 1'

	"$top/tools/lcdsim" "$@" --run "$run" --png "$scratch/seen.png" &&
		env -u LCDSIM_IMAGE -u LCDSIM_MODULES \
			"$top/tools/lcdsim" "$1" --run "$run" --png "$scratch/expected.png" &&
		cmp "$scratch/seen.png" "$scratch/expected.png"
}

need_mount_namespace() {
	if [ "$(id -u)" -ne 0 ] || ! unshare --mount true; then
		echo "ok - ${0##*/} # SKIP needs root, for a mount namespace"
		exit
	fi
}

# linked_kernel DIRECTORY: a kernel source tree of hard links, kept between runs.
# Files in it must be replaced, never edited in place.
linked_kernel() {
	local source

	source=$("$top/tools/sim/setup/kernel-source")
	[ ! -d "$1" ] || return 0
	rm -rf "$1.part"
	mkdir -p "$(dirname "$1")"
	cp -al "$source" "$1.part" 2>/dev/null || cp -aT "$source" "$1.part"
	mv "$1.part" "$1"
}

# add_to_kernel TREE DIRECTORIES: the two lines that Documentation/install.rst gives.
add_to_kernel() {
	local drm=$1/drivers/gpu/drm

	grep -q bareglass "$drm/Kconfig" || sed -i '$a source "drivers/gpu/drm/bareglass/Kconfig"' "$drm/Kconfig"
	grep -q bareglass "$drm/Makefile" || sed -i "\$a obj-y += $2" "$drm/Makefile"
}
