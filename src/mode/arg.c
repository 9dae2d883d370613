/*
 * arg.c
 *	  The "mode" argument of a SQL function, resolved once per call site.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "nodes/primnodes.h"
#include "pgtime.h"

#include "mode/arg.h"
#include "mode/name.h"
#include "report.h"

/* A column of modes may hold them all, and a few in two spellings. */
#define MAX_KNOWN 16

/*
 * Was the first argument written as a timestamptz, and so can take a zone?
 * round_time() without one gets a date by an implicit cast.
 */
static bool
rounds_an_instant(FmgrInfo *flinfo)
{
	const Node *value;

	if (get_fn_expr_argtype(flinfo, 0) != TIMESTAMPTZOID ||
		!IsA(flinfo->fn_expr, FuncExpr))
		return false;
	value = linitial(((const FuncExpr *) flinfo->fn_expr)->args);
	return !IsA(value, FuncExpr) ||
		   ((const FuncExpr *) value)->funcformat != COERCE_IMPLICIT_CAST;
}

/* The server would take nearly any word with a digit for a zone, "5up" too. */
static bool
looks_like_zone(const char *word)
{
	const char *digit = strpbrk(word, "0123456789");

	if (digit != NULL)
		return digit > word && (digit[-1] == '+' || digit[-1] == '-');
	return pg_tzset(word) != NULL;
}

/* For use within ereport(), when a name is ambiguous. */
static int
hint_at_readings(const Reading *readings)
{
	if (readings[2].systems == NULL)
		return errhint("Use \"%s\" if you mean it as in %s, or \"%s\" as in %s.",
					   rnd_mode_name(readings[0].mode), readings[0].systems,
					   rnd_mode_name(readings[1].mode), readings[1].systems);
	return errhint("Use \"%s\" if you mean it as in %s, \"%s\" as in %s, or \"%s\" as in %s.",
				   rnd_mode_name(readings[0].mode), readings[0].systems,
				   rnd_mode_name(readings[1].mode), readings[1].systems,
				   rnd_mode_name(readings[2].mode), readings[2].systems);
}

static rnd_noreturn void
report_bad_name(NameMeaning meaning, const char *shown, FmgrInfo *flinfo)
{
	StringInfoData modes;

	if (meaning.kind == NAME_AMBIGUOUS)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("rounding mode \"%s\" is ambiguous", shown),
				errdetail("It means different rules in different systems."),
				hint_at_readings(meaning.readings));
	if (meaning.kind == NAME_FUNCTION)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("invalid rounding mode \"%s\"", shown),
				errhint("That rule is not a mode. It has its own function, which can only round a numeric to a number of places. See \"%s\" in the manual.",
						meaning.section));

	/* Whoever knows date_trunc() puts the zone where we have the mode. */
	if (rounds_an_instant(flinfo) && looks_like_zone(shown))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("invalid rounding mode \"%s\"", shown),
				errhint(
					"A time zone comes fourth, after the mode, and is only for a timestamptz. To round down as date_trunc() does, give the mode \"floor\". For the nearest, give \"half_away_from_zero\"."));

	initStringInfo(&modes);
	for (int mode = 0; mode < MODE_COUNT; mode++)
		appendStringInfo(&modes, "%s%s", mode > 0 ? ", " : "",
						 rnd_mode_name((RoundMode) mode));
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("invalid rounding mode \"%s\"", shown),
			errhint("Valid modes are %s.", modes.data));
}

/* The mode that a name means, or an error.  The call site may be NULL. */
RoundMode
rnd_mode_named(const char *name, int length, FmgrInfo *flinfo)
{
	NameMeaning meaning = rnd_parse_mode_name(name, length);

	if (meaning.kind != NAME_MODE)
		report_bad_name(meaning, rnd_show_text(name, length), flinfo);
	return meaning.mode;
}

/*
 * get_fn_expr_arg_stable() will not do here.  It also accepts a parameter, and
 * PL/pgSQL keeps a call site alive while its variables change.
 */
bool
rnd_argument_is_constant(const FmgrInfo *flinfo, int argno)
{
	const FuncExpr *call = (const FuncExpr *) flinfo->fn_expr;

	return call != NULL && IsA(call, FuncExpr) &&
		   call->funcid == flinfo->fn_oid && argno < list_length(call->args) &&
		   IsA(list_nth(call->args, argno), Const);
}

static pg_noinline RoundMode
learn_name(void **slot, FmgrInfo *flinfo, int argno, const char *name,
		   int length)
{
	RoundMode mode = rnd_mode_named(name, length, flinfo);
	ModeCache *cache;
	KnownName *entry;

	if (slot == NULL)
		return mode;
	if (*slot == NULL)
	{
		bool constant = rnd_argument_is_constant(flinfo, argno);

		*slot = MemoryContextAlloc(flinfo->fn_mcxt,
								   offsetof(ModeCache, known) +
									   (constant ? 0 : MAX_KNOWN) *
										   sizeof(KnownName));
		*(ModeCache *) *slot = (ModeCache){.constant = constant, .mode = mode};
	}
	cache = *slot;
	if (cache->constant || length > (int) sizeof(entry->name))
		return mode;

	if (cache->nknown < MAX_KNOWN)
		entry = &cache->known[cache->nknown++];
	else
	{
		cache->replaced = (cache->replaced + 1) % MAX_KNOWN;
		entry = &cache->known[cache->replaced];
	}
	entry->mode = mode;
	entry->length = length;
	memcpy(entry->name, name, length);
	return mode;
}

/* The rest of mode_from_slot(). */
RoundMode
rnd_resolve_mode(void **slot, FmgrInfo *flinfo, int argno, Datum name)
{
	const ModeCache *cache = slot != NULL ? *slot : NULL;
	text *packed = DatumGetTextPP(name);
	const char *bytes = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);

	for (int i = 0; cache != NULL && i < cache->nknown; i++)
	{
		const KnownName *entry = &cache->known[i];

		if (entry->length == length && memcmp(entry->name, bytes, length) == 0)
			return entry->mode;
	}
	return learn_name(slot, flinfo, argno, bytes, length);
}
