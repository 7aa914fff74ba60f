# SPDX-License-Identifier: GPL-2.0-only
#
# Takes the usual CC, CPPFLAGS, CFLAGS, LDFLAGS, LDLIBS, PKG_CONFIG, PREFIX and
# DESTDIR; CROSS_COMPILE; and BUILD for the results. CAIRO=0 leaves out
# diagrams, ZIP=0 sigrok's sessions and FDT=0 device trees, as does a missing library.

top := ../..
BUILD ?= $(top)/build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
CFLAGS ?= -O2 -g
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
ifndef CAIRO
CAIRO := $(shell $(PKG_CONFIG) --exists cairo cairo-svg 2> /dev/null && echo 1 || echo 0)
endif
ifndef ZIP
ZIP := $(shell $(PKG_CONFIG) --exists libzip 2> /dev/null && echo 1 || echo 0)
endif
# Debian 12's libfdt has no file for pkg-config.
ifndef FDT
FDT := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include libfdt.h -shared -x c /dev/null \
	-lfdt -o /dev/null 2> /dev/null && echo 1 || echo 0)
endif
with = $(if $(filter 1,$($1)),$2,$3)

libraries := jansson libpng $(call with,CAIRO,cairo cairo-svg) $(call with,ZIP,libzip)
library-cflags := $(shell $(PKG_CONFIG) --cflags $(libraries) 2> /dev/null)
library-libs := $(shell $(PKG_CONFIG) --libs $(libraries) 2> /dev/null) $(call with,FDT,-lfdt)

# The kernel's dialect, since the drivers' own files are compiled here.
own-cflags := -std=gnu11 -fno-strict-aliasing -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-Wall -Wextra -Wmissing-prototypes -Wno-missing-field-initializers -Wno-sign-compare \
	-Wno-unused-parameter -I. -Ishim \
	$(addprefix -I$(top)/,include judge drivers/gpu/drm/panel drivers/video/backlight) \
	$(patsubst -I%,-isystem %,$(library-cflags))

vpath judge/%.c $(top)
vpath %.c $(addprefix $(top)/,drivers/gpu/drm/panel drivers/gpu/drm/bridge \
	drivers/video/backlight)

judge := $(patsubst $(top)/%,%,$(wildcard $(top)/judge/*.c))
drivers := panel-signage-table.c panel-signage-timing.c panel-signage-edid.c \
	vbyone-link.c vbyone-pack.c extvbr-table.c extvbr-duty.c \
	$(call with,FDT,panel-signage-describe.c extvbr-of.c)
needs-fdt := $(filter-out %-none.c,$(wildcard board/*.c lint/*.c))
own := $(filter-out $(call with,CAIRO,diagram-none.c,diagram.c) \
	$(call with,ZIP,capture/session-none.c,capture/session.c) \
	$(call with,FDT,board/board-none.c lint/lint-none.c,$(needs-fdt)), \
	$(wildcard *.c board/*.c capture/*.c lint/*.c))
lacking := $(strip $(call with,CAIRO,,cairo) $(call with,ZIP,,libzip) $(call with,FDT,,libfdt))

out := $(BUILD)/signagectl-objects
objects = $(patsubst %.c,$(out)/%.o,$1)
compile := $(CC) $(own-cflags) $(CPPFLAGS) $(CFLAGS)
settings := $(subst ',,$(compile) $(LDFLAGS) $(LDLIBS) $(lacking))

.PHONY: all test-programs install uninstall fuzz FORCE
all: $(BUILD)/signagectl
	@:

$(BUILD)/signagectl: $(call objects,$(own) $(judge) $(drivers))
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(library-libs) -lm $(LDLIBS)
	@echo "Built $(abspath $@)$(if $(lacking), without: $(lacking))" >&2

# The dependencies name $(out), so that they hold however BUILD is spelt.
$(out)/%.o: %.c $(out)/settings
	@mkdir -p $(@D)
	@$(compile) -MMD -MP -MT '$$(out)/$*.o' -c -o $@ $<

# Another compiler or other flags rebuild everything.
$(out)/settings: FORCE
	@$(PKG_CONFIG) --exists $(libraries) || { \
		echo "signagectl needs $(PKG_CONFIG) and the headers of: $(libraries)" >&2; exit 2; }
	@mkdir -p $(@D)
	@echo '$(settings)' | cmp -s - $@ || echo '$(settings)' > $@

-include $(wildcard $(out)/*.d $(out)/*/*.d)

test-programs: all $(out)/judge-test

$(out)/judge-test: $(call objects,$(wildcard tests/judge-*.c) $(judge))
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

install: all
	install -D -m 755 $(BUILD)/signagectl $(DESTDIR)$(BINDIR)/signagectl
	install -D -m 644 signagectl.1 $(DESTDIR)$(MANDIR)/man1/signagectl.1

uninstall:
	rm -f $(DESTDIR)$(BINDIR)/signagectl $(DESTDIR)$(MANDIR)/man1/signagectl.1

FUZZ_SECONDS ?= 60
fuzzers := $(patsubst fuzz/%.c,%,$(wildcard fuzz/*.c))
fuzz-cflags := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

$(BUILD)/fuzz-%: $(call objects,fuzz/%.c $(filter-out main.c,$(own)) $(judge) $(drivers))
	@$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(library-libs) -lm

.SECONDARY:

fuzz:
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(fuzz-cflags)' CAIRO=1 ZIP=1 FDT=1 \
		$(fuzzers:%=$(BUILD)/fuzz/fuzz-%)
	@fuzz/run-fuzzers $(BUILD)/fuzz $(FUZZ_SECONDS) $(fuzzers)
