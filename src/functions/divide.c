/*
 * divide.c
 *	  round_div() and round_to_multiple(): rounding an exact quotient.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "decimal/divide.h"
#include "decimal/multiple.h"
#include "decimal/place.h"
#include "mode/arg.h"

ENTRY_POINT(rounding_div);
ENTRY_POINT(rounding_to_multiple);

/* round_div(dividend numeric, divisor numeric, places integer, mode text) */
Datum
rounding_div(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(3);
	int places = clamp_places(PG_GETARG_INT32(2));
	Decimal dividend = decimal_read(PG_GETARG_DATUM(0));
	Decimal divisor = decimal_read(PG_GETARG_DATUM(1));
	Numeric result;

	if (unlikely(!dividend.finite || !divisor.finite))
	{
		/* This is NaN, an infinity, zero or an error. */
		Datum quotient = DirectFunctionCall2(numeric_div, PG_GETARG_DATUM(0),
											 PG_GETARG_DATUM(1));

		PG_RETURN_NUMERIC(place_round(quotient, places, mode));
	}
	if (divisor.ngroups == 0)
		rnd_report_zero_divisor(PG_GETARG_DATUM(0));

	result = rnd_divide(&dividend, &divisor, places, mode);
	if (result == NULL)
		rnd_report_inexact_quotient("quotient", PG_GETARG_DATUM(0),
									PG_GETARG_DATUM(1), PG_GETARG_INT32(2));
	PG_RETURN_NUMERIC(result);
}

/* round_to_multiple(value numeric, step numeric, mode text) */
Datum
rounding_to_multiple(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	Decimal value = decimal_read(PG_GETARG_DATUM(0));
	Decimal step = decimal_read(PG_GETARG_DATUM(1));
	Numeric result;

	if (!step.finite || step.negative || step.ngroups == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("step must be finite and greater than zero, not %s",
					   rnd_show_numeric(PG_GETARG_DATUM(1))));
	if (!value.finite)
		return PG_GETARG_DATUM(0);

	result = rnd_multiple(&value, &step, mode);
	if (result == NULL)
		rnd_report_inexact(psprintf("step %s",
									rnd_show_numeric(PG_GETARG_DATUM(1))),
						   rnd_show_numeric(PG_GETARG_DATUM(0)));
	PG_RETURN_NUMERIC(result);
}
