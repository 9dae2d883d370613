/*
 * arg.c
 *	  The "mode" argument of a SQL function, resolved once per call site.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "nodes/primnodes.h"

#include "mode/arg.h"
#include "mode/name.h"
#include "report.h"

static rnd_noreturn void
report_bad_name(NameMeaning meaning, const char *shown)
{
	StringInfoData modes;

	if (meaning.kind == NAME_AMBIGUOUS)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("rounding mode \"%s\" is ambiguous", shown),
				errdetail("It means different rules in different systems."),
				errhint("Use \"%s\" if you mean it as in %s, or \"%s\" as in %s.",
						rnd_mode_name(meaning.readings[0].mode),
						meaning.readings[0].systems,
						rnd_mode_name(meaning.readings[1].mode),
						meaning.readings[1].systems));
	if (meaning.kind == NAME_FUNCTION)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("invalid rounding mode \"%s\"", shown),
				errhint("Call the function %s() instead.", meaning.function));

	initStringInfo(&modes);
	for (int mode = 0; mode < MODE_COUNT; mode++)
		appendStringInfo(&modes, "%s%s", mode > 0 ? ", " : "",
						 rnd_mode_name((RoundMode) mode));
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("invalid rounding mode \"%s\"", shown),
			errhint("Valid modes are %s.", modes.data));
}

/*
 * get_fn_expr_arg_stable() will not do here.  It also accepts a parameter, and
 * PL/pgSQL keeps a call site alive while its variables change.
 */
static bool
argument_is_constant(const FmgrInfo *flinfo, int argno)
{
	const FuncExpr *call = (const FuncExpr *) flinfo->fn_expr;

	return call != NULL && IsA(call, FuncExpr) &&
		   call->funcid == flinfo->fn_oid && argno < list_length(call->args) &&
		   IsA(list_nth(call->args, argno), Const);
}

/* The rest of mode_from_arg().  flinfo is NULL in a direct call from C. */
RoundMode
rnd_resolve_mode(FmgrInfo *flinfo, int argno, Datum name)
{
	ModeCache *cache = flinfo != NULL ? flinfo->fn_extra : NULL;
	text *packed = DatumGetTextPP(name);
	const char *bytes = VARDATA_ANY(packed);
	int length = (int) VARSIZE_ANY_EXHDR(packed);
	NameMeaning meaning;

	if (cache != NULL && cache->length == length &&
		memcmp(cache->name, bytes, length) == 0)
		return cache->mode;

	meaning = rnd_parse_mode_name(bytes, length);
	if (meaning.kind != NAME_MODE)
		report_bad_name(meaning, rnd_show_text(bytes, length));
	if (flinfo == NULL)
		return meaning.mode;

	if (cache == NULL)
	{
		cache = MemoryContextAlloc(flinfo->fn_mcxt, sizeof(ModeCache));
		cache->constant = argument_is_constant(flinfo, argno);
		flinfo->fn_extra = cache;
	}
	cache->mode = meaning.mode;
	cache->length = length <= (int) sizeof(cache->name) ? length : -1;
	memcpy(cache->name, bytes, Max(cache->length, 0));
	return meaning.mode;
}
