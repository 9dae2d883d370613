/*
 * divide.h
 *	  Long division on the stored groups.
 *
 * Operands are finite, and the divisor is not zero.
 */
#ifndef ROUNDING_DIVIDE_H
#define ROUNDING_DIVIDE_H

#include "decimal/layout.h"
#include "mode/decide.h"

/* Enough for about 2000 digits of dividend and divisor together. */
#define STACK_LIMBS 256

/*
 * Where a division works, and where the views that it returns point.  A longer
 * one takes its space from the current memory context.
 */
typedef struct Workspace
{
	uint32 limbs[STACK_LIMBS];
} Workspace;

extern Numeric rnd_divide(const Decimal *dividend, const Decimal *divisor,
						  int places, RoundMode mode);
extern Numeric rnd_divide_sum(Numeric sum, const Decimal *divisor, int places,
							  RoundMode mode);
extern void rnd_divide_whole(Workspace *space, const Decimal *dividend,
							 const Decimal *divisor, Decimal *quotient,
							 Decimal *remainder);

#endif /* ROUNDING_DIVIDE_H */
