/*
 * divide.c
 *	  Long division on the stored groups.
 *
 * A limb is two groups, so that the product of two limbs, with room to spare,
 * fits in 64 bits.  Limbs are stored most significant first.  Numbers are
 * lined up by choosing how many groups to read, and so are never shifted.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "decimal/divide.h"
#include "decimal/place.h"

#define LIMB_BASE ((uint64) GROUP_BASE * GROUP_BASE)

/* A finished division.  The remainder's limbs follow the quotient's. */
typedef struct Division
{
	uint32 *quotient;
	int nquotient;
	uint32 *remainder;
	int nremainder;
	uint32 factor; /* the remainder is so many times too large */
	int ndropped;  /* last groups of the dividend that took no part */
} Division;

/* Read the whole number that a value's first "ngroups" groups spell. */
static inline void
read_limbs(uint32 *limbs, int nlimbs, const Decimal *value, int ngroups)
{
	int index = ngroups - 2 * nlimbs;

	for (int i = 0; i < nlimbs; i++, index += 2)
		limbs[i] = decimal_group(value, index) * GROUP_BASE +
				   decimal_group(value, index + 1);
}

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

/* Multiply by one limb.  The product must fit. */
static inline void
multiply_by_limb(uint32 *limbs, int nlimbs, uint32 factor)
{
	uint64 carry = 0;

	for (int i = nlimbs - 1; i >= 0; i--)
	{
		carry += (uint64) limbs[i] * factor;
		limbs[i] = (uint32) (carry % LIMB_BASE);
		carry /= LIMB_BASE;
	}
	Assert(carry == 0);
}

/*
 * Divide by one limb, and return the remainder.
 *
 * Each step waits for the one before, and the processor's division is slow, so
 * multiply by reciprocals with 32 binary places instead.  Each falls short by
 * less than 2^-32, and is multiplied by less than LIMB_BASE, so a guess is
 * right or one too low.
 */
static inline uint32
divide_by_limb(uint32 *quotient, const uint32 *limbs, int nlimbs,
			   uint32 divisor)
{
	uint64 per_rest = (LIMB_BASE << 32) / divisor;
	uint64 per_limb = per_rest / LIMB_BASE;
	uint64 rest = 0;

	for (int i = 0; i < nlimbs; i++)
	{
		uint64 guess = (rest * per_rest + limbs[i] * per_limb) >> 32;
		bool low;

		rest = rest * LIMB_BASE + limbs[i] - guess * divisor;
		low = rest >= divisor;
		quotient[i] = (uint32) guess + low;
		rest = low ? rest - divisor : rest;
		Assert(rest < divisor);
	}
	return (uint32) rest;
}

/*
 * One step of long division.  "part" has one limb more than the divisor, and
 * is less than LIMB_BASE times it.  Return their quotient, and leave the
 * remainder after part[0].  The divisor has two limbs or more, and the first
 * is at least half the base.
 */
static inline uint32
next_limb(uint32 *part, const uint32 *divisor, int nlimbs)
{
	uint64 lead = part[0] * LIMB_BASE + part[1];
	uint64 guess = lead / divisor[0];
	uint64 rest = lead % divisor[0];
	uint64 borrow = 0;

	/*
	 * Leaving out later limbs of the divisor can only raise a guess.  It
	 * raises this one by at most two, since they are less than 2 / LIMB_BASE
	 * of the divisor, and the quotient is less than LIMB_BASE.  By the same
	 * argument a guess from two limbs is at most one too high, so move toward
	 * that.
	 */
	if (guess * divisor[1] > rest * LIMB_BASE + part[2])
		guess--;
	if (guess == 0)
		return 0;

	/* Subtract guess * divisor, by adding it to the nines' complement. */
	for (int i = nlimbs; i > 0; i--)
	{
		borrow += guess * divisor[i - 1] + (LIMB_BASE - 1 - part[i]);
		part[i] = (uint32) (LIMB_BASE - 1 - borrow % LIMB_BASE);
		borrow /= LIMB_BASE;
	}

	/* If it was still one too high, add the divisor back. */
	if (unlikely(borrow > part[0]))
	{
		bool carry = false;

		for (int i = nlimbs; i > 0; i--)
		{
			part[i] += divisor[i - 1] + carry;
			carry = part[i] >= LIMB_BASE;
			part[i] -= carry ? LIMB_BASE : 0;
		}
		Assert(carry && borrow == part[0] + 1);
		guess--;
	}
	Assert(guess < LIMB_BASE);
	return (uint32) guess;
}

