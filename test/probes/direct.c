/*
 * direct.c
 *	  Calling an entry point as other C code may: with no call site.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/builtins.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(call_directly);

/* Takes the symbol, and then its three or four arguments. */
Datum
call_directly(PG_FUNCTION_ARGS)
{
	PGFunction function =
		(PGFunction) load_external_function("$libdir/rounding",
											text_to_cstring(
												PG_GETARG_TEXT_PP(0)),
											true, NULL);

	return DirectFunctionCall4(function, PG_GETARG_DATUM(1),
							   PG_GETARG_DATUM(2), PG_GETARG_DATUM(3),
							   PG_NARGS() > 4 ? PG_GETARG_DATUM(4) : 0);
}
