/*
 * calendar.c
 *	  Cutting a date or an instant at the beginnings of calendar units.
 *
 * Dates are days since 2000-01-01, as the server stores them.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "clock/calendar.h"
#include "clock/span.h"

#define DAYS_IN_WEEK 7
#define DAYS_IN_4_YEARS 1461
#define DAYS_IN_400_YEARS 146097

/* The beginning of a 400-year cycle, decades before any date. */
#define ORIGIN_YEAR (2001 - 17 * 400)
#define ORIGIN_DAY (366 - 17 * DAYS_IN_400_YEARS)

/* The first of January 1970, a Thursday, and the Monday before it. */
#define FIRST_YEAR 1970
#define FIRST_DAY (UNIX_EPOCH_JDATE - POSTGRES_EPOCH_JDATE)
#define FIRST_MONDAY (FIRST_DAY - 3)

/* The server takes no offset of over a week, to which summer adds an hour. */
#define BEYOND_ANY_OFFSET (8 * USECS_PER_DAY)

/*
 * For a unit of so many months, which divide the year.  The server's j2date()
 * would make this slower than date_trunc().
 *
 * Counted from ORIGIN_YEAR, the long century is the last of four, and so is
 * the long year.  So in quarter days, with three quarters' head start, all
 * centuries are equally long, and within one all years are.
 */
static rnd_always_inline Marks
month_beginnings(int64 date, uint32 months)
{
	static const uint16 days_before[2][MONTHS_PER_YEAR + 1] =
		{{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365},
		 {0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366}};
	uint64 quarter_days = (uint64) (date - ORIGIN_DAY) * 4 + 3;
	uint32 century = (uint32) (quarter_days / DAYS_IN_400_YEARS);
	uint32 in_century = (uint32) (quarter_days % DAYS_IN_400_YEARS) | 3;
	uint32 year = in_century / DAYS_IN_4_YEARS;
	uint32 day = in_century % DAYS_IN_4_YEARS / 4;
	const uint16 *before = days_before[(year == 99 ? century : year) % 4 == 3];

	/* Dividing by 32 gives the month, or the one before. */
	uint32 month = day / 32 + (day >= before[day / 32 + 1]);
	uint32 first = month / months * months;

	/* Whole decades do not change the count's last digit. */
	uint32 years = year + 10 - (FIRST_YEAR - ORIGIN_YEAR) % 10;

	Assert(date >= ORIGIN_DAY);
	return (Marks){.behind = day - before[first],
				   .ahead = before[first + months] - day,
				   .steps = (years * MONTHS_PER_YEAR + first) / months % 10};
}

/* The beginnings around a date, in days. */
Marks
rnd_date_beginnings(int64 date, CalendarUnit unit)
{
	int64 weekday;

	switch (unit)
	{
		case CALENDAR_DAY:
			return (Marks){.ahead = 1,
						   .steps = floor_mod(date - FIRST_DAY, 10)};
		case CALENDAR_WEEK:
			weekday = floor_mod(date - FIRST_MONDAY, DAYS_IN_WEEK);
			return (Marks){.behind = weekday,
						   .ahead = DAYS_IN_WEEK - weekday,
						   .steps = floor_mod((date - weekday - FIRST_MONDAY) /
												  DAYS_IN_WEEK,
											  10)};
		case CALENDAR_MONTH:
			return month_beginnings(date, 1);
		case CALENDAR_2_MONTHS:
			return month_beginnings(date, 2);
		case CALENDAR_QUARTER:
			return month_beginnings(date, 3);
		case CALENDAR_4_MONTHS:
			return month_beginnings(date, 4);
		case CALENDAR_6_MONTHS:
			return month_beginnings(date, 6);
		case CALENDAR_YEAR:
			return month_beginnings(date, MONTHS_PER_YEAR);
	}
	pg_unreachable();
}

/* The beginnings around a finite instant, on a clock that never changes. */
Marks
rnd_steady_beginnings(Timestamp instant, CalendarUnit unit)
{
	Marks marks = rnd_date_beginnings(floor_div(instant, USECS_PER_DAY), unit);
	int64 time = floor_mod(instant, USECS_PER_DAY);

	marks.behind = marks.behind * USECS_PER_DAY + time;
	marks.ahead = marks.ahead * USECS_PER_DAY - time;
	return marks;
}

/* The first position at which the clock shows a date, or a later one. */
static int64
first_showing(TimestampTz instant, int64 date, const pg_tz *zone)
{
	int64 midnight = (date - instant / USECS_PER_DAY) * USECS_PER_DAY;
	int64 start = midnight - BEYOND_ANY_OFFSET;

	for (;;)
	{
		Span span = span_at(instant, start, zone);

		/* It gets there in this span, or jumped past as the span began. */
		if (midnight - span.clock < span.end)
			return Max(midnight - span.clock, start);
		start = span.end;
		CHECK_FOR_INTERRUPTS();
	}
}

/* The beginnings around a finite instant in a time zone. */
Marks
rnd_zone_beginnings(TimestampTz instant, CalendarUnit unit, const pg_tz *zone)
{
	int64 date = instant / USECS_PER_DAY +
				 floor_div(span_at(instant, 0, zone).clock, USECS_PER_DAY);

	/* If the clock has gone back over midnight, the next unit has begun. */
	for (;;)
	{
		Marks days = rnd_date_beginnings(date, unit);
		int64 ahead = first_showing(instant, date + days.ahead, zone);

		if (ahead > 0)
			return (Marks){.behind = -first_showing(instant,
													date - days.behind, zone),
						   .ahead = ahead,
						   .steps = days.steps};
		date += days.ahead;
	}
}
