/*
 * limbs.h
 *	  Long division of magnitudes, for divide.c.
 *
 * A limb is two groups, so that hundreds of products of two limbs fit in 64
 * bits.  Numbers are lined up by choosing the group at which the limbs start,
 * and so are never shifted or scaled.  All of this is inline, since for most
 * operands the calls would cost as much as the work.
 *
 * Write B for LIMB_BASE, and number each operand's limbs from its first: u[]
 * of the dividend, d[] of the divisor and q[] of the quotient.  What is left
 * of the dividend is then a row of columns, each B times lighter than the one
 * before.  Over the q[i] found so far,
 *
 *		column k = u[k] - the sum of q[i] * d[k - i]
 *
 * Nothing is carried from column to column, so each can be worked out alone,
 * by a plain loop of multiplications, at the moment when it is needed.  The
 * quotient needs about half of them.  The rest serve only the remainder.
 *
 * Floats only guess.  A guess must be close, but the result is made exact in
 * whole numbers.
 */
#ifndef ROUNDING_LIMBS_H
#define ROUNDING_LIMBS_H

#include "miscadmin.h"

#include "decimal/layout.h"

#define LIMB_BASE ((int64) GROUP_BASE * GROUP_BASE)
#define INVERSE_BASE (1.0 / LIMB_BASE)

/* Half a unit is a multiple of this, given two digits after the kept ones. */
#define GRAIN 50

/* A guess aims so much too low; it is over twice the error of an estimate. */
#define SLACK (1.0 / 512)

/* No guess is higher, as guess_limb() shows. */
#define MAX_GUESS 100400000

/*
 * So many products are added up before their sum is carried.  With what the
 * last carry left, that is less than 512 * 1.004e16.  A column takes three
 * more products and some carries of 5.2e10 after that, and so stays within
 * MAX_COLUMN, which is well below 2^63.
 */
#define TERMS_PER_CARRY 512
#define MAX_COLUMN INT64CONST(5200000000000000000)

typedef struct Division
{
	const Decimal *dividend;
	int start;		 /* the first group of u[0]; u[-1] has any before it */
	uint32 *divisor; /* last limb first, so that both factors run forward */
	int ndivisor;
	uint32 *quotient;
	int nquotient;
	uint32 *remainder; /* as many limbs as the divisor */
} Division;

static inline uint32
limb_at(const Decimal *value, int index)
{
	return decimal_group(value, index) * GROUP_BASE +
		   decimal_group(value, index + 1);
}

static inline uint32
dividend_limb(const Division *division, int k)
{
	return limb_at(division->dividend, division->start + 2 * k);
}

static inline uint32
divisor_limb(const Division *division, int k)
{
	return k < division->ndivisor
			   ? division->divisor[division->ndivisor - 1 - k]
			   : 0;
}

/*
 * Divide by one limb, which leaves nothing to guess.
 *
 * Each limb waits for the one before, and the processor's division is slow, so
 * multiply by reciprocals with 32 binary places instead.  Each falls short by
 * less than 2^-32, and is multiplied by less than LIMB_BASE, so a result is
 * right or one too low.
 */
static rnd_always_inline void
divide_by_limb(const Division *division)
{
	uint32 divisor = division->divisor[0];
	uint64 rest = dividend_limb(division, -1);
	uint64 per_rest;
	uint64 per_limb;

	Assert(divisor > 0 && rest < divisor);
	per_rest = ((uint64) LIMB_BASE << 32) / divisor;
	per_limb = per_rest / LIMB_BASE;
	for (int k = 0; k < division->nquotient; k++)
	{
		uint32 limb = dividend_limb(division, k);
		uint64 times = (rest * per_rest + limb * per_limb) >> 32;
		bool low;

		rest = rest * LIMB_BASE + limb - times * divisor;
		low = rest >= divisor;
		division->quotient[k] = (uint32) times + low;
		rest = low ? rest - divisor : rest;
		Assert(rest < divisor);
	}
	division->remainder[0] = (uint32) rest;
}

