/*
 * decide.h
 *	  The rounding modes, and the only code that knows what they mean.
 */
#ifndef ROUNDING_MODE_DECIDE_H
#define ROUNDING_MODE_DECIDE_H

#include "compat.h"

/*
 * To add a mode:
 *
 * 1. Put it before MODE_UNNECESSARY.  The compiler then points at
 *    mode_decide() and rnd_mode_name().
 * 2. Add its spellings in name.c.
 * 3. For a function of its own, add a line in functions/places.c, and the SQL
 *    in an upgrade script.
 * 4. Add it to the oracles in test/support/oracle.py and sql/install.sql, to
 *    sql/modes.sql, and to the reference.
 */
typedef enum RoundMode
{
	MODE_HALF_EVEN,
	MODE_HALF_ODD,
	MODE_HALF_AWAY_FROM_ZERO,
	MODE_HALF_TOWARD_ZERO,
	MODE_HALF_CEILING,
	MODE_HALF_FLOOR,
	MODE_CEILING,
	MODE_FLOOR,
	MODE_TRUNC,
	MODE_EXPAND,
	MODE_05UP,
	MODE_UNNECESSARY
} RoundMode;

#define MODE_COUNT (MODE_UNNECESSARY + 1)

/* The numbers matter: so many quarters of a unit have this same tail. */
typedef enum Tail
{
	TAIL_NONE = 0,
	TAIL_BELOW_HALF = 1,
	TAIL_HALF = 2,
	TAIL_ABOVE_HALF = 3
} Tail;

typedef enum Decision
{
	DECISION_KEEP = 0,
	DECISION_STEP = 1,
	DECISION_REFUSE = 2
} Decision;

/* Sum up three facts about what is dropped; each implies those before it. */
static inline Tail
tail_from(bool inexact, bool reaches_half, bool passes_half)
{
	return (Tail) (inexact + reaches_half + passes_half);
}

/* The tail of a value that is so far from the kept and the other neighbour. */
static inline Tail
tail_between(uint64 behind, uint64 ahead)
{
	return tail_from(behind > 0, behind >= ahead, behind > ahead);
}

/*
 * Decide whether a value steps away from zero.  "kept" is any number that
 * ends in the last kept digit.
 *
 * Real data makes the outcome unpredictable, so the cases avoid branching on
 * it: a half_* mode adds one to the tail if it wants a tie to step.
 */
static rnd_always_inline Decision
mode_decide(RoundMode mode, Tail tail, bool negative, uint64 kept)
{
	bool inexact = tail != TAIL_NONE;
	bool odd = kept % 2 != 0;

	switch (mode)
	{
		case MODE_HALF_EVEN:
			return tail + odd > TAIL_HALF;
		case MODE_HALF_ODD:
			return tail + !odd > TAIL_HALF;
		case MODE_HALF_AWAY_FROM_ZERO:
			return tail >= TAIL_HALF;
		case MODE_HALF_TOWARD_ZERO:
			return tail > TAIL_HALF;
		case MODE_HALF_CEILING:
			return tail + !negative > TAIL_HALF;
		case MODE_HALF_FLOOR:
			return tail + negative > TAIL_HALF;
		case MODE_CEILING:
			return inexact & !negative;
		case MODE_FLOOR:
			return inexact & negative;
		case MODE_TRUNC:
			return DECISION_KEEP;
		case MODE_EXPAND:
			return inexact;
		case MODE_05UP:
			return inexact & (kept % 5 == 0);
		case MODE_UNNECESSARY:
			return inexact ? DECISION_REFUSE : DECISION_KEEP;
	}
	pg_unreachable();
}

#endif /* ROUNDING_MODE_DECIDE_H */
