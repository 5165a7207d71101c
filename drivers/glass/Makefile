# SPDX-License-Identifier: GPL-2.0

panel-glass-y := glass-core.o glass-dac.o glass-of.o glass-rail.o
panel-glass-y += glass-stn.o glass-stn-greys.o glass-stn-of.o glass-stn-scan.o \
		 glass-stn-sysfs.o glass-stn-v0.o
panel-glass-y += glass-tft.o glass-tft-chips.o glass-tft-levels.o glass-tft-mode.o \
		 glass-tft-of.o glass-tft-scan.o glass-tft-sysfs.o
obj-$(CONFIG_DRM_PANEL_GLASS) += panel-glass.o

gpio-tcon-y := gpio-tcon-bus.o gpio-tcon-drv.o gpio-tcon-player.o gpio-tcon-rate.o
obj-$(CONFIG_DRM_GPIO_TCON) += gpio-tcon.o
