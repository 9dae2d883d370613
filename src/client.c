/*
 * client.c
 *	  Text that the client's encoding can show.
 *
 * The server converts a message as it sends it, and raises an error if it
 * cannot.  So a warning that quotes a user's text could fail the statement.
 */
#include "postgres.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "utils/guc.h"

#include "client.h"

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

/* A copy that has "?" for each character that the client cannot be sent. */
char *
rnd_fit_for_client(const char *string)
{
	/* In a parallel worker, pg_get_client_encoding() is the database's. */
	int client =
		pg_char_to_encoding(GetConfigOption("client_encoding", false, false));
	int database = GetDatabaseEncoding();
	int reading = database == PG_SQL_ASCII ? client : database;
	int left = (int) strlen(string);
	StringInfoData fit;

	if (client == database || client == PG_SQL_ASCII)
		return pstrdup(string);

	initStringInfo(&fit);
	while (left > 0)
	{
		int length = pg_encoding_verifymbchar(reading, string, left);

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
