/*
 * columns.c
 *	  The trigger function round_columns(places, mode, column, ...).
 *
 * The arguments are checked against the table at a statement's first row.  The
 * server gives each trigger on each partition a call site of its own, and the
 * table cannot be altered while the statement runs.
 *
 * Rows are read from the trigger's slots, which take a tuple apart only once.
 * Do not use heap_getattr(): it walks the tuple at each call, and in later
 * minor releases needs a function that earlier ones lack.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "commands/trigger.h"
#include "executor/spi.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "decimal/place.h"
#include "mode/arg.h"

/* The arguments before the column names. */
#define SETTINGS 2

typedef struct Column
{
	int number;
	Oid domain;		   /* InvalidOid for plain numeric */
	void *constraints; /* domain_check() keeps them here */
} Column;

/* What fn_extra holds. */
typedef struct Rule
{
	int places;
	RoundMode mode;

	Datum *values; /* room for all of a row's */
	int ncolumns;
	Column columns[FLEXIBLE_ARRAY_MEMBER];
} Rule;

static Column
find_column(Relation table, const char *name)
{
	TupleDesc descriptor = RelationGetDescr(table);

	/* SPI_fnumber() would compare the name with every column's. */
	int number = get_attnum(RelationGetRelid(table), name);
	Oid type;
	int32 typmod;

	if (number == InvalidAttrNumber)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
				errmsg("column \"%s\" of table \"%s\" does not exist",
					   rnd_show_text(name, (int) strlen(name)),
					   RelationGetRelationName(table)),
				errhint(
					"If the column was renamed or dropped, replace the trigger on the table where it was created, which for a partition may be a parent. See \"A rule on a column\" in the manual."));

	type = SPI_gettypeid(descriptor, number);
	typmod =
		number > 0 ? TupleDescAttr(descriptor, number - 1)->atttypmod : -1;
	if (type != NUMERICOID &&
		getBaseTypeAndTypmod(type, &typmod) != NUMERICOID)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("column \"%s\" of table \"%s\" is of type %s, not numeric",
					   name, RelationGetRelationName(table),
					   format_type_be(type)));
	if (TupleDescAttr(descriptor, number - 1)->attgenerated)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("column \"%s\" of table \"%s\" is a generated column",
					   name, RelationGetRelationName(table)),
				errhint(
					"Take the column out of the trigger. A generated column can be rounded in its own expression, if it is STORED."));
	if (typmod >= 0)
		ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
				errmsg("column \"%s\" of table \"%s\" has a declared scale",
					   name, RelationGetRelationName(table)),
				errdetail("Type %s rounds by the built-in rule before any trigger runs.",
						  format_type_with_typemod(NUMERICOID, typmod)),
				errhint(
					"The column needs a numeric type without a scale. See \"Removing a column's scale\" in the manual."),
				errtablecol(table, number));
	return (Column){.number = number,
					.domain = type != NUMERICOID ? type : InvalidOid};
}

static int
parse_places(const char *argument)
{
	char *end;

	/* On overflow this is out of range too, so there is no need for errno. */
	long long places = strtoll(argument, &end, 10);

	if (places < PG_INT32_MIN || places > PG_INT32_MAX || end == argument ||
		*end != '\0')
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("places must be an integer, not \"%s\"",
					   rnd_show_text(argument, (int) strlen(argument))));
	return (int) places;
}

static Rule *
make_rule(const Trigger *trigger, Relation table, MemoryContext context)
{
	int count = trigger->tgnargs - SETTINGS;
	Rule *rule;

	if (count < 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("round_columns needs at least %d arguments, not %d",
					   SETTINGS + 1, trigger->tgnargs),
				errhint(
					"Give places, a mode and one or more column names. See \"A rule on a column\" in the manual."));

	rule = MemoryContextAlloc(context, offsetof(Rule, columns) +
										   sizeof(Column) * count);
	rule->places = parse_places(trigger->tgargs[0]);
	rule->mode = rnd_mode_named(trigger->tgargs[1],
								(int) strlen(trigger->tgargs[1]), NULL);
	rule->values =
		MemoryContextAlloc(context, sizeof(Datum) *
										RelationGetNumberOfAttributes(table));
	rule->ncolumns = count;
	for (int i = 0; i < count; i++)
		rule->columns[i] = find_column(table, trigger->tgargs[SETTINGS + i]);
	return rule;
}

