/*
 * span.h
 *	  The stretches of time between the changes of a time zone.
 *
 * Within a span the clock has one offset.  Nothing is assumed of a change's
 * size or of a span's length.  Positions are microseconds from the instant
 * that is being rounded, so they cannot overflow at the ends of the type.
 */
#ifndef ROUNDING_SPAN_H
#define ROUNDING_SPAN_H

#include "datatype/timestamp.h"
#include "pgtime.h"

#include "clock/floor.h"
#include "compat.h"

#define EPOCH_SECONDS \
	((int64) (POSTGRES_EPOCH_JDATE - UNIX_EPOCH_JDATE) * SECS_PER_DAY)

/* A change that is so many seconds away might as well never come. */
#define FAR_SECONDS PG_INT32_MAX

/*
 * The server's table of a rule that repeats covers at least 400 years, and
 * begins no earlier than 1770.  This second is in 2106.
 */
#define EARLIEST_TABLE_END INT64CONST(0xFFFFFFFF)

typedef struct Span
{
	/*
	 * What the clock would show at position 0, counted from the beginning of
	 * day number instant / USECS_PER_DAY.  It may lie outside that day.
	 */
	int64 clock;
	int64 end;	/* the position of the next change */
	int64 jump; /* how far the clock goes forward there */
} Span;

/* Find the offset at a second, and any later change with its new offset. */
static inline bool
next_change(pg_time_t second, const pg_tz *zone, long *before,
			pg_time_t *change, long *after)
{
	int is_dst;
	int found = pg_next_dst_boundary(&second, before, &is_dst, change, after,
									 &is_dst, zone);

	if (found < 0)
		elog(ERROR, "could not find the next change of a time zone");
	return found > 0;
}

static rnd_always_inline Span
span_at(TimestampTz instant, int64 position, const pg_tz *zone)
{
	int64 fraction = floor_mod(instant, USECS_PER_SEC);
	pg_time_t origin = (instant - fraction) / USECS_PER_SEC + EPOCH_SECONDS;
	int64 moment = fraction + position;
	pg_time_t second =
		origin + (moment - floor_mod(moment, USECS_PER_SEC)) / USECS_PER_SEC;
	pg_time_t change;
	long before;
	long after;
	bool found = next_change(second, zone, &before, &change, &after);

	/*
	 * At the very second of its table's last change, the server reports no
	 * further one.  From the next second on it extrapolates.
	 */
	if (unlikely(second > EARLIEST_TABLE_END && !found))
	{
		long then;

		found = next_change(second + 1, zone, &then, &change, &after);
		if (then != before)
		{
			change = second + 1;
			after = then;
		}
	}
	if (!found || change > origin + FAR_SECONDS)
	{
		change = origin + FAR_SECONDS;
		after = before;
	}
	return (Span){.clock = instant % USECS_PER_DAY + before * USECS_PER_SEC,
				  .end = (change - origin) * USECS_PER_SEC - fraction,
				  .jump = (after - before) * USECS_PER_SEC};
}

#endif /* ROUNDING_SPAN_H */
