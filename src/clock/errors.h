/*
 * errors.h
 *	  Errors, and pieces of errors, that the functions for times share.
 */
#ifndef ROUNDING_CLOCK_ERRORS_H
#define ROUNDING_CLOCK_ERRORS_H

#include "compat.h"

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
