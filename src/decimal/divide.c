/*
 * divide.c
 *	  Dividing numerics: from the stored groups to limbs, and back.
 */
#include "postgres.h"

#include "decimal/divide.h"
#include "decimal/limbs.h"
#include "decimal/place.h"

/* Turn limbs into groups where they lie; the last counts GROUP_BASE^weight. */
static inline Decimal
view_limbs(uint32 *limbs, int nlimbs, int weight, bool negative)
{
	for (int i = 0; i < nlimbs; i++)
	{
		uint32 limb = limbs[i];
		char *low = store_int16((char *) &limbs[i], (int) (limb / GROUP_BASE));

		store_int16(low, (int) (limb % GROUP_BASE));
	}
	return (Decimal){.groups = (const char *) limbs,
					 .ngroups = 2 * nlimbs,
					 .weight = weight + 2 * nlimbs - 1,
					 .negative = negative,
					 .finite = true};
}

/*
 * Set up a division of the magnitudes, as far as "fraction" groups after the
 * point, or before it if that is negative.  *ndropped is how many of the
 * dividend's last groups lie beyond the remainder.  The remainder follows the
 * quotient, and is followed by "spare" free limbs.
 */
static rnd_always_inline Division
set_up(Workspace *space, const Decimal *dividend, const Decimal *divisor,
	   int fraction, int spare, int *ndropped)
{
	/* The dividend's groups that the quotient's digits depend on. */
	int ngroups =
		dividend->weight - divisor->weight + divisor->ngroups + fraction;
	int nbottom = (divisor->ngroups + 1) / 2;
	int nquotient = Max((ngroups - divisor->ngroups + 2) / 2, 1);
	int needed = nbottom + nquotient + nbottom + spare;
	uint32 *limbs =
		needed <= STACK_LIMBS ? space->limbs : palloc(sizeof(uint32) * needed);

	Assert(dividend->finite && divisor->ngroups > 0);
	for (int i = 0; i < nbottom; i++)
		limbs[i] = limb_at(divisor, divisor->ngroups - 2 - 2 * i);
	*ndropped = Max(dividend->ngroups - Max(ngroups, 0), 0);
	return (Division){.dividend = dividend,
					  .start = ngroups - 2 * (nquotient - 1 + nbottom),
					  .divisor = limbs,
					  .ndivisor = nbottom,
					  .quotient = limbs + nbottom,
					  .nquotient = nquotient,
					  .remainder = limbs + nbottom + nquotient};
}

/* Is the quotient too large for numeric, however it is rounded at places? */
static inline bool
must_overflow(const Decimal *dividend, const Decimal *divisor, int places)
{
	Decimal limit;

	/* Further left, it may round to zero. */
	if (likely(dividend->weight - divisor->weight <= MAX_WEIGHT) ||
		places < -MAX_INTEGER_DIGITS)
		return false;
	limit = *divisor;
	limit.weight += MAX_WEIGHT + 1;
	return decimal_compare_sizes(dividend, &limit) >= 0;
}

/*
 * Round the exact quotient at clamped places.  Returns NULL if the mode
 * refuses.
 */
Numeric
rnd_divide(const Decimal *dividend, const Decimal *divisor, int places,
		   RoundMode mode)
{
	int fraction = groups_for(places + 2);
	Workspace space;
	Division division;
	Decimal quotient;
	int ndropped;
	bool inexact;
	Cut cut;

	if (must_overflow(dividend, divisor, places))
		rnd_report_overflow(MAX_INTEGER_DIGITS);
	division = set_up(&space, dividend, divisor, fraction, 0, &ndropped);

	inexact = !divide_limbs(&division, true) || ndropped > 0;
	for (int i = 0; i < division.ndivisor && !inexact; i++)
		inexact = division.remainder[i] != 0;

	/*
	 * We have the first dropped digits, so all that matters of the rest is
	 * whether there is any.  One more group stands for it.  A rough quotient
	 * rounds as the true one does, being on the same side of every half unit.
	 */
	quotient = view_limbs(division.quotient, division.nquotient, -fraction,
						  dividend->negative != divisor->negative);
	store_int16((char *) division.remainder, inexact);
	quotient.ngroups++;

	quotient = decimal_trim(quotient);
	cut = place_cut(&quotient, places);
	return place_finish(&quotient, &cut, mode);
}

/* rnd_divide() at any places, for a sum whose divisor is most often 1. */
Numeric
rnd_divide_sum(Numeric sum, const Decimal *divisor, int places, RoundMode mode)
{
	Decimal one = decimal_one();
	Decimal dividend;

	if (!divisor->negative && decimal_compare_sizes(divisor, &one) == 0)
		return place_round(NumericGetDatum(sum), places, mode);
	dividend = decimal_read(NumericGetDatum(sum));
	return rnd_divide(&dividend, divisor, clamp_places(places), mode);
}

/*
 * Find the whole quotient, truncated toward zero, and the remainder, which has
 * the dividend's sign and the larger scale.  The quotient may be too large for
 * numeric.
 */
void
rnd_divide_whole(Workspace *space, const Decimal *dividend,
				 const Decimal *divisor, Decimal *quotient, Decimal *remainder)
{
	Division division;
	Decimal rest;
	int ndropped;
	int scale = Max(dividend->scale, divisor->scale);

	if (dividend->weight < divisor->weight)
	{
		*quotient = (Decimal){.finite = true};
		*remainder = *dividend;
		remainder->scale = scale;
		return;
	}
	division = set_up(space, dividend, divisor, 0, (dividend->ngroups + 1) / 2,
					  &ndropped);
	divide_limbs(&division, false);
	*quotient =
		decimal_trim(view_limbs(division.quotient, division.nquotient, 0,
								dividend->negative != divisor->negative));

	/* What is left of the groups that took part, and then the others. */
	rest =
		view_limbs(division.remainder, division.ndivisor,
				   divisor->weight - divisor->ngroups + 1, dividend->negative);
	copy_groups((char *) (division.remainder + division.ndivisor),
				dividend->groups +
					sizeof(int16) * (dividend->ngroups - ndropped),
				ndropped);
	rest.ngroups += ndropped;
	rest.scale = scale;
	*remainder = decimal_trim(rest);
}
