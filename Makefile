EXTENSION = rounding
DATA = $(notdir $(wildcard $(srcdir)/rounding--*.sql))

MODULE_big = rounding
OBJS = \
	src/report.o \
	src/rounding.o \
	src/mode/arg.o \
	src/mode/name.o \
	src/decimal/arith.o \
	src/decimal/binary.o \
	src/decimal/divide.o \
	src/decimal/multiple.o \
	src/split/caps.o \
	src/split/remainder.o \
	src/split/select.o \
	src/split/split.o \
	src/clock/calendar.o \
	src/clock/doubtful_zone.o \
	src/clock/errors.o \
	src/clock/length.o \
	src/clock/marks.o \
	src/clock/unit.o \
	src/clock/zone.o \
	src/clock/zone_name.o \
	src/functions/allocate.o \
	src/functions/calendar.o \
	src/functions/chance.o \
	src/functions/columns.o \
	src/functions/cumulative.o \
	src/functions/divide.o \
	src/functions/float.o \
	src/functions/places.o \
	src/functions/planner.o \
	src/functions/rows.o \
	src/functions/significant.o \
	src/functions/time.o \
	src/functions/turns.o \
	src/functions/window.o

# The release's number.  VERSION is the server's.
RELEASE = $(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' $(srcdir)/META.json)
PG_CPPFLAGS = -I$(srcdir)/src -DROUNDING_RELEASE='"$(RELEASE)"'

# Every file in sql/, after the one that creates the extension.
TESTS = $(sort $(basename $(notdir $(wildcard $(srcdir)/sql/*.sql))))
REGRESS = install $(filter-out install,$(TESTS))

EXTRA_CLEAN = .built-for

# Build no bitcode for the JIT.  It makes no query faster, and PGXS would call
# clang for it wherever the server has LLVM, even if there is no clang.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# "make -f" needs this, which PGXS lacks if the server was built in its own tree.
VPATH ?= $(srcdir)

# The hot paths live in headers.
$(OBJS): .built-for $(wildcard $(srcdir)/src/*.h $(srcdir)/src/*/*.h)
src/rounding.o: $(srcdir)/META.json
src/decimal/divide.o: CFLAGS += $(CFLAGS_VECTORIZE)

# .built-for says which server the objects are for, so that a change of server
# rebuilds them.  A build in another directory gets its folders here too.
SERVER := $(shell $(PG_CONFIG) | cksum)
ifneq ($(SERVER),$(shell cat .built-for 2>/dev/null))
.PHONY: .built-for
endif
.built-for: $(srcdir)/Makefile
	$(MKDIR_P) $(sort $(dir $(OBJS)))
	echo '$(SERVER)' >$@

# The JIT would inline the bitcode that releases up to 1.2.0 installed.
install uninstall: remove-bitcode
.PHONY: remove-bitcode
remove-bitcode:
	$(call uninstall_llvm_module,$(MODULE_big))

# An archive of the last commit, for PGXN.
.PHONY: dist
dist:
	git -C $(srcdir) archive --format=zip --prefix=rounding-$(RELEASE)/ \
		--output='$(CURDIR)/rounding-$(RELEASE).zip' HEAD

# A Debian package for the server that PG_CONFIG names.
.PHONY: deb
deb:
	PG_CONFIG='$(bindir)/pg_config' bash $(srcdir)/scripts/build-deb $(RELEASE)
