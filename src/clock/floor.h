/*
 * floor.h
 *	  Division that rounds toward -Infinity, by a positive divisor.
 */
#ifndef ROUNDING_FLOOR_H
#define ROUNDING_FLOOR_H

static inline int64
floor_div(int64 value, int64 divisor)
{
	return value / divisor - (value % divisor < 0);
}

static inline int64
floor_mod(int64 value, int64 divisor)
{
	int64 rest = value % divisor;

	return rest < 0 ? rest + divisor : rest;
}

#endif /* ROUNDING_FLOOR_H */
