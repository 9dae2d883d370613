/*
 * unit.c
 *	  Fuzzing the parser of calendar units, against one made of the C library.
 */
#include "postgres.h"

#include <ctype.h>

#include "clock/unit.h"
#include "fuzz.h"
#include "server_stubs.h"

static const char *const words[] = {"day", "week", "month", "quarter", "year"};
static const int months_in[] = {0, 0, 1, 3, 12};
static const char *const by_months[13] =
	{[1] = "month",	   [2] = "2 months", [3] = "quarter",
	 [4] = "4 months", [6] = "6 months", [12] = "year"};

#define SPACES " \t\n\v\f\r"

/* The name that plans show for the unit, or NULL if there is no such unit. */
static const char *
meaning_of(char *text)
{
	unsigned long long count = 1;
	bool has_count;
	Size length;

	text += strspn(text, SPACES);
	has_count = isdigit((unsigned char) *text);
	if (has_count)
		count = strtoull(text, &text, 10);
	text += strspn(text, SPACES);
	length = strcspn(text, SPACES);
	if (text[length + strspn(text + length, SPACES)] != '\0')
		return NULL;
	if (length > 0 && tolower((unsigned char) text[length - 1]) == 's')
		length--;
	text[length] = '\0';
	if (has_count && strcasecmp(text, "mon") == 0)
		text = "month";

	for (Size i = 0; i < lengthof(words); i++)
	{
		if (strcasecmp(text, words[i]) != 0)
			continue;
		if (count == 1)
			return words[i];
		if (count > 12 || count * months_in[i] > 12)
			return NULL;
		return by_months[count * months_in[i]];
	}
	return NULL;
}

static void
check_name(const void *name, Size size)
{
	char *text = memcpy(palloc(size + 1), name, size);
	CalendarUnit unit;
	bool found =
		rnd_parse_calendar_unit(unaligned_copy(name, size), (int) size, &unit);
	const char *expected;

	text[size] = '\0';
	expected = strlen(text) == size ? meaning_of(text) : NULL;
	REQUIRE(found == (expected != NULL));
	REQUIRE(!found || strcmp(rnd_calendar_unit_name(unit), expected) == 0);
}

/* Take the input as it is, and as a choice among the pieces of a spelling. */
void
fuzz_unit(const uint8 *data, Size size)
{
	static const char *const pieces[16] = {"",	   " ",		"\t",	   "0",
										   "1",	   "2",		"3",	   "4",
										   "6",	   "mOn",	"S",	   "day",
										   "Week", "montH", "QUARTER", "year"};
	char spelled[8 * sizeof("QUARTER")];
	Size length = 0;

	check_name(data, size);
	for (Size i = 1; i < size && i <= data[0] % 8; i++)
	{
		for (const char *c = pieces[data[i] % 16]; *c != '\0'; c++)
			spelled[length++] = *c;
	}
	check_name(spelled, length);
	free_everything();
}
