/*
 * offset.c
 *	  The warning for a zone that is written as a misleading offset.
 *
 * The server takes a plain number for hours east of Greenwich, so "+0100" is a
 * hundred of them.  It takes any other offset as POSIX does, in which "+05:00"
 * is west, and whatever follows it names a summer time.  Applications mean
 * these as ISO 8601 does.  Offsets here are in seconds east.
 */
#include "postgres.h"

#include "datatype/timestamp.h"

#include "clock/offset.h"
#include "report.h"

#define DIGITS "0123456789"

/* The largest offset that POSIX's form can spell. */
#define MAX_OFFSET (7 * SECS_PER_DAY - SECS_PER_MINUTE)

static bool
is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool
is_number(const char *name)
{
	char *end;

	return strtod(name, &end) != 0 && *end == '\0';
}

/* Is it an offset from no zone of its own, but at most from UTC? */
static bool
is_bare_offset(const char *name)
{
	static const char *const prefixes[] = {"", "Z", "UT", "UTC", "GMT"};
	const char *rest = name + strcspn(name, DIGITS);
	char letters[sizeof("UTC")] = {0};
	Size count = 0;

	for (const char *c = name; c < rest; c++)
	{
		if (strchr("+-:.() \t\r\n", *c) != NULL)
			continue;
		if (count == sizeof(letters) - 1)
			return false;
		letters[count++] = *c;
	}

	/* A full POSIX form, such as "GMT0BST", names its summer time too. */
	rest += strspn(rest, DIGITS ":");
	if (count > 0 && (*rest == '<' || is_letter(*rest)))
		return false;

	for (Size i = 0; i < lengthof(prefixes); i++)
	{
		if (pg_strcasecmp(letters, prefixes[i]) == 0)
			return true;
	}
	return false;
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

/* A way to write an offset of whole minutes that draws no warning. */
static char *
spell(int offset)
{
	int size = abs(offset);

	if (size % SECS_PER_HOUR == 0 && size <= SECS_PER_DAY)
		return psprintf("%+03d", offset / SECS_PER_HOUR);
	return psprintf("<%c%02d%02d>%c%s", offset < 0 ? '-' : '+',
					size / SECS_PER_HOUR,
					size / SECS_PER_MINUTE % MINS_PER_HOUR,
					offset < 0 ? '+' : '-', show_size(offset));
}

static void
warn_of_reading(const char *shown, int offset, bool in_hours)
{
	int meant = in_hours ? offset : -offset;

	/* The server refuses a POSIX form with seconds, or of a whole week. */
	int minutes = Min(abs(offset), MAX_OFFSET) / SECS_PER_MINUTE;
	int kept = (offset < 0 ? -minutes : minutes) * SECS_PER_MINUTE;

	/* So many hours will have been hours and minutes, run together. */
	if (abs(meant) > SECS_PER_DAY)
	{
		int digits = meant / SECS_PER_HOUR;

		meant = digits / 100 * SECS_PER_HOUR + digits % 100 * SECS_PER_MINUTE;
	}

	ereport(WARNING, errcode(ERRCODE_WARNING),
			errmsg("zone \"%s\" is read as %s of Greenwich", shown,
				   describe(offset)),
			errhint("Write \"%s\" for %s, or \"%s\" for %s.", spell(meant),
					describe(meant), spell(kept), describe(kept)));
}

/* Warn if "name" misleads as to the zone that it gave, and say if we did. */
bool
rnd_warn_of_offset(const char *name, const pg_tz *zone)
{
	const pg_time_t winter = 0;
	bool in_hours = is_number(name);
	const struct pg_tm *clock;
	const char *shown;
	int offset;
	long steady;

	if (!in_hours && !is_bare_offset(name))
		return false;

	clock = pg_localtime(&winter, zone);
	offset = clock != NULL ? (int) clock->tm_gmtoff : 0;
	if (abs(offset) <= (in_hours ? SECS_PER_DAY : 0) &&
		pg_get_timezone_offset(zone, &steady))
		return false;

	shown = rnd_show_text(name, (int) strlen(name));
	if (offset != 0)
		warn_of_reading(shown, offset, in_hours);
	else
		ereport(WARNING, errcode(ERRCODE_WARNING),
				errmsg("zone \"%s\" is read as UTC with a summer time", shown),
				errdetail(
					"Whatever follows the offset is taken for that time's name."),
				errhint("Write \"UTC\" for 00:00 all year."));
	return true;
}
