/*
 * binary.c
 *	  Between binary floats and decimals.  The floats are finite and not zero.
 */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "port/pg_bitutils.h"
#include "utils/fmgrprotos.h"

#include "decimal/binary.h"
#include "decimal/place.h"

/* No double has more digits than its decimals and one before the point. */
#define MAX_FLOAT_GROUPS (MAX_FLOAT_PLACES / GROUP_DIGITS + 2)

/* The float as the server prints it by default. */
char *
rnd_print_float(double value, bool is_real)
{
	return is_real ? float_to_shortest_decimal((float) value)
				   : double_to_shortest_decimal(value);
}

/* The nearest float, which may be an infinity. */
double
rnd_nearest_float(Numeric value, bool is_real)
{
	char *digits = DatumGetCString(
		DirectFunctionCall1(numeric_out, NumericGetDatum(value)));

	/* The server keeps LC_NUMERIC at "C". */
	return is_real ? strtof(digits, NULL) : strtod(digits, NULL);
}

/*
 * The shortest decimal that reads back as the float.
 *
 * The server prints the shortest that lies strictly between the midpoints to
 * the neighbouring floats.  But one of two neighbours also owns their
 * midpoint, which may be shorter still: 9e9 is one among the reals.  Every
 * decimal from there to the printed one reads back too, so dropping the last
 * printed digit, in one direction or the other, arrives at it.
 */
Numeric
rnd_shortest_decimal(double value, bool is_real)
{
	Datum printed =
		DirectFunctionCall3(numeric_in,
							CStringGetDatum(rnd_print_float(value, is_real)),
							ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
	Decimal digits = decimal_read(printed);
	int places = decimal_places(&digits);
	int shift;
	Cut cut;

	/* Among floats less than 4 apart, no midpoint ends in a zero. */
	float_mantissa(value, is_real, &shift);
	if (shift > -2)
		return DatumGetNumeric(printed);

	do
		cut = place_cut(&digits, --places);
	while (cut.tail == TAIL_NONE);
	for (int step = 0; step <= 1; step++)
	{
		Numeric shorter = place_build(&digits, &cut, step);

		if (rnd_nearest_float(shorter, is_real) == value)
			return shorter;
	}
	return DatumGetNumeric(printed);
}

/*
 * Multiply the number in groups[first] and onward by base^exponent, and return
 * where it starts then.  There must be room before it.
 */
static int
multiply_by_power(int16 *groups, int first, uint64 base, int exponent)
{
	while (exponent > 0)
	{
		uint64 factor = 1;
		uint64 carry = 0;

		/* The carry stays below the factor, so the sum cannot overflow. */
		for (; exponent > 0 && factor <= PG_UINT64_MAX / GROUP_BASE / base;
			 exponent--)
			factor *= base;
		for (int i = MAX_FLOAT_GROUPS - 1; i >= first; i--)
		{
			carry += (uint64) groups[i] * factor;
			groups[i] = (int16) (carry % GROUP_BASE);
			carry /= GROUP_BASE;
		}
		for (; carry > 0; carry /= GROUP_BASE)
			groups[--first] = (int16) (carry % GROUP_BASE);
	}
	return first;
}

/* The binary value in full.  To divide by 16, take 625 and move one group. */
Numeric
rnd_exact_decimal(double value)
{
	int16 groups[MAX_FLOAT_GROUPS];
	int first = MAX_FLOAT_GROUPS;
	int shift;
	uint64 mantissa = float_mantissa(value, false, &shift);
	int zeros = pg_rightmost_one_pos64(mantissa);
	Decimal result = {.scale = Max(shift - zeros, 0),
					  .negative = value < 0,
					  .finite = true};
	int moves = groups_for(result.scale);

	for (mantissa >>= zeros; mantissa > 0; mantissa /= GROUP_BASE)
		groups[--first] = (int16) (mantissa % GROUP_BASE);
	first = multiply_by_power(groups, first, 2, 4 * moves - (shift - zeros));
	first = multiply_by_power(groups, first, 625, moves);

	result.groups = (const char *) (groups + first);
	result.ngroups = MAX_FLOAT_GROUPS - first;
	result.weight = result.ngroups - 1 - moves;
	return decimal_pack(result);
}
