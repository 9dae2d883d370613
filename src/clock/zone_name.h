/*
 * zone_name.h
 *	  The zone that a name means.
 */
#ifndef ROUNDING_ZONE_NAME_H
#define ROUNDING_ZONE_NAME_H

#include "pgtime.h"

typedef struct NamedZone
{
	pg_tz *zone; /* the server keeps it until the session ends */
	bool doubtful;
} NamedZone;

extern NamedZone rnd_zone_named(const char *bytes, int length);

#endif /* ROUNDING_ZONE_NAME_H */
