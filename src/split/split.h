/*
 * split.h
 *	  Splitting a total into parts that add up to it.
 *
 * Begin a split, add every row, solve it in one of the two ways, and then read
 * the parts.  It lives in the memory context where it was begun.
 */
#ifndef ROUNDING_SPLIT_H
#define ROUNDING_SPLIT_H

#include "utils/numeric.h"

#include "mode/decide.h"

typedef struct Split Split;

extern Split *rnd_split_begin(int64 rows);
extern void rnd_split_add(Split *split, Datum value, const char *argument);
extern void rnd_split_add_capped(Split *split, Datum weight, NullableDatum cap,
								 Datum total, int places);
extern void rnd_split_add_zero(Split *split);
extern void rnd_split_total(Split *split, Datum total, int places);
extern void rnd_split_own_sum(Split *split, Numeric divisor, int places,
							  RoundMode mode);
extern Numeric rnd_split_part(const Split *split, int row);

#endif /* ROUNDING_SPLIT_H */
