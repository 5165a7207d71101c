# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

all:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

install: all
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules_install

tools:
	$(MAKE) -C tools/lcd-gamma O=$(CURDIR)/build

demo:
	@tools/demo

lint:
	@tools/lint

test:
	@tools/tests/run

test-all:
	@tools/tests/run --all

bench:
	@tools/bench/run

clean:
	rm -rf build
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name Module.symvers -o -name modules.order \) -delete

.PHONY: all install tools demo lint test test-all bench clean
