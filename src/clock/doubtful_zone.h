/*
 * doubtful_zone.h
 *	  The warning for a zone that is written as a misleading offset.
 */
#ifndef ROUNDING_DOUBTFUL_ZONE_H
#define ROUNDING_DOUBTFUL_ZONE_H

#include "pgtime.h"

extern bool rnd_warn_of_offset(const char *name, pg_tz *zone);

#endif /* ROUNDING_DOUBTFUL_ZONE_H */
