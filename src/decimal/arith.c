/*
 * arith.c
 *	  Exact sums and products of finite numerics.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "decimal/arith.h"

#define STACK_GROUPS 64

/*
 * Return a + b showing "scale" decimals, which must be enough for all of its
 * nonzero digits.  The server could add only what has been packed first.
 */
Numeric
rnd_add(const Decimal *a, const Decimal *b, int scale)
{
	int16 stack[STACK_GROUPS];
	int sign = a->negative == b->negative ? 1 : -1;
	bool swap = sign < 0 && decimal_compare_sizes(a, b) < 0;
	const Decimal *first = swap ? b : a;
	const Decimal *second = swap ? a : b;
	int weight = Max(a->weight, b->weight) + 1;
	int ngroups = weight + Max(a->ngroups - a->weight, b->ngroups - b->weight);
	int16 *groups =
		ngroups <= STACK_GROUPS ? stack : palloc(sizeof(int16) * ngroups);
	int carry = 0;
	Numeric result;

	for (int i = ngroups - 1; i >= 0; i--)
	{
		int sum = decimal_group(first, i - weight + first->weight) +
				  sign * decimal_group(second, i - weight + second->weight) +
				  carry;

		carry = (sum >= GROUP_BASE) - (sum < 0);
		groups[i] = (int16) (sum - carry * GROUP_BASE);
	}
	Assert(carry == 0);

	result = decimal_pack((Decimal){.groups = (const char *) groups,
									.ngroups = ngroups,
									.weight = weight,
									.scale = scale,
									.negative = first->negative,
									.finite = true});
	if (groups != stack)
		pfree(groups);
	return result;
}

/*
 * Return value * 10^exponent showing "scale" decimals, which must be enough
 * for all of its nonzero digits.
 */
Numeric
rnd_shift(const Decimal *value, int exponent, int scale)
{
	int within_group = exponent & (GROUP_DIGITS - 1);
	unsigned int factor = group_power_of_ten(within_group);
	int ngroups = value->ngroups + 1;
	int16 stack[STACK_GROUPS];
	int16 *groups =
		ngroups <= STACK_GROUPS ? stack : palloc(sizeof(int16) * ngroups);
	unsigned int staying = 0;
	Numeric result;

	/* A group's first digits join the last ones of the group before it. */
	for (int i = 0; i < ngroups; i++)
	{
		unsigned int moved = decimal_group(value, i) * factor;

		groups[i] = (int16) (staying + moved / GROUP_BASE);
		staying = moved % GROUP_BASE;
	}

	result = decimal_pack(
		(Decimal){.groups = (const char *) groups,
				  .ngroups = ngroups,
				  .weight = value->weight + 1 - groups_for(-exponent),
				  .scale = scale,
				  .negative = value->negative,
				  .finite = true});
	if (groups != stack)
		pfree(groups);
	return result;
}

/*
 * At least one factor must be whole: the server would silently round a product
 * with more than MAX_SCALE decimals.
 */
Numeric
rnd_multiply(Numeric a, Numeric b)
{
	Decimal left = arith_view(a);
	Decimal right = arith_view(b);

	Assert(decimal_places(&left) <= 0 || decimal_places(&right) <= 0);

	/* The server would find out only after work that cannot be cancelled. */
	if (decimal_magnitude(&left) + decimal_magnitude(&right) - 1 >
		MAX_INTEGER_DIGITS)
		rnd_report_overflow(MAX_INTEGER_DIGITS);
	return DatumGetNumeric(DirectFunctionCall2(numeric_mul, NumericGetDatum(a),
											   NumericGetDatum(b)));
}
