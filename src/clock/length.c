/*
 * length.c
 *	  Rounding an interval to a multiple of another.
 */
#include "postgres.h"

#include "common/int.h"
#include "utils/fmgrprotos.h"

#include "clock/length.h"
#include "decimal/arith.h"
#include "decimal/divide.h"
#include "decimal/multiple.h"

/* A length as whole days and a rest of the same sign. */
typedef struct Length
{
	int64 days;
	int64 rest;
} Length;

static Decimal
decimal_length(const Interval *interval)
{
	Numeric days = rnd_multiply(int64_to_numeric(interval->day),
								int64_to_numeric(USECS_PER_DAY));

	return arith_view(arith_add(arith_view(days),
								arith_view(int64_to_numeric(interval->time)),
								0));
}

static int64
whole_to_int64(Decimal whole)
{
	return DatumGetInt64(
		DirectFunctionCall1(numeric_int8,
							NumericGetDatum(decimal_pack(whole))));
}

/* Round a length of any size, as a numeric.  False if the mode refuses. */
static pg_noinline bool
round_general(const Interval *value, const Interval *step, RoundMode mode,
			  Length *result)
{
	Decimal amount = decimal_length(value);
	Decimal size = decimal_length(step);
	Decimal day = arith_view(int64_to_numeric(USECS_PER_DAY));
	Numeric rounded = rnd_multiple(&amount, &size, mode);
	Workspace space;
	Decimal days;
	Decimal rest;

	if (rounded == NULL)
		return false;
	amount = arith_view(rounded);
	rnd_divide_whole(&space, &amount, &day, &days, &rest);
	*result = (Length){whole_to_int64(days), whole_to_int64(rest)};
	return true;
}

/* round_general(), in machine integers if they will do. */
static bool
round_length(const Interval *value, const Interval *step, RoundMode mode,
			 Length *result)
{
	int64 amount;
	int64 size;
	uint64 magnitude;
	uint64 steps;
	uint64 behind;
	Decision decision;
	int sign;

	if (!interval_length(value, &amount) || !interval_length(step, &size))
		return round_general(value, step, mode, result);

	/* Both are below 2^63, so a step further is still below 2^64. */
	sign = amount < 0 ? -1 : 1;
	magnitude = amount * sign;
	steps = magnitude / size;
	behind = magnitude % size;
	decision = mode_decide(mode, tail_between(behind, size - behind),
						   amount < 0, steps);
	magnitude = (steps + (decision == DECISION_STEP)) * size;
	*result = (Length){(int64) (magnitude / USECS_PER_DAY) * sign,
					   (int64) (magnitude % USECS_PER_DAY) * sign};
	return decision != DECISION_REFUSE;
}

/* Round to a positive step.  The result has days only if the value has. */
Outcome
rnd_round_interval(const Interval *value, const Interval *step, RoundMode mode,
				   Interval *result)
{
	Length length;

	if (!round_length(value, step, mode, &length))
		return OUTCOME_REFUSED;

	*result = (Interval){.time = length.rest};
	if (value->day != 0)
	{
		if (length.days < PG_INT32_MIN || length.days > PG_INT32_MAX)
			return OUTCOME_OUT_OF_RANGE;
		result->day = (int32) length.days;
	}
	else if (pg_mul_s64_overflow(length.days, USECS_PER_DAY, &result->time) ||
			 pg_add_s64_overflow(result->time, length.rest, &result->time))
		return OUTCOME_OUT_OF_RANGE;
	return OUTCOME_ROUNDED;
}
