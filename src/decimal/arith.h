/*
 * arith.h
 *	  Exact sums and products of finite numerics.
 *
 * Results are allocated in the current memory context, and one that numeric
 * cannot hold is an error.
 */
#ifndef ROUNDING_ARITH_H
#define ROUNDING_ARITH_H

#include "decimal/layout.h"

extern Numeric rnd_add(const Decimal *a, const Decimal *b, int scale);
extern Numeric rnd_shift(const Decimal *value, int exponent, int scale);
extern Numeric rnd_multiply(Numeric a, Numeric b);

static inline Decimal
arith_view(Numeric value)
{
	return decimal_read(NumericGetDatum(value));
}

static inline Numeric
arith_add(Decimal a, Decimal b, int scale)
{
	return rnd_add(&a, &b, scale);
}

static inline Numeric
arith_subtract(Decimal a, Decimal b, int scale)
{
	b.negative = !b.negative;
	return rnd_add(&a, &b, scale);
}

/* |value| * 10^exponent with the sign given, showing the decimals left. */
static inline Numeric
arith_shift(Decimal value, int exponent, bool negative)
{
	int places = Min(decimal_places(&value) - exponent, MAX_SCALE);

	value.negative = negative;
	return rnd_shift(&value, exponent, Max(places, 0));
}

#endif /* ROUNDING_ARITH_H */
