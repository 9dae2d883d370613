/*
 * namesakes.c
 *	  The warning that the extension's scripts give of namesakes.
 *
 * A namesake is a function outside the extension that has the name of one of
 * ours, and can be called with as many arguments.  Aggregates and procedures
 * count, since the server picks among all kinds before it looks at the kind.
 *
 * This runs as a superuser, so it reads the catalogs directly, and runs no
 * SQL.  It must not fail an installation, yet it locks no function, type or
 * schema.  So any look-up may find that another session has dropped the thing.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/transam.h"
#include "catalog/dependency.h"
#include "catalog/pg_depend.h"
#include "catalog/pg_extension.h"
#include "catalog/pg_proc.h"
#include "funcapi.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "functions/namesakes.h"
#include "warning.h"

/* The warning names so many, and counts the rest. */
#define MAX_NAMED 10

/* The pg_proc rows of the extension's functions. */
static List *
members_of(Oid extension)
{
	Relation catalog = table_open(DependRelationId, AccessShareLock);
	List *members = NIL;
	ScanKeyData keys[2];
	SysScanDesc scan;
	HeapTuple row;

	ScanKeyInit(&keys[0], Anum_pg_depend_refclassid, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(ExtensionRelationId));
	ScanKeyInit(&keys[1], Anum_pg_depend_refobjid, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(extension));
	scan = systable_beginscan(catalog, DependReferenceIndexId, true, NULL,
							  lengthof(keys), keys);
	while ((row = systable_getnext(scan)) != NULL)
	{
		Form_pg_depend link = (Form_pg_depend) GETSTRUCT(row);
		HeapTuple member;

		if (link->classid != ProcedureRelationId ||
			link->deptype != DEPENDENCY_EXTENSION)
			continue;
		member = SearchSysCacheCopy1(PROCOID, ObjectIdGetDatum(link->objid));
		if (member != NULL)
			members = lappend(members, GETSTRUCT(member));
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return members;
}

/* Can a call have "count" arguments, if the function has "declared"? */
static bool
takes(Form_pg_proc function, int declared, int count)
{
	return count >= declared - function->pronargdefaults &&
		   (count <= declared || OidIsValid(function->provariadic));
}

/* Is there a number of arguments that a call of either can have? */
static bool
share_a_count(Form_pg_proc ours, HeapTuple row)
{
	Form_pg_proc theirs = (Form_pg_proc) GETSTRUCT(row);
	int with_outputs = theirs->pronargs;
	Oid *types;
	char **names;
	char *modes;

	/* A procedure's outputs count in a CALL, but not in an expression. */
	if (theirs->prokind == PROKIND_PROCEDURE)
		with_outputs = get_func_arg_info(row, &types, &names, &modes);

	for (int count = 0; count <= FUNC_MAX_ARGS; count++)
	{
		if (takes(ours, ours->pronargs, count) &&
			(takes(theirs, theirs->pronargs, count) ||
			 takes(theirs, with_outputs, count)))
			return true;
	}
	return false;
}

static bool
is_namesake(HeapTuple row, const List *members)
{
	Form_pg_proc function = (Form_pg_proc) GETSTRUCT(row);
	bool clashes = false;
	ListCell *cell;

	foreach (cell, members)
	{
		Form_pg_proc ours = lfirst(cell);

		if (ours->oid == function->oid)
			return false;
		if (strcmp(NameStr(ours->proname), NameStr(function->proname)) == 0)
			clashes = clashes || share_a_count(ours, row);
	}
	return clashes;
}

/* With its schema unless it is built in, or NULL if it has been dropped. */
static char *
show_type(Oid type)
{
	if (type < FirstGenbkiObjectId)
		return format_type_be(type);
	return format_type_extended(type, -1,
								FORMAT_TYPE_FORCE_QUALIFY |
									FORMAT_TYPE_INVALID_AS_NULL);
}

/*
 * As in "public.round_div(numeric,integer)", or NULL if the function has been
 * dropped with its schema or a type.  format_procedure_qualified() would raise
 * an error for the type.
 */
static char *
show_signature(Form_pg_proc function)
{
	char *schema = get_namespace_name(function->pronamespace);
	StringInfoData shown;

	if (schema == NULL)
		return NULL;
	initStringInfo(&shown);
	appendStringInfo(&shown, "%s(",
					 quote_qualified_identifier(schema,
												NameStr(function->proname)));
	for (int i = 0; i < function->pronargs; i++)
	{
		char *type = show_type(function->proargtypes.values[i]);

		if (type == NULL)
			return NULL;
		appendStringInfo(&shown, "%s%s", i > 0 ? "," : "", type);
	}
	appendStringInfoChar(&shown, ')');
	return shown.data;
}

static int
compare_bytes(const ListCell *a, const ListCell *b)
{
	return strcmp(lfirst(a), lfirst(b));
}

/* Count the namesakes, and return the signatures that sort first. */
static List *
find_namesakes(const List *members, int *count)
{
	Relation catalog = table_open(ProcedureRelationId, AccessShareLock);
	SysScanDesc scan =
		systable_beginscan(catalog, InvalidOid, false, NULL, 0, NULL);
	List *first = NIL;
	HeapTuple row;

	*count = 0;
	while ((row = systable_getnext(scan)) != NULL)
	{
		char *signature;

		CHECK_FOR_INTERRUPTS();
		if (!is_namesake(row, members))
			continue;
		signature = show_signature((Form_pg_proc) GETSTRUCT(row));
		if (signature == NULL)
			continue;
		(*count)++;
		first = lappend(first, signature);
		list_sort(first, compare_bytes);
		first = list_truncate(first, MAX_NAMED);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return first;
}

/* For a script, once it has created its functions. */
void
rnd_warn_of_namesakes(Oid extension)
{
	int count;
	List *first = find_namesakes(members_of(extension), &count);
	StringInfoData named;
	ListCell *cell;

	if (count == 0)
		return;

	initStringInfo(&named);
	foreach (cell, first)
		appendStringInfo(&named, "%s%s", named.len > 0 ? ", " : "",
						 (char *) lfirst(cell));
	if (count > MAX_NAMED)
		appendStringInfo(&named, " and %d more", count - MAX_NAMED);

	rnd_warn(errmsg_plural("extension \"rounding\" shares a function name with %s",
						   "extension \"rounding\" shares function names with %s",
						   count, rnd_fit_for_client(named.data)),
			 errdetail(
				 "A call may go to the extension's function, or become ambiguous. A dump with an ambiguous call does not restore."),
			 errhint(
				 "Before the next backup, see \"Finding namesakes\" in the manual."));
}
