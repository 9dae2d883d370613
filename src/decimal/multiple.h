/*
 * multiple.h
 *	  Rounding to a multiple of a step.
 */
#ifndef ROUNDING_MULTIPLE_H
#define ROUNDING_MULTIPLE_H

#include "decimal/layout.h"
#include "mode/decide.h"

extern Numeric rnd_multiple(const Decimal *value, const Decimal *step,
							RoundMode mode);

#endif /* ROUNDING_MULTIPLE_H */
