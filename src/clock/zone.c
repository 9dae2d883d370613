/*
 * zone.c
 *	  The "zone" argument of a SQL function.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "clock/doubtful_zone.h"
#include "clock/errors.h"
#include "clock/zone.h"
#include "clock/zone_name.h"
#include "mode/arg.h"

/* Every function with a zone takes (value, step or unit, mode, zone). */
#define MODE_ARGNO 2
#define ZONE_ARGNO 3

/* What fn_extra holds, zeros at first. */
typedef struct ZonedSite
{
	void *modes;
	bool constant; /* the call site can pass only one name, meaning "last" */
	NamedZone last;
	bool warned_of_zone; /* a restore gives each warning only once */
	bool warned_of_type;
} ZonedSite;

static ZonedSite *
get_site(FmgrInfo *flinfo)
{
	/* A direct call from C has no call site. */
	if (flinfo == NULL)
		return palloc0(sizeof(ZonedSite));
	if (flinfo->fn_extra == NULL)
		flinfo->fn_extra =
			MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(ZonedSite));
	return flinfo->fn_extra;
}

/* The zone that a call names, or an error. */
static pg_tz *
resolve_zone(ZonedSite *site, FunctionCallInfo fcinfo)
{
	if (!site->constant)
	{
		text *name = PG_GETARG_TEXT_PP(ZONE_ARGNO);
		bool is_first = site->last.zone == NULL;

		site->last =
			rnd_zone_named(VARDATA_ANY(name), (int) VARSIZE_ANY_EXHDR(name));
		site->constant = is_first && fcinfo->flinfo != NULL &&
						 rnd_argument_is_constant(fcinfo->flinfo, ZONE_ARGNO);
	}

	/* A call site can outlast a restore, so this is asked at every call. */
	if (unlikely(site->last.doubtful) &&
		!(is_restoring() && site->warned_of_zone))
	{
		rnd_refuse_doubtful_zone(TextDatumGetCString(
									 PG_GETARG_DATUM(ZONE_ARGNO)),
								 site->last.zone);
		site->warned_of_zone = true;
	}
	return site->last.zone;
}

/* Read a call's mode and zone together, since their caches share fn_extra. */
const pg_tz *
rnd_get_mode_and_zone(FunctionCallInfo fcinfo, RoundMode *mode)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	ZonedSite *site = get_site(flinfo);

	*mode = mode_from_slot(flinfo != NULL ? &site->modes : NULL, flinfo,
						   MODE_ARGNO, PG_GETARG_DATUM(MODE_ARGNO));
	return resolve_zone(site, fcinfo);
}

/*
 * Refuse a call that gives a zone to a date or a timestamp.  During a restore,
 * cast the value in the session's zone, and leave it to "for_instant".
 *
 * "keeps_type" says if the function has a form for this type without a zone.
 */
Datum
rnd_refuse_local_value(FunctionCallInfo fcinfo, Oid type, bool keeps_type,
					   PGFunction for_instant)
{
	ZonedSite *site = get_site(fcinfo->flinfo);
	LOCAL_FCINFO(call, ZONE_ARGNO + 1);

	if (!(is_restoring() && site->warned_of_type))
	{
		refuse_unless_restoring(
			ERRCODE_DATATYPE_MISMATCH,
			errmsg("a value of type %s cannot be rounded in a zone",
				   format_type_be(type)),
			errdetail(
				"It is not an instant, so the result would depend on the session's time zone."),
			errhint("Make it an instant: write value::timestamp AT TIME ZONE and the name of the zone that it is in, which is 'UTC' for a timestamp that holds UTC. A value that is already local needs no zone%s. See \"Time zones\" in the manual.",
					keeps_type ? ", and then keeps its type"
							   : ", only the cast to timestamp"));
		site->warned_of_type = true;
	}

	/* The executor fills in a constant argument only once, so use a copy. */
	memcpy(call, fcinfo, SizeForFunctionCallInfo(ZONE_ARGNO + 1));
	call->args[0].value =
		DirectFunctionCall1(type == DATEOID ? date_timestamptz
											: timestamp_timestamptz,
							PG_GETARG_DATUM(0));
	return for_instant(call);
}
