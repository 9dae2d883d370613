/*
 * calendar.h
 *	  Cutting a date or an instant at the beginnings of calendar units.
 *
 * A unit begins at the first instant at which the clock shows a date in it, or
 * a later one.  Those are the marks here, and their "steps" is the last digit
 * of the count of units since the one that holds 1970-01-01.
 */
#ifndef ROUNDING_CALENDAR_H
#define ROUNDING_CALENDAR_H

#include "clock/marks.h"
#include "clock/unit.h"

extern Marks rnd_date_beginnings(int64 date, CalendarUnit unit);
extern Marks rnd_steady_beginnings(Timestamp instant, CalendarUnit unit);
extern Marks rnd_zone_beginnings(TimestampTz instant, CalendarUnit unit,
								 const pg_tz *zone);

#endif /* ROUNDING_CALENDAR_H */
