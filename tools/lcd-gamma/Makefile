# SPDX-License-Identifier: GPL-2.0
# make O=DIRECTORY builds DIRECTORY/lcd-gamma. The sources in drivers/levels compile
# unchanged, against the stand-ins for kernel headers in include/.

here := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))
levels := $(abspath $(here)/../../drivers/levels)
O ?= $(abspath $(here)/../../build)
CFLAGS ?= -O2 -g -Wall -Wextra

flags := -std=gnu11 -I$(here)/include -I$(levels) $(CPPFLAGS) $(CFLAGS)
work := $(O)/lcd-gamma.objects
shared := lcd-error.c lcd-gamma.c lcd-ladder.c lcd-light.c lcd-solve.c lcd-stn.c
objects := $(patsubst %.c,$(work)/%.o,$(shared) $(notdir $(wildcard $(here)/*.c)))

vpath %.c $(here) $(levels)

$(O)/lcd-gamma: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

$(work)/%.o: %.c $(work)/command
	$(CC) $(flags) -MMD -MP -c -o $@ $<

# Another compiler or other flags rebuild everything.
$(work)/command: FORCE
	@mkdir -p $(@D)
	@echo '$(CC) $(flags) $(LDFLAGS)' | cmp -s - $@ || echo '$(CC) $(flags) $(LDFLAGS)' >$@

.PHONY: FORCE
-include $(objects:.o=.d)
