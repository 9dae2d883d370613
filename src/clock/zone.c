/*
 * zone.c
 *	  The "zone" argument of a SQL function.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"
#if PG_VERSION_NUM >= 160000
#include "utils/guc_hooks.h"
#else
#include "commands/variable.h"
#endif

#include "clock/offset.h"
#include "clock/zone.h"
#include "report.h"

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
pg_tz *
rnd_resolve_zone(ZoneCache *cache, Datum name)
{
	text *packed = DatumGetTextPP(name);
	const char *bytes = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);
	char *written;
	pg_tz *zone;

	if (cache->zone != NULL && cache->length == length &&
		memcmp(cache->name, bytes, length) == 0)
		return cache->zone;

	written =
		length <= (int) sizeof(cache->name) ? pnstrdup(bytes, length) : NULL;
	zone = written != NULL ? find_zone(written) : NULL;
	if (zone == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("zone \"%s\" is not a time zone name",
					   rnd_show_text(bytes, length)),
				errhint("The view pg_timezone_names lists the names."));
	cache->warned = cache->warned || rnd_warn_of_offset(written, zone);
	cache->zone = zone;
	cache->length = length;
	memcpy(cache->name, bytes, length);
	return zone;
}