/*
 * Divide the magnitudes, as far as "fraction" groups after the point, or
 * before it if that is negative.  The remainder is followed by "spare" free
 * limbs.
 */
static rnd_always_inline Division
divide_limbs(Workspace *space, const Decimal *dividend, const Decimal *divisor,
			 int fraction, int spare)
{
	/* The dividend's groups that the quotient's digits depend on. */
	int ngroups =
		dividend->weight - divisor->weight + divisor->ngroups + fraction;
	int nbottom = (divisor->ngroups + 1) / 2;
	int ntop = Max((ngroups + 1) / 2, nbottom) + 1; /* the first is zero */
	int needed = nbottom + ntop + spare;
	uint32 *bottom =
		needed <= STACK_LIMBS ? space->limbs : palloc(sizeof(uint32) * needed);
	uint32 *top = bottom + nbottom;
	Division result = {.quotient = top,
					   .nquotient = ntop - nbottom,
					   .remainder = top + ntop - nbottom,
					   .nremainder = nbottom,
					   .factor = 1,
					   .ndropped =
						   Max(dividend->ngroups - Max(ngroups, 0), 0)};

	Assert(dividend->finite && divisor->ngroups > 0);
	read_limbs(bottom, nbottom, divisor, divisor->ngroups);
	read_limbs(top, ntop, dividend, ngroups);
	if (nbottom == 1)
	{
		*result.remainder = divide_by_limb(top, top + 1, ntop - 1, bottom[0]);
		return result;
	}

	/* This brings the first limb to at least half the base, and no further. */
	result.factor = (uint32) LIMB_BASE / (bottom[0] + 1);
	multiply_by_limb(bottom, nbottom, result.factor);
	multiply_by_limb(top, ntop, result.factor);
	Assert(bottom[0] >= LIMB_BASE / 2);

	/* Each step frees the limb that its result then takes. */
	for (int i = 0; i < result.nquotient; i++)
	{
		top[i] = next_limb(top + i, bottom, nbottom);
		CHECK_FOR_INTERRUPTS();
	}
	return result;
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
	int fraction = groups_for(places + 1);
	Workspace space;
	Division division;
	Decimal quotient;
	bool inexact;
	Cut cut;

	if (must_overflow(dividend, divisor, places))
		rnd_report_overflow(MAX_INTEGER_DIGITS);
	division = divide_limbs(&space, dividend, divisor, fraction, 0);

	inexact = division.ndropped > 0;
	for (int i = 0; i < division.nremainder && !inexact; i++)
		inexact = division.remainder[i] != 0;

	/*
	 * We have the first dropped digit, so all that matters of the rest is
	 * whether there is any.  One more group stands for it.
	 */
	quotient = view_limbs(division.quotient, division.nquotient, -fraction,
						  dividend->negative != divisor->negative);
	store_int16((char *) division.remainder, inexact);
	quotient.ngroups++;

	quotient = decimal_trim(quotient);
	cut = place_cut(&quotient, places);
	return place_finish(&quotient, &cut, mode);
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
	int scale = Max(dividend->scale, divisor->scale);

	if (dividend->weight < divisor->weight)
	{
		*quotient = (Decimal){.finite = true};
		*remainder = *dividend;
		remainder->scale = scale;
		return;
	}
	division =
		divide_limbs(space, dividend, divisor, 0, (dividend->ngroups + 1) / 2);
	*quotient =
		decimal_trim(view_limbs(division.quotient, division.nquotient, 0,
								dividend->negative != divisor->negative));

	/* What is left of the groups that took part, and then the others. */
	if (division.factor > 1)
		divide_by_limb(division.remainder, division.remainder,
					   division.nremainder, division.factor);
	rest =
		view_limbs(division.remainder, division.nremainder,
				   divisor->weight - divisor->ngroups + 1, dividend->negative);
	copy_groups((char *) (division.remainder + division.nremainder),
				dividend->groups +
					sizeof(int16) * (dividend->ngroups - division.ndropped),
				division.ndropped);
	rest.ngroups += division.ndropped;
	rest.scale = scale;
	*remainder = decimal_trim(rest);
}
