/*
 * rounding.c
 *	  The module's magic block, and the vocabulary of the other files.
 *
 * group	One stored base-10000 digit of a numeric.  "Digit" alone always
 *			means a decimal digit.
 * limb		Two groups, as long division takes them.
 * places	Where to round: the number of decimals kept, which may be negative.
 * unit		1. The distance between a value's two neighbours: 10^-places.  A
 *			   split counts its total, shares and parts in these.
 *			2. In the calendar, a kind of period such as "week", or one such
 *			   period.
 * worth	What a 1 in the last kept digit counts within its group: 1, 10, 100
 *			or 1000.
 * tail		What lies beyond the last kept digit, compared with half a unit.
 * step		1. As a verb or a flag, to move from the neighbour nearer zero to
 *			   the other one.
 *			2. The argument of round_to_multiple() and round_time(): the
 *			   distance between neighbours, which need be no power of ten.
 *			   "Steps" counts these from zero or from midnight, and in the
 *			   calendar it counts units from 1970.
 *
 * To round one value, a function cuts it to find its tail, asks mode_decide()
 * whether to step, and builds the result.  The splits of a total rank their
 * parts' remainders instead, and float_to_numeric() only converts.
 *
 * The server loads all libraries into one namespace.  So SQL entry points are
 * named rounding_*, and whatever else is not static is named rnd_*.  Dumps and
 * pg_upgrade refer to the entry points: never rename or remove one.
 */
#include "postgres.h"

#include "fmgr.h"

#include "compat.h"

#ifdef PG_MODULE_MAGIC_EXT
PG_MODULE_MAGIC_EXT(.name = "rounding", .version = ROUNDING_RELEASE);
#else
PG_MODULE_MAGIC;
#endif
