/*
 * warning.c
 *	  Warnings that the client's encoding can show.
 *
 * The server converts a message as it sends it, and raises an error if it
 * cannot.  So a warning could fail the statement: it may quote a user's text,
 * and its context has the names and statements of our callers.
 */
#include "postgres.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "warning.h"

/* In a parallel worker, pg_get_client_encoding() is the database's. */
static int
client_encoding(void)
{
	return pg_char_to_encoding(
		GetConfigOption("client_encoding", false, false));
}

/* Does the server send any text as it is, with no conversion or check? */
static bool
takes_any_text(int client)
{
	return client == GetDatabaseEncoding() || client == PG_SQL_ASCII;
}

/* Would the server send this character, of so many bytes, without an error? */
static bool
converts(const char *character, int length, int client)
{
	int database = GetDatabaseEncoding();
	unsigned char
		converted[MAX_MULTIBYTE_CHAR_LEN * MAX_CONVERSION_GROWTH + 1];
	Oid conversion;

	/* There is nothing to convert from, so the bytes need only be valid. */
	if (database == PG_SQL_ASCII)
		return true;

	/* FindDefaultConversionProc() would go through search_path. */
	conversion = FindDefaultConversion(PG_CATALOG_NAMESPACE, database, client);
	return OidIsValid(conversion) &&
		   pg_do_encoding_conversion_buf(conversion, database, client,
										 (unsigned char *) character, length,
										 converted, sizeof(converted),
										 true) == length;
}

/* The string, with "?" for each character that the client cannot be sent. */
const char *
rnd_fit_for_client(const char *string)
{
	int client = client_encoding();
	int database = GetDatabaseEncoding();
	int reading = database == PG_SQL_ASCII ? client : database;
	int left = (int) strlen(string);
	StringInfoData fit;

	if (takes_any_text(client))
		return string;

	initStringInfo(&fit);
	while (left > 0)
	{
		int length = pg_encoding_verifymbchar(reading, string, left);

		CHECK_FOR_INTERRUPTS();
		if (length > 0 &&
			(!IS_HIGHBIT_SET(*string) || converts(string, length, client)))
			appendBinaryStringInfo(&fit, string, length);
		else
			appendStringInfoChar(&fit, '?');

		/* A byte that begins no valid character stands alone. */
		length = Max(length, 1);
		string += length;
		left -= length;
	}
	return fit.data;
}

static void
show_context(void *text)
{
	errcontext("%s", (char *) text);
}

/*
 * A stand-in for error_context_stack that shows the same text, fit for the
 * client.  It lacks the position in the statement, which is no part of that
 * text.  A parallel worker cannot see the context that its leader will add.
 */
static ErrorContextCallback *
fit_context(void)
{
	char *text = GetErrorContextStack();
	ErrorContextCallback *context;

	if (text == NULL)
		return NULL;
	context = palloc0(sizeof(ErrorContextCallback));
	context->callback = show_context;
	context->arg = unconstify(char *, rnd_fit_for_client(text));
	return context;
}

/*
 * The caller's memory can last for thousands of warnings, and each copies its
 * callers' whole statements.  pfree() would not do, since the server's
 * callbacks also make copies that we never see.  After an error, the new
 * memory context goes with its parent.
 */
CallerState
rnd_begin_warning(void)
{
	CallerState caller = {CurrentMemoryContext, error_context_stack};

	MemoryContextSwitchTo(AllocSetContextCreate(caller.memory,
												"rounding warning",
												ALLOCSET_SMALL_SIZES));
	if (!takes_any_text(client_encoding()))
		error_context_stack = fit_context();
	return caller;
}

void
rnd_end_warning(CallerState caller)
{
	error_context_stack = caller.error_context;
	MemoryContextDelete(MemoryContextSwitchTo(caller.memory));
}