/* The compiler vectorizes this. */
static inline uint64
sum_of_products(const uint32 *a, const uint32 *b, int count)
{
	uint64 sum = 0;

	for (int i = 0; i < count; i++)
		sum += (uint64) a[i] * b[i];
	return sum;
}

/*
 * Column k, as the first "known" limbs of the quotient leave it; k is past
 * those.  A long sum is carried into *previous, which stands for column k - 1.
 */
static rnd_always_inline int64
column_at(const Division *division, int k, int known, int64 *previous)
{
	int first = Max(k - (division->ndivisor - 1), 0);
	int count = known - first;
	const uint32 *q = division->quotient + first;
	const uint32 *d = division->divisor + first + (division->ndivisor - 1 - k);
	uint64 sum = 0;

	for (; unlikely(count > TERMS_PER_CARRY); count -= TERMS_PER_CARRY)
	{
		sum += sum_of_products(q, d, TERMS_PER_CARRY);
		Assert(sum < MAX_COLUMN);
		*previous -= (int64) (sum / LIMB_BASE);
		sum %= LIMB_BASE;
		q += TERMS_PER_CARRY;
		d += TERMS_PER_CARRY;

		/* A division that never gets here takes milliseconds at most. */
		CHECK_FOR_INTERRUPTS();
	}
	sum += sum_of_products(q, d, count);
	Assert(sum < MAX_COLUMN);
	return dividend_limb(division, k) - (int64) sum;
}

/*
 * Guess x, the number of times that the divisor goes into what is left, from
 * the three leading columns.  "inverse" is one over the divisor, reckoned with
 * the point after its first limb, and so at most 1.
 *
 * Suppose that 0 <= x <= MAX_GUESS, as at the start, where x < B.  Then the
 * estimate is off by less than SLACK / 2, which is 9.7e-4:
 *
 * - A column has at most 18432 products, the limbs of the longest numeric.  So
 *   the columns left out come to less than 18432 * 1.004 * B^2 / B^3, 1.9e-4.
 * - The second and third terms are below MAX_COLUMN / B, 5.2e10, together, and
 *   the first is within that of x.  So no number here passes 1.1e11, and a
 *   rounding to 53 bits or more costs under 1.3e-5.  Fewer than thirty reach
 *   the result, those in "inverse" included: 3.9e-4.
 * - The divisor's later limbs change x by less than x / B^2, 1.1e-8.
 *
 * So x - 1 - 1.5 * SLACK < guess <= x; an aim below zero is above -1, and is
 * truncated to zero.  What the guess leaves is not negative, and it makes the
 * next x less than (1 + 1.5 * SLACK) * B, which is below MAX_GUESS.
 */
static rnd_always_inline uint32
guess_limb(const int64 *lead, double inverse)
{
	double aim =
		(double) lead[0] * inverse +
		(double) lead[1] * (inverse * INVERSE_BASE) +
		((double) lead[2] * (inverse * INVERSE_BASE * INVERSE_BASE) - SLACK);

	Assert(lead[1] > -MAX_COLUMN && lead[1] < LIMB_BASE);
	Assert(lead[2] > -MAX_COLUMN && lead[2] < LIMB_BASE);
	Assert(aim > -1.5 * SLACK && aim < MAX_GUESS);
	return (uint32) (int32) aim;
}

/*
 * Guess each limb of the quotient.  One that is too low is made up for by the
 * next, which then passes B; so together they are right or one too low.  Leave
 * in lead[] the columns of the remainder's first three limbs.
 */
