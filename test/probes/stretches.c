/*
 * stretches.c
 *	  Measuring the work that is done between two checks for interrupts.
 *
 * test_cancelling.py builds the extension so that every basic block calls in
 * here, and so does every CHECK_FOR_INTERRUPTS().  The count of blocks is the
 * same on any machine, however fast or busy.
 */
#include "postgres.h"

#include <signal.h>

#include "fmgr.h"
#include "utils/fmgrprotos.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

PG_MODULE_MAGIC;

/* The compiler chooses this name. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
extern PGDLLEXPORT void __sanitizer_cov_trace_pc(void);

/* These stand in for InterruptPending, ProcessInterrupts() and numeric_mul().
 */
PGDLLEXPORT volatile sig_atomic_t always_pending = true;
extern PGDLLEXPORT void end_stretch(void);
extern PGDLLEXPORT Datum counted_mul(PG_FUNCTION_ARGS);

static int64 blocks;
static int64 longest;

void
__sanitizer_cov_trace_pc(void)
{
	blocks++;
}

void
end_stretch(void)
{
	longest = Max(longest, blocks);
	blocks = 0;
}

/* The server does not check while it multiplies: a block per pair of groups.
 */
Datum
counted_mul(PG_FUNCTION_ARGS)
{
	blocks += (int64) (VARSIZE_ANY(PG_GETARG_POINTER(0)) / 2) *
			  (int64) (VARSIZE_ANY(PG_GETARG_POINTER(1)) / 2);
	return numeric_mul(fcinfo);
}

PG_FUNCTION_INFO_V1(longest_stretch);

/* In basic blocks, since the last call. */
Datum
longest_stretch(PG_FUNCTION_ARGS)
{
	int64 result;

	end_stretch();
	result = longest;
	longest = 0;
	PG_RETURN_INT64(result);
}
