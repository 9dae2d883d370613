/*
 * zone.c
 *	  The "zone" argument of a SQL function.
 */
#include "postgres.h"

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

/* What fn_extra holds: zeros at first, and then the last zone seen. */
typedef struct ZonedSite
{
	void *modes;
	pg_tz *zone; /* the server keeps it until the session ends */
	bool warned; /* of any name, which is done only once */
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

/* The zone that a name means, or an error. */
static pg_tz *
resolve_zone(ZonedSite *site, Datum name)
{
	text *packed = DatumGetTextPP(name);
	const char *bytes = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);
	char *written;
	pg_tz *zone;

	if (site->zone != NULL && site->length == length &&
		memcmp(site->name, bytes, length) == 0)
		return site->zone;

	written =
		length <= (int) sizeof(site->name) ? pnstrdup(bytes, length) : NULL;
	zone = written != NULL ? find_zone(written) : NULL;
	if (zone == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("zone \"%s\" is not a time zone name",
					   rnd_show_text(bytes, length)),
				rnd_zone_hint());
	site->warned = site->warned || rnd_warn_if_doubtful(written, zone);
	site->zone = zone;
	site->length = length;
	memcpy(site->name, bytes, length);
	return zone;
}

/* Read a mode and a zone together, since their caches share fn_extra. */
const pg_tz *
rnd_get_mode_and_zone(FunctionCallInfo fcinfo, int mode_argno, int zone_argno,
					  RoundMode *mode)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	ZonedSite *site;

	/* A direct call from C has no call site. */
	if (flinfo == NULL)
		site = palloc0(sizeof(ZonedSite));
	else if (flinfo->fn_extra == NULL)
		site = flinfo->fn_extra =
			MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(ZonedSite));
	else
		site = flinfo->fn_extra;
	*mode = mode_from_slot(flinfo != NULL ? &site->modes : NULL, flinfo,
						   mode_argno, PG_GETARG_DATUM(mode_argno));
	return resolve_zone(site, PG_GETARG_DATUM(zone_argno));
}
