/*
 * rounding.c
 *	  The module's magic block, and the vocabulary of the other files.
 *
 * group	One stored base-10000 digit of a numeric.  "Digit" alone always
 *			means a decimal digit.
 * limb		Two groups, as long division takes them.
 * places	Where to round: the number of decimals kept, which may be negative.
 * unit		10^-places, the distance between a value's two neighbours.
 * tail		What lies beyond the last kept digit, compared with half a unit.
 * step		To move from the neighbour nearer zero to the other one.
 *
 * Every function cuts a number to find its tail, asks mode_decide() whether
 * to step, and builds the result.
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
