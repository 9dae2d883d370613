/*
 * length.h
 *	  An interval as a signed length, in which a day is 24 hours.
 *
 * Months have no length, and are ignored here.
 */
#ifndef ROUNDING_LENGTH_H
#define ROUNDING_LENGTH_H

#include "datatype/timestamp.h"

#include "clock/errors.h"
#include "mode/decide.h"

/* An interval's whole days, counting those in its time field. */
static inline int64
interval_days(const Interval *interval)
{
	return interval->day + interval->time / USECS_PER_DAY;
}

/*
 * Find the length in microseconds.  Returns false if that comes within a day
 * of what an int64 holds; it can be twenty times as much.
 */
static inline bool
interval_length(const Interval *interval, int64 *length)
{
	int64 days = interval_days(interval);

	if (days >= PG_INT64_MAX / USECS_PER_DAY ||
		days <= PG_INT64_MIN / USECS_PER_DAY)
		return false;
	*length = days * USECS_PER_DAY + interval->time % USECS_PER_DAY;
	return true;
}

static inline bool
interval_is_positive(const Interval *interval)
{
	int64 days = interval_days(interval);

	return days != 0 ? days > 0 : interval->time % USECS_PER_DAY > 0;
}

extern Outcome rnd_round_interval(const Interval *value, const Interval *step,
								  RoundMode mode, Interval *result);

#endif /* ROUNDING_LENGTH_H */
