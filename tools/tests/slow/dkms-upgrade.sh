#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A kernel's installation runs DKMS's hook, and fails if that does. The hook must succeed for
# Debian's kernels that can run only some of the drivers, or none, with the DKMS of Debian 12
# and of Debian 13.
set -euo pipefail
. "$(dirname "$0")/../debian-lib.sh"

need make gcc kmod xz-utils pahole libelf1 gcc-aarch64-linux-gnu

# installs RELEASE PATTERN [MODULE...]: the hook says what matches, and installs just the modules.
installs() {
	with_huge_pages inside "/etc/kernel/postinst.d/dkms $1 2>&1" | tee "$scratch/said" ||
		dkms_failed || return
	grep -qE "$2" "$scratch/said" && has_just "$1" "${@:3}"
}

has_just() {
	[ "$(inside "find /lib/modules/$1/ -name '*.ko*' -printf '%f\n'" | sed 's/\.ko.*//' | sort | xargs |
		tee /dev/stderr)" = "${*:2}" ]
}

# As the package's postinst does it.
adds() {
	inside "/usr/lib/dkms/common.postinst bareglass $version /usr/share/bareglass-dkms '' '' 2>&1" |
		tee "$scratch/said" && grep -q "leaving out memlcd: it needs .*CONFIG_DRM " "$scratch/said" &&
		has_just "$cloud"
}

removes_without_headers() {
	inside "rm /lib/modules/$lean/build && dkms remove bareglass/$version --all &&
		! ls /var/lib/dkms/bareglass" && has_just "$lean"
}

copy_checkout "$scratch/bareglass-$version"
for suite in bookworm trixie; do
	system=$scratch/$suite
	fetch "$suite" arm64 "$scratch/dkms-$suite" dkms
	tar -C "$scratch/dkms-$suite" -c . | inside 'rm -rf /var/lib/dkms /lib/modules
		tar -C / -x --keep-directory-symlink'
	tar -C "$scratch" -c "bareglass-$version" | inside 'tar -C /usr/src -x'
	dkms="the DKMS of $suite"

	use_headers bookworm arm64 cloud-arm64
	cloud=$release
	inside "mkdir -p /boot && touch /boot/vmlinuz-$cloud
		echo autoinstall_all_kernels=y >>/etc/dkms/framework.conf"
	check "$dkms takes the package where the only kernel is $cloud" adds
	check "$dkms skips $cloud" installs "$cloud" 'leaving out memlcd: it needs .*CONFIG_DRM '

	# Like the Pi Zero's kernel, for which Debian's modpost does not work on a 64-bit host.
	use_headers bookworm arm64 arm64
	lean=$release
	inside "sed -i /^CONFIG_REGULATOR=/d /lib/modules/$lean/build/include/config/auto.conf"
	check "$dkms builds memlcd for $lean without regulators" \
		installs "$lean" 'leaving out panel-glass: it needs CONFIG_REGULATOR,' lcd-kms lcd-levels memlcd

	use_headers bullseye arm64 arm64/bullseye
	check "$dkms then skips $release" installs "$release" 'needs Linux 6\.1 or later, and this is 5\.10'
	check "$dkms removes the modules when the headers are gone" removes_without_headers
done
