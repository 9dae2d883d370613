/*
 * doubtful_zone.c
 *	  Telling and refusing a doubtful zone: one written as a misleading offset.
 *
 * The server takes a plain number for hours east of Greenwich, so "+0100" is a
 * hundred of them, and "+5.30" is 5:18.  It takes any other offset as POSIX
 * does: "+05:00" is west, and text around it only names the time and its
 * summer time.  Applications mean these as ISO 8601 does.  Offsets here are in
 * seconds east.
 */
#include "postgres.h"

#include <math.h>

#include "datatype/timestamp.h"

#include "clock/doubtful_zone.h"
#include "clock/errors.h"
#include "report.h"

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define OFFSET_CHARACTERS "+-:" DIGITS

static const char *const utc_names[] = {"", "Z", "UT", "UTC", "GMT", NULL};

/*
 * Some zone databases lack these.  The server then takes today's summer time
 * of the United States for every year, which is right only from 2007.
 */
static const char *const us_zones[] = {"EST5EDT", "CST6CDT", "MST7MDT",
									   "PST8PDT", NULL};

static bool
is_listed(const char *text, Size length, const char *const *list)
{
	for (; *list != NULL; list++)
	{
		if (strlen(*list) == length && strncmp(text, *list, length) == 0)
			return true;
	}
	return false;
}

static bool
is_number(const char *name)
{
	char *end;

	return strtod(name, &end) != 0 && *end == '\0';
}

/*
 * Is it a whole number of quarter hours, up to a day?  The zone's offset could
 * not tell, since it has lost any fraction of a second.
 */
static bool
is_plain_number(const char *name)
{
	double quarters = fabs(strtod(name, NULL)) * 4;

	return quarters <= HOURS_PER_DAY * 4 && quarters == (int) quarters;
}

static const char *
skip_name(const char *text)
{
	const char *bracket = *text == '<' ? strchr(text, '>') : NULL;

	return bracket != NULL ? bracket + 1 : text + strspn(text, CAPITALS);
}

/* Does the text begin with a POSIX offset of more than 24 hours? */
static bool
exceeds_a_day(const char *offset)
{
	char *rest;
	long hours = labs(strtol(offset, &rest, 10));
	bool and_more = strspn(rest, ":0") < strspn(rest, ":" DIGITS);

	return hours + and_more > HOURS_PER_DAY;
}

/*
 * Is it one of the forms that mislead nobody?  The server has parsed it, and
 * says if it is "steady", with one offset all year.  No offset, as written,
 * exceeds a day.
 *
 *	plain = a zone from the database | one of us_zones
 *		  | one of utc_names [" "] zero
 *		  | "<" text ">" offset
 *		  | name offset name [offset] "," rules
 *	name  = letters | "<" text ">"
 */
static bool
is_plain(const char *name, bool steady)
{
	const char *offset = skip_name(name);
	const char *zero = *offset == ' ' ? offset + 1 : offset;
	const char *summer = offset + strspn(offset, OFFSET_CHARACTERS);
	const char *rest = skip_name(summer);

	/* The server puts a name in capitals unless it is from the database. */
	if (strpbrk(name, "abcdefghijklmnopqrstuvwxyz") ||
		!strpbrk(name, DIGITS) || is_listed(name, strlen(name), us_zones))
		return true;
	if (is_listed(name, offset - name, utc_names) &&
		zero[strspn(zero, "+-:0")] == '\0')
		return steady;
	if (summer == offset || exceeds_a_day(offset) || exceeds_a_day(rest))
		return false;
	if (*summer == '\0')
		return steady && *name == '<';
	return offset > name && rest > summer &&
		   rest[strspn(rest, OFFSET_CHARACTERS)] == ',';
}

/*
 * The offset in "name" as ISO 8601 reads it, if it is at most a day and ends
 * the name.  For anything else, which we would have to guess at, this is zero.
 * So it is without a sign: "EST5" is meant as west, but "05:30" as east.
 *
 *	offset = ("+" | "-") (hhmm | [h] h [":" mm [":00"]])
 */
