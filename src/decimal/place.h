/*
 * place.h
 *	  Rounding a numeric at a decimal place, on its stored groups.
 *
 * All of this is inline, so that a function with a fixed mode compiles to one
 * straight path with one allocation.
 */
#ifndef ROUNDING_PLACE_H
#define ROUNDING_PLACE_H

#include "decimal/layout.h"
#include "mode/decide.h"

/*
 * Half a unit at this place exceeds any numeric, and any quotient of two, so
 * places further left give the same results.
 */
#define MIN_PLACES (-(MAX_INTEGER_DIGITS + MAX_SCALE + 1))

/* Where a value is cut, and what lies on each side. */
typedef struct Cut
{
	int index; /* of the last kept digit's group, stored or not */
	int worth; /* of a 1 in that digit, within its group */
	int kept;  /* that group's kept digits, in units */
	Tail tail;
	int scale; /* of the result */
} Cut;

/* Bring places into the range where no arithmetic on it can overflow. */
static inline int
clamp_places(int64 places)
{
	if (likely(places >= MIN_PLACES && places <= MAX_SCALE))
		return (int) places;
	return places > 0 ? MAX_SCALE : MIN_PLACES;
}

/*
 * The tail, given what is dropped from one group, what a unit is worth there,
 * and whether any group follows.  The last stored group is never zero, so one
 * that follows means a little more.
 */
static rnd_always_inline Tail
group_tail(unsigned int dropped, unsigned int worth, bool more)
{
	unsigned int doubled = dropped * 2 + more;

	return tail_from(doubled > 0, doubled >= worth, doubled > worth);
}

/* Cut at the digit of this worth, a constant, in the group at "index". */
static rnd_always_inline Cut
cut_group(const Decimal *value, int index, int worth)
{
	unsigned int group = (uint16) decimal_group(value, index);
	int next = index + 1;
	Cut cut = {.index = index, .worth = worth, .kept = (int) (group / worth)};

	if (worth > 1)
		cut.tail =
			group_tail(group % worth, worth, value->ngroups > Max(next, 0));
	else
		cut.tail = group_tail(decimal_group(value, next), GROUP_BASE,
							  value->ngroups > Max(next + 1, 0));
	return cut;
}

/* Cut a finite value at clamped places. */
static rnd_always_inline Cut
place_cut(const Decimal *value, int places)
{
	int dropped_digits = -places & (GROUP_DIGITS - 1);
	int index = value->weight + groups_for(places);
	Cut cut;

	Assert(value->finite && places == clamp_places(places));

	/* Dividing by a constant is much faster, and places seldom changes. */
	if (dropped_digits == 2)
		cut = cut_group(value, index, 100);
	else if (dropped_digits == 0)
		cut = cut_group(value, index, 1);
	else if (dropped_digits == 1)
		cut = cut_group(value, index, 10);
	else
		cut = cut_group(value, index, 1000);
	cut.scale = Max(places, 0);
	return cut;
}

/*
 * Build the result of a cut, which may step only if it has a tail.
 *
 * The result is some of the value's leading groups, unchanged, and one last
 * group.  A carry turns trailing 9999s into zeros, which are not stored, so
 * it only moves that last group to the left.
 */
static rnd_always_inline Numeric
place_build(const Decimal *value, const Cut *cut, bool step)
{
	int unchanged = cut->index;
	int last = (cut->kept + step) * cut->worth;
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
	store_int16(groups + sizeof(int16) * unchanged, last);
	copy_groups(groups, value->groups, unchanged);
	return result;
}

/* Decide and build.  Returns NULL if the mode refuses to round. */
static rnd_always_inline Numeric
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
static rnd_always_inline Numeric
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
