/*
 * column_errors.c
 *	  The errors of round_columns() that depend on more than its own table.
 *
 * A write to a partition does not lock the tables above it, so any look-up of
 * those may find nothing.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/sysattr.h"
#include "access/table.h"
#include "catalog/partition.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_trigger.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "rewrite/rewriteHandler.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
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
 * The table to name in ALTER COLUMN, which for a partition is the root.  While
 * its detach is pending, a partition has none.
 */
static char *
table_to_alter(Relation table)
{
	List *ancestors = table->rd_rel->relispartition
						  ? get_partition_ancestors(RelationGetRelid(table))
						  : NIL;
	char *root =
		ancestors != NIL ? qualified_name(llast_oid(ancestors)) : NULL;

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
 * The tables that a statement may have named to write to this one: itself,
 * then its parents, and so on.  get_partition_ancestors() would miss a second
 * parent, and one that older snapshots still see during a detach.
 */
static List *
lineage(Oid table)
{
	Relation catalog = table_open(InheritsRelationId, AccessShareLock);
	List *tables = list_make1_oid(table);

	for (int i = 0; i < list_length(tables); i++)
	{
		ScanKeyData key;
		SysScanDesc scan;
		HeapTuple link;

		ScanKeyInit(&key, Anum_pg_inherits_inhrelid, BTEqualStrategyNumber,
					F_OIDEQ, ObjectIdGetDatum(list_nth_oid(tables, i)));
		scan = systable_beginscan(catalog, InheritsRelidSeqnoIndexId, true,
								  NULL, 1, &key);
		while (HeapTupleIsValid(link = systable_getnext(scan)))
			tables =
				list_append_unique_oid(tables,
									   ((Form_pg_inherits) GETSTRUCT(link))
										   ->inhparent);
		systable_endscan(scan);
		CHECK_FOR_INTERRUPTS();
	}
	table_close(catalog, AccessShareLock);
	return tables;
}

static bool
holds_privilege(Oid table, AclMode privilege)
{
	bool missing = false;

	return pg_class_aclcheck_ext(table, GetUserId(), privilege, &missing) ==
		   ACLCHECK_OK;
}

static bool
may_read(Oid table, const char *column)
{
	AttrNumber number = get_attnum(table, column);
	bool missing = false;

	return number != InvalidAttrNumber &&
		   (holds_privilege(table, ACL_SELECT) ||
			pg_attribute_aclcheck_ext(table, number, GetUserId(), ACL_SELECT,
									  &missing) == ACLCHECK_OK);
}

static bool
may_update(Oid table)
{
	return holds_privilege(table, ACL_UPDATE) ||
		   pg_attribute_aclcheck_all(table, GetUserId(), ACL_UPDATE,
									 ACLMASK_ANY) == ACLCHECK_OK;
}

/*
 * Is it certain that the statement supplied the column?  A trigger is not told
 * which columns an INSERT names, so there the value must have no other source:
 * another partition, a default, or an earlier trigger but our own.
 */
static bool
was_supplied(const TriggerData *data, int number)
{
	Relation table = data->tg_relation;
	const Trigger *ours = data->tg_trigger;

	if (TRIGGER_FIRED_BY_UPDATE(data->tg_event))
		return bms_is_member(number - FirstLowInvalidHeapAttributeNumber,
							 data->tg_updatedcols);
	if (table->rd_rel->relispartition || table->trigdesc == NULL ||
		build_column_default(table, number) != NULL)
		return false;

	for (int i = 0; i < table->trigdesc->numtriggers; i++)
	{
		const Trigger *earlier = &table->trigdesc->triggers[i];

		if (earlier->tgoid == ours->tgoid)
			return true;
		if (earlier->tgfoid != ours->tgfoid &&
			TRIGGER_TYPE_MATCHES(earlier->tgtype, TRIGGER_TYPE_ROW,
								 TRIGGER_TYPE_BEFORE, TRIGGER_TYPE_INSERT))
			break;
	}
	return false;
}

/*
 * The server shows a value to a role that may read the column or has supplied
 * it, but never under row-level security.  It asks that of the table that the
 * statement names, which a trigger is not told, so consider each candidate.
 */
static bool
may_show(const TriggerData *data, int number, const char *column)
{
	Relation table = data->tg_relation;
	bool readable = false;
	ListCell *cell;

	foreach (cell, lineage(RelationGetRelid(table)))
	{
		Oid named = lfirst_oid(cell);

		if (check_enable_rls(named, InvalidOid, true) == RLS_ENABLED)
			return false;

		/*
		 * Whoever may update a partitioned table can move a row here from any
		 * partition, so the right to read one below it is not enough.
		 */
		if (may_read(named, column))
			readable = true;
		else if (table->rd_rel->relispartition && may_update(named))
			readable = false;
	}
	return readable || was_supplied(data, number);
}

void
rnd_report_excess_digits(const TriggerData *data, int number, Datum value,
						 int places)
{
	Relation table = data->tg_relation;
	const char *column =
		NameStr(TupleDescAttr(RelationGetDescr(table), number - 1)->attname);
	const char *subject = may_show(data, number, column)
							  ? psprintf("value %s", rnd_show_numeric(value))
							  : "a value";

	ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION),
			errmsg("rounding is necessary for %s with places %d in column \"%s\" of table \"%s\"",
				   subject, places, column, RelationGetRelationName(table)),
			rnd_inexact_detail(), errtablecol(table, number));
}
