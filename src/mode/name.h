/*
 * name.h
 *	  The names of the modes, and the names that are refused.
 */
#ifndef ROUNDING_MODE_NAME_H
#define ROUNDING_MODE_NAME_H

#include "mode/decide.h"

typedef enum NameKind
{
	NAME_MODE,		/* means "mode" */
	NAME_AMBIGUOUS, /* has two or three "readings" */
	NAME_FUNCTION,	/* asks for a function in the manual's "section" */
	NAME_UNKNOWN
} NameKind;

/* What an ambiguous name means in some systems. */
typedef struct Reading
{
	RoundMode mode;
	const char *systems; /* NULL in the third, if there are only two */
} Reading;

typedef struct NameMeaning
{
	NameKind kind;
	RoundMode mode;
	const Reading *readings;
	const char *section;
} NameMeaning;

extern const char *rnd_mode_name(RoundMode mode);
extern NameMeaning rnd_parse_mode_name(const char *name, int length);

#endif /* ROUNDING_MODE_NAME_H */
