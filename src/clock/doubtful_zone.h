/*
 * doubtful_zone.h
 *	  The warning for a doubtful zone: one written as a misleading offset.
 */
#ifndef ROUNDING_DOUBTFUL_ZONE_H
#define ROUNDING_DOUBTFUL_ZONE_H

#include "pgtime.h"

extern bool rnd_warn_if_doubtful(const char *name, pg_tz *zone);

#endif /* ROUNDING_DOUBTFUL_ZONE_H */
