/*
 * places.c
 *	  round_<mode>() and round(value, places, mode).
 *
 * There is no round() of two arguments, which would compete with the built-in.
 */
#include "postgres.h"

#include "decimal/place.h"
#include "mode/arg.h"

/* round_<mode>(value numeric, places integer) */
#define NAMED_FUNCTION(symbol, mode) \
	ENTRY_POINT(symbol); \
	Datum symbol(PG_FUNCTION_ARGS) \
	{ \
		PG_RETURN_NUMERIC( \
			place_round(PG_GETARG_DATUM(0), PG_GETARG_INT32(1), mode)); \
	} \
	extern int no_such_variable

NAMED_FUNCTION(rounding_half_even, MODE_HALF_EVEN);
NAMED_FUNCTION(rounding_half_odd, MODE_HALF_ODD);
NAMED_FUNCTION(rounding_half_away_from_zero, MODE_HALF_AWAY_FROM_ZERO);
NAMED_FUNCTION(rounding_half_toward_zero, MODE_HALF_TOWARD_ZERO);
NAMED_FUNCTION(rounding_half_ceiling, MODE_HALF_CEILING);
NAMED_FUNCTION(rounding_half_floor, MODE_HALF_FLOOR);
NAMED_FUNCTION(rounding_ceiling, MODE_CEILING);
NAMED_FUNCTION(rounding_floor, MODE_FLOOR);
NAMED_FUNCTION(rounding_trunc, MODE_TRUNC);
NAMED_FUNCTION(rounding_expand, MODE_EXPAND);

ENTRY_POINT(rounding_round);

/* round(value numeric, places integer, mode text) */
Datum
rounding_round(PG_FUNCTION_ARGS)
{
	RoundMode mode = GETARG_MODE(2);
	Numeric result = place_round(PG_GETARG_DATUM(0), PG_GETARG_INT32(1), mode);

	if (result == NULL)
		rnd_report_inexact(psprintf("places %d", PG_GETARG_INT32(1)),
						   rnd_show_numeric(PG_GETARG_DATUM(0)));
	PG_RETURN_NUMERIC(result);
}
