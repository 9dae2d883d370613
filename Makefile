EXTENSION = rounding
DATA = $(wildcard rounding--*.sql)

MODULE_big = rounding
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c)))

# "install" creates the extension for the others.
REGRESS = install \
	$(filter-out install,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The hot paths live in headers.
$(OBJS) $(OBJS:.o=.bc): $(wildcard src/*.h)
