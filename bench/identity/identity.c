/*
 * identity.c
 *	  A function that only returns its argument: the cost of a call as such.
 */
#include "postgres.h"

#include "fmgr.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(bench_identity);

Datum
bench_identity(PG_FUNCTION_ARGS)
{
	return PG_GETARG_DATUM(0);
}
