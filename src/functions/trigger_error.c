/*
 * trigger_error.c
 *	  The error for a value that round_columns() refuses, and who may see it.
 *
 * A write to a partition does not lock the tables above it, so any look-up of
 * those may find nothing.
 */
#include "postgres.h"

#include "catalog/partition.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"

#include "functions/trigger_error.h"
#include "report.h"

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
