/*
 * name.c
 *	  The names of the modes, and the names that are refused.
 *
 * Names are compared folded, so that they match as applications store them: in
 * ASCII lower case whatever the locale, without white space and punctuation,
 * and without a qualifier or the words that only say "this is a rounding".
 */
#include "postgres.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

#include "mode/name.h"

/* The longest spelling, with all that may stand around it. */
#define MAX_FOLDED (sizeof("phproundtopositiveinfinityrounding") - 1)

static const struct
{
	const char *folded;
	RoundMode mode;
} spellings[] = {
	{"halfeven", MODE_HALF_EVEN},
	{"halfawayfromzero", MODE_HALF_AWAY_FROM_ZERO},
	{"halfodd", MODE_HALF_ODD},
	{"halftowardzero", MODE_HALF_TOWARD_ZERO},
	{"halfceiling", MODE_HALF_CEILING},
	{"halffloor", MODE_HALF_FLOOR},
	{"ceiling", MODE_CEILING},
	{"floor", MODE_FLOOR},
	{"trunc", MODE_TRUNC},
	{"expand", MODE_EXPAND},
	{"05up", MODE_05UP},
	{"unnecessary", MODE_UNNECESSARY},
	{"bankers", MODE_HALF_EVEN},
	{"banker", MODE_HALF_EVEN},
	{"bankersround", MODE_HALF_EVEN},
	{"halftoeven", MODE_HALF_EVEN},
	{"tiestoeven", MODE_HALF_EVEN},
	{"toeven", MODE_HALF_EVEN},
	{"towardeven", MODE_HALF_EVEN},
	{"towardseven", MODE_HALF_EVEN},
	{"halftoodd", MODE_HALF_ODD},
	{"halfexpand", MODE_HALF_AWAY_FROM_ZERO},
	{"halftowardszero", MODE_HALF_TOWARD_ZERO},
	{"halftozero", MODE_HALF_TOWARD_ZERO},
	{"halftrunc", MODE_HALF_TOWARD_ZERO},
	{"halfceil", MODE_HALF_CEILING},
	{"ceil", MODE_CEILING},
	{"truncate", MODE_TRUNC},
	{"gaussian", MODE_HALF_EVEN},
	{"unbiased", MODE_HALF_EVEN},
	{"statisticians", MODE_HALF_EVEN},
	{"commercial", MODE_HALF_AWAY_FROM_ZERO},
	{"tiestoaway", MODE_HALF_AWAY_FROM_ZERO},
	{"towardpositive", MODE_CEILING},
	{"positiveinfinity", MODE_CEILING},
	{"topositiveinfinity", MODE_CEILING},
	{"towardnegative", MODE_FLOOR},
	{"negativeinfinity", MODE_FLOOR},
	{"tonegativeinfinity", MODE_FLOOR},
};

/* Systems disagree about these, and a wrong guess would cost a cent. */
static const struct
{
	const char *folded;
	Reading readings[3];
} ambiguous_names[] = {
	{"halfup",
	 {{MODE_HALF_AWAY_FROM_ZERO, "Java, Python or PHP"},
	  {MODE_HALF_CEILING, "Apache Arrow"}}},
	{"halfdown",
	 {{MODE_HALF_TOWARD_ZERO, "Java, Python or PHP"},
	  {MODE_HALF_FLOOR, "Apache Arrow"}}},
	{"up",
	 {{MODE_EXPAND, "Java, Python or Excel"},
	  {MODE_CEILING, "Apache Arrow"},
	  {MODE_HALF_CEILING, "common T-SQL functions"}}},
	{"down",
	 {{MODE_TRUNC, "Java, Python or Excel"},
	  {MODE_FLOOR, "Apache Arrow"},
	  {MODE_HALF_FLOOR, "common T-SQL functions"}}},
	{"awayfromzero",
	 {{MODE_HALF_AWAY_FROM_ZERO, ".NET"}, {MODE_EXPAND, "PHP"}}},
	{"tozero",
	 {{MODE_TRUNC, ".NET, PHP or Polars"},
	  {MODE_HALF_TOWARD_ZERO, "common T-SQL functions"}}},
	{"towardzero",
	 {{MODE_TRUNC, ".NET, PHP or Polars"},
	  {MODE_HALF_TOWARD_ZERO, "common T-SQL functions"}}},
	{"towardszero",
	 {{MODE_TRUNC, ".NET, PHP or Polars"},
	  {MODE_HALF_TOWARD_ZERO, "common T-SQL functions"}}},
};

/* These cannot be modes, because the functions that take one are immutable. */
static const struct
{
	const char *word;
	const char *section;
} function_words[] = {
	{"proportional", "Ties by chance"},
	{"alternat", "Ties by turns"}, /* -ing or -e */
	{"stochastic", "Ties by chance"},
	{"random", "Ties by chance"},
};

