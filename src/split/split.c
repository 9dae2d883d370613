/*
 * split.c
 *	  Splitting a total into parts that add up to it.
 *
 * This file checks the input and turns it into shares for remainder.c.  A
 * negative total is split as the positive one, and its parts negated.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/fmgrprotos.h"
#include "utils/memutils.h"

#include "decimal/arith.h"
#include "decimal/place.h"
#include "split/arena.h"
#include "split/remainder.h"
#include "split/split.h"

#define MAX_ROWS 100000000
#define MAX_ROWS_DIGITS 8 /* log10 of that */

/*
 * One long number makes every row's remainder as long.  These bound the memory
 * that a split can take that way: each row may have so many digits, and all
 * rows together so many more.
 */
#define DIGITS_PER_ROW 100
#define EXTRA_DIGITS 100000000

struct Split
{
	/* Until it is solved: */
	MemoryContext work_context;
	Arena arena;
	Numeric zero;
	int rows;
	Shares shares;

	/* Afterwards: */
	Parts parts;
	int places;
	bool negative;
};

/* Refuse a split whose numbers are "digits" longer than its weights. */
static void
check_width(const Split *split, int digits)
{
	int width = split->shares.magnitude + split->shares.places + digits;

	if ((int64) split->rows * (width - DIGITS_PER_ROW) > EXTRA_DIGITS)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("cannot work out %d parts with numbers of %d digits",
					   split->rows, width),
				errdetail("For that many parts the limit is %d digits.",
						  DIGITS_PER_ROW + EXTRA_DIGITS / split->rows));
}

Split *
rnd_split_begin(int64 rows)
{
	Split *split = palloc0(sizeof(Split));

	Assert(rows > 0);
	if (rows > MAX_ROWS)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("cannot work out %lld parts", (long long) rows),
				errdetail("The limit is %d.", MAX_ROWS));

	split->rows = (int) rows;
	split->work_context =
		AllocSetContextCreate(CurrentMemoryContext, "rounding split",
							  ALLOCSET_DEFAULT_SIZES);
	split->arena.context = split->work_context;
	split->shares.weights =
		MemoryContextAlloc(split->work_context, sizeof(Numeric) * rows);
	split->zero = int64_to_numeric(0);
	return split;
}

/* Add a row.  "argument" is what an error calls its value. */
void
rnd_split_add(Split *split, Datum value, const char *argument)
{
	Shares *shares = &split->shares;
	Decimal weight = decimal_read_finite(value, argument);

	Assert(shares->count < split->rows);
	shares->weights[shares->count++] = arena_keep(&split->arena, &weight);
	shares->magnitude = Max(shares->magnitude, decimal_magnitude(&weight));
	shares->places = Max(shares->places, decimal_places(&weight));
	check_width(split, 0);
}

/* Add a row that takes no part: a zero share is exact, so it stays zero. */
void
rnd_split_add_zero(Split *split)
{
	Assert(split->shares.count < split->rows);
	split->shares.weights[split->shares.count++] = split->zero;
}

static Numeric
sum_weights(const Shares *shares)
{
	Numeric sum;

	if (shares->magnitude + shares->places + MAX_ROWS_DIGITS <= FIXED_DIGITS)
	{
		Fixed total = 0;

		for (int i = 0; i < shares->count; i++)
		{
			Decimal weight = arith_view(shares->weights[i]);
			Fixed size = fixed_read(&weight, shares->places);

			total += weight.negative ? -size : size;
			CHECK_FOR_INTERRUPTS();
		}
		return fixed_pack(total < 0 ? -total : total, total < 0,
						  shares->places, shares->places);
	}

	sum = int64_to_numeric(0);
	for (int i = 0; i < shares->count; i++)
	{
		Numeric before = sum;

		sum = arith_add(arith_view(before), arith_view(shares->weights[i]),
						Min(shares->places, MAX_SCALE));
		pfree(before);
		CHECK_FOR_INTERRUPTS();
	}
	return sum;
}

/* Apportion the finished shares, and leave the working context for "outer". */
static void
solve(Split *split, MemoryContext outer)
{
	Decimal multiplier = arith_view(split->shares.multiplier);

	Assert(split->shares.count == split->rows);
	check_width(split, decimal_magnitude(&multiplier));
	split->parts = rnd_apportion(&split->shares, GetMemoryChunkContext(split));
	MemoryContextSwitchTo(outer);
	MemoryContextDelete(split->work_context);
}

/* Solve by splitting a total in proportion to the rows. */
void
rnd_split_total(Split *split, Datum total, int places)
{
	MemoryContext outer = MemoryContextSwitchTo(split->work_context);
	Shares *shares = &split->shares;
	Decimal amount = decimal_read_finite(total, "total");
	Decimal sum;

	split->places = clamp_places(places);
	split->negative = amount.negative;
	if (place_cut(&amount, split->places).tail != TAIL_NONE)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("total %s has nonzero digits beyond places %d",
					   rnd_show_numeric(total), places),
				errhint("Round it first."));

	/* Zero splits into zeros whatever the weights sum to. */
	sum = arith_view(amount.ngroups > 0 ? sum_weights(shares)
										: int64_to_numeric(1));
	if (sum.ngroups == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("weights must not sum to zero"),
				errdetail("The total to split is %s.",
						  rnd_show_numeric(total)),
				errhint(
					"Only a total of zero can be split by such weights. To split evenly, give every part a weight of 1."));

	shares->total = arith_shift(amount, split->places, false);
	shares->multiplier = arith_shift(amount, split->places, sum.negative);
	shares->divisor = arith_shift(sum, 0, false);
	solve(split, outer);
}

/* Solve by rounding the rows so that they add up to their rounded sum. */
void
rnd_split_own_sum(Split *split, int places, RoundMode mode)
{
	MemoryContext outer = MemoryContextSwitchTo(split->work_context);
	Shares *shares = &split->shares;
	Numeric sum = sum_weights(shares);
	Numeric rounded = place_round(NumericGetDatum(sum), places, mode);
	int exponent;

	if (rounded == NULL)
		rnd_report_inexact(
			psprintf("sum %s with places %d",
					 rnd_show_numeric(
						 DirectFunctionCall1(numeric_trim_scale,
											 NumericGetDatum(sum))),
					 places));
	split->places = clamp_places(places);
	split->negative = arith_view(sum).negative;

	/*
	 * Once a unit is ten times any value, a larger one gives the same floors
	 * and the same order of remainders, only with longer numbers.
	 */
	exponent = Max(split->places, -(shares->magnitude + 1));

	shares->total = arith_shift(arith_view(rounded), split->places, false);
	shares->multiplier = fixed_pack(1, split->negative, Min(-exponent, 0), 0);
	shares->divisor = fixed_pack(1, false, Min(exponent, 0), 0);
	solve(split, outer);
}

/* A row's part, allocated in the current memory context. */
Numeric
rnd_split_part(const Split *split, int row)
{
	const Amount *units = &split->parts.units[row];
	int scale = Max(split->places, 0);
	Decimal part;

	Assert(row >= 0 && row < split->rows);
	if (split->parts.is_fixed)
		return fixed_pack(units->fixed < 0 ? -units->fixed : units->fixed,
						  (units->fixed < 0) != split->negative, split->places,
						  scale);

	part = arith_view(units->numeric);
	part.negative = part.negative != split->negative;
	return rnd_shift(&part, -split->places, scale);
}
