/*
 * unit.h
 *	  The calendar units, and how they are written.
 */
#ifndef ROUNDING_UNIT_H
#define ROUNDING_UNIT_H

/* The last six are the lengths that divide a year. */
typedef enum CalendarUnit
{
	CALENDAR_DAY,
	CALENDAR_WEEK,
	CALENDAR_MONTH,
	CALENDAR_2_MONTHS,
	CALENDAR_QUARTER,
	CALENDAR_4_MONTHS,
	CALENDAR_6_MONTHS,
	CALENDAR_YEAR
} CalendarUnit;

extern const char *rnd_calendar_unit_name(CalendarUnit unit);
extern bool rnd_parse_calendar_unit(const char *name, int length,
									CalendarUnit *unit);

#endif /* ROUNDING_UNIT_H */
