/*
 * unit.c
 *	  The calendar units, and how they are written.
 *
 * A unit is a word, in any ASCII case and perhaps plural, that may follow a
 * count.  It is parsed at every call, so the word alone has a short way.
 */
#include "postgres.h"

#include "datatype/timestamp.h"
#include "miscadmin.h"

#include "clock/unit.h"
#include "compat.h"

/* Setting this bit makes a given small letter only of its capital. */
#define CASE_BIT ('a' - 'A')

/* Any longer count is read as this one, which no unit takes. */
#define TOO_MANY (MONTHS_PER_YEAR + 1)

static const struct
{
	const char *name;
	int months;
} units[] = {
	[CALENDAR_DAY] = {"day", 0},
	[CALENDAR_WEEK] = {"week", 0},
	[CALENDAR_MONTH] = {"month", 1},
	[CALENDAR_2_MONTHS] = {"2 months", 2},
	[CALENDAR_QUARTER] = {"quarter", 3},
	[CALENDAR_4_MONTHS] = {"4 months", 4},
	[CALENDAR_6_MONTHS] = {"6 months", 6},
	[CALENDAR_YEAR] = {"year", 12},
};

/* The name that messages and plans use. */
const char *
rnd_calendar_unit_name(CalendarUnit unit)
{
	return units[unit].name;
}

/* If the text is the name of "word", given its first letter, set *unit. */
static rnd_always_inline bool
spells(const char *text, int length, CalendarUnit word, CalendarUnit *unit)
{
	const char *name = units[word].name;
	bool same = true;

	if (length != (int) strlen(name))
		return false;
	for (int i = 1; i < length; i++)
		same &= (text[i] | CASE_BIT) == name[i];
	*unit = word;
	return same;
}

/* Find the unit that a word alone means. */
static rnd_always_inline bool
find_word(const char *text, int length, CalendarUnit *unit)
{
	if (length == 0)
		return false;
	length -= (text[length - 1] | CASE_BIT) == 's';
	switch (text[0] | CASE_BIT)
	{
		case 'd':
			return spells(text, length, CALENDAR_DAY, unit);
		case 'w':
			return spells(text, length, CALENDAR_WEEK, unit);
		case 'm':
			return spells(text, length, CALENDAR_MONTH, unit);
		case 'q':
			return spells(text, length, CALENDAR_QUARTER, unit);
		case 'y':
			return spells(text, length, CALENDAR_YEAR, unit);
		default:
			return false;
	}
}

static inline bool
is_space(char c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline const char *
skip_spaces(const char *text, const char *end)
{
	for (; text < end && is_space(*text); text++)
		CHECK_FOR_INTERRUPTS();
	return text;
}

/* The server prints an interval's months so.  Alone, it could be Monday. */
static bool
is_short_month(const char *text, int length)
{
	bool same = length == 3 || length == 4;

	for (int i = 0; same && i < length; i++)
		same = (text[i] | CASE_BIT) == "mons"[i];
	return same;
}

/* The rest of rnd_parse_calendar_unit(), for a name that is not one word. */
static pg_noinline bool
parse_count_and_word(const char *text, const char *end, CalendarUnit *unit)
{
	const char *digits = skip_spaces(text, end);
	int count = 0;
	bool has_count;
	int months;

	for (text = digits; text < end && *text >= '0' && *text <= '9'; text++)
	{
		count = Min(count * 10 + (*text - '0'), TOO_MANY);
		CHECK_FOR_INTERRUPTS();
	}
	has_count = text > digits;
	text = skip_spaces(text, end);
	for (; text < end && is_space(end[-1]); end--)
		CHECK_FOR_INTERRUPTS();

	if (has_count && is_short_month(text, (int) (end - text)))
		*unit = CALENDAR_MONTH;
	else if (!find_word(text, (int) (end - text), unit))
		return false;
	if (!has_count || count == 1)
		return true;

	months = count * units[*unit].months;
	for (int i = CALENDAR_MONTH; i <= CALENDAR_YEAR; i++)
	{
		if (units[i].months == months)
		{
			*unit = (CalendarUnit) i;
			return true;
		}
	}
	return false;
}

/* Find a name's unit.  It need not be terminated, and has any length. */
bool
rnd_parse_calendar_unit(const char *name, int length, CalendarUnit *unit)
{
	if (find_word(name, length, unit))
		return true;
	return parse_count_and_word(name, name + length, unit);
}
