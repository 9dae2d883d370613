/*
 * report.c
 *	  Errors, and pieces of errors, that several families of functions share.
 *
 * Whoever gets an error may have no right to read what was being rounded: it
 * can come from behind a view, a policy or a trigger.  So a value, dividend,
 * divisor, total, weight or cap, or a sum of them, goes only into
 * errdetail_log().  In the log, that takes the place of errdetail().
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "utils/fmgrprotos.h"

#include "report.h"

/* An argument can be a gigabyte long; a message shows this much of it. */
#define MAX_SHOWN_BYTES 60

/* Text for use in a message, cut short between two characters. */
char *
rnd_show_text(const char *bytes, int length)
{
	int shown = pg_mbcliplen(bytes, length, MAX_SHOWN_BYTES);

	return psprintf("%s%s", pnstrdup(bytes, shown),
					shown < length ? "..." : "");
}

/* A value as its type's output function shows it, in full. */
char *
rnd_show_datum(PGFunction output, Datum value)
{
	return DatumGetCString(DirectFunctionCall1(output, value));
}

/* A numeric for use in a message. */
char *
rnd_show_numeric(Datum value)
{
	char *digits = rnd_show_datum(numeric_out, value);

	return rnd_show_text(digits, (int) strlen(digits));
}

void
rnd_report_overflow(int max_digits)
{
	ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
			errmsg("value overflows numeric format"),
			errdetail("A numeric can have at most %d digits before the decimal point.",
					  max_digits));
}

/* For use within ereport(): show an amount, and its name, to the log alone. */
int
rnd_log_amount(const char *name, const char *shown)
{
	return errdetail_log("The %s is %s.", name, shown);
}

void
rnd_report_not_finite(const char *argument, Datum value)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be finite", argument),
			rnd_log_amount("number", rnd_show_numeric(value)));
}

void
rnd_report_zero_divisor(Datum dividend)
{
	ereport(ERROR, errcode(ERRCODE_DIVISION_BY_ZERO),
			errmsg("division by zero"),
			rnd_log_amount("dividend", rnd_show_numeric(dividend)));
}

/* For use within ereport(), when the mode has refused to round. */
int
rnd_inexact_detail(void)
{
	return errdetail("Mode \"unnecessary\" allows only exact results.");
}

/* The mode refused to round a value to a target, such as "places 2". */
void
rnd_report_inexact(const char *target, const char *value)
{
	ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION),
			errmsg("rounding is necessary for a value with %s", target),
			rnd_inexact_detail(), rnd_log_amount("value", value));
}

/* Likewise for a quotient, or for a sum over its divisor. */
void
rnd_report_inexact_quotient(const char *kind, Datum dividend, Datum divisor,
							int places)
{
	ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION),
			errmsg("rounding is necessary for a %s with places %d", kind,
				   places),
			rnd_inexact_detail(),
			errdetail_log("The %s is %s divided by %s.", kind,
						  rnd_show_numeric(dividend),
						  rnd_show_numeric(divisor)));
}
