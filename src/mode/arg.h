/*
 * arg.h
 *	  The "mode" argument of a SQL function, resolved once per call site.
 */
#ifndef ROUNDING_MODE_ARG_H
#define ROUNDING_MODE_ARG_H

#include "fmgr.h"

#include "mode/decide.h"

/* A name that a call site has seen. */
typedef struct KnownName
{
	RoundMode mode;
	int length;
	char name[56];
} KnownName;

typedef struct ModeCache
{
	bool constant; /* the call site can pass only one name, meaning "mode" */
	RoundMode mode;
	int nknown;
	int replaced; /* the entry that last gave way, once all are in use */
	KnownName known[FLEXIBLE_ARRAY_MEMBER];
} ModeCache;

extern bool rnd_argument_is_constant(const FmgrInfo *flinfo, int argno);
extern RoundMode rnd_mode_named(const char *name, int length,
								FmgrInfo *flinfo);
extern RoundMode rnd_resolve_mode(void **slot, FmgrInfo *flinfo, int argno,
								  Datum name);

/*
 * The mode that "name", the value of argument argno, means; or an error.  The
 * call site's cache is kept in *slot, which is NULL at first.
 */
static inline RoundMode
mode_from_slot(void **slot, FmgrInfo *flinfo, int argno, Datum name)
{
	const ModeCache *cache = slot != NULL ? *slot : NULL;

	if (likely(cache != NULL && cache->constant))
		return cache->mode;
	return rnd_resolve_mode(slot, flinfo, argno, name);
}

/* Likewise, with fn_extra for the slot.  A direct call from C has none. */
static inline RoundMode
mode_from_arg(FmgrInfo *flinfo, int argno, Datum name)
{
	return mode_from_slot(flinfo != NULL ? &flinfo->fn_extra : NULL, flinfo,
						  argno, name);
}

#define GETARG_MODE(n) mode_from_arg(fcinfo->flinfo, n, PG_GETARG_DATUM(n))

#endif /* ROUNDING_MODE_ARG_H */
