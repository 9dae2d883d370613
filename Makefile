EXTENSION = rounding
DATA = $(wildcard rounding--*.sql)

MODULE_big = rounding
OBJS = \
	src/rounding.o \
	src/arith.o \
	src/fn_allocate.o \
	src/fn_chance.o \
	src/fn_divide.o \
	src/fn_float.o \
	src/fn_places.o \
	src/fn_significant.o \
	src/fn_turns.o \
	src/fn_window.o \
	src/layout.o \
	src/mode_arg.o \
	src/mode_name.o \
	src/remainder.o \
	src/report.o \
	src/select.o \
	src/split.o

# Every file in sql/, after the one that creates the extension.
TESTS = $(sort $(patsubst sql/%.sql,%,$(wildcard sql/*.sql)))
REGRESS = install $(filter-out install,$(TESTS))

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The hot paths live in headers.
$(OBJS) $(OBJS:.o=.bc): $(wildcard src/*.h)

# An archive of the last commit, for PGXN.
DIST = rounding-$(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' META.json)

.PHONY: dist
dist:
	git archive --format=zip --prefix=$(DIST)/ --output=$(DIST).zip HEAD
