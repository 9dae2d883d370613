/*
 * window.c
 *	  The window functions round_share() and round_preserving_sum().
 *
 * At a partition's first row we read all of its rows and solve the split.  So
 * each argument is evaluated once a row, and may be volatile.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "decimal/arith.h"
#include "mode/arg.h"
#include "mode/name.h"
#include "split/split.h"

#define NARGS 3

/* Where a function has its arguments; -1 for one that it lacks. */
typedef struct Signature
{
	int weight;
	int total;
	int places;
	int mode;
	const char *weight_name;
} Signature;

static const Signature share_signature = {.total = 0,
										  .weight = 1,
										  .places = 2,
										  .mode = -1,
										  .weight_name = "weight"};
static const Signature sum_signature = {.weight = 0,
										.places = 1,
										.mode = 2,
										.total = -1,
										.weight_name = "value"};

/* One row's arguments. */
typedef struct Row
{
	Datum args[NARGS];
	bool same_for_all[NARGS]; /* a constant or a parameter */
	bool nulls[NARGS];
} Row;

/* What must be the same in every row. */
typedef struct Settings
{
	Numeric total;
	int places;
	RoundMode mode;
} Settings;

/* What the server keeps for us until the partition ends. */
typedef struct Partition
{
	Split *split;
	bool *takes_part;
} Partition;

/*
 * Read the arguments that are the same for all rows.  A parameter's value may
 * be built on demand, so the current memory context must outlast the row.
 */
static void
begin_rows(FunctionCallInfo fcinfo, Row *row)
{
	for (int i = 0; i < NARGS; i++)
	{
		row->same_for_all[i] = get_fn_expr_arg_stable(fcinfo->flinfo, i);
		if (row->same_for_all[i])
			row->args[i] =
				WinGetFuncArgCurrent(PG_WINDOW_OBJECT(), i, &row->nulls[i]);
	}
}

/* Read the other arguments at a position.  Returns false if any is null. */
static bool
read_row(WindowObject window, const Signature *signature, int position,
		 Row *row)
{
	bool complete = true;

	for (int i = 0; i < NARGS; i++)
	{
		if (!row->same_for_all[i])
		{
			row->args[i] =
				WinGetFuncArgInPartition(window, i, position, WINDOW_SEEK_HEAD,
										 false, &row->nulls[i], NULL);

			/* It may point into a tuple that the next fetch frees. */
			if (!row->nulls[i] && i != signature->places)
				row->args[i] = datumCopy(row->args[i], false, -1);
		}
		complete &= !row->nulls[i];
	}
	return complete;
}

static Settings
read_settings(FmgrInfo *flinfo, const Signature *signature, const Row *row)
{
	Settings settings = {.places =
							 DatumGetInt32(row->args[signature->places])};

	if (signature->total >= 0)
		settings.total = DatumGetNumeric(row->args[signature->total]);
	if (signature->mode >= 0)
		settings.mode =
			mode_from_arg(flinfo, signature->mode, row->args[signature->mode]);
	return settings;
}

static rnd_noreturn void
report_difference(const char *argument, const char *first, const char *other)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be the same in every row of a partition, but is both %s and %s",
				   argument, first, other));
}

static void
check_same(Settings first, Settings other)
{
	if (first.places != other.places)
		report_difference("places", psprintf("%d", first.places),
						  psprintf("%d", other.places));
	if (first.mode != other.mode)
		report_difference("mode", rnd_mode_name(first.mode),
						  rnd_mode_name(other.mode));
	if (first.total != NULL && arith_compare(first.total, other.total) != 0)
		report_difference("total",
						  rnd_show_numeric(NumericGetDatum(first.total)),
						  rnd_show_numeric(NumericGetDatum(other.total)));
}

/* Fill in a partition, allocating in the current memory context. */
static void
solve_partition(FunctionCallInfo fcinfo, const Signature *signature,
				Partition *partition)
{
	WindowObject window = PG_WINDOW_OBJECT();
	int64 count = WinGetPartitionRowCount(window);
	MemoryContext outer = CurrentMemoryContext;
	MemoryContext row_context =
		AllocSetContextCreate(outer, "rounding row", ALLOCSET_DEFAULT_SIZES);
	Split *split = rnd_split_begin(count);
	bool *takes_part = palloc(sizeof(bool) * count);
	Settings first = {0};
	bool any = false;
	Row row;

	begin_rows(fcinfo, &row);
	for (int position = 0; position < count; position++)
	{
		MemoryContextSwitchTo(row_context);
		takes_part[position] = read_row(window, signature, position, &row);
		if (takes_part[position])
		{
			rnd_split_add(split, row.args[signature->weight],
						  signature->weight_name);
			if (any)
				check_same(first,
						   read_settings(fcinfo->flinfo, signature, &row));
			else
			{
				MemoryContextSwitchTo(outer);
				first = read_settings(fcinfo->flinfo, signature, &row);
				if (first.total != NULL)
					first.total =
						DatumGetNumericCopy(NumericGetDatum(first.total));
				any = true;
			}
		}
		else
			rnd_split_add_zero(split);
		MemoryContextSwitchTo(outer);
		MemoryContextReset(row_context);
		CHECK_FOR_INTERRUPTS();
	}
	MemoryContextDelete(row_context);

	if (any && first.total != NULL)
		rnd_split_total(split, NumericGetDatum(first.total), first.places);
	else if (any)
		rnd_split_own_sum(split, first.places, first.mode);
	*partition = (Partition){.split = split, .takes_part = takes_part};
}

static Datum
part_of_current_row(FunctionCallInfo fcinfo, const Signature *signature)
{
	WindowObject window = PG_WINDOW_OBJECT();
	Partition *partition;
	int64 position;

	/* SQL cannot get here without OVER, but a call by OID can. */
	if (!WindowObjectIsValid(window))
		ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
				errmsg("window function called without an OVER clause"));
	refuse_null_treatment(window, fcinfo);

	partition = WinGetPartitionLocalMemory(window, sizeof(Partition));
	if (partition->split == NULL)
	{
		MemoryContext outer =
			MemoryContextSwitchTo(GetMemoryChunkContext(partition));

		solve_partition(fcinfo, signature, partition);
		MemoryContextSwitchTo(outer);
	}

	position = WinGetCurrentPosition(window);
	if (!partition->takes_part[position])
		PG_RETURN_NULL();
	PG_RETURN_NUMERIC(rnd_split_part(partition->split, (int) position));
}

ENTRY_POINT(rounding_share);
ENTRY_POINT(rounding_preserving_sum);

/* round_share(total numeric, weight numeric, places integer) */
Datum
rounding_share(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &share_signature);
}

/* round_preserving_sum(value numeric, places integer, mode text) */
Datum
rounding_preserving_sum(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &sum_signature);
}
