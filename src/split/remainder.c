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
	int order = arith_compare(remainders[a].numeric, remainders[b].numeric);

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

/* Likewise for numbers of any size. */
static int
floor_general(const Shares *shares, Amount *floors, Amount *remainders,
			  Arena *results, MemoryContext row_context)
{
	Arena scratch = {.context = CurrentMemoryContext};
	Numeric one = int64_to_numeric(1);
	Numeric left_over = rnd_pack(arith_view(shares->total));

	for (int i = 0; i < shares->count; i++)
	{
		MemoryContext outer = MemoryContextSwitchTo(row_context);
		Numeric remainder;
		Numeric whole =
			rnd_divide(rnd_multiply(shares->weights[i], shares->multiplier),
					   shares->divisor, &remainder);
		Numeric before = left_over;

		if (arith_view(remainder).negative)
		{
			whole = arith_subtract(whole, one);
			remainder = arith_add(remainder, shares->divisor);
		}
		floors[i].numeric = arena_keep(results, NumericGetDatum(whole));
		remainders[i].numeric =
			arena_keep(&scratch, NumericGetDatum(remainder));

		MemoryContextSwitchTo(outer);
		left_over = arith_subtract(before, whole);
		pfree(before);
		MemoryContextReset(row_context);
	}
	return DatumGetInt32(
		DirectFunctionCall1(numeric_int4, NumericGetDatum(left_over)));
}

static void
add_unit_general(Amount *units, Arena *results, MemoryContext row_context)
{
	MemoryContext outer = MemoryContextSwitchTo(row_context);
	Numeric sum = arith_add(units->numeric, int64_to_numeric(1));

	units->numeric = arena_keep(results, NumericGetDatum(sum));
	MemoryContextSwitchTo(outer);
	MemoryContextReset(row_context);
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
	MemoryContext row_context = NULL;
	int left_over;

	if (parts.is_fixed)
		left_over = floor_fixed(shares, parts.units, remainders);
	else
	{
		row_context =
			AllocSetContextCreate(CurrentMemoryContext, "rounding share",
								  ALLOCSET_DEFAULT_SIZES);
		left_over = floor_general(shares, parts.units, remainders, &results,
								  row_context);
	}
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
			add_unit_general(&parts.units[rows[i]], &results, row_context);
		CHECK_FOR_INTERRUPTS();
	}
	return parts;
}
