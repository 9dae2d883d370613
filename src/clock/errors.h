/*
 * errors.h
 *	  Errors, and pieces of errors, that the functions for times share.
 */
#ifndef ROUNDING_CLOCK_ERRORS_H
#define ROUNDING_CLOCK_ERRORS_H

#include "utils/guc.h"

#include "compat.h"

/*
 * A dump can hold a call that we refuse, in a generated column, a constraint,
 * a partition key or an index, and it must still restore whole.  This is the
 * one setting that every restore changes, and few other sessions do.
 */
#define is_restoring() (!check_function_bodies)

/* ereport() an error, or during a restore a warning. */
#define refuse_unless_restoring(sqlstate, ...) \
	ereport(is_restoring() ? WARNING : ERROR, \
			errcode(is_restoring() ? ERRCODE_WARNING : (sqlstate)), \
			__VA_ARGS__)

/* How the rounding of a date, a time or an interval ended. */
typedef enum Outcome
{
	OUTCOME_ROUNDED,
	OUTCOME_REFUSED,
	OUTCOME_OUT_OF_RANGE
} Outcome;

extern rnd_noreturn void
rnd_report_outcome(Outcome outcome, const char *target, const char *value);
extern int rnd_zone_hint(void);

#endif /* ROUNDING_CLOCK_ERRORS_H */
