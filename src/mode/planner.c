/*
 * planner.c
 *	  Planner support for the scalar functions that take a mode.
 *
 * Calls that mean the same are made to look the same, so that any spelling of
 * a mode can use an index on any other; the server simplifies an index's
 * expressions too.  The collation that a text argument brings is dropped.  We
 * use none, and postgres_fdw would hold the call back because of it.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "utils/builtins.h"
#include "utils/inval.h"

#include "mode/name.h"

/*
 * Return a mode argument in its one spelling.  A bad name is left for the
 * function to report, since the query may never call it.
 */
static Node *
respell(Node *argument)
{
	const Const *constant = (const Const *) argument;
	text *name;
	NameMeaning meaning;

	if (!IsA(argument, Const) || constant->constisnull)
		return argument;
	name = DatumGetTextPP(constant->constvalue);
	meaning =
		rnd_parse_mode_name(VARDATA_ANY(name), (int) VARSIZE_ANY_EXHDR(name));
	if (meaning.kind != NAME_MODE)
		return argument;
	return (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1,
							  CStringGetTextDatum(rnd_mode_name(meaning.mode)),
							  false, false);
}

ENTRY_POINT(rounding_mode_support);
ENTRY_POINT(rounding_forget_expressions);

/* The mode is a function's first argument of type text. */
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
		if (exprType(lfirst(cell)) == TEXTOID)
		{
			lfirst(cell) = respell(lfirst(cell));
			break;
		}
	}
	PG_RETURN_POINTER(call);
}

/*
 * For the script that attaches the support function: make every session
 * simplify its indexes' expressions anew.  ALTER FUNCTION does not, and no SQL
 * command would short of locking the users' tables.
 */
Datum
rounding_forget_expressions(PG_FUNCTION_ARGS)
{
	CacheInvalidateRelcacheAll();
	PG_RETURN_VOID();
}
