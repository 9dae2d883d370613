/*
 * marks.c
 *	  The marks of a clock that a time zone changes.
 *
 * Within a span, marks come evenly.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "clock/marks.h"
#include "clock/span.h"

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