static int
written_offset(const char *name)
{
	const char *sign = name + strcspn(name, "+-" DIGITS);
	const char *text = *sign == '+' || *sign == '-' ? sign + 1 : "";
	Size length = strspn(text, DIGITS);
	char *end;
	long hours = strtol(text, &end, 10);
	long minutes = 0;

	if (length == 4)
	{
		minutes = hours % 100;
		hours /= 100;
	}
	else if (length == 0 || length > 2)
		return 0;
	else if (*end == ':' && strspn(end + 1, DIGITS) == 2)
	{
		minutes = strtol(end + 1, &end, 10);
		if (strcmp(end, ":00") == 0)
			end += strlen(":00");
	}

	if (*end != '\0' || minutes >= MINS_PER_HOUR)
		return 0;
	minutes += hours * MINS_PER_HOUR;
	if (minutes > SECS_PER_DAY / SECS_PER_MINUTE)
		return 0;
	return (int) (*sign == '-' ? -minutes : minutes) * SECS_PER_MINUTE;
}

/* The size of an offset as hours, minutes and any seconds. */
static char *
show_size(int offset)
{
	int size = abs(offset);
	char *shown = psprintf("%02d:%02d", size / SECS_PER_HOUR,
						   size / SECS_PER_MINUTE % MINS_PER_HOUR);

	return size % SECS_PER_MINUTE == 0
			   ? shown
			   : psprintf("%s:%02d", shown, size % SECS_PER_MINUTE);
}

static char *
describe(int offset)
{
	return psprintf("%s %s", show_size(offset), offset < 0 ? "west" : "east");
}

/*
 * A plain way to write a result of written_offset().  A number of hours would
 * be plain too, but AT TIME ZONE reads that the other way.
 */
static char *
spell(int offset)
{
	int size = abs(offset);
	char sign = offset < 0 ? '-' : '+';
	char opposite = offset < 0 ? '+' : '-';
	int hours = size / SECS_PER_HOUR;
	int minutes = size / SECS_PER_MINUTE % MINS_PER_HOUR;

	if (minutes == 0)
		return psprintf("<%c%02d>%c%02d", sign, hours, opposite, hours);
	return psprintf("<%c%02d%02d>%c%s", sign, hours, minutes, opposite,
					show_size(offset));
}

/* Add to the report how the server reads a POSIX offset. */
static int
explain_reading(void)
{
	return errdetail(
		"An ASCII minus sign is taken for east, any other sign or none for west, and a number without a colon for hours. Other text only names the time and its summer time, which without rules has the dates of the United States.");
}

/* Add to the report for a steady zone what to write instead. */
static int
advise(const char *name, int offset)
{
	/* Whoever writes a name in brackets may well mean the POSIX sign. */
	int meant = *name == '<' ? 0 : written_offset(name);

	if (meant == 0)
	{
		if (!is_number(name))
			explain_reading();
		return rnd_zone_hint();
	}

	/* Nobody means the hundred hours that the server finds in "+0100". */
	if (offset != -meant)
		return errhint("Write \"%s\" for %s.", spell(meant), describe(meant));
	return errhint("Write \"%s\" for %s, or \"%s\" for %s.", spell(meant),
				   describe(meant), spell(offset), describe(offset));
}

/* Does "name" mislead as to the zone that it gave? */
bool
rnd_zone_is_doubtful(const char *name, pg_tz *zone)
{
	long offset;

	if (is_number(name))
		return !is_plain_number(name);
	return !is_plain(pg_get_timezone_name(zone),
					 pg_get_timezone_offset(zone, &offset));
}

/* Raise the error for such a name, or during a restore the warning. */
void
rnd_refuse_doubtful_zone(const char *name, pg_tz *zone)
{
	const char *shown = rnd_show_text(name, (int) strlen(name));
	long offset;

	if (pg_get_timezone_offset(zone, &offset))
		refuse_unless_restoring(ERRCODE_INVALID_PARAMETER_VALUE,
								offset == 0
									? errmsg("zone \"%s\" is read as UTC",
											 shown)
									: errmsg("zone \"%s\" is read as %s of Greenwich",
											 shown, describe((int) offset)),
								advise(name, (int) offset));
	else
		refuse_unless_restoring(ERRCODE_INVALID_PARAMETER_VALUE,
								errmsg("zone \"%s\" is read as an offset with a summer time",
									   shown),
								explain_reading(), rnd_zone_hint());
}
