/*
 * fixed.h
 *	  Numerics of ordinary size as machine integers.
 *
 * A caller checks with fixed_fits() that its numbers, and their products, have
 * at most FIXED_DIGITS digits, and otherwise works on the groups.
 * The type holds 2000 times as much, which is room to add two such numbers and
 * to align the sum with a group.
 */
#ifndef ROUNDING_FIXED_H
#define ROUNDING_FIXED_H

#include "decimal/layout.h"
#include "mode/decide.h"

/* The tests define ROUNDING_NO_INT128 to build as a 32-bit platform would. */
#if defined(HAVE_INT128) && !defined(ROUNDING_NO_INT128)
typedef int128 Fixed;
#define FIXED_DIGITS 34
#else
typedef int64 Fixed;
#define FIXED_DIGITS 15
#endif

static inline Fixed
fixed_power_of_ten(int exponent)
{
	static const int64 powers[] = {1,
								   10,
								   100,
								   1000,
								   10000,
								   100000,
								   1000000,
								   10000000,
								   100000000,
								   1000000000,
								   10000000000,
								   100000000000,
								   1000000000000,
								   10000000000000,
								   100000000000000,
								   1000000000000000,
								   10000000000000000,
								   100000000000000000};
	const int last = lengthof(powers) - 1;

	Assert(exponent >= 0 && exponent <= FIXED_DIGITS);
	if (likely(exponent <= last))
		return powers[exponent];
	return (Fixed) powers[last] * powers[exponent - last];
}

/* Is |value| * 10^exponent less than 10^FIXED_DIGITS? */
static inline bool
fixed_fits(const Decimal *value, int exponent)
{
	return decimal_magnitude(value) + exponent <= FIXED_DIGITS;
}

/*
 * Return |value| * 10^exponent, which must fit.  The exponent must be at least
 * decimal_places(value).
 */
static inline Fixed
fixed_read(const Decimal *value, int exponent)
{
	Fixed result = 0;

	Assert(fixed_fits(value, exponent));
	if (value->ngroups == 0)
		return 0;
	for (int i = 0; i < value->ngroups; i++)
		result = result * GROUP_BASE + decimal_group(value, i);
	return result * fixed_power_of_ten(exponent - decimal_places(value));
}

/* The tail of a division by "divisor" that leaves "remainder". */
static inline Tail
fixed_tail(Fixed remainder, Fixed divisor)
{
	Assert(remainder >= 0 && remainder < divisor);
	return tail_from(remainder > 0, remainder * 2 >= divisor,
					 remainder * 2 > divisor);
}

/*
 * Make a numeric of so many units at "places", showing "scale" decimals, which
 * must be enough for all of its nonzero digits.
 */
static inline Numeric
fixed_pack(Fixed units, bool negative, int places, int scale)
{
	int16 groups[FIXED_DIGITS / GROUP_DIGITS + 2];
	int first = lengthof(groups);
	int padding = -places & (GROUP_DIGITS - 1);
	Decimal result = {.scale = scale, .negative = negative, .finite = true};

	Assert(units >= 0 && units <= 2 * fixed_power_of_ten(FIXED_DIGITS));

	/* Dividing 128 bits takes a library call; 64 bits, a multiplication. */
	units *= group_power_of_ten(padding);
	for (; units > PG_INT64_MAX; units /= GROUP_BASE)
		groups[--first] = (int16) (units % GROUP_BASE);
	for (uint64 rest = (uint64) units; rest > 0; rest /= GROUP_BASE)
		groups[--first] = (int16) (rest % GROUP_BASE);

	result.groups = (const char *) (groups + first);
	result.ngroups = (int) lengthof(groups) - first;
	result.weight = result.ngroups - 1 - groups_for(places);
	return decimal_pack(result);
}

#endif /* ROUNDING_FIXED_H */
