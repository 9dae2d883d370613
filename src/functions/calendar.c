/*
 * calendar.c
 *	  round_calendar(), for date, timestamp and timestamptz.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/date.h"
#include "utils/fmgrprotos.h"
#include "utils/timestamp.h"

#include "clock/calendar.h"
#include "clock/errors.h"
#include "clock/zone.h"
#include "functions/timestamp.h"
#include "mode/arg.h"
#include "report.h"

static rnd_noreturn void
report_bad_unit(const char *name, int length)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("invalid calendar unit \"%s\"",
				   rnd_show_text(name, length)),
			errhint(
				"Valid units are 'day', 'week', 'month', 'quarter', 'year', and months that divide a year, such as '6 months'. For steps that divide a day there is round_time(). For other steps, see \"Any step from an origin\" in the manual."));
}

static inline CalendarUnit
get_unit(FunctionCallInfo fcinfo)
{
	text *packed = PG_GETARG_TEXT_PP(1);
	const char *name = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);
	CalendarUnit unit;

	if (!rnd_parse_calendar_unit(name, length, &unit))
		report_bad_unit(name, length);
	return unit;
}

static rnd_noreturn void
report_failure(FunctionCallInfo fcinfo, Outcome outcome, PGFunction output)
{
	rnd_report_outcome(outcome,
					   psprintf("unit \"%s\"",
								rnd_calendar_unit_name(get_unit(fcinfo))),
					   rnd_show_datum(output, PG_GETARG_DATUM(0)));
}

/* Round a timestamp, or with a zone a timestamptz. */
static rnd_always_inline Datum
round_timestamp(FunctionCallInfo fcinfo, RoundMode mode, const pg_tz *zone)
{
	Timestamp value = PG_GETARG_TIMESTAMP(0);
	CalendarUnit unit = get_unit(fcinfo);

	if (TIMESTAMP_NOT_FINITE(value))
		PG_RETURN_TIMESTAMP(value);
	return timestamp_at_mark(fcinfo, value,
							 zone != NULL
								 ? rnd_zone_beginnings(value, unit, zone)
								 : rnd_steady_beginnings(value, unit),
							 mode, zone, report_failure);
}

ENTRY_POINT(rounding_calendar_date);
ENTRY_POINT(rounding_calendar_timestamp);
ENTRY_POINT(rounding_calendar_timestamptz);
ENTRY_POINT(rounding_calendar_timestamptz_zone);
ENTRY_POINT(rounding_calendar_date_zone);
ENTRY_POINT(rounding_calendar_timestamp_zone);

/* round_calendar(value date, unit text, mode text) */
Datum
rounding_calendar_date(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	CalendarUnit unit = get_unit(fcinfo);
	int64 date = PG_GETARG_DATEADT(0);
	Outcome outcome;

	if (DATE_NOT_FINITE(date))
		return PG_GETARG_DATUM(0);
	outcome = move_to_mark(&date, rnd_date_beginnings(date, unit), mode);
	if (outcome != OUTCOME_ROUNDED)
		report_failure(fcinfo, outcome, date_out);
	if (!IS_VALID_DATE(date))
		report_failure(fcinfo, OUTCOME_OUT_OF_RANGE, date_out);
	PG_RETURN_DATEADT((DateADT) date);
}

/* round_calendar(value timestamp, unit text, mode text) */
Datum
rounding_calendar_timestamp(PG_FUNCTION_ARGS)
{
	return round_timestamp(fcinfo, GETARG_MODE(2), NULL);
}

/* round_calendar(value timestamptz, unit text, mode text) */
Datum
rounding_calendar_timestamptz(PG_FUNCTION_ARGS)
{
	return round_timestamp(fcinfo, GETARG_MODE(2), session_timezone);
}

/* round_calendar(value timestamptz, unit text, mode text, zone text) */
Datum
rounding_calendar_timestamptz_zone(PG_FUNCTION_ARGS)
{
	RoundMode mode;
	const pg_tz *zone = rnd_get_mode_and_zone(fcinfo, &mode);

	return round_timestamp(fcinfo, mode, zone);
}

/* round_calendar(value date, unit text, mode text, zone text) */
Datum
rounding_calendar_date_zone(PG_FUNCTION_ARGS)
{
	return rnd_refuse_local_value(fcinfo, DATEOID, true,
								  rounding_calendar_timestamptz_zone);
}

/* round_calendar(value timestamp, unit text, mode text, zone text) */
Datum
rounding_calendar_timestamp_zone(PG_FUNCTION_ARGS)
{
	return rnd_refuse_local_value(fcinfo, TIMESTAMPOID, true,
								  rounding_calendar_timestamptz_zone);
}
