/*
 * divide.c
 *	  round_div() and round_to_multiple(): rounding an exact quotient.
 */
#include "postgres.h"

#include "decimal/arith.h"
#include "decimal/fixed.h"
#include "decimal/place.h"
#include "mode/arg.h"

/* Divide two magnitudes and round.  Returns false if the mode refuses. */
static inline bool
divide_fixed(Fixed dividend, Fixed divisor, bool negative, RoundMode mode,
			 Fixed *quotient)
{
	Fixed whole;
	Tail tail;
	uint64 kept;
	Decision decision;

	Assert(divisor > 0);
	whole = dividend / divisor;
	tail = fixed_tail(dividend - whole * divisor, divisor);
	kept = (uint64) (whole > PG_INT64_MAX ? whole % 10 : whole);
	decision = mode_decide(mode, tail, negative, kept);
	*quotient = whole + (decision == DECISION_STEP);
	return decision != DECISION_REFUSE;
}

/*
 * Round the quotient of finite numbers of any size, at clamped places.
 * Returns NULL if the mode refuses.
 */
static pg_noinline Numeric
divide_general(Decimal dividend, Decimal divisor, int places, RoundMode mode)
{
	int scale = Max(places, 0);
	Numeric bottom = arith_shift_signed(divisor, 0, false);
	Numeric remainder;
	Numeric whole = rnd_divide(arith_shift_signed(dividend, scale, false),
							   bottom, &remainder);
	int order = arith_compare(remainder, arith_subtract(bottom, remainder));
	Tail tail =
		tail_from(arith_view(remainder).ngroups > 0, order >= 0, order > 0);
	Decimal stand_in;
	Cut cut;
	Numeric units;

	/*
	 * The whole quotient plus so many quarters is a number that rounds as the
	 * exact quotient does, both here and at any place to the left.
	 */
	stand_in = arith_view(
		arith_add(whole, fixed_pack((Fixed) tail * 25, false, 2, 2)));
	stand_in.negative = dividend.negative != divisor.negative;
	cut = place_cut(&stand_in, places - scale);
	units = place_finish(&stand_in, &cut, mode);
	return units != NULL ? rnd_shift(arith_view(units), -scale, scale) : NULL;
}

/* divide_general(), in machine integers if they will do. */
static inline Numeric
divide(const Decimal *dividend, const Decimal *divisor, int places,
	   RoundMode mode)
{
	bool negative = dividend->negative != divisor->negative;
	int exponent =
		Max(decimal_places(dividend) - places, decimal_places(divisor));
	Fixed units;

	if (!fixed_fits(dividend, exponent + places) ||
		!fixed_fits(divisor, exponent))
		return divide_general(*dividend, *divisor, places, mode);
	if (!divide_fixed(fixed_read(dividend, exponent + places),
					  fixed_read(divisor, exponent), negative, mode, &units))
		return NULL;
	return fixed_pack(units, negative, places, Max(places, 0));
}

/* Round a finite value to a positive step.  NULL if the mode refuses. */
static inline Numeric
nearest_multiple(const Decimal *value, const Decimal *step, RoundMode mode)
{
	int exponent = Max(decimal_places(value), decimal_places(step));
	Numeric count;

	if (fixed_fits(value, exponent) && fixed_fits(step, exponent))
	{
		Fixed size = fixed_read(step, exponent);
		Fixed steps;

		if (!divide_fixed(fixed_read(value, exponent), size, value->negative,
						  mode, &steps))
			return NULL;
		return fixed_pack(steps * size, value->negative, exponent,
						  step->scale);
	}

	/* A product shows the decimals of both factors, and count has none. */
	count = divide_general(*value, *step, 0, mode);
	return count != NULL ? rnd_multiply(count, rnd_pack(*step)) : NULL;
}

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
		ereport(ERROR, errcode(ERRCODE_DIVISION_BY_ZERO),
				errmsg("division by zero"),
				errdetail("The dividend is %s and the divisor is 0.",
						  rnd_show_numeric(PG_GETARG_DATUM(0))));

	result = divide(&dividend, &divisor, places, mode);
	if (result == NULL)
		rnd_report_inexact(
			psprintf("dividend %s and divisor %s with places %d",
					 rnd_show_numeric(PG_GETARG_DATUM(0)),
					 rnd_show_numeric(PG_GETARG_DATUM(1)),
					 PG_GETARG_INT32(2)));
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

	result = nearest_multiple(&value, &step, mode);
	if (result == NULL)
		rnd_report_inexact(psprintf("value %s with step %s",
									rnd_show_numeric(PG_GETARG_DATUM(0)),
									rnd_show_numeric(PG_GETARG_DATUM(1))));
	PG_RETURN_NUMERIC(result);
}
