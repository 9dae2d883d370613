/*
 * doubtful_zone.h
 *	  Telling and refusing a doubtful zone: one written as a misleading offset.
 */
#ifndef ROUNDING_DOUBTFUL_ZONE_H
#define ROUNDING_DOUBTFUL_ZONE_H

#include "pgtime.h"

extern bool rnd_zone_is_doubtful(const char *name, pg_tz *zone);
extern void rnd_refuse_doubtful_zone(const char *name, pg_tz *zone);

#endif /* ROUNDING_DOUBTFUL_ZONE_H */
