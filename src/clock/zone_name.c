/*
 * zone_name.c
 *	  The zone that a name means.
 *
 * Asking the server takes several times as long as the rounding, and a column
 * can name another zone in every row.  A name's meaning never changes within a
 * session, so one table serves all call sites, short statements too.
 */
#include "postgres.h"

#include "common/hashfn.h"
#include "utils/guc.h"
#include "utils/memutils.h"
#if PG_VERSION_NUM >= 160000
#include "utils/guc_hooks.h"
#else
#include "commands/variable.h"
#endif

#include "clock/doubtful_zone.h"
#include "clock/errors.h"
#include "clock/zone_name.h"
#include "report.h"

/*
 * The zone database has about 600 names, but each can be written in any case.
 * The table starts again when it has so many, which take less than 2 MB.
 */
#define MAX_NAMES 2048

typedef struct ZoneName
{
	const char *bytes;
	int length;
} ZoneName;

typedef struct KnownZone
{
	ZoneName name;
	NamedZone meaning;
	uint32 hash;
	char status;
} KnownZone;

#define SH_PREFIX known_zones
#define SH_ELEMENT_TYPE KnownZone
#define SH_KEY_TYPE ZoneName
#define SH_KEY name
#define SH_HASH_KEY(table, key) \
	hash_bytes((const unsigned char *) (key).bytes, (key).length)
#define SH_EQUAL(table, a, b) \
	((a).length == (b).length && memcmp((a).bytes, (b).bytes, (a).length) == 0)
#define SH_STORE_HASH
#define SH_GET_HASH(table, entry) (entry)->hash
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

static MemoryContext context = NULL; /* holds the table and its names */
static known_zones_hash *known = NULL;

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

static void
remember(ZoneName name, NamedZone meaning)
{
	bool found;

	if (context == NULL)
		context = AllocSetContextCreate(TopMemoryContext, "rounding zones",
										ALLOCSET_SMALL_SIZES);
	if (known == NULL || known->members >= MAX_NAMES)
	{
		/* Making the new table can fail. */
		known = NULL;
		MemoryContextReset(context);
		known = known_zones_create(context, 16, NULL);
	}
	name.bytes = MemoryContextStrdup(context, name.bytes);
	known_zones_insert(known, name, &found)->meaning = meaning;
}

static pg_noinline NamedZone
learn(const char *bytes, int length)
{
	char *written = length <= TZ_STRLEN_MAX ? pnstrdup(bytes, length) : NULL;
	NamedZone meaning = {.zone = written != NULL ? find_zone(written) : NULL};

	if (meaning.zone == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("zone \"%s\" is not a time zone name",
					   rnd_show_text(bytes, length)),
				rnd_zone_hint());
	meaning.doubtful = rnd_zone_is_doubtful(written, meaning.zone);
	remember((ZoneName){written, length}, meaning);
	return meaning;
}

/*
 * What a name means, or an error.  It need not be terminated, and has any
 * length.  It is for the caller to refuse a doubtful one.
 */
NamedZone
rnd_zone_named(const char *bytes, int length)
{
	const KnownZone *entry =
		known != NULL && length <= TZ_STRLEN_MAX
			? known_zones_lookup(known, (ZoneName){bytes, length})
			: NULL;

	return entry != NULL ? entry->meaning : learn(bytes, length);
}
