/*
 * compat.h
 *	  The differences between the supported server versions.
 */
#ifndef ROUNDING_COMPAT_H
#define ROUNDING_COMPAT_H

#if PG_VERSION_NUM < 150000
#error "rounding requires PostgreSQL 15 or later"
#endif

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

/* Put before a declaration; the server's own macro changed in 18. */
#define rnd_noreturn __attribute__((noreturn, cold))

#endif /* ROUNDING_COMPAT_H */
