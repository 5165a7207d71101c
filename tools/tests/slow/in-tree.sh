#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# drivers/ alone, dropped into a kernel tree, builds as modules and built in, and runs.
set -euo pipefail
. "$(dirname "$0")/../install-lib.sh"

need_mount_namespace
source=$("$top/tools/sim/setup/kernel-source")
kernel=$("$top/tools/sim/setup/kernel")
work=$cache/in-tree/drivers-${kernel##*/}-${source##*/}
lock "$work"
linked_kernel "$work/source"
copy_checkout "$scratch/checkout"
rm -rf "$work/source/drivers/gpu/drm/bareglass" "$work/build"
cp -a "$scratch/checkout/drivers" "$work/source/drivers/gpu/drm/bareglass"
add_to_kernel "$work/source" bareglass/
cp -a "$kernel" "$work/build"

# With the copies mounted over the bench kernel's own paths, kbuild redoes only what changed.
kmake() {
	# shellcheck disable=SC2016
	with_huge_pages unshare --mount \
		sh -ec 'mount --bind "$1/source" "$2"; mount --bind "$1/build" "$3"; shift 3; "$@"' \
		sh "$work" "$source" "$kernel" \
		make -s -j"$jobs" -C "$source" O="$kernel" "${kernel_flags[@]}" "$@"
}

# configure VALUE: set the four drivers; they must select the other two modules.
configure() {
	local symbol

	for symbol in DRM_MEMLCD DRM_PANEL_GLASS DRM_GPIO_TCON DRM_DPI_TCON; do
		"$source/scripts/config" --file "$work/build/.config" --set-val "$symbol" "$1"
	done
	kmake olddefconfig &&
		[ "$(grep -cE "^CONFIG_(LCD_LEVELS|DRM_(LCD_KMS|MEMLCD|PANEL_GLASS|GPIO_TCON|DPI_TCON))=$1" \
			"$work/build/.config")" -eq 6 ]
}

as_modules() {
	configure m && kmake Image modules &&
		kmake INSTALL_MOD_PATH="$scratch/modules" modules_install && has_modules "$scratch/modules"
}

built_in() {
	configure y && kmake Image
}

export LCDSIM_IMAGE=$work/build/arch/arm64/boot/Image LCDSIM_MODULES=$scratch/modules
check "=m builds" as_modules
check "=m shows a picture" shows_picture ls013b7dh03

rm -rf "$scratch/modules"
mkdir "$scratch/modules"
check "=y builds" built_in
for board in ls013b7dh03 t6l79-gpio; do
	check "=y shows a picture on $board" shows_picture "$board"
done
