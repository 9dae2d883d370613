/*
 * planner.c
 *	  Planner support for the scalar functions that take a mode.
 *
 * Calls that mean the same are made to look the same, so that any spelling of
 * a mode or a calendar unit can use an index on any other; the server
 * simplifies an index's expressions too.  The collation that a text argument
 * brings is dropped.  We use none, and postgres_fdw would hold the call back
 * because of it.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "utils/builtins.h"

#include "clock/unit.h"
#include "mode/name.h"

/* The one spelling of a name, or NULL if it is a bad one. */
typedef const char *(*Speller)(const char *name, int length);

static const char *
spell_mode(const char *name, int length)
{
	NameMeaning meaning = rnd_parse_mode_name(name, length);

	return meaning.kind == NAME_MODE ? rnd_mode_name(meaning.mode) : NULL;
}

static const char *
spell_unit(const char *name, int length)
{
	CalendarUnit unit;

	return rnd_parse_calendar_unit(name, length, &unit)
			   ? rnd_calendar_unit_name(unit)
			   : NULL;
}

/*
 * Return an argument in its one spelling.  A bad name is left for the function
 * to report, since the query may never call it.
 */
static Node *
respell(Node *argument, Speller speller)
{
	const Const *constant = (const Const *) argument;
	text *name;
	const char *spelling;

	if (!IsA(argument, Const) || constant->constisnull)
		return argument;
	name = DatumGetTextPP(constant->constvalue);
	spelling = speller(VARDATA_ANY(name), (int) VARSIZE_ANY_EXHDR(name));
	if (spelling == NULL)
		return argument;
	return (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1,
							  CStringGetTextDatum(spelling), false, false);
}

ENTRY_POINT(rounding_mode_support);

/* A text in second place is a unit.  The first text after that is the mode. */
Datum
rounding_mode_support(PG_FUNCTION_ARGS)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);
	FuncExpr *call;
	ListCell *cell;

	if (!IsA(request, SupportRequestSimplify))
		PG_RETURN_POINTER(NULL);

	call = makeNode(FuncExpr);
	*call = *((SupportRequestSimplify *) request)->fcall;
	call->inputcollid = InvalidOid;
	call->args = list_copy(call->args);
	foreach (cell, call->args)
	{
		bool is_unit = foreach_current_index(cell) == 1;

		if (exprType(lfirst(cell)) != TEXTOID)
			continue;
		lfirst(cell) =
			respell(lfirst(cell), is_unit ? spell_unit : spell_mode);
		if (!is_unit)
			break;
	}
	PG_RETURN_POINTER(call);
}
