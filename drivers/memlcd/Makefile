# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_MEMLCD) += memlcd.o
memlcd-y := memlcd-blink.o memlcd-bus.o memlcd-convert.o memlcd-drv.o memlcd-flush.o memlcd-kms.o \
	    memlcd-pair.o memlcd-parts.o memlcd-pins.o memlcd-power.o memlcd-settings.o \
	    memlcd-supplies.o memlcd-vcom.o memlcd-wire.o
memlcd-y += memlcd-parallel-bus.o memlcd-parallel-drv.o memlcd-parallel-power.o