static rnd_always_inline void
guess_quotient(const Division *division, int64 *lead)
{
	int64 d0 = divisor_limb(division, 0);
	int64 d1 = divisor_limb(division, 1);
	int64 d2 = divisor_limb(division, 2);
	int64 d3 = divisor_limb(division, 3);
	double inverse = 1 / ((double) d0 + (double) d1 * INVERSE_BASE +
						  (double) d2 * (INVERSE_BASE * INVERSE_BASE));

	lead[0] =
		dividend_limb(division, -1) * LIMB_BASE + dividend_limb(division, 0);
	lead[1] = dividend_limb(division, 1);
	lead[2] = dividend_limb(division, 2);
	for (int j = 0;; j++)
	{
		uint32 guess = guess_limb(lead, inverse);
		int64 next;

		lead[0] -= guess * d0;
		lead[1] -= guess * d1;
		lead[2] -= guess * d2;
		division->quotient[j] = guess;
		if (j == division->nquotient - 1)
			return;

		/* Leaving this guess out of the sum lets that start sooner. */
		next = column_at(division, j + 3, j, &lead[2]) - guess * d3;

		/* These two offset each other, to within about B^2. */
		lead[0] = lead[0] * LIMB_BASE + lead[1];
		lead[1] = lead[2];
		lead[2] = next;
	}
}

/*
 * Work out the other columns, and carry them all into a remainder.  That is
 * less than twice the divisor, so its first limb may pass B.
 */
static rnd_always_inline void
find_remainder(const Division *division, const int64 *lead)
{
	int known = division->nquotient;
	int64 carry = 0;

	for (int i = division->ndivisor - 1; i > 0; i--)
	{
		int64 long_carry = 0;
		int64 column = carry + (i < 3 ? lead[i]
									  : column_at(division, known - 1 + i,
												  known, &long_carry));

		/* A column is below B, so its nines' complement is not negative. */
		uint64 complement = (uint64) (LIMB_BASE - 1 - column);

		division->remainder[i] =
			(uint32) (LIMB_BASE - 1 - complement % LIMB_BASE);
		carry = long_carry - (int64) (complement / LIMB_BASE);
	}
	Assert(lead[0] + carry >= 0 && lead[0] + carry <= MAX_GUESS);
	division->remainder[0] = (uint32) (lead[0] + carry);
}

static inline bool
remainder_holds_divisor(const Division *division)
{
	int i = 0;

	while (i < division->ndivisor - 1 &&
		   division->remainder[i] == divisor_limb(division, i))
		i++;
	return division->remainder[i] >= divisor_limb(division, i);
}

static inline void
take_divisor_from_remainder(const Division *division)
{
	bool borrow = false;

	for (int i = division->ndivisor - 1; i >= 0; i--)
	{
		uint32 taken = divisor_limb(division, i) + borrow;

		borrow = division->remainder[i] < taken;
		division->remainder[i] += borrow * LIMB_BASE - taken;
	}
	Assert(!remainder_holds_divisor(division));
}

/*
 * Divide by two limbs or more, and return true.
 *
 * A caller that rounds the quotient may need only to know between which two
 * multiples of GRAIN it lies.  If "roughly", and it is sure to be strictly
 * between two, return false instead: then there is no remainder, and the
 * quotient may be one too low.
 */
static rnd_always_inline bool
divide_by_limbs(const Division *division, bool roughly)
{
	int64 lead[3];
	bool finish;
	bool carry = false;

	guess_quotient(division, lead);
	finish = !roughly ||
			 (division->quotient[division->nquotient - 1] + 1) % GRAIN <= 1;
	if (finish)
	{
		find_remainder(division, lead);
		carry = remainder_holds_divisor(division);
		if (carry)
			take_divisor_from_remainder(division);
	}

	for (int j = division->nquotient - 1; j >= 0; j--)
	{
		uint32 limb = division->quotient[j] + carry;

		carry = limb >= LIMB_BASE;
		division->quotient[j] = limb - carry * LIMB_BASE;
	}
	Assert(!carry);
	return finish;
}

/* Likewise, by any divisor. */
static rnd_always_inline bool
divide_limbs(const Division *division, bool roughly)
{
	if (division->ndivisor > 1)
		return divide_by_limbs(division, roughly);
	divide_by_limb(division);
	return true;
}

#endif /* ROUNDING_LIMBS_H */
