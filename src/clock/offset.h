/*
 * offset.h
 *	  The warning for a zone that is written as a misleading offset.
 */
#ifndef ROUNDING_OFFSET_H
#define ROUNDING_OFFSET_H

#include "pgtime.h"

extern bool rnd_warn_of_offset(const char *name, pg_tz *zone);

#endif /* ROUNDING_OFFSET_H */
