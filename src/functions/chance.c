/*
 * chance.c
 *	  round_half_stochastic() and round_proportional().
 *
 * Both take a draw between 0 and 1, and step away from zero if it is less than
 * the dropped fraction of a unit; round_half_stochastic() does so only for a
 * tie.  The draw is the middle of one of 2^52 equal intervals, 52 bits being
 * what random() offers, and is held as an odd multiple of 2^-53.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "decimal/place.h"

#define DRAW_BITS 53
#define DRAW_ONE (UINT64CONST(1) << DRAW_BITS)

typedef uint64 (*DrawFunction)(FunctionCallInfo fcinfo);

/* A draw from the generator that setseed() controls. */
static uint64
draw_at_random(FunctionCallInfo fcinfo)
{
	/* random() looks at no argument, and scaling by 2^53 is exact. */
	return (uint64) (DatumGetFloat8(drandom(fcinfo)) * (double) DRAW_ONE) | 1;
}

/*
 * The draw for the "key" argument: the first output of SplitMix64 seeded with
 * it.  Indexes and generated columns depend on this, so it can never change.
 */
static uint64
draw_from_key(FunctionCallInfo fcinfo)
{
	uint64 hash = (uint64) PG_GETARG_INT64(2);

	hash += UINT64CONST(0x9E3779B97F4A7C15);
	hash = (hash ^ hash >> 30) * UINT64CONST(0xBF58476D1CE4E5B9);
	hash = (hash ^ hash >> 27) * UINT64CONST(0x94D049BB133111EB);
	hash ^= hash >> 31;
	return hash >> (64 - DRAW_BITS) | 1;
}

/*
 * Is the draw less than the fraction of a unit that lies beyond places?
 * Compare them digit by digit; the draw runs out after DRAW_BITS digits.
 */
static bool
draw_is_below_tail(uint64 draw, const Decimal *value, int places)
{
	while (places < MAX_SCALE)
	{
		int digit;

		if (draw == 0)
			return place_cut(value, places).tail != TAIL_NONE;
		digit = place_cut(value, ++places).kept % 10;
		draw *= 10;
		if ((int) (draw / DRAW_ONE) != digit)
			return (int) (draw / DRAW_ONE) < digit;
		draw %= DRAW_ONE;
	}
	return false;
}

/* A value that is not in doubt uses up no draw. */
static rnd_always_inline Datum
round_by_chance(FunctionCallInfo fcinfo, DrawFunction draw, bool only_ties)
{
	Decimal value = decimal_read(PG_GETARG_DATUM(0));
	int places = clamp_places(PG_GETARG_INT32(1));
	RoundMode mode = MODE_HALF_EVEN;
	Cut cut;

	if (!value.finite)
		return PG_GETARG_DATUM(0);
	cut = place_cut(&value, places);
	if (cut.tail == TAIL_HALF)
		mode = draw(fcinfo) < DRAW_ONE / 2 ? MODE_EXPAND : MODE_TRUNC;
	else if (cut.tail != TAIL_NONE && !only_ties)
		mode = draw_is_below_tail(draw(fcinfo), &value, places) ? MODE_EXPAND
																: MODE_TRUNC;
	PG_RETURN_NUMERIC(place_finish(&value, &cut, mode));
}

ENTRY_POINT(rounding_half_stochastic);
ENTRY_POINT(rounding_half_stochastic_keyed);
ENTRY_POINT(rounding_proportional);
ENTRY_POINT(rounding_proportional_keyed);

/* round_half_stochastic(value numeric, places integer) */
Datum
rounding_half_stochastic(PG_FUNCTION_ARGS)
{
	return round_by_chance(fcinfo, draw_at_random, true);
}

/* round_half_stochastic(value numeric, places integer, key bigint) */
Datum
rounding_half_stochastic_keyed(PG_FUNCTION_ARGS)
{
	return round_by_chance(fcinfo, draw_from_key, true);
}

/* round_proportional(value numeric, places integer) */
Datum
rounding_proportional(PG_FUNCTION_ARGS)
{
	return round_by_chance(fcinfo, draw_at_random, false);
}

/* round_proportional(value numeric, places integer, key bigint) */
Datum
rounding_proportional_keyed(PG_FUNCTION_ARGS)
{
	return round_by_chance(fcinfo, draw_from_key, false);
}
