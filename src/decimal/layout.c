/*
 * layout.c
 *	  Writing numerics whose groups are not yet in stored order or form.
 */
#include "postgres.h"

#include "decimal/layout.h"

/* Make a numeric of a view that may have zero groups at either end. */
Numeric
rnd_pack(Decimal value)
{
	Numeric result;
	char *groups;

	while (value.ngroups > 0 && decimal_group(&value, value.ngroups - 1) == 0)
		value.ngroups--;
	if (value.ngroups == 0)
		return decimal_allocate(0, 0, value.scale, false, &groups);
	while (decimal_group(&value, 0) == 0)
	{
		value.groups += sizeof(int16);
		value.ngroups--;
		value.weight--;
	}

	Assert(decimal_places(&value) < value.scale + GROUP_DIGITS);
	result = decimal_allocate(value.ngroups, value.weight, value.scale,
							  value.negative, &groups);
	memcpy(groups, value.groups, sizeof(int16) * value.ngroups);
	return result;
}

/*
 * Return value * 10^exponent showing "scale" decimals, which must be enough
 * for all of its nonzero digits.
 */
Numeric
rnd_shift(Decimal value, int exponent, int scale)
{
	int within_group = exponent & (GROUP_DIGITS - 1);
	int factor = group_power_of_ten(within_group);
	int16 *groups = palloc(sizeof(int16) * (value.ngroups + 1));
	int carry = 0;
	Numeric result;

	for (int i = value.ngroups; i >= 0; i--)
	{
		carry += decimal_group(&value, i - 1) * factor;
		groups[i] = (int16) (carry % GROUP_BASE);
		carry /= GROUP_BASE;
	}

	value.groups = (const char *) groups;
	value.ngroups++;
	value.weight += 1 - groups_for(-exponent);
	value.scale = scale;
	result = rnd_pack(value);
	pfree(groups);
	return result;
}
