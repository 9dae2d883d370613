/*
 * compat.h
 *	  The differences between the supported servers and compilers.
 */
#ifndef ROUNDING_COMPAT_H
#define ROUNDING_COMPAT_H

#if PG_VERSION_NUM < 150000
#error "rounding requires PostgreSQL 15 or later"
#endif

/* round_float() needs infinities, and each operation rounded as written. */
#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || \
	defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
	(defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "rounding must not be compiled with fast math (-ffast-math, /fp:fast)"
#endif

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

/* Put before a declaration; the server's own macro changed in 18. */
#if defined(__GNUC__)
#define rnd_noreturn __attribute__((noreturn, cold))
#elif defined(_MSC_VER)
#define rnd_noreturn __declspec(noreturn)
#else
#define rnd_noreturn
#endif

#ifdef pg_always_inline
#define rnd_always_inline pg_always_inline
#else
#define rnd_always_inline pg_attribute_always_inline
#endif

/*
 * Declare a function that SQL calls.  Before 16, PG_FUNCTION_INFO_V1 exports
 * nothing but the function's record on Windows.
 */
#define ENTRY_POINT(symbol) \
	extern PGDLLEXPORT Datum symbol(PG_FUNCTION_ARGS); \
	PG_FUNCTION_INFO_V1(symbol)

/* From 19, a window function must say whether it knows IGNORE NULLS. */
#if PG_VERSION_NUM >= 190000
#define refuse_null_treatment(window, fcinfo) \
	WinCheckAndInitializeNullTreatment(window, false, fcinfo)
#else
#define refuse_null_treatment(window, fcinfo) ((void) 0)
#endif

#if PG_VERSION_NUM >= 170000
#define interval_is_infinite(interval) INTERVAL_NOT_FINITE(interval)
#else
#define interval_is_infinite(interval) false
#endif

/* Free what a setting's check hook has allocated. */
#if PG_VERSION_NUM >= 160000
#define free_setting_extra(extra) guc_free(extra)
#else
#define free_setting_extra(extra) free(extra)
#endif

#endif /* ROUNDING_COMPAT_H */
