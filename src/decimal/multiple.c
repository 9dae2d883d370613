/*
 * multiple.c
 *	  Rounding to a multiple of a step.
 */
#include "postgres.h"

#include "decimal/arith.h"
#include "decimal/divide.h"
#include "decimal/fixed.h"
#include "decimal/multiple.h"

/*
 * The number of steps may be too large for numeric, but the remainder is not,
 * and tells how far the value is from each neighbour.
 */
static pg_noinline Numeric
multiple_general(Decimal value, Decimal step, RoundMode mode)
{
	Workspace space;
	Decimal behind;
	Decimal steps;
	Decimal ahead;
	int order;
	Decision decision;

	rnd_divide_whole(&space, &value, &step, &steps, &behind);
	step.negative = value.negative;
	ahead = arith_view(arith_subtract(step, behind, behind.scale));
	order = decimal_compare_sizes(&behind, &ahead);
	decision =
		mode_decide(mode, tail_from(behind.ngroups > 0, order >= 0, order > 0),
					value.negative, decimal_group(&steps, steps.weight));
	if (decision == DECISION_REFUSE)
		return NULL;
	return decision == DECISION_STEP
			   ? arith_add(value, ahead, step.scale)
			   : arith_subtract(value, behind, step.scale);
}

/*
 * Round a finite value to a multiple of a positive step, whose scale the
 * result takes.  Returns NULL if the mode refuses.  Machine integers, where
 * they will do, take little more than half the time.
 */
Numeric
rnd_multiple(const Decimal *value, const Decimal *step, RoundMode mode)
{
	int exponent = Max(decimal_places(value), decimal_places(step));
	Fixed amount;
	Fixed size;
	Fixed steps;
	Decision decision;

	if (!fixed_fits(value, exponent) || !fixed_fits(step, exponent))
		return multiple_general(*value, *step, mode);

	amount = fixed_read(value, exponent);
	size = fixed_read(step, exponent);
	Assert(size > 0);
	steps = amount / size;
	decision =
		mode_decide(mode, fixed_tail(amount - steps * size, size),
					value->negative,
					(uint64) (steps > PG_INT64_MAX ? steps % 10 : steps));
	if (decision == DECISION_REFUSE)
		return NULL;
	steps += decision == DECISION_STEP;
	return fixed_pack(steps * size, value->negative, exponent, step->scale);
}