/* The name that messages and the manual use. */
const char *
rnd_mode_name(RoundMode mode)
{
	switch (mode)
	{
		case MODE_HALF_EVEN:
			return "half_even";
		case MODE_HALF_ODD:
			return "half_odd";
		case MODE_HALF_AWAY_FROM_ZERO:
			return "half_away_from_zero";
		case MODE_HALF_TOWARD_ZERO:
			return "half_toward_zero";
		case MODE_HALF_CEILING:
			return "half_ceiling";
		case MODE_HALF_FLOOR:
			return "half_floor";
		case MODE_CEILING:
			return "ceiling";
		case MODE_FLOOR:
			return "floor";
		case MODE_TRUNC:
			return "trunc";
		case MODE_EXPAND:
			return "expand";
		case MODE_05UP:
			return "05up";
		case MODE_UNNECESSARY:
			return "unnecessary";
	}
	pg_unreachable();
}

/* The meaning of a folded name. */
static NameMeaning
find_name(const char *folded)
{
	for (Size i = 0; i < lengthof(spellings); i++)
	{
		if (strcmp(folded, spellings[i].folded) == 0)
			return (NameMeaning){.kind = NAME_MODE, .mode = spellings[i].mode};
	}
	for (Size i = 0; i < lengthof(ambiguous_names); i++)
	{
		if (strcmp(folded, ambiguous_names[i].folded) == 0)
			return (NameMeaning){.kind = NAME_AMBIGUOUS,
								 .readings = ambiguous_names[i].readings};
	}
	for (Size i = 0; i < lengthof(function_words); i++)
	{
		if (strstr(folded, function_words[i].word) != NULL)
			return (NameMeaning){.kind = NAME_FUNCTION,
								 .section = function_words[i].section};
	}
	return (NameMeaning){.kind = NAME_UNKNOWN};
}

/*
 * The typographic apostrophe, U+2019, in the database's encoding; empty if
 * that has none.  The server's other ways to convert would then raise an
 * error, which the planner must not meet here.
 */
static const char *
curly_apostrophe(void)
{
	static unsigned char in_utf8[] = "\xE2\x80\x99";
	static unsigned char converted[sizeof(in_utf8) * MAX_CONVERSION_GROWTH];
	int encoding = GetDatabaseEncoding();
	Oid conversion =
		FindDefaultConversion(PG_CATALOG_NAMESPACE, PG_UTF8, encoding);

	/* UTF8 and SQL_ASCII store it as it is. */
	if (!OidIsValid(conversion))
		return (const char *) in_utf8;
	pg_do_encoding_conversion_buf(conversion, PG_UTF8, encoding, in_utf8,
								  sizeof(in_utf8) - 1, converted,
								  sizeof(converted), true);
	return (const char *) converted;
}

/* The length of "word" if the text up to "end" starts with it, or else 0. */
static Size
match(const char *start, const char *end, const char *word)
{
	Size length = strlen(word);

	if ((Size) (end - start) < length || memcmp(start, word, length) != 0)
		return 0;
	return length;
}

/* Say what a name means.  It need not be terminated, and has any length. */
NameMeaning
rnd_parse_mode_name(const char *name, int length)
{
	const char *end = name + length;
	const char *apostrophe = NULL;
	char folded[MAX_FOLDED + 1];
	Size used = 0;
	bool hopeless = false;
	Size prefix;
	Size suffix = strlen("rounding");

	while (name < end)
	{
		char c = *name;
		Size curly = 0;

		if (IS_HIGHBIT_SET(c))
		{
			if (apostrophe == NULL)
				apostrophe = curly_apostrophe();
			curly = match(name, end, apostrophe);
		}
		CHECK_FOR_INTERRUPTS();
		name += Max(curly, 1);
		if (curly > 0 || c == '\'' || c == '_' || c == '-' || c == ' ' ||
			(c >= '\t' && c <= '\r'))
			continue;
		if (c == '.' || c == ':')
		{
			/* So far it was only a qualifier. */
			used = 0;
			hopeless = false;
		}
		else if (used == MAX_FOLDED || c == '\0')
			hopeless = true;
		else
			folded[used++] = (char) (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
	}
	if (hopeless)
		return (NameMeaning){.kind = NAME_UNKNOWN};

	if (used >= suffix &&
		match(folded + used - suffix, folded + used, "rounding"))
		used -= suffix;
	folded[used] = '\0';
	prefix = match(folded, folded + used, "phpround") +
			 match(folded, folded + used, "round");
	return find_name(folded + prefix);
}
