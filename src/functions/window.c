/*
 * window.c
 *	  The window functions that split: round_share(), round_share_capped(),
 *	  round_preserving_sum() and round_div_preserving_sum().
 *
 * At a partition's first row we read all of its rows and solve the split.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "functions/rows.h"
#include "split/split.h"

static const Signature share_signature = {.goal = GOAL_TOTAL,
										  .operand = 0,
										  .value = 1,
										  .places = 2,
										  .mode = -1,
										  .cap = -1,
										  .operand_name = "total",
										  .value_name = "weight"};
static const Signature capped_signature = {.goal = GOAL_TOTAL,
										   .operand = 0,
										   .value = 1,
										   .places = 2,
										   .cap = 3,
										   .mode = -1,
										   .operand_name = "total",
										   .value_name = "weight"};
static const Signature sum_signature = {.goal = GOAL_OWN_SUM,
										.value = 0,
										.places = 1,
										.mode = 2,
										.operand = -1,
										.cap = -1,
										.value_name = "value"};
static const Signature quotient_signature = {.goal = GOAL_OWN_SUM,
											 .value = 0,
											 .operand = 1,
											 .places = 2,
											 .mode = 3,
											 .cap = -1,
											 .value_name = "dividend",
											 .operand_name = "divisor"};

typedef struct Partition
{
	Split *split;
	bool *takes_part;
} Partition;

/*
 * Fill in a partition, allocating in the current memory context.  What an
 * argument leaves behind goes in row_context, which is reset after each row.
 */
static void
solve_partition(FunctionCallInfo fcinfo, const Signature *signature,
				Partition *partition, MemoryContext row_context)
{
	WindowObject window = PG_WINDOW_OBJECT();
	int64 count = WinGetPartitionRowCount(window);
	MemoryContext outer = CurrentMemoryContext;
	Split *split = rnd_split_begin(count);
	bool *takes_part = palloc(sizeof(bool) * count);
	Rows rows;

	rnd_begin_rows(&rows, fcinfo, signature);
	for (int position = 0; position < count; position++)
	{
		Datum value;

		MemoryContextSwitchTo(row_context);
		takes_part[position] = rnd_read_row(&rows, fcinfo, position, &value);
		if (!takes_part[position])
			rnd_split_add_zero(split);
		else if (signature->cap >= 0)
			rnd_split_add_capped(split, value, rows.args[signature->cap],
								 NumericGetDatum(rows.operand), rows.places);
		else
			rnd_split_add(split, value, signature->value_name);
		MemoryContextSwitchTo(outer);
		MemoryContextReset(row_context);
		CHECK_FOR_INTERRUPTS();
	}

	if (rows.settled && signature->goal == GOAL_OWN_SUM)
		rnd_split_own_sum(split, rows.operand, rows.places, rows.mode);
	else if (rows.settled)
		rnd_split_total(split, NumericGetDatum(rows.operand), rows.places);
	*partition = (Partition){.split = split, .takes_part = takes_part};
}

/*
 * A context in which to read a partition's rows.  It goes away with the one in
 * which we were called, at the server's next output row.
 *
 * The comparisons of ALL or ANY (SELECT ...) run in that calling context, even
 * if another is current, so it is the one that we would like to reset.  But
 * other window functions keep their results there, so it must be empty.
 */
static MemoryContext
choose_row_context(void)
{
	if (MemoryContextIsEmpty(CurrentMemoryContext))
		return CurrentMemoryContext;
	return AllocSetContextCreate(CurrentMemoryContext, "rounding row",
								 ALLOCSET_DEFAULT_SIZES);
}

static Datum
part_of_current_row(FunctionCallInfo fcinfo, const Signature *signature)
{
	Partition *partition = rnd_partition_memory(fcinfo, sizeof(Partition));
	int64 position;

	if (partition->split == NULL)
	{
		MemoryContext row_context = choose_row_context();
		MemoryContext outer =
			MemoryContextSwitchTo(GetMemoryChunkContext(partition));

		solve_partition(fcinfo, signature, partition, row_context);
		MemoryContextSwitchTo(outer);
	}

	position = WinGetCurrentPosition(PG_WINDOW_OBJECT());
	if (!partition->takes_part[position])
		PG_RETURN_NULL();
	PG_RETURN_NUMERIC(rnd_split_part(partition->split, (int) position));
}

ENTRY_POINT(rounding_share);
ENTRY_POINT(rounding_share_capped);
ENTRY_POINT(rounding_preserving_sum);
ENTRY_POINT(rounding_div_preserving_sum);

/* round_share(total numeric, weight numeric, places integer) */
Datum
rounding_share(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &share_signature);
}

/* round_share_capped(total, weight, places integer, cap numeric) */
Datum
rounding_share_capped(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &capped_signature);
}

/* round_preserving_sum(value numeric, places integer, mode text) */
Datum
rounding_preserving_sum(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &sum_signature);
}

/* round_div_preserving_sum(dividend, divisor, places integer, mode text) */
Datum
rounding_div_preserving_sum(PG_FUNCTION_ARGS)
{
	return part_of_current_row(fcinfo, &quotient_signature);
}
