/*
 * float.c
 *	  round_float() and float_to_numeric(), for double precision and real.
 *
 * Floats have functions of their own, because an overload of the others would
 * send integers through double precision.
 *
 * A real travels through here as the double of the same value.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "decimal/binary.h"
#include "decimal/fixed.h"
#include "decimal/place.h"
#include "mode/arg.h"

typedef struct FloatType
{
	const char *name;
	bool is_real;

	/*
	 * The most places at which the type holds 10^places exactly, and a Fixed
	 * holds that times a mantissa.
	 */
	int fixed_places;
} FloatType;

static const FloatType double_type = {"double precision", false,
									  Min(22, FIXED_DIGITS - 16)};
static const FloatType real_type = {"real", true, Min(10, FIXED_DIGITS - 8)};

/* The decimal that a float stands for. */
static Numeric
float_decimal(double value, const FloatType *type, bool exact)
{
	/* The server's cast is right for these, and has no negative zero. */
	if (!isfinite(value) || value == 0)
		return DatumGetNumeric(
			DirectFunctionCall1(float8_numeric, Float8GetDatum(value)));
	return exact ? rnd_exact_decimal(value)
				 : rnd_shortest_decimal(value, type->is_real);
}

/* Round a finite, nonzero float by way of numeric. */
static pg_noinline double
round_general(double value, const FloatType *type, int places, RoundMode mode,
			  bool exact)
{
	Numeric decimal = float_decimal(value, type, exact);
	Numeric rounded = place_round(NumericGetDatum(decimal),
								  Min(places, MAX_FLOAT_PLACES), mode);
	double result;

	if (rounded == NULL)
		rnd_report_inexact(psprintf("places %d", places),
						   rnd_show_numeric(NumericGetDatum(decimal)));

	/* A nonzero result is more than half the value, so it cannot underflow. */
	result = rnd_nearest_float(rounded, type->is_real);
	if (isinf(result))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg("value rounded with places %d is out of range for type %s",
					   places, type->name),
				rnd_log_amount("value",
							   rnd_print_float(value, type->is_real)));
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
	int64 mantissa = float_mantissa(value, type->is_real, &shift);
	int64 gap;
	Fixed unit;
	Fixed parts;
	int64 units;
	Decision decision;

	/* The division at the end must be rounded only once. */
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
ENTRY_POINT(rounding_float8_to_numeric);
ENTRY_POINT(rounding_float4_to_numeric);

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

/* float_to_numeric(value double precision, exact boolean) */
Datum
rounding_float8_to_numeric(PG_FUNCTION_ARGS)
{
	PG_RETURN_NUMERIC(
		float_decimal(PG_GETARG_FLOAT8(0), &double_type, PG_GETARG_BOOL(1)));
}

/* float_to_numeric(value real, exact boolean) */
Datum
rounding_float4_to_numeric(PG_FUNCTION_ARGS)
{
	PG_RETURN_NUMERIC(
		float_decimal(PG_GETARG_FLOAT4(0), &real_type, PG_GETARG_BOOL(1)));
}
