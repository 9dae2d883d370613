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
#include "decimal/divide.h"
#include "decimal/place.h"
#include "split/arena.h"
#include "split/caps.h"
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

	/*
	 * NULL, or each row's cap in units if it has one.  Once it is solved, only
	 * the rows that reach their caps have one, and that is their part.
	 */
	Numeric *caps;
	Arena cap_arena;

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

static void
check_not_negative(Datum value, const char *argument)
{
	Decimal view = decimal_read(value);

	/* The sign of NaN is NaN, and that of an infinity is a number. */
	if (unlikely(!view.finite))
		view = decimal_read(DirectFunctionCall1(numeric_sign, value));
	if (view.negative || !view.finite)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must be zero or more", argument),
				rnd_log_amount(argument, rnd_show_numeric(value)));
}

/*
 * Add a row of a split with caps.  It must be solved by rnd_split_total(),
 * with this total and places.
 */
void
rnd_split_add_capped(Split *split, Datum weight, NullableDatum cap,
					 Datum total, int places)
{
	Decimal amount = decimal_read_finite(total, "total");
	int row = split->shares.count;
	Numeric units;
	Decimal view;

	check_not_negative(weight, "weight");
	rnd_split_add(split, weight, "weight");
	if (split->caps == NULL)
	{
		split->cap_arena.context = GetMemoryChunkContext(split);
		split->caps = MemoryContextAllocZero(split->cap_arena.context,
											 sizeof(Numeric) * split->rows);
	}
	if (cap.isnull)
		return;

	check_not_negative(cap.value, "cap");
	units = rnd_cap_units(cap.value, &amount, clamp_places(places));
	if (units == NULL || arith_view(split->shares.weights[row]).ngroups == 0)
		return;
	view = arith_view(units);
	check_width(split, decimal_magnitude(&view));
	split->caps[row] = arena_keep(&split->cap_arena, &view);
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

/* A number of units as an amount of the total's sign. */
static Numeric
amount_of(const Split *split, Numeric units)
{
	Decimal amount = arith_view(units);

	amount.negative = amount.negative != split->negative;
	return rnd_shift(&amount, -split->places, Max(split->places, 0));
}

/* Leave in the shares only what the rows that reach their caps do not take. */
static void
fill_caps(Split *split, Datum total)
{
	Shares *shares = &split->shares;
	Decimal units = arith_view(shares->total);
	Numeric held;

	check_width(split, decimal_magnitude(&units));
	rnd_fill_caps(shares, split->caps);
	if (arith_view(shares->total).ngroups == 0)
		shares->divisor = int64_to_numeric(1);
	if (arith_view(shares->divisor).ngroups > 0)
		return;

	held =
		amount_of(split, arith_subtract(units, arith_view(shares->total), 0));
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("total is more than the rows can hold"),
			errdetail(
				"No row holds more than its cap, and rows of weight zero hold nothing."),
			errdetail_log("The total is %s, and the rows can hold %s.",
						  rnd_show_numeric(total),
						  rnd_show_numeric(NumericGetDatum(held))),
			errhint(
				"To split only what fits, see \"Caps that cannot hold the total\" in the manual."));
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
				errmsg("total has nonzero digits beyond places %d", places),
				rnd_log_amount("total", rnd_show_numeric(total)),
				errhint("Round the total first, to the same places."));

	/* Zero splits into zeros whatever the weights sum to. */
	shares->divisor =
		amount.ngroups > 0 ? sum_weights(shares) : int64_to_numeric(1);
	if (split->caps == NULL && arith_view(shares->divisor).ngroups == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("weights must not sum to zero"),
				rnd_log_amount("total", rnd_show_numeric(total)),
				errhint(
					"Only a total of zero can be split by such weights. To split evenly, give every part a weight of 1."));

	shares->total = arith_shift(amount, split->places, false);
	if (split->caps != NULL)
		fill_caps(split, total);
	sum = arith_view(shares->divisor);
	shares->multiplier =
		arith_shift(arith_view(shares->total), 0, sum.negative);
	shares->divisor = arith_shift(sum, 0, false);
	solve(split, outer);
}

/* A sum for the log, without the zeros that fill its last group. */
static Datum
trimmed(Numeric sum)
{
	return DirectFunctionCall1(numeric_trim_scale, NumericGetDatum(sum));
}

/*
 * Are the rows mirrored?  If their sum has no sign, the first row that has one
 * decides, so that the rows' reversal is still solved as the same split.
 */
static bool
is_mirrored(const Shares *shares, Numeric sum, bool divisor_negative)
{
	Decimal leader = arith_view(sum);

	for (int i = 0; leader.ngroups == 0 && i < shares->count; i++)
	{
		leader = arith_view(shares->weights[i]);
		CHECK_FOR_INTERRUPTS();
	}
	return leader.negative != divisor_negative;
}

/*
 * Solve by rounding the rows, each over the divisor, so that they add up to
 * their rounded sum.  A NULL divisor is 1.
 */
void
rnd_split_own_sum(Split *split, Numeric divisor, int places, RoundMode mode)
{
	MemoryContext outer = MemoryContextSwitchTo(split->work_context);
	Shares *shares = &split->shares;
	Decimal bottom =
		divisor != NULL
			? decimal_read_finite(NumericGetDatum(divisor), "divisor")
			: decimal_one();
	int magnitude = decimal_magnitude(&bottom);
	int fraction = Max(decimal_places(&bottom), 0);
	Numeric sum = sum_weights(shares);
	Numeric rounded;
	int up;
	int down;

	if (bottom.ngroups == 0)
		rnd_report_zero_divisor(trimmed(sum));
	rounded = rnd_divide_sum(sum, &bottom, places, mode);
	if (rounded == NULL)
		rnd_report_inexact_quotient("sum", trimmed(sum),
									NumericGetDatum(decimal_pack(bottom)),
									places);
	split->places = clamp_places(places);
	split->negative = is_mirrored(shares, sum, bottom.negative);

	/*
	 * A share is value * 10^up / (divisor * 10^down) units.  Once that
	 * denominator is ten times any value, a larger one gives the same floors
	 * and the same order of remainders, only with longer numbers.
	 */
	up = Max(split->places, 0);
	down = Max(Min(-split->places, shares->magnitude + 2 - magnitude), 0);

	shares->total = arith_shift(arith_view(rounded), split->places, false);
	shares->multiplier =
		fixed_pack(1, split->negative != bottom.negative, -up, 0);
	shares->divisor = arith_shift(bottom, down, false);

	/* The divisor's first digit is free, so that one of 1 changes no limit. */
	check_width(split, up + Max(magnitude, 1) + fraction);
	shares->places = Max(shares->places, fraction);
	solve(split, outer);
}

/* A row's part, allocated in the current memory context. */
Numeric
rnd_split_part(const Split *split, int row)
{
	const Amount *units = &split->parts.units[row];

	Assert(row >= 0 && row < split->rows);
	if (split->caps != NULL && split->caps[row] != NULL)
		return amount_of(split, split->caps[row]);
	if (!split->parts.is_fixed)
		return amount_of(split, units->numeric);
	return fixed_pack(units->fixed < 0 ? -units->fixed : units->fixed,
					  (units->fixed < 0) != split->negative, split->places,
					  Max(split->places, 0));
}
