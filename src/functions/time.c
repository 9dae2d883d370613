/*
 * time.c
 *	  round_time(), for interval, time, timestamp and timestamptz.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/date.h"
#include "utils/fmgrprotos.h"
#include "utils/timestamp.h"

#include "clock/errors.h"
#include "clock/length.h"
#include "clock/marks.h"
#include "clock/zone.h"
#include "functions/timestamp.h"
#include "mode/arg.h"
#include "report.h"

static rnd_noreturn void
report_failure(FunctionCallInfo fcinfo, Outcome outcome, PGFunction output)
{
	rnd_report_outcome(outcome,
					   psprintf("step \"%s\"",
								rnd_show_datum(interval_out,
											   PG_GETARG_DATUM(1))),
					   rnd_show_datum(output, PG_GETARG_DATUM(0)));
}

/* For use within ereport(), if the value has a date. */
static int
hint_at_other_steps(void)
{
	return errhint(
		"For weeks, months, quarters and years there is round_calendar(). For other steps, see \"Any step from an origin\" in the manual.");
}

static inline const Interval *
get_step(FunctionCallInfo fcinfo, bool has_date)
{
	const Interval *step = PG_GETARG_INTERVAL_P(1);

	/* An infinite interval has months. */
	if (step->month != 0 || !interval_is_positive(step))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("step must be finite, greater than zero and without months, not \"%s\"",
					   rnd_show_datum(interval_out, PG_GETARG_DATUM(1))),
				has_date && step->month > 0 && !interval_is_infinite(step)
					? hint_at_other_steps()
					: 0);
	return step;
}

/* The step in microseconds, for a type that is rounded on the clock. */
static pg_noinline int64
check_clock_step(FunctionCallInfo fcinfo, bool has_date)
{
	int64 length;

	if (!interval_length(get_step(fcinfo, has_date), &length) ||
		USECS_PER_DAY % length != 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("step must divide 24 hours evenly, and \"%s\" does not",
					   rnd_show_datum(interval_out, PG_GETARG_DATUM(1))),
				has_date
					? hint_at_other_steps()
					: errhint(
						  "To count such steps from midnight, cast the value to interval."));
	return length;
}

/* Likewise.  The check takes as long as the rounding, so remember the last. */
static inline int64
get_clock_step(FunctionCallInfo fcinfo, bool has_date)
{
	static Interval last = {.time = 1};
	static int64 length = 1;
	const Interval *step = PG_GETARG_INTERVAL_P(1);

	if (unlikely(memcmp(step, &last, sizeof(Interval)) != 0))
	{
		length = check_clock_step(fcinfo, has_date);
		last = *step;
	}
	return length;
}

/* Round a timestamp, or with a zone a timestamptz. */
static rnd_always_inline Datum
round_timestamp(FunctionCallInfo fcinfo, RoundMode mode, const pg_tz *zone)
{
	Timestamp value = PG_GETARG_TIMESTAMP(0);
	int64 step = get_clock_step(fcinfo, true);

	if (TIMESTAMP_NOT_FINITE(value))
		PG_RETURN_TIMESTAMP(value);
	return timestamp_at_mark(fcinfo, value,
							 zone != NULL ? rnd_zone_marks(value, step, zone)
										  : steady_marks(value, step),
							 mode, zone, report_failure);
}

ENTRY_POINT(rounding_interval);
ENTRY_POINT(rounding_time);
ENTRY_POINT(rounding_timestamp);
ENTRY_POINT(rounding_timestamptz);
ENTRY_POINT(rounding_timestamptz_zone);
ENTRY_POINT(rounding_date_zone);
ENTRY_POINT(rounding_timestamp_zone);

/* round_time(value interval, step interval, mode text) */
Datum
rounding_interval(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	const Interval *step = get_step(fcinfo, false);
	const Interval *value = PG_GETARG_INTERVAL_P(0);
	Interval *result;
	Outcome outcome;

	if (interval_is_infinite(value))
		return PG_GETARG_DATUM(0);
	if (value->month != 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("value must be without months"),
				errdetail("Months have no fixed length."),
				rnd_log_amount("value", rnd_show_datum(interval_out,
													   PG_GETARG_DATUM(0))));

	result = palloc(sizeof(Interval));
	outcome = rnd_round_interval(value, step, mode, result);
	if (outcome != OUTCOME_ROUNDED)
		report_failure(fcinfo, outcome, interval_out);
	PG_RETURN_INTERVAL_P(result);
}

/* round_time(value time, step interval, mode text) */
Datum
rounding_time(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	TimeADT value = PG_GETARG_TIMEADT(0);
	Marks marks = steady_marks(value, get_clock_step(fcinfo, false));
	Outcome outcome = move_to_mark(&value, marks, mode);

	if (outcome != OUTCOME_ROUNDED)
		report_failure(fcinfo, outcome, time_out);
	PG_RETURN_TIMEADT(value);
}

/* round_time(value timestamp, step interval, mode text) */
Datum
rounding_timestamp(PG_FUNCTION_ARGS)
{
	return round_timestamp(fcinfo, GETARG_MODE(2), NULL);
}

/* round_time(value timestamptz, step interval, mode text) */
Datum
rounding_timestamptz(PG_FUNCTION_ARGS)
{
	return round_timestamp(fcinfo, GETARG_MODE(2), session_timezone);
}

/* round_time(value timestamptz, step interval, mode text, zone text) */
Datum
rounding_timestamptz_zone(PG_FUNCTION_ARGS)
{
	RoundMode mode;
	const pg_tz *zone = rnd_get_mode_and_zone(fcinfo, &mode);

	return round_timestamp(fcinfo, mode, zone);
}

/* round_time(value date, step interval, mode text, zone text) */
Datum
rounding_date_zone(PG_FUNCTION_ARGS)
{
	return rnd_refuse_local_value(fcinfo, DATEOID, false,
								  rounding_timestamptz_zone);
}

/* round_time(value timestamp, step interval, mode text, zone text) */
Datum
rounding_timestamp_zone(PG_FUNCTION_ARGS)
{
	return rnd_refuse_local_value(fcinfo, TIMESTAMPOID, true,
								  rounding_timestamptz_zone);
}
