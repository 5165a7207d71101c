# SPDX-License-Identifier: GPL-2.0

panel-glass-y := glass-core.o glass-dac.o glass-drv.o glass-of.o glass-past.o glass-pin.o \
		 glass-rail.o glass-raster.o glass-supply.o
panel-glass-y += stn/glass-stn-raster.o tft/glass-tft-raster.o
panel-glass-y += stn/glass-stn-greys.o stn/glass-stn-of.o stn/glass-stn-power.o \
		 stn/glass-stn-scan.o stn/glass-stn-sysfs.o stn/glass-stn-v0.o
panel-glass-y += stn/glass-stn-guard.o stn/glass-stn-module.o
panel-glass-y += stn/glass-stn-charge.o
panel-glass-y += tft/glass-tft-chips.o tft/glass-tft-levels.o tft/glass-tft-mode.o \
		 tft/glass-tft-of.o tft/glass-tft-power.o tft/glass-tft-scan.o \
		 tft/glass-tft-sysfs.o
panel-glass-y += tft/glass-tft-rest.o
obj-$(CONFIG_DRM_PANEL_GLASS) += panel-glass.o
