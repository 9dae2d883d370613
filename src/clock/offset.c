/*
 * offset.c
 *	  The warning for a zone that is written as a misleading offset.
 *
 * The server takes a plain number for hours east of Greenwich, so "+0100" is a
 * hundred of them.  It takes any other offset as POSIX does: "+05:00" is west,
 * and text around it only names the time and its summer time.  Applications
 * mean these as ISO 8601 does.  Offsets here are in seconds east.
 */
#include "postgres.h"

#include "datatype/timestamp.h"

#include "clock/offset.h"
#include "report.h"

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define OFFSET_CHARACTERS "+-:" DIGITS

/* The largest offset that POSIX's form can spell. */
#define MAX_OFFSET (7 * SECS_PER_DAY - SECS_PER_MINUTE)

static bool
is_number(const char *name)
{
	char *end;

	return strtod(name, &end) != 0 && *end == '\0';
}

static const char *
skip_name(const char *text)
{
	const char *bracket = *text == '<' ? strchr(text, '>') : NULL;

	return bracket != NULL ? bracket + 1 : text + strspn(text, CAPITALS);
}

/* Is it one of the forms that mislead nobody?  The server has parsed it. */
static bool
is_plain(const char *name, bool steady)
{
	static const char *const utc_names[] = {"", "Z", "UT", "UTC", "GMT"};
	const char *offset = skip_name(name);
	const char *summer = offset + strspn(offset, OFFSET_CHARACTERS);
	const char *rule = skip_name(summer);
	bool is_zero = offset + strspn(offset, "+-:0") == summer;
	Size length = offset - name;

	/* The server puts a name in capitals unless it is from the database. */
	if (strpbrk(name, "abcdefghijklmnopqrstuvwxyz") || !strpbrk(name, DIGITS))
		return true;
	for (Size i = 0; i < lengthof(utc_names) && !is_zero; i++)
	{
		if (strlen(utc_names[i]) == length &&
			strncmp(name, utc_names[i], length) == 0)
			return false;
	}

	/* A summer time needs a name, and so does the time before it. */
	if (length == 0 || rule == summer)
		return steady && *summer == '\0';
	rule += strspn(rule, OFFSET_CHARACTERS);
	return *rule == '\0' || *rule == ',';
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
rnd_warn_of_offset(const char *name, pg_tz *zone)
{
	bool in_hours = is_number(name);
	long offset = 0;
	bool steady = pg_get_timezone_offset(zone, &offset);
	const char *shown;

	if (in_hours ? labs(offset) <= SECS_PER_DAY
				 : is_plain(pg_get_timezone_name(zone), steady))
		return false;

	shown = rnd_show_text(name, (int) strlen(name));
	if (steady && offset != 0)
		warn_of_reading(shown, (int) offset, in_hours);
	else
		ereport(WARNING, errcode(ERRCODE_WARNING),
				errmsg("zone \"%s\" is read as %s", shown,
					   steady ? "UTC" : "an offset with a summer time"),
				errdetail(
					"A plus sign is taken for west, and any other text for the names of the time and its summer time."),
				rnd_zone_hint());
	return true;
}
