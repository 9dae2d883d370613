/*
 * zone.h
 *	  The "zone" argument of a SQL function.
 */
#ifndef ROUNDING_ZONE_H
#define ROUNDING_ZONE_H

#include "fmgr.h"
#include "pgtime.h"

#include "mode/decide.h"

extern const pg_tz *rnd_get_mode_and_zone(FunctionCallInfo fcinfo,
										  RoundMode *mode);
extern Datum rnd_refuse_local_value(FunctionCallInfo fcinfo, Oid type,
									bool keeps_type, PGFunction for_instant);

#endif /* ROUNDING_ZONE_H */
