# SPDX-License-Identifier: GPL-2.0

ifneq ($(KBUILD_EXTMOD),)
include $(src)/external.mk
endif

obj-y += $(patsubst $(src)/%Makefile,%,$(wildcard $(src)/*/Makefile))