static rnd_noreturn void
report_excess_digits(Relation table, int number, Datum value, int places)
{
	ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION),
			errmsg("rounding is necessary for a value with places %d in column \"%s\" of table \"%s\"",
				   places, SPI_fname(RelationGetDescr(table), number),
				   RelationGetRelationName(table)),
			rnd_inexact_detail(),
			rnd_log_amount("value", rnd_show_numeric(value)),
			errtablecol(table, number));
}

/* Did an UPDATE leave this value as it was, scale and all? */
static bool
is_unchanged(TupleTableSlot *old_row, int number, Datum value)
{
	bool was_null;
	Datum old = slot_getattr(old_row, number, &was_null);

	/* The first test spares fetching a toasted value. */
	return !was_null && (datumIsEqual(old, value, false, -1) ||
						 datum_image_eq(old, value, false, -1));
}

/*
 * Is it cheap to see that rounding would change neither the number nor its
 * decimals, and has no domain to check?
 */
static inline bool
needs_nothing(const Column *column, Datum value, int places)
{
	return !OidIsValid(column->domain) &&
		   !VARATT_IS_EXTERNAL(DatumGetPointer(value)) &&
		   decimal_read(value).scale == places;
}

static HeapTuple
apply_rule(Rule *rule, const TriggerData *data, MemoryContext context)
{
	bool is_update = TRIGGER_FIRED_BY_UPDATE(data->tg_event);
	TupleTableSlot *row = is_update ? data->tg_newslot : data->tg_trigslot;
	TupleDesc descriptor = RelationGetDescr(data->tg_relation);
	bool changed = false;

	for (int i = 0; i < rule->ncolumns; i++)
	{
		Column *column = &rule->columns[i];
		bool is_null;
		Datum value = slot_getattr(row, column->number, &is_null);
		Numeric rounded;

		if (is_null || needs_nothing(column, value, rule->places) ||
			(is_update &&
			 is_unchanged(data->tg_trigslot, column->number, value)))
			continue;
		rounded = place_round(value, rule->places, rule->mode);
		if (rounded == NULL)
			report_excess_digits(data->tg_relation, column->number, value,
								 rule->places);
		if (OidIsValid(column->domain))
			domain_check(NumericGetDatum(rounded), false, column->domain,
						 &column->constraints, context);
		if (!changed)
		{
			slot_getallattrs(row);
			memcpy(rule->values, row->tts_values,
				   sizeof(Datum) * descriptor->natts);
			changed = true;
		}
		rule->values[column->number - 1] = NumericGetDatum(rounded);
	}
	if (changed)
		return heap_form_tuple(descriptor, rule->values, row->tts_isnull);
	return is_update ? data->tg_newtuple : data->tg_trigtuple;
}

ENTRY_POINT(rounding_columns);

Datum
rounding_columns(PG_FUNCTION_ARGS)
{
	const TriggerData *data = (const TriggerData *) fcinfo->context;
	FmgrInfo *flinfo = fcinfo->flinfo;

	if (!CALLED_AS_TRIGGER(fcinfo) || !TRIGGER_FIRED_BEFORE(data->tg_event) ||
		!TRIGGER_FIRED_FOR_ROW(data->tg_event) ||
		!(TRIGGER_FIRED_BY_INSERT(data->tg_event) ||
		  TRIGGER_FIRED_BY_UPDATE(data->tg_event)))
		ereport(ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
				errmsg(
					"round_columns must be fired BEFORE INSERT or UPDATE, FOR EACH ROW"));

	if (flinfo->fn_extra == NULL)
		flinfo->fn_extra =
			make_rule(data->tg_trigger, data->tg_relation, flinfo->fn_mcxt);
	return PointerGetDatum(
		apply_rule(flinfo->fn_extra, data, flinfo->fn_mcxt));
}
