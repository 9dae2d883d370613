/*
 * significant.c
 *	  round_significant().
 */
#include "postgres.h"

#include "decimal/place.h"
#include "mode/arg.h"

/* The places at which a nonzero value has so many significant digits. */
static int
places_for(const Decimal *value, int digits)
{
	return clamp_places((int64) digits - decimal_magnitude(value));
}

ENTRY_POINT(rounding_significant);

/* round_significant(value numeric, digits integer, mode text) */
Datum
rounding_significant(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	int digits = PG_GETARG_INT32(1);
	Decimal value = decimal_read(PG_GETARG_DATUM(0));
	Decimal rounded;
	Numeric result;
	Cut cut;

	if (digits < 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("digits must be at least 1, not %d", digits));
	if (!value.finite)
		return PG_GETARG_DATUM(0);
	if (value.ngroups == 0)
		PG_RETURN_NUMERIC(int64_to_numeric(0));

	cut = place_cut(&value, places_for(&value, digits));
	result = place_finish(&value, &cut, mode);
	if (result == NULL)
		rnd_report_inexact(psprintf("digits %d", digits),
						   rnd_show_numeric(PG_GETARG_DATUM(0)));

	/* A carry gains a digit in front: 9.99 to two digits is 10, not 10.0. */
	rounded = decimal_read(NumericGetDatum(result));
	rounded.scale = Max(places_for(&rounded, digits), 0);
	PG_RETURN_NUMERIC(rounded.scale == cut.scale ? result
												 : decimal_pack(rounded));
}
