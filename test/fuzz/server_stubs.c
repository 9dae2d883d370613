/*
 * server_stubs.c
 *	  What the fuzzed code needs from the server, without a server.
 *
 * Unlike the server's palloc, this one allocates the exact size, so that
 * AddressSanitizer sees an overrun of one byte.
 */
#include "postgres.h"

#include "catalog/pg_conversion.h"
#include "fmgr.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/fmgrprotos.h"

#include "report.h"
#include "server_stubs.h"

jmp_buf overflow_handler;
volatile sig_atomic_t InterruptPending = false;

static void *allocations[32];
static Size nallocations = 0;

void *
palloc(Size size)
{
	if (nallocations == lengthof(allocations))
		abort();
	return allocations[nallocations++] = malloc(size);
}

void
pfree(void *pointer)
{
	for (Size i = 0; i < nallocations; i++)
	{
		if (allocations[i] == pointer)
			allocations[i] = NULL;
	}
	free(pointer);
}

void
free_everything(void)
{
	while (nallocations > 0)
		free(allocations[--nallocations]);
}

char *
unaligned_copy(const void *bytes, Size size)
{
	return memcpy((char *) palloc(size + 1) + 1, bytes, size);
}

void
rnd_report_overflow(int max_digits)
{
	longjmp(overflow_handler, 1);
}

/* An encoding whose apostrophe is one byte, which respelling cannot split. */
int
GetDatabaseEncoding(void)
{
	return PG_WIN1252;
}

Oid
FindDefaultConversion(Oid name_space, int32 for_encoding, int32 to_encoding)
{
	return 1;
}

int
pg_do_encoding_conversion_buf(Oid proc, int src_encoding, int dest_encoding,
							  unsigned char *src, int srclen,
							  unsigned char *dest, int destlen, bool noError)
{
	memcpy(dest, "\x92", sizeof("\x92"));
	return srclen;
}

/* None of the rest may be reached. */

struct varlena *
pg_detoast_datum(struct varlena *datum)
{
	abort();
}

struct varlena *
pg_detoast_datum_packed(struct varlena *datum)
{
	abort();
}

Datum
DirectFunctionCall2Coll(PGFunction func, Oid collation, Datum arg1, Datum arg2)
{
	abort();
}

Datum
numeric_mul(PG_FUNCTION_ARGS)
{
	abort();
}

void
ProcessInterrupts(void)
{
	abort();
}

#if PG_VERSION_NUM >= 160000
void
ExceptionalCondition(const char *conditionName, const char *fileName,
					 int lineNumber)
#else
void
ExceptionalCondition(const char *conditionName, const char *errorType,
					 const char *fileName, int lineNumber)
#endif
{
	abort();
}
