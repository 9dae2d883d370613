/*
 * cumulative.c
 *	  The window function round_cumulative().
 *
 * A row gets what it adds to the rounded running sum.  That takes only the row
 * and two numbers, so a partition of any size streams through.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "decimal/arith.h"
#include "decimal/divide.h"
#include "functions/rows.h"

static const Signature signature = {.goal = GOAL_OWN_SUM,
									.value = 0,
									.places = 1,
									.mode = 2,
									.operand = 3,
									.cap = -1,
									.value_name = "value",
									.operand_name = "divisor"};

/* The buffers each hold a numeric, and are used again for every row. */
typedef struct Ledger
{
	Rows rows;
	StringInfoData sum;	   /* of the values so far, exactly */
	StringInfoData booked; /* the sum of the results so far */
} Ledger;

static inline void
record(StringInfo buffer, Numeric value)
{
	resetStringInfo(buffer);
	appendBinaryStringInfoNT(buffer, (const char *) value,
							 (int) VARSIZE(value));
}

static void
open_ledger(Ledger *ledger, FunctionCallInfo fcinfo)
{
	Numeric zero = int64_to_numeric(0);
	MemoryContext outer = MemoryContextSwitchTo(GetMemoryChunkContext(ledger));

	rnd_begin_rows(&ledger->rows, fcinfo, &signature);
	initStringInfo(&ledger->sum);
	initStringInfo(&ledger->booked);
	record(&ledger->sum, zero);
	record(&ledger->booked, zero);
	MemoryContextSwitchTo(outer);
}

/* The running sum over the divisor, rounded. */
static Numeric
round_sum(const Rows *rows, Numeric sum)
{
	Datum operand = NumericGetDatum(rows->operand);
	Decimal divisor = decimal_read_finite(operand, signature.operand_name);
	Numeric rounded;

	if (divisor.ngroups == 0)
		rnd_report_zero_divisor(NumericGetDatum(sum));
	rounded = rnd_divide_sum(sum, &divisor, rows->places, rows->mode);
	if (rounded == NULL)
		rnd_report_inexact_quotient("running sum", NumericGetDatum(sum),
									operand, rows->places);
	return rounded;
}

ENTRY_POINT(rounding_cumulative);

/* round_cumulative(value, places integer, mode text, divisor) */
Datum
rounding_cumulative(PG_FUNCTION_ARGS)
{
	Ledger *ledger = rnd_partition_memory(fcinfo, sizeof(Ledger));
	WindowObject window = PG_WINDOW_OBJECT();
	Datum datum;
	Decimal value;
	Decimal before;
	Numeric sum;
	Numeric due;
	Numeric result;

	if (ledger->sum.data == NULL)
		open_ledger(ledger, fcinfo);

	/* We never look back, so the server may drop the rows behind this one. */
	WinSetMarkPosition(window, WinGetCurrentPosition(window));
	if (!rnd_read_row(&ledger->rows, fcinfo, CURRENT_ROW, &datum))
		PG_RETURN_NULL();

	value = decimal_read_finite(datum, signature.value_name);
	before = arith_view((Numeric) ledger->sum.data);
	sum = rnd_add(&before, &value, Max(before.scale, value.scale));
	due = round_sum(&ledger->rows, sum);
	result = arith_subtract(arith_view(due),
							arith_view((Numeric) ledger->booked.data),
							arith_view(due).scale);

	record(&ledger->sum, sum);
	record(&ledger->booked, due);
	PG_RETURN_NUMERIC(result);
}
