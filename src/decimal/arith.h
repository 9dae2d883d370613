/*
 * arith.h
 *	  Exact arithmetic on finite numerics of any size, done by the server.
 *
 * Results are allocated in the current memory context, and one that numeric
 * cannot hold is an error.
 */
#ifndef ROUNDING_ARITH_H
#define ROUNDING_ARITH_H

#include "utils/fmgrprotos.h"

#include "decimal/layout.h"

static inline Decimal
arith_view(Numeric value)
{
	return decimal_read(NumericGetDatum(value));
}

static inline Numeric
arith_call(PGFunction function, Numeric a, Numeric b)
{
	return DatumGetNumeric(
		DirectFunctionCall2(function, NumericGetDatum(a), NumericGetDatum(b)));
}

static inline Numeric
arith_add(Numeric a, Numeric b)
{
	return arith_call(numeric_add, a, b);
}

static inline Numeric
arith_subtract(Numeric a, Numeric b)
{
	return arith_call(numeric_sub, a, b);
}

static inline int
arith_compare(Numeric a, Numeric b)
{
	return DatumGetInt32(DirectFunctionCall2(numeric_cmp, NumericGetDatum(a),
											 NumericGetDatum(b)));
}

/* value * 10^exponent, showing the decimals that are left. */
static inline Numeric
arith_shift(Decimal value, int exponent)
{
	int places = Min(decimal_places(&value) - exponent, MAX_SCALE);

	return rnd_shift(value, exponent, Max(places, 0));
}

/* value * 10^exponent, with the sign given. */
static inline Numeric
arith_shift_signed(Decimal value, int exponent, bool negative)
{
	value.negative = negative;
	return arith_shift(value, exponent);
}

extern Numeric rnd_multiply(Numeric a, Numeric b);
extern Numeric rnd_divide(Numeric dividend, Numeric divisor,
						  Numeric *remainder);

#endif /* ROUNDING_ARITH_H */
