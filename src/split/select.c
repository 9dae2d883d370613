/*
 * select.c
 *	  Finding the first k of n items without sorting them.
 *
 * This is quickselect.  A round takes its pivot from a small sample, unless
 * the round before made little headway.  Then it takes the median of medians,
 * which keeps the time linear on any input.  The server's qsort is quadratic
 * at worst.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "split/select.h"

#define RUN_LENGTH 5

static inline void
swap(int *a, int *b)
{
	int item = *a;

	*a = *b;
	*b = item;
}

static void
sort_run(int *items, int count, Precedes precedes, const void *context)
{
	for (int i = 1; i < count; i++)
	{
		for (int j = i; j > 0 && precedes(items[j], items[j - 1], context);
			 j--)
			swap(&items[j], &items[j - 1]);
	}
}

/* Put the item at "pivot" in its sorted position, and return that. */
static int
partition(int *items, int count, int pivot, Precedes precedes,
		  const void *context)
{
	int *last = &items[count - 1];
	int before = 0;

	swap(&items[pivot], last);
	for (int *item = items; item < last; item++)
	{
		bool goes_before = precedes(*item, *last, context);

		/* Swapping either way is harmless, and spares a coin-toss branch. */
		swap(item, &items[before]);
		before += goes_before;
		CHECK_FOR_INTERRUPTS();
	}
	swap(&items[before], last);
	return before;
}

/*
 * Rearrange the items so that items[rank] is the one that sorting would put
 * there, with all that precede it to its left.  Each level of recursion takes
 * a fifth of the items, so it goes at most 14 deep.
 */
void
/* NOLINTNEXTLINE(misc-no-recursion) */
rnd_select(int *items, int count, int rank, Precedes precedes,
		   const void *context)
{
	bool stalled = false;

	Assert(rank >= 0 && rank < count);

	while (count > RUN_LENGTH)
	{
		int before = count;
		int nruns = stalled ? count / RUN_LENGTH : 1;
		int *run = items;
		int position;

		/* Spread the first run out, for the sake of sorted input. */
		for (int i = 1; i < RUN_LENGTH; i++)
			swap(&items[i], &items[count / RUN_LENGTH * i]);
		for (int i = 0; i < nruns; i++, run += RUN_LENGTH)
		{
			sort_run(run, RUN_LENGTH, precedes, context);
			swap(&items[i], &run[RUN_LENGTH / 2]);
			CHECK_FOR_INTERRUPTS();
		}
		rnd_select(items, nruns, nruns / 2, precedes, context);

		position = partition(items, count, nruns / 2, precedes, context);
		if (rank == position)
			return;
		if (rank < position)
			count = position;
		else
		{
			items += position + 1;
			count -= position + 1;
			rank -= position + 1;
		}
		stalled = !stalled && count > before - before / 8;
	}
	sort_run(items, count, precedes, context);
}
