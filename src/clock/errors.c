/*
 * errors.c
 *	  Errors, and pieces of errors, that the functions for times share.
 */
#include "postgres.h"

#include "clock/errors.h"
#include "report.h"

/* A date, a time or an interval could not be rounded to a target. */
void
rnd_report_outcome(Outcome outcome, const char *target, const char *value)
{
	Assert(outcome != OUTCOME_ROUNDED);
	if (outcome == OUTCOME_REFUSED)
		rnd_report_inexact(target, value);
	ereport(ERROR, errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE),
			errmsg("rounded result is out of range for a value with %s",
				   target),
			rnd_log_amount("value", value));
}

/* For use within ereport(), when a zone is refused. */
int
rnd_zone_hint(void)
{
	return errhint(
		"Write only a name from the view pg_timezone_names, such as \"Asia/Kolkata\", or a fixed offset in the form \"<+0530>-05:30\" for 05:30 east. See \"Time zones\" in the manual.");
}
