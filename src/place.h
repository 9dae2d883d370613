/*
 * place.h
 *	  Rounding a numeric at a decimal place, on its stored groups.
 *
 * All of this is inline, so that a function with a fixed mode compiles to one
 * straight path with one allocation.
 */
#ifndef ROUNDING_PLACE_H
#define ROUNDING_PLACE_H

#include "layout.h"
#include "mode.h"

/*
 * Half a unit at this place exceeds any numeric, and any quotient of two, so
 * places further left give the same results.
 */
#define MIN_PLACES (-(MAX_INTEGER_DIGITS + MAX_SCALE + 1))

/* Where a value is cut, and what lies on each side. */
typedef struct Cut
{
	int index; /* of the last kept digit's group, stored or not */
	int unit;  /* what that digit counts within its group */
	int kept;  /* that group's kept digits, in units */
	Tail tail;
	int scale; /* of the result */
} Cut;

/* Bring places into the range where no arithmetic on it can overflow. */
static inline int
clamp_places(int64 places)
{
	return (int) Max(Min(places, MAX_SCALE), MIN_PLACES);
}

/* Cut a finite value at clamped places. */
static pg_attribute_always_inline Cut
place_cut(const Decimal *value, int places)
{
	/* Rounded up from 2^24 / unit: exact for a group, and no division. */
	static const uint32 reciprocals[] = {16777216, 1677722, 167773, 16778};
	int dropped_digits = -places & (GROUP_DIGITS - 1);
	int group;
	int dropped;
	int half;
	Cut cut;

	Assert(value->finite && places == clamp_places(places));

	cut.index = value->weight + (places + dropped_digits) / GROUP_DIGITS;
	cut.unit = group_power_of_ten(dropped_digits);
	cut.scale = Max(places, 0);
	group = decimal_group(value, cut.index);
	cut.kept = (int) ((uint64) group * reciprocals[dropped_digits] >> 24);
	Assert(cut.kept == group / cut.unit);

	/*
	 * Take what is dropped from this group and the next, doubled.  The last
	 * stored group is never zero, so any after those means a little more,
	 * which goes in the low bit.
	 */
	dropped = (group - cut.kept * cut.unit) * GROUP_BASE +
			  decimal_group(value, cut.index + 1);
	dropped = dropped * 2 + (value->ngroups > Max(cut.index + 2, 0));
	half = cut.unit * GROUP_BASE;
	cut.tail = tail_from(dropped > 0, dropped >= half, dropped > half);
	return cut;
}

/*
 * Build the result of a cut, which may step only if it has a tail.
 *
 * The result is some of the value's leading groups, unchanged, and one last
 * group.  A carry turns trailing 9999s into zeros, which are not stored, so
 * it only moves that last group to the left.
 */
static pg_attribute_always_inline Numeric
place_build(const Decimal *value, const Cut *cut, bool step)
{
	int unchanged = cut->index;
	int last = (cut->kept + step) * cut->unit;
	int weight = value->weight;
	Numeric result;
	char *groups;

	Assert(!step || cut->tail != TAIL_NONE);

	if (unlikely(last == GROUP_BASE))
	{
		do
			last = decimal_group(value, --unchanged) + 1;
		while (last == GROUP_BASE);
	}
	else if (unlikely(last == 0))
	{
		unchanged = Min(unchanged, value->ngroups);
		while (last == 0 && unchanged > 0)
			last = decimal_group(value, --unchanged);
		if (last == 0)
			return decimal_allocate(0, 0, cut->scale, false, &groups);
	}

	/* A step or a carry may have landed to the left of every stored group. */
	if (unlikely(unchanged < 0))
	{
		weight -= unchanged;
		unchanged = 0;
	}

	result = decimal_allocate(unchanged + 1, weight, cut->scale,
							  value->negative, &groups);
	memcpy(groups, value->groups, sizeof(int16) * unchanged);
	store_int16(groups + sizeof(int16) * unchanged, last);
	return result;
}

/* Decide and build.  Returns NULL if the mode refuses to round. */
static pg_attribute_always_inline Numeric
place_finish(const Decimal *value, const Cut *cut, RoundMode mode)
{
	Decision decision =
		mode_decide(mode, cut->tail, value->negative, cut->kept);

	if (unlikely(decision == DECISION_REFUSE))
		return NULL;
	return place_build(value, cut, decision == DECISION_STEP);
}

/*
 * Round a numeric at any places.  NaN and the infinities come back as they
 * are.  Returns NULL if the mode refuses to round.
 */
static pg_attribute_always_inline Numeric
place_round(Datum datum, int places, RoundMode mode)
{
	Decimal value = decimal_read(datum);
	Cut cut;

	if (unlikely(!value.finite))
		return DatumGetNumeric(datum);
	cut = place_cut(&value, clamp_places(places));
	return place_finish(&value, &cut, mode);
}

#endif /* ROUNDING_PLACE_H */
