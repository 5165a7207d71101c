#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The three ways to install, each for a stock Debian arm64 kernel that is not running, in a
# throw-away copy of this system. That kernel then boots on the bench with the modules.
set -euo pipefail
. "$(dirname "$0")/../debian-lib.sh"

need make gcc gcc-aarch64-linux-gnu git dpkg-dev device-tree-compiler kmod xz-utils pahole libelf1 \
	libstb-dev libdrm-dev
suite=$(host_suite)

# use_kernel FLAVOUR: the headers, and the kernel itself in $stock/image.
use_kernel() {
	use_headers "$suite" arm64 "$1"
	[ ! -d "$stock/image" ] || return 0
	rm -rf "$stock/image.part"
	fetch "$suite" arm64 "$stock/image.part" "linux-image-$release"
	[ -d "$stock/image.part/lib" ] || ln -s usr/lib "$stock/image.part/lib"
	depmod -b "$stock/image.part" "$release"
	mv "$stock/image.part" "$stock/image"
}

# Of the kernel's own modules, only those that the board needs go into the guest.
stock_modules() {
	local into=$scratch/guest/lib/modules/$release

	rm -rf "$scratch/guest"
	mkdir -p "$into"
	cp "$stock/image/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} "$into"
	inside "cd /lib/modules/$release && tar -c updates" | tar -C "$into" -x
	find "$into" -name '*.ko*' -exec modinfo -F depends {} + | tr , ' ' |
		xargs modprobe -qaD -d "$stock/image" -S "$release" spi-pl022 gpio-pl061 fixed |
		awk '$1 == "insmod" { print $2 }' | sort -u | xargs cp -t "$into" || true
	find "$into" -name '*.ko.xz' -exec unxz {} +
	if ! grep -q '^CONFIG_SPI_PL022=' "$stock/image/boot/config-$release"; then
		KERNEL=$(cut -d . -f 1,2 <<<"$release") "$top/tools/sim/setup/kernel-source" >"$scratch/source"
		inside "mkdir -p /opt/pl022 && cd /opt/pl022 && echo 'obj-m := spi-pl022.o' >Kbuild
			cat >spi-pl022.c && make -s -C /lib/modules/$release/build M=/opt/pl022 modules" \
			<"$(cat "$scratch/source")/drivers/spi/spi-pl022.c" || return
		inside 'cat /opt/pl022/spi-pl022.ko' >"$into/spi-pl022.ko"
	fi
	depmod -b "$scratch/guest" "$release"
}

boots() {
	stock_modules && LCDSIM_IMAGE=$stock/image/boot/vmlinuz-$release LCDSIM_MODULES=$scratch/guest \
		shows_picture ls013b7dh03 --timeout 1500 --log "$scratch/log" &&
		grep -aF "Linux version $release" "$scratch/log"
}

installed() {
	local module

	for module in "${modules[@]}"; do
		inside "modinfo -k $release -F vermagic $module" | grep "^$release .*aarch64" || return
	done
	inside "modprobe -S $release -R spi:ls027b7dh01" | grep -x memlcd &&
		inside "modprobe -S $release -R of:NpanelT-Csharp,lh1560f" | grep -x panel_glass &&
		inside "modprobe -S $release -R of:NtconT-Cbareglass,gpio-tcon" | grep -x gpio_tcon
}

removed() {
	! inside "find /lib/modules/$release/ -name '*.ko*'; grep -s memlcd /lib/modules/$release/modules.dep
		ls -d /var/lib/dkms/bareglass /lib/modprobe.d/bareglass.conf /lib/udev/rules.d/*bareglass* \
			/boot/firmware/overlays/* 2>/dev/null" 2>&1 | grep .
}

install_package() {
	inside "cd /opt/clone && CROSS_COMPILE= make deb && mkdir -p /boot/firmware/overlays
		apt-get install -y --no-install-recommends ./build/bareglass-dkms_${version}_*.deb
		dkms status | grep 'bareglass.*$release.*: installed'" || dkms_failed || return
	installed
}

package_extras() {
	inside 'ls /boot/firmware/overlays/bareglass-{memlcd,adafruit,beepy,stn-qvga}.dtbo
		ls /lib/udev/rules.d/60-bareglass.rules /lib/udev/rules.d/72-bareglass-seat.rules
		lcd-gamma --help; lcd-show --help; modprobe -c | grep -x "blacklist sharp_memory"'
}

remove_package() {
	inside 'dpkg --purge bareglass-dkms' && removed
}

install_clone() {
	inside "cd /opt/clone && git clean -qxdf && dkms add . && dkms install bareglass/$version -k $release" ||
		dkms_failed || return
	installed
}

remove_clone() {
	inside "dkms remove bareglass/$version --all" && removed
}

install_by_make() {
	inside "cd /opt/clone && export KDIR=/lib/modules/$release/build && make -j$jobs && make install" &&
		inside 'ls /lib/udev/rules.d/60-bareglass.rules' && installed
}

remove_by_make() {
	inside "cd /opt/clone && make uninstall KDIR=/lib/modules/$release/build" && removed
}

copy_checkout "$scratch/origin"
tar -C "$scratch" -c origin | inside 'tar -C /opt -x && cd /opt/origin && git init -q && git add -A
	git -c user.name=test -c user.email=test@bareglass.example commit -qm Test
	git clone -q file:///opt/origin /opt/clone'
lock "$cache/stock/all"

use_kernel arm64
check "the package builds its modules for $release" with_huge_pages install_package
check "it brings the overlays, the programs, the udev rule and the choice of driver" package_extras
check "$release shows a picture with the package's modules" boots
check "purging the package leaves nothing" remove_package
check "DKMS installs from a clone" with_huge_pages install_clone
check "DKMS removes it" remove_clone

[ "$suite" != bookworm ] || use_kernel 6.12-arm64
check "make && make install for $release" with_huge_pages install_by_make
check "$release shows a picture with those modules" boots
check "make uninstall leaves nothing" remove_by_make
