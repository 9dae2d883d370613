/*
 * remainder.c
 *	  The largest remainder method.
 *
 * Floor every share, and give the units that are left over to the rows with
 * the largest remainders.  All shares have one divisor, so comparing their
 * remainders compares their fractions exactly.  No more units are left over
 * than there are nonzero remainders, so an exact share never moves.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "decimal/arith.h"
#include "decimal/divide.h"
#include "split/arena.h"
#include "split/remainder.h"
#include "split/select.h"

static bool
fixed_precedes(int a, int b, const void *context)
{
	const Amount *remainders = context;

	/* Equal remainders go to the earlier row. */
	return remainders[a].fixed + (a < b) > remainders[b].fixed;
}

static bool
numeric_precedes(int a, int b, const void *context)
{
	const Amount *remainders = context;
	Decimal first = arith_view(remainders[a].numeric);
	Decimal second = arith_view(remainders[b].numeric);
	int order = decimal_compare_sizes(&first, &second);

	return order > 0 || (order == 0 && a < b);
}

static bool
shares_fit_fixed(const Shares *shares)
{
	Decimal multiplier = arith_view(shares->multiplier);
	Decimal divisor = arith_view(shares->divisor);
	Decimal total = arith_view(shares->total);

	return fixed_fits(&multiplier, shares->magnitude + shares->places) &&
		   fixed_fits(&divisor, shares->places) && fixed_fits(&total, 0);
}

/* Fill in the floors and remainders; return the number of units left over. */
static int
floor_fixed(const Shares *shares, Amount *floors, Amount *remainders)
{
	Decimal multiplier = arith_view(shares->multiplier);
	Decimal divisor = arith_view(shares->divisor);
	Decimal total = arith_view(shares->total);
	Fixed top = fixed_read(&multiplier, 0);
	Fixed bottom = fixed_read(&divisor, shares->places);

	/* This may wrap around on the way, but it ends up small. */
	uint64 left_over = (uint64) fixed_read(&total, 0);

	for (int i = 0; i < shares->count; i++)
	{
		Decimal weight = arith_view(shares->weights[i]);
		Fixed product = fixed_read(&weight, shares->places) * top;

		if (weight.negative == multiplier.negative)
			floors[i].fixed = product / bottom;
		else
		{
			floors[i].fixed = -((product + bottom - 1) / bottom);
			product = -product;
		}
		remainders[i].fixed = product - floors[i].fixed * bottom;
		left_over -= (uint64) floors[i].fixed;
		CHECK_FOR_INTERRUPTS();
	}
	return (int) left_over;
}

/*
 * A whole number modulo 2^32, which the base's eighth power is a multiple of.
 * The units left over are fewer than that.
 */
static uint32
low_bits(const Decimal *whole)
{
	uint32 bits = 0;

	for (int i = Max(whole->weight - 7, 0); i <= whole->weight; i++)
		bits = bits * GROUP_BASE + decimal_group(whole, i);
	return whole->negative ? -bits : bits;
}

/* floor_fixed() for numbers of any size. */
static int
floor_general(const Shares *shares, Amount *floors, Amount *remainders,
			  Arena *results)
{
	Arena scratch = {.context = CurrentMemoryContext};
	Decimal divisor = arith_view(shares->divisor);
	Decimal total = arith_view(shares->total);
	uint32 left_over = low_bits(&total);
	MemoryContext row_context =
		AllocSetContextCreate(CurrentMemoryContext, "rounding share",
							  ALLOCSET_DEFAULT_SIZES);
	MemoryContext outer = MemoryContextSwitchTo(row_context);

	for (int i = 0; i < shares->count; i++)
	{
		Decimal product =
			arith_view(rnd_multiply(shares->weights[i], shares->multiplier));
		Workspace space;
		Decimal remainder;
		Decimal whole;

		rnd_divide_whole(&space, &product, &divisor, &whole, &remainder);
		if (remainder.negative)
		{
			whole = arith_view(arith_subtract(whole, decimal_one(), 0));
			remainder =
				arith_view(arith_add(remainder, divisor, remainder.scale));
		}
		floors[i].numeric = arena_keep(results, &whole);
		remainders[i].numeric = arena_keep(&scratch, &remainder);
		left_over -= low_bits(&whole);
		MemoryContextReset(row_context);
		CHECK_FOR_INTERRUPTS();
	}
	MemoryContextSwitchTo(outer);
	return (int) left_over;
}

static void
add_unit_general(Amount *units, Arena *results)
{
	Numeric sum = arith_add(arith_view(units->numeric), decimal_one(), 0);
	Decimal view = arith_view(sum);

	units->numeric = arena_keep(results, &view);
	pfree(sum);
}

/*
 * Apportion shares->total.  The parts go in result_context; working storage is
 * left in the current context, for the caller to reset.
 */
Parts
rnd_apportion(const Shares *shares, MemoryContext result_context)
{
	Size size = sizeof(Amount) * shares->count;
	Parts parts = {.is_fixed = shares_fit_fixed(shares),
				   .units = MemoryContextAllocHuge(result_context, size)};
	Amount *remainders = MemoryContextAllocHuge(CurrentMemoryContext, size);
	int *rows = palloc(sizeof(int) * shares->count);
	Arena results = {.context = result_context};
	int left_over;

	if (parts.is_fixed)
		left_over = floor_fixed(shares, parts.units, remainders);
	else
		left_over = floor_general(shares, parts.units, remainders, &results);
	Assert(left_over >= 0 && left_over <= shares->count);

	for (int i = 0; i < shares->count; i++)
		rows[i] = i;
	if (left_over > 0)
		rnd_select(rows, shares->count, left_over - 1,
				   parts.is_fixed ? fixed_precedes : numeric_precedes,
				   remainders);

	for (int i = 0; i < left_over; i++)
	{
		if (parts.is_fixed)
			parts.units[rows[i]].fixed++;
		else
			add_unit_general(&parts.units[rows[i]], &results);
		CHECK_FOR_INTERRUPTS();
	}
	return parts;
}
