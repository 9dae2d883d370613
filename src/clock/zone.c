/*
 * zone.c
 *	  The "zone" argument of a SQL function.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#if PG_VERSION_NUM >= 160000
#include "utils/guc_hooks.h"
#else
#include "commands/variable.h"
#endif

#include "clock/doubtful_zone.h"
#include "clock/errors.h"
#include "clock/zone.h"
#include "mode/arg.h"
#include "report.h"

/* Every function with a zone takes (value, step or unit, mode, zone). */
#define MODE_ARGNO 2
#define ZONE_ARGNO 3

/* What fn_extra holds: zeros at first, and then the last zone seen. */
typedef struct ZonedSite
{
	void *modes;
	pg_tz *zone; /* the server keeps it until the session ends */
	bool doubtful;
	bool warned_of_zone; /* a restore gives each warning only once */
	bool warned_of_type;
	int length;
	char name[TZ_STRLEN_MAX];
} ZonedSite;

/*
 * The zone that SET TimeZone would choose, or NULL.  We ask the setting's own
 * check, because pg_tzset() alone would give "+3" the opposite sign.
 */
static pg_tz *
find_zone(char *name)
{
	void *found = NULL;
	pg_tz *zone;

	/* ISO 8601's name for it, which the server knows only in a timestamp. */
	if (pg_strcasecmp(name, "Z") == 0)
		return pg_tzset("GMT");

	/* That form is no name, and how it is read depends on IntervalStyle. */
	if (pg_strncasecmp(name, "interval", strlen("interval")) == 0)
		return NULL;
	if (!check_timezone(&name, &found, PGC_S_TEST))
		return NULL;
	zone = *(pg_tz **) found;
	free_setting_extra(found);
	return zone;
}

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

/* The zone that a name means, or an error. */
static pg_tz *
resolve_zone(ZonedSite *site, Datum name)
{
	text *packed = DatumGetTextPP(name);
	const char *bytes = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);

	if (site->zone == NULL || site->length != length ||
		memcmp(site->name, bytes, length) != 0)
	{
		char *written = length <= (int) sizeof(site->name)
							? pnstrdup(bytes, length)
							: NULL;
		pg_tz *zone = written != NULL ? find_zone(written) : NULL;

		if (zone == NULL)
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("zone \"%s\" is not a time zone name",
						   rnd_show_text(bytes, length)),
					rnd_zone_hint());
		site->zone = zone;
		site->doubtful = rnd_zone_is_doubtful(written, zone);
		site->length = length;
		memcpy(site->name, bytes, length);
	}

	/* A call site can outlast a restore, so this is asked at every call. */
	if (unlikely(site->doubtful) && !(is_restoring() && site->warned_of_zone))
	{
		rnd_refuse_doubtful_zone(pnstrdup(bytes, length), site->zone);
		site->warned_of_zone = true;
	}
	return site->zone;
}

/* Read a call's mode and zone together, since their caches share fn_extra. */
const pg_tz *
rnd_get_mode_and_zone(FunctionCallInfo fcinfo, RoundMode *mode)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	ZonedSite *site = get_site(flinfo);

	*mode = mode_from_slot(flinfo != NULL ? &site->modes : NULL, flinfo,
						   MODE_ARGNO, PG_GETARG_DATUM(MODE_ARGNO));
	return resolve_zone(site, PG_GETARG_DATUM(ZONE_ARGNO));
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
