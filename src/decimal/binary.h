/*
 * binary.h
 *	  Between binary floats and decimals.
 *
 * A real travels through here as the double of the same value.
 */
#ifndef ROUNDING_BINARY_H
#define ROUNDING_BINARY_H

#include <float.h>
#include <math.h>

#include "utils/numeric.h"

/* No float has more decimals than the least double, 2^-1074. */
#define MAX_FLOAT_PLACES (DBL_MANT_DIG - DBL_MIN_EXP)

/* Return the mantissa for which |value| = mantissa / 2^*shift. */
static inline int64
float_mantissa(double value, bool is_real, int *shift)
{
	int bits = is_real ? FLT_MANT_DIG : DBL_MANT_DIG;
	int exponent;
	double fraction = frexp(fabs(value), &exponent);

	*shift = bits - exponent;
	return (int64) (fraction * (double) (INT64CONST(1) << bits));
}

extern char *rnd_print_float(double value, bool is_real);
extern double rnd_nearest_float(Numeric value, bool is_real);
extern Numeric rnd_shortest_decimal(double value, bool is_real);
extern Numeric rnd_exact_decimal(double value);

#endif /* ROUNDING_BINARY_H */
