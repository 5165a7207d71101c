# SPDX-License-Identifier: GPL-2.0
# Each NAME_test.c is a program, linked with the models and the other files here.

here := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))
models := $(abspath $(here)/../../sim/models)
CFLAGS := -std=gnu11 -O1 -g -Wall -Wextra -Wno-unused-parameter -Werror -I$(models) \
	  -Wno-missing-field-initializers -fsanitize=address,undefined -fno-sanitize-recover=all
shared := $(patsubst %.c,$(O)/%.o,$(notdir $(filter-out %_test.c,$(wildcard $(here)/*.c $(models)/*/*.c))))

vpath %.c $(here) $(wildcard $(models)/*/)

# Only these: a header that had moved would otherwise leave its users as they are.
.SECONDARY: $(shared) $(patsubst $(here)/%.c,$(O)/%.o,$(wildcard $(here)/*_test.c))
$(O)/%_test: $(O)/%_test.o $(shared)
	$(CC) $(CFLAGS) -o $@ $^ -lm -lz

replay := $(abspath $(models)/../replay)
$(O)/capture_test $(O)/replay_test $(O)/session_test: \
	$(patsubst $(replay)/%.c,$(O)/replay/%.o,$(filter-out %/main.c,$(wildcard $(replay)/*.c)))

$(O)/replay/%.o: $(replay)/%.c
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -D_GNU_SOURCE -MMD -MP -c -o $@ $<

$(O)/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/*.d $(O)/replay/*.d)
