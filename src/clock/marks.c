/*
 * marks.c
 *	  The marks of a clock that a time zone changes.
 *
 * Between two changes lies a span with one offset, where marks come evenly.
 * Nothing is assumed of a change's size or of a span's length.  Positions are
 * microseconds from the instant that is being rounded.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "clock/marks.h"

#define EPOCH_SECONDS \
	((int64) (POSTGRES_EPOCH_JDATE - UNIX_EPOCH_JDATE) * SECS_PER_DAY)

/* A change that is so many seconds away might as well never come. */
#define FAR_SECONDS PG_INT32_MAX

typedef struct Span
{
	int64 clock; /* what it would show at position 0, give or take days */
	int64 end;	 /* the position of the next change */
	int64 jump;	 /* how far the clock goes forward there */
} Span;

static Span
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
	int is_dst;
	int found = pg_next_dst_boundary(&second, &before, &is_dst, &change,
									 &after, &is_dst, zone);

	if (found < 0)
		elog(ERROR, "could not find the next change of a time zone");
	if (found == 0 || change > origin + FAR_SECONDS)
	{
		change = origin + FAR_SECONDS;
		after = before;
	}
	return (Span){.clock = instant % USECS_PER_DAY + before * USECS_PER_SEC,
				  .end = (change - origin) * USECS_PER_SEC - fraction,
				  .jump = (after - before) * USECS_PER_SEC};
}

/*
 * Walk through the spans from a position that is not after the instant, up to
 * the first mark that is.  "behind" is -1 if we met no mark before that one.
 */
static Marks
walk_spans(TimestampTz instant, int64 step, const pg_tz *zone, int64 start)
{
	Marks marks = {.behind = -1};
	bool jumped_over_mark = false;

	for (;;)
	{
		Span span = span_at(instant, start, zone);
		int64 first = Max(start, 1);

		if (start <= 0)
		{
			int64 last = Min(span.end - 1, 0);
			Marks near = steady_marks(last + span.clock, step);

			/* A jump shows the same whole steps as the mark that it skips. */
			if (last - near.behind >= start || jumped_over_mark)
			{
				marks.behind = -Max(last - near.behind, start);
				marks.steps = near.steps;
			}
		}
		else if (jumped_over_mark)
		{
			marks.ahead = start;
			return marks;
		}

		marks.ahead = first + floor_mod(-(first + span.clock), step);
		if (marks.ahead < span.end)
			return marks;

		jumped_over_mark =
			floor_mod(-(span.end + span.clock), step) < span.jump;
		start = span.end;
		CHECK_FOR_INTERRUPTS();
	}
}

/* The marks around a finite instant. */
Marks
rnd_zone_marks(TimestampTz instant, int64 step, const pg_tz *zone)
{
	/*
	 * The server finds changes only going forward.  One step back is far
	 * enough to start from, unless the clock has gone back since.
	 */
	for (int64 reach = step;; reach += USECS_PER_DAY)
	{
		Marks marks = walk_spans(instant, step, zone, -reach);

		if (marks.behind >= 0)
			return marks;
	}
}
