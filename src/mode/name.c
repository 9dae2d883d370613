/*
 * name.c
 *	  The names of the modes, and the names that are refused.
 *
 * Names are compared folded: in ASCII lower case whatever the locale, without
 * spaces, underscores and hyphens, and without a leading "round".
 */
#include "postgres.h"

#include "miscadmin.h"

#include "mode/name.h"

#define PREFIX "round"

/* A folded name that fills the buffer is no mode. */
#define FOLD_BUFFER 256

/* Longer than any word in function_words. */
#define FOLD_OVERLAP 16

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
	{"halftoeven", MODE_HALF_EVEN},
	{"tiestoeven", MODE_HALF_EVEN},
	{"toeven", MODE_HALF_EVEN},
	{"halftoodd", MODE_HALF_ODD},
	{"halfexpand", MODE_HALF_AWAY_FROM_ZERO},
	{"halftowardszero", MODE_HALF_TOWARD_ZERO},
	{"halftozero", MODE_HALF_TOWARD_ZERO},
	{"halftrunc", MODE_HALF_TOWARD_ZERO},
	{"halfceil", MODE_HALF_CEILING},
	{"ceil", MODE_CEILING},
	{"truncate", MODE_TRUNC},
};

/* Systems disagree about these, and a wrong guess would cost a cent. */
static const struct
{
	const char *folded;
	RoundMode mode;
	RoundMode other_mode;
} ambiguous_names[] = {
	{"halfup", MODE_HALF_AWAY_FROM_ZERO, MODE_HALF_CEILING},
	{"halfdown", MODE_HALF_TOWARD_ZERO, MODE_HALF_FLOOR},
	{"up", MODE_EXPAND, MODE_CEILING},
	{"down", MODE_TRUNC, MODE_FLOOR},
	{"awayfromzero", MODE_HALF_AWAY_FROM_ZERO, MODE_EXPAND},
	{"tozero", MODE_TRUNC, MODE_HALF_TOWARD_ZERO},
	{"towardzero", MODE_TRUNC, MODE_HALF_TOWARD_ZERO},
	{"towardszero", MODE_TRUNC, MODE_HALF_TOWARD_ZERO},
};

/* These cannot be modes, because the functions that take one are immutable. */
static const struct
{
	const char *word;
	const char *function;
} function_words[] = {
	{"proportional", "round_proportional"},
	{"alternating", "round_half_alternating"},
	{"stochastic", "round_half_stochastic"},
	{"random", "round_half_stochastic"},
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

/* The meaning of folded text that is known not to be a mode. */
static NameMeaning
find_function_word(const char *folded)
{
	for (Size i = 0; i < lengthof(function_words); i++)
	{
		if (strstr(folded, function_words[i].word) != NULL)
			return (NameMeaning){.kind = NAME_FUNCTION,
								 .function = function_words[i].function};
	}
	return (NameMeaning){.kind = NAME_UNKNOWN};
}

/* The meaning of a whole folded name. */
static NameMeaning
find_name(const char *folded)
{
	if (strncmp(folded, PREFIX, strlen(PREFIX)) == 0)
		folded += strlen(PREFIX);

	for (Size i = 0; i < lengthof(spellings); i++)
	{
		if (strcmp(folded, spellings[i].folded) == 0)
			return (NameMeaning){.kind = NAME_MODE, .mode = spellings[i].mode};
	}
	for (Size i = 0; i < lengthof(ambiguous_names); i++)
	{
		if (strcmp(folded, ambiguous_names[i].folded) == 0)
			return (NameMeaning){.kind = NAME_AMBIGUOUS,
								 .mode = ambiguous_names[i].mode,
								 .other_mode = ambiguous_names[i].other_mode};
	}
	return find_function_word(folded);
}

/*
 * Say what a name means.  It need not be terminated, and may be of any length:
 * a long one slides through the buffer, which keeps enough of what went before
 * to find a word across the seam.
 */
NameMeaning
rnd_parse_mode_name(const char *name, int length)
{
	char folded[FOLD_BUFFER + 1];
	int used = 0;
	bool too_long = false;

	for (int i = 0; i < length; i++)
	{
		char c = name[i];

		CHECK_FOR_INTERRUPTS();
		if (c == ' ' || c == '_' || c == '-')
			continue;
		if (c == '\0')
			return (NameMeaning){.kind = NAME_UNKNOWN};
		folded[used++] = (char) (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);

		if (used == FOLD_BUFFER)
		{
			NameMeaning meaning;

			folded[used] = '\0';
			meaning = find_function_word(folded);
			if (meaning.kind != NAME_UNKNOWN)
				return meaning;
			memcpy(folded, folded + used - FOLD_OVERLAP, FOLD_OVERLAP);
			used = FOLD_OVERLAP;
			too_long = true;
		}
	}

	folded[used] = '\0';
	return too_long ? find_function_word(folded) : find_name(folded);
}
