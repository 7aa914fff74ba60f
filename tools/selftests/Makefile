# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/selftests. For another machine, set CC and PKG_CONFIG.

O ?= ../../build/selftests
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

libraries := libdrm libkmod
flags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter \
	 -Wno-missing-field-initializers -Wmissing-prototypes -Werror -MMD -MP -Iharness -I../.. \
	 -I$(O) -DSOURCE_TREE='"$(abspath ../..)"' $(shell $(PKG_CONFIG) --cflags $(libraries))
objects := $(patsubst %.c,$(O)/%.o,$(sort $(wildcard harness/*.c tests/*.c)) judge/datasheets.c)

vpath judge/%.c ../..

# The folder changes when a test file is removed.
$(O)/selftests: $(objects) tests | $(O)/fake-vt.so
	$(CC) $(LDFLAGS) -o $@ $(objects) $(shell $(PKG_CONFIG) --libs $(libraries))

$(O)/fake-vt.so: guest/fake-vt.c
	@mkdir -p $(@D)
	$(CC) $(flags) $(CFLAGS) -shared -fPIC -o $@ $<

$(O)/panel-masks.h: $(addprefix ../../,judge/datasheets.c judge/datasheets.h tools/list-panels/main.c)
	@mkdir -p $(@D)
	../../scripts/list-panels --c-header > $@.new
	mv $@.new $@

$(O)/%.o: %.c $(O)/panel-masks.h
	@mkdir -p $(@D)
	$(CC) $(flags) $(CFLAGS) -c -o $@ $<

-include $(objects:.o=.d)
