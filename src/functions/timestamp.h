/*
 * timestamp.h
 *	  The end of round_time() and round_calendar() on a timestamp.
 */
#ifndef ROUNDING_TIMESTAMP_H
#define ROUNDING_TIMESTAMP_H

#include "utils/fmgrprotos.h"
#include "utils/timestamp.h"

#include "clock/marks.h"

/* Raises the error for an outcome.  "output" shows the first argument. */
typedef void (*ReportFailure)(FunctionCallInfo fcinfo, Outcome outcome,
							  PGFunction output);

/* Move a timestamp, or with a zone a timestamptz, to the mode's mark. */
static rnd_always_inline Datum
timestamp_at_mark(FunctionCallInfo fcinfo, Timestamp value, Marks marks,
				  RoundMode mode, const pg_tz *zone, ReportFailure report)
{
	Outcome outcome = move_to_mark(&value, marks, mode);

	if (outcome == OUTCOME_ROUNDED && !IS_VALID_TIMESTAMP(value))
		outcome = OUTCOME_OUT_OF_RANGE;
	if (outcome != OUTCOME_ROUNDED)
		report(fcinfo, outcome,
			   zone != NULL ? timestamptz_out : timestamp_out);
	PG_RETURN_TIMESTAMP(value);
}

#endif /* ROUNDING_TIMESTAMP_H */
