EXTENSION = rounding
DATA = $(wildcard rounding--*.sql)

MODULE_big = rounding
OBJS = \
	src/report.o \
	src/rounding.o \
	src/mode/arg.o \
	src/mode/name.o \
	src/decimal/arith.o \
	src/decimal/layout.o \
	src/split/remainder.o \
	src/split/select.o \
	src/split/split.o \
	src/functions/allocate.o \
	src/functions/chance.o \
	src/functions/divide.o \
	src/functions/float.o \
	src/functions/places.o \
	src/functions/significant.o \
	src/functions/turns.o \
	src/functions/window.o
PG_CPPFLAGS = -I$(srcdir)/src

# Every file in sql/, after the one that creates the extension.
TESTS = $(sort $(patsubst sql/%.sql,%,$(wildcard sql/*.sql)))
REGRESS = install $(filter-out install,$(TESTS))

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The hot paths live in headers.
$(OBJS) $(OBJS:.o=.bc): $(wildcard src/*.h src/*/*.h)

# An archive of the last commit, for PGXN.
DIST = rounding-$(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' META.json)

.PHONY: dist
dist:
	git archive --format=zip --prefix=$(DIST)/ --output=$(DIST).zip HEAD
