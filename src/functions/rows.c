/*
 * rows.c
 *	  A window function's arguments, row by row.
 *
 * Each argument is evaluated at most once a row, and so may be volatile.
 */
#include "postgres.h"

#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "utils/datum.h"
#include "utils/fmgrprotos.h"
#include "windowapi.h"

#include "functions/rows.h"
#include "mode/arg.h"
#include "mode/name.h"
#include "report.h"

/* What the server keeps for us until the partition ends, zeroed at first. */
void *
rnd_partition_memory(FunctionCallInfo fcinfo, Size size)
{
	WindowObject window = PG_WINDOW_OBJECT();

	/* SQL cannot get here without OVER, but a call by OID can. */
	if (!WindowObjectIsValid(window))
		ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
				errmsg("window function called without an OVER clause"));
	refuse_null_treatment(window, fcinfo);
	return WinGetPartitionLocalMemory(window, size);
}

/*
 * Can an argument differ between the rows of a partition?  The server fetches
 * a row again for each one that we read, which is most of a split's time.  An
 * outer query's column and the result of an uncorrelated subquery are both
 * parameters by now, and change only between scans.
 */
static bool
can_vary(const FmgrInfo *flinfo, int argno)
{
	Node *argument =
		list_nth(castNode(WindowFunc, flinfo->fn_expr)->args, argno);

	if (IsA(argument, Const))
		return false;
	return contain_var_clause(argument) || contain_subplans(argument) ||
		   contain_volatile_functions(argument);
}

/*
 * Read the arguments that are the same for all rows.  Their values may be
 * built on demand, so the current memory context must outlast the rows.
 */
void
rnd_begin_rows(Rows *rows, FunctionCallInfo fcinfo, const Signature *signature)
{
	*rows = (Rows){.signature = signature, .context = CurrentMemoryContext};
	for (int i = 0; i < Min(PG_NARGS(), MAX_WINDOW_ARGS); i++)
	{
		rows->varies[i] = can_vary(fcinfo->flinfo, i);
		if (rows->varies[i])
			rows->last_varying = i;
		else
			rows->args[i].value = WinGetFuncArgCurrent(PG_WINDOW_OBJECT(), i,
													   &rows->args[i].isnull);
	}
}

static RoundMode
mode_of_row(const Rows *rows, FmgrInfo *flinfo)
{
	int argno = rows->signature->mode;

	return mode_from_arg(flinfo, argno, rows->args[argno].value);
}

static void
settle(Rows *rows, FmgrInfo *flinfo)
{
	const Signature *signature = rows->signature;

	rows->places = DatumGetInt32(rows->args[signature->places].value);
	if (signature->mode >= 0)
		rows->mode = mode_of_row(rows, flinfo);
	if (signature->operand >= 0)
	{
		MemoryContext outer = MemoryContextSwitchTo(rows->context);

		rows->operand =
			DatumGetNumericCopy(rows->args[signature->operand].value);
		MemoryContextSwitchTo(outer);
	}
	rows->settled = true;
}

static rnd_noreturn void
report_difference(const char *argument, const char *first, const char *other)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be the same in every row of a partition, but is both %s and %s",
				   argument, first, other));
}

static rnd_noreturn void
report_other_operand(const Signature *signature, Datum first, Datum other)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be the same in every row of a partition",
				   signature->operand_name),
			errdetail_log("It is both %s and %s.", rnd_show_numeric(first),
						  rnd_show_numeric(other)),
			signature->goal == GOAL_OWN_SUM
				? errhint(
					  "If each divisor needs a total of its own, add the divisor to PARTITION BY. Otherwise see \"Rows with different divisors\" in the manual.")
				: 0);
}

static void
check_same(const Rows *rows, FmgrInfo *flinfo)
{
	const Signature *signature = rows->signature;
	int places = DatumGetInt32(rows->args[signature->places].value);

	if (places != rows->places)
		report_difference("places", psprintf("%d", rows->places),
						  psprintf("%d", places));
	if (signature->mode >= 0 && rows->varies[signature->mode])
	{
		RoundMode mode = mode_of_row(rows, flinfo);

		if (mode != rows->mode)
			report_difference("mode", rnd_mode_name(rows->mode),
							  rnd_mode_name(mode));
	}
	if (signature->operand >= 0 && rows->varies[signature->operand])
	{
		Datum first = NumericGetDatum(rows->operand);
		Datum other = rows->args[signature->operand].value;

		if (!DatumGetBool(DirectFunctionCall2(numeric_eq, first, other)))
			report_other_operand(signature, first, other);
	}
}

/*
 * Read the row at a position in the partition.  Returns false if it takes no
 * part, because an argument is null.  *value lasts until the next read.
 */
bool
rnd_read_row(Rows *rows, FunctionCallInfo fcinfo, int position, Datum *value)
{
	WindowObject window = PG_WINDOW_OBJECT();
	bool complete = true;

	for (int i = 0; i < MAX_WINDOW_ARGS; i++)
	{
		NullableDatum *arg = &rows->args[i];

		if (rows->varies[i] && position == CURRENT_ROW)
			arg->value = WinGetFuncArgCurrent(window, i, &arg->isnull);
		else if (rows->varies[i])
		{
			arg->value =
				WinGetFuncArgInPartition(window, i, position, WINDOW_SEEK_HEAD,
										 false, &arg->isnull, NULL);

			/* It may point into a tuple that the next fetch frees. */
			if (i < rows->last_varying && i != rows->signature->places &&
				!arg->isnull)
				arg->value = datumCopy(arg->value, false, -1);
		}
		complete &= !arg->isnull || i == rows->signature->cap;
	}
	if (!complete)
		return false;

	if (rows->settled)
		check_same(rows, fcinfo->flinfo);
	else
		settle(rows, fcinfo->flinfo);
	*value = rows->args[rows->signature->value].value;
	return true;
}
