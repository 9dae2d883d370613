/*
 * remainder.h
 *	  The largest remainder method.
 */
#ifndef ROUNDING_REMAINDER_H
#define ROUNDING_REMAINDER_H

#include "decimal/fixed.h"

/* Row i has a share of weights[i] * multiplier / divisor units. */
typedef struct Shares
{
	int count;
	Numeric *weights;
	int magnitude;		/* no weight has a greater decimal_magnitude() */
	int places;			/* nor greater decimal_places(); neither is negative */
	Numeric multiplier; /* whole, of either sign */
	Numeric divisor;	/* above zero, and within "places" */
	Numeric total;		/* the sum of the shares, rounded down or up */
} Shares;

typedef union Amount
{
	Fixed fixed;
	Numeric numeric;
} Amount;

/* A whole number of units for each row. */
typedef struct Parts
{
	bool is_fixed; /* which member of Amount is in use */
	Amount *units;
} Parts;

extern Parts rnd_apportion(const Shares *shares, MemoryContext result_context);

#endif /* ROUNDING_REMAINDER_H */
