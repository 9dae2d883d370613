/*
 * column_errors.c
 *	  The errors of round_columns() that depend on more than its own table.
 *
 * A write to a partition does not lock the tables above it, so any look-up of
 * those may find nothing.
 */
#include "postgres.h"

#include "catalog/partition.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"

#include "functions/column_errors.h"
#include "report.h"

/* A table's name as SQL would have it, or NULL if it has been dropped. */
static char *
qualified_name(Oid table)
{
	char *name = get_rel_name(table);
	char *schema = get_namespace_name(get_rel_namespace(table));

	if (name == NULL || schema == NULL)
		return NULL;
	return quote_qualified_identifier(schema, name);
}

/*
 * The table itself, or for a partition its root.  A pending detach cuts the
 * way short, and what is returned then is still a partition.
 */
static Oid
topmost_table(Relation table)
{
	List *ancestors = table->rd_rel->relispartition
						  ? get_partition_ancestors(RelationGetRelid(table))
						  : NIL;

	return ancestors != NIL ? llast_oid(ancestors) : RelationGetRelid(table);
}

/* The table to name in ALTER COLUMN. */
static char *
table_to_alter(Relation table)
{
	char *root = qualified_name(topmost_table(table));

	return root != NULL ? root : qualified_name(RelationGetRelid(table));
}

/* For use within ereport(). */
static int
hint_at_plain_numeric(Relation table, Form_pg_attribute column)
{
	/* TYPE numeric would drop the domain's checks. */
	if (column->atttypid != NUMERICOID)
		return errhint("The scale comes from domain %s. Change the column to a domain over plain numeric with the same default and constraints.",
					   format_type_be(column->atttypid));
	if (column->attinhcount > 0 && !table->rd_rel->relispartition)
		return errhint(
			"Change the type to plain numeric in the table that the column is inherited from.");
	return errhint("Remove the scale with ALTER TABLE %s ALTER COLUMN %s TYPE numeric.",
				   table_to_alter(table),
				   quote_identifier(NameStr(column->attname)));
}

void
rnd_report_declared_scale(Relation table, int number, int32 typmod)
{
	Form_pg_attribute column =
		TupleDescAttr(RelationGetDescr(table), number - 1);

	ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
			errmsg("column \"%s\" of table \"%s\" has a declared scale",
				   NameStr(column->attname), RelationGetRelationName(table)),
			errdetail("Type %s rounds by the built-in rule before any trigger runs.",
					  format_type_with_typemod(NUMERICOID, typmod)),
			hint_at_plain_numeric(table, column), errtablecol(table, number));
}

/*
 * May the current role read this column in every row of the table?  For a
 * partition we ask the root, since a row can come from any other partition.
 *
 * The server also shows a role what it has supplied.  A trigger cannot know
 * that: a view's default, an earlier trigger or a moved row can stand behind
 * any value.  Nor can it know who set off a foreign key's action, in which the
 * current role is the table's owner.
 */
static bool
may_show(Relation table, const char *column)
{
	Oid root = topmost_table(table);
	AttrNumber number = get_attnum(root, column);
	Oid role = GetUserId();
	bool missing = false;

	if (InNoForceRLSOperation() || number == InvalidAttrNumber ||
		get_rel_relispartition(root) ||
		check_enable_rls(root, InvalidOid, true) == RLS_ENABLED)
		return false;
	return pg_class_aclcheck_ext(root, role, ACL_SELECT, &missing) ==
			   ACLCHECK_OK ||
		   pg_attribute_aclcheck_ext(root, number, role, ACL_SELECT,
									 &missing) == ACLCHECK_OK;
}

void
rnd_report_excess_digits(Relation table, int number, Datum value, int places)
{
	const char *column =
		NameStr(TupleDescAttr(RelationGetDescr(table), number - 1)->attname);
	const char *subject = may_show(table, column)
							  ? psprintf("value %s", rnd_show_numeric(value))
							  : "a value";

	ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION),
			errmsg("rounding is necessary for %s with places %d in column \"%s\" of table \"%s\"",
				   subject, places, column, RelationGetRelationName(table)),
			rnd_inexact_detail(), errtablecol(table, number));
}
