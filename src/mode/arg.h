/*
 * arg.h
 *	  The "mode" argument of a SQL function, resolved once per call site.
 */
#ifndef ROUNDING_MODE_ARG_H
#define ROUNDING_MODE_ARG_H

#include "fmgr.h"

#include "mode/decide.h"

/* The last name seen at a call site.  It owns fn_extra. */
typedef struct ModeCache
{
	bool constant; /* the call site can pass no other name */
	RoundMode mode;
	int length; /* -1 if the name did not fit */
	char name[32];
} ModeCache;

extern RoundMode rnd_resolve_mode(FmgrInfo *flinfo, int argno, Datum name);

/* The mode that "name", the value of argument argno, means; or an error. */
static inline RoundMode
mode_from_arg(FmgrInfo *flinfo, int argno, Datum name)
{
	const ModeCache *cache = flinfo != NULL ? flinfo->fn_extra : NULL;

	if (likely(cache != NULL && cache->constant))
		return cache->mode;
	return rnd_resolve_mode(flinfo, argno, name);
}

#define GETARG_MODE(n) mode_from_arg(fcinfo->flinfo, n, PG_GETARG_DATUM(n))

#endif /* ROUNDING_MODE_ARG_H */
