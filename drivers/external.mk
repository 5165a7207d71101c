# SPDX-License-Identifier: GPL-2.0
# Kconfig's job, for a build outside the kernel's tree: everything is a module.

export CONFIG_LCD_LEVELS := m
export CONFIG_DRM_LCD_KMS := m
export CONFIG_DRM_MEMLCD := m
export CONFIG_DRM_PANEL_GLASS := m
export CONFIG_DRM_GPIO_TCON := m
