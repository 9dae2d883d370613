/*
 * errors.c
 *	  Errors, and pieces of errors, that the functions for times share.
 */
#include "postgres.h"

#include "clock/errors.h"
#include "report.h"

/* A date, a time or an interval could not be rounded. */
void
rnd_report_outcome(Outcome outcome, const char *subject)
{
	Assert(outcome != OUTCOME_ROUNDED);
	if (outcome == OUTCOME_REFUSED)
		rnd_report_inexact(subject);
	ereport(ERROR, errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE),
			errmsg("rounded result is out of range for %s", subject));
}

/* For use within ereport(), when a zone is refused or misread. */
int
rnd_zone_hint(void)
{
	return errhint(
		"Write only a name from the view pg_timezone_names, or only a number of hours east of Greenwich, such as \"+5.5\" for 05:30 east. See \"Time zones\" in the manual.");
}
