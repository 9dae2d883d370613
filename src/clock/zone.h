/*
 * zone.h
 *	  The "zone" argument of a SQL function.
 */
#ifndef ROUNDING_ZONE_H
#define ROUNDING_ZONE_H

#include "pgtime.h"

/* The last name seen at a call site.  Start with zeros. */
typedef struct ZoneCache
{
	pg_tz *zone; /* the server keeps it until the session ends */
	bool warned; /* of any name, which is done only once */
	int length;
	char name[TZ_STRLEN_MAX];
} ZoneCache;

extern pg_tz *rnd_resolve_zone(ZoneCache *cache, Datum name);

#endif /* ROUNDING_ZONE_H */
