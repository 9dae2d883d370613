/*
 * turns.c
 *	  round_half_alternating().
 *
 * Ties take numbered turns.  An odd turn goes toward -Infinity.
 */
#include "postgres.h"

#include "catalog/pg_class.h"
#include "commands/sequence.h"
#include "common/pg_prng.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"

#include "decimal/place.h"

typedef uint64 (*TurnFunction)(FunctionCallInfo fcinfo);

/* The last counter and user that passed check_counter() at a call site. */
typedef struct CheckedCounter
{
	Oid counter;
	Oid user;
} CheckedCounter;

/*
 * Many connections meet only one tie, so a fixed first turn would be a bias.
 * This generator is seeded in each backend, and is apart from random().
 */
static uint64
turn_of_connection(FunctionCallInfo fcinfo)
{
	static uint64 next_turn = 0;

	if (unlikely(next_turn == 0))
		next_turn = 1 + pg_prng_bool(&pg_global_prng_state);
	return next_turn++;
}

static uint64
turn_of_counter(FunctionCallInfo fcinfo)
{
	return (uint64) nextval_internal(PG_GETARG_OID(2), true);
}

/*
 * Refuse a counter that is no sequence, or that the user may not advance. This
 * is so that such a mistake shows in the first row, not on the day when the
 * data first holds a tie.  Only nextval(), at a tie, refuses a read-only
 * transaction or an exhausted sequence.
 */
static void
check_counter(FmgrInfo *flinfo, Oid counter)
{
	CheckedCounter *checked = flinfo != NULL ? flinfo->fn_extra : NULL;
	Oid user = GetUserId();
	char kind;
	char *name;

	if (checked != NULL && checked->counter == counter &&
		checked->user == user)
		return;

	/* We hold no lock, so it can be dropped between any two look-ups. */
	kind = get_rel_relkind(counter);
	name = get_rel_name(counter);
	if (kind == '\0' || name == NULL)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
				errmsg("counter with OID %u does not exist", counter));
	if (kind != RELKIND_SEQUENCE)
		ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
				errmsg("counter \"%s\" is not a sequence", name));
	if (pg_class_aclcheck(counter, user, ACL_USAGE | ACL_UPDATE) !=
		ACLCHECK_OK)
		aclcheck_error(ACLCHECK_NO_PRIV, OBJECT_SEQUENCE, name);

	if (flinfo == NULL)
		return;
	if (checked == NULL)
		checked = MemoryContextAlloc(flinfo->fn_mcxt, sizeof(CheckedCounter));
	*checked = (CheckedCounter){.counter = counter, .user = user};
	flinfo->fn_extra = checked;
}

static rnd_always_inline Datum
round_by_turns(FunctionCallInfo fcinfo, TurnFunction take_turn)
{
	Decimal value = decimal_read(PG_GETARG_DATUM(0));
	RoundMode mode = MODE_HALF_CEILING;
	Cut cut;

	if (!value.finite)
		return PG_GETARG_DATUM(0);
	cut = place_cut(&value, clamp_places(PG_GETARG_INT32(1)));
	if (cut.tail == TAIL_HALF && take_turn(fcinfo) % 2 != 0)
		mode = MODE_HALF_FLOOR;
	PG_RETURN_NUMERIC(place_finish(&value, &cut, mode));
}

ENTRY_POINT(rounding_half_alternating);
ENTRY_POINT(rounding_half_alternating_counter);

/* round_half_alternating(value numeric, places integer) */
Datum
rounding_half_alternating(PG_FUNCTION_ARGS)
{
	return round_by_turns(fcinfo, turn_of_connection);
}

/* round_half_alternating(value numeric, places integer, counter regclass) */
Datum
rounding_half_alternating_counter(PG_FUNCTION_ARGS)
{
	check_counter(fcinfo->flinfo, PG_GETARG_OID(2));
	return round_by_turns(fcinfo, turn_of_counter);
}
