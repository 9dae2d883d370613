/*
 * float.c
 *	  round_float(), for double precision and real.
 *
 * A real travels through here as the double of the same value.
 */
#include "postgres.h"

#include <float.h>
#include <math.h>

#include "common/shortest_dec.h"

#include "decimal/arith.h"
#include "decimal/fixed.h"
#include "decimal/place.h"
#include "mode/arg.h"

/* No float has more decimals than the least double, 2^-1074. */
#define MAX_FLOAT_PLACES (DBL_MANT_DIG - DBL_MIN_EXP)

typedef struct FloatType
{
	const char *name;
	bool is_real;
	int bits; /* of the mantissa */

	/*
	 * The most places at which the type holds 10^places exactly, and a Fixed
	 * holds that times a mantissa.
	 */
	int fixed_places;
} FloatType;

static const FloatType double_type = {"double precision", false, DBL_MANT_DIG,
									  Min(22, FIXED_DIGITS - 16)};
static const FloatType real_type = {"real", true, FLT_MANT_DIG,
									Min(10, FIXED_DIGITS - 8)};

/* Return the mantissa for which |value| = mantissa / 2^*shift. */
static inline int64
split_float(double value, const FloatType *type, int *shift)
{
	int exponent;
	double fraction = frexp(fabs(value), &exponent);

	*shift = type->bits - exponent;
	return (int64) (fraction * (double) (INT64CONST(1) << type->bits));
}

/* The shortest decimal that reads back as the value, as the server prints. */
static char *
shortest_text(double value, const FloatType *type)
{
	return type->is_real ? float_to_shortest_decimal((float) value)
						 : double_to_shortest_decimal(value);
}

static Numeric
shortest_numeric(double value, const FloatType *type)
{
	return DatumGetNumeric(
		DirectFunctionCall3(numeric_in,
							CStringGetDatum(shortest_text(value, type)),
							ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
}

/* The binary value in full, using m / 2^n = m * 5^n / 10^n. */
static Numeric
exact_numeric(double value, const FloatType *type)
{
	int shift;
	Numeric result = int64_to_numeric(split_float(value, type, &shift));
	Numeric factor = int64_to_numeric(shift > 0 ? 5 : 2);

	for (int n = abs(shift); n > 0; n /= 2)
	{
		if (n % 2 != 0)
			result = rnd_multiply(result, factor);
		if (n > 1)
			factor = rnd_multiply(factor, factor);
	}
	return arith_shift_signed(arith_view(result), -Max(shift, 0), value < 0);
}

/* Round a finite, nonzero float by way of numeric. */
static pg_noinline double
round_general(double value, const FloatType *type, int places, RoundMode mode,
			  bool exact)
{
	Numeric decimal =
		exact ? exact_numeric(value, type) : shortest_numeric(value, type);
	Numeric rounded = place_round(NumericGetDatum(decimal),
								  Min(places, MAX_FLOAT_PLACES), mode);
	char *digits;
	double result;

	if (rounded == NULL)
		rnd_report_inexact(psprintf("value %s with places %d",
									rnd_show_numeric(NumericGetDatum(decimal)),
									places));

	/*
	 * The server keeps LC_NUMERIC at "C".  A nonzero result is more than half
	 * the value, so it cannot underflow.
	 */
	digits = DatumGetCString(
		DirectFunctionCall1(numeric_out, NumericGetDatum(rounded)));
	result = type->is_real ? strtof(digits, NULL) : strtod(digits, NULL);
	if (isinf(result))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg("value %s rounded with places %d is out of range for type %s",
					   shortest_text(value, type), places, type->name));
	return result;
}

/*
 * Round a finite, nonzero float of ordinary size without printing it.  Returns
 * false to leave the job, or the error, to round_general().
 *
 * The mantissa times 10^places is the value in 2^-shift parts of a unit, which
 * gives the exact tail.  In those parts, floats lie 10^places apart.
 *
 * The shortest decimal is within half that gap of the value, so it has the
 * same tail unless a whole or half unit is that near too.  We take only floats
 * that lie less than a tenth of a unit apart.  Then no other decimal so short
 * is near, and that whole or half unit is itself the shortest decimal.
 */
static rnd_always_inline bool
round_fixed(double value, const FloatType *type, int places, RoundMode mode,
			bool exact, double *result)
{
	int shift;
	int64 mantissa = split_float(value, type, &shift);
	int64 gap;
	Fixed unit;
	Fixed parts;
	int64 units;
	Decision decision;

	/* The last step needs a division that is rounded only once. */
	if (FLT_EVAL_METHOD != 0)
		return false;
	if (places < 0 || places > type->fixed_places || shift < 1 ||
		shift > 3 * FIXED_DIGITS)
		return false;
	gap = (int64) fixed_power_of_ten(places);
	unit = (Fixed) 1 << shift;
	if ((Fixed) gap * 10 >= unit)
		return false;

	parts = (Fixed) mantissa * gap;
	if (!exact)
	{
		Fixed nearest_half = (parts + unit / 4) & -(unit / 2);
		Fixed distance = parts - nearest_half;

		/*
		 * Floats lie twice as close below a power of two, but that cannot
		 * matter: its distance is a multiple of 2^(bits - 1 + places), which
		 * is more than half the gap while the type holds the gap exactly.
		 */
		if (distance * 2 < gap && distance * 2 > -gap)
			parts = nearest_half;
	}

	units = (int64) (parts >> shift);
	decision = mode_decide(mode, fixed_tail(parts & (unit - 1), unit),
						   value < 0, units);
	if (decision == DECISION_REFUSE)
		return false;
	units += decision == DECISION_STEP;

	/*
	 * The type holds both operands exactly, so IEEE division gives the float
	 * nearest to the decimal result.  A double has enough bits that narrowing
	 * this quotient to a real gives the nearest real.
	 */
	*result = (double) (value < 0 ? -units : units) / (double) gap;
	return true;
}

/* round_float(value, places integer, mode text, exact boolean) */
static rnd_always_inline double
round_float(FunctionCallInfo fcinfo, double value, const FloatType *type)
{
	int places = PG_GETARG_INT32(1);
	RoundMode mode = GETARG_MODE(2);
	bool exact = PG_GETARG_BOOL(3);
	double result;

	if (!isfinite(value))
		return value;
	if (value == 0)
		return 0; /* never a negative zero */
	if (round_fixed(value, type, places, mode, exact, &result))
		return result;
	return round_general(value, type, places, mode, exact);
}

ENTRY_POINT(rounding_float8);
ENTRY_POINT(rounding_float4);

Datum
rounding_float8(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(round_float(fcinfo, PG_GETARG_FLOAT8(0), &double_type));
}

Datum
rounding_float4(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT4(
		(float) round_float(fcinfo, PG_GETARG_FLOAT4(0), &real_type));
}
