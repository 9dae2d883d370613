/*
 * caps.c
 *	  Finding the rows of a split that reach their caps.
 *
 * Picture the total poured in until each row holds least(cap, level * weight).
 * A row is full from the level cap / weight on, so the rows fill in the order
 * of that ratio, and those that end up full are the first so many.  Bisection
 * finds how many.  Each round selects the middle one of the rows still in
 * doubt, in linear time, so all rounds together take linear time too.
 *
 * Ratios are compared by multiplying across, and so exactly.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "decimal/arith.h"
#include "decimal/place.h"
#include "split/caps.h"
#include "split/select.h"

/* A row's cap over its weight. */
typedef struct Ratio
{
	Amount cap;
	Amount weight;
} Ratio;

/*
 * A cap, cut down to a whole number of units.  NULL if even the whole total
 * stays within it, so no cap that we keep is longer than the total.
 */
Numeric
rnd_cap_units(Datum cap, const Decimal *total, int places)
{
	Decimal amount = decimal_read(cap);
	Cut cut;

	if (!amount.finite || decimal_compare_sizes(&amount, total) >= 0)
		return NULL;
	cut = place_cut(&amount, places);
	return arith_shift(arith_view(place_build(&amount, &cut, false)), places,
					   false);
}

/* Compare a * b with c * d.  None is negative, and a and c are whole. */
static int
compare_products(Numeric a, Numeric b, Numeric c, Numeric d)
{
	Numeric left = rnd_multiply(a, b);
	Numeric right = rnd_multiply(c, d);
	Decimal first = arith_view(left);
	Decimal second = arith_view(right);
	int order = decimal_compare_sizes(&first, &second);

	pfree(left);
	pfree(right);
	CHECK_FOR_INTERRUPTS();
	return order;
}

static bool
fixed_fills_first(int a, int b, const void *context)
{
	const Ratio *ratios = context;

	return ratios[a].cap.fixed * ratios[b].weight.fixed <
		   ratios[b].cap.fixed * ratios[a].weight.fixed + (a < b);
}

static bool
numeric_fills_first(int a, int b, const void *context)
{
	const Ratio *ratios = context;
	int order =
		compare_products(ratios[a].cap.numeric, ratios[b].weight.numeric,
						 ratios[b].cap.numeric, ratios[a].weight.numeric);

	return order < 0 || (order == 0 && a < b);
}

/* Return "from" less the amounts of some rows, in a new numeric. */
static Numeric
subtract_rows(Numeric from, Numeric *amounts, const int *rows, int count)
{
	Numeric rest = decimal_pack(arith_view(from));

	for (int i = 0; i < count; i++)
	{
		Numeric before = rest;
		Decimal view = arith_view(before);

		rest = arith_subtract(view, arith_view(amounts[rows[i]]), view.scale);
		pfree(before);
		CHECK_FOR_INTERRUPTS();
	}
	return rest;
}

/*
 * Put the rows that end up full first, and return how many there are.  Their
 * caps and weights come off shares->total and shares->divisor.
 */
static int
find_full(Shares *shares, Numeric *caps, int *rows, int count,
		  Precedes fills_first, const Ratio *ratios)
{
	int full = 0;

	while (count > 0)
	{
		int *doubtful = rows + full;
		int half = (count + 1) / 2;
		int last;
		Numeric total;
		Numeric weight;

		rnd_select(doubtful, count, half - 1, fills_first, ratios);
		last = doubtful[half - 1];
		total = subtract_rows(shares->total, caps, doubtful, half);
		weight =
			subtract_rows(shares->divisor, shares->weights, doubtful, half);

		/* Is enough left to bring the others up to the last one's level? */
		if (!arith_view(total).negative &&
			compare_products(caps[last], weight, total,
							 shares->weights[last]) <= 0)
		{
			shares->total = total;
			shares->divisor = weight;
			full += half;
			count -= half;
		}
		else
			count = half - 1;
	}
	return full;
}

/*
 * Take the rows that reach their caps out of the shares: their weights become
 * zero, and the total and the divisor are what is left for the others.  The
 * caps of those others become NULL.
 *
 * On entry, shares->divisor is the sum of the weights, none of which is
 * negative, and shows all of their decimals.  Only a row of nonzero weight has
 * a cap, which is as rnd_cap_units() made it.
 */
void
rnd_fill_caps(Shares *shares, Numeric *caps)
{
	Decimal total = arith_view(shares->total);
	bool is_fixed = fixed_fits(&total, shares->magnitude + shares->places);
	Ratio *ratios = MemoryContextAllocHuge(CurrentMemoryContext,
										   sizeof(Ratio) * shares->count);
	int *rows = palloc(sizeof(int) * shares->count);
	Numeric zero = int64_to_numeric(0);
	int count = 0;
	int full;

	for (int i = 0; i < shares->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (caps[i] == NULL)
			continue;
		rows[count++] = i;
		if (is_fixed)
		{
			Decimal cap = arith_view(caps[i]);
			Decimal weight = arith_view(shares->weights[i]);

			ratios[i].cap.fixed = fixed_read(&cap, 0);
			ratios[i].weight.fixed = fixed_read(&weight, shares->places);
		}
		else
		{
			ratios[i].cap.numeric = caps[i];
			ratios[i].weight.numeric = shares->weights[i];
		}
	}

	full =
		find_full(shares, caps, rows, count,
				  is_fixed ? fixed_fills_first : numeric_fills_first, ratios);
	for (int i = 0; i < count; i++)
	{
		if (i < full)
			shares->weights[rows[i]] = zero;
		else
			caps[rows[i]] = NULL;
		CHECK_FOR_INTERRUPTS();
	}
	pfree(ratios);
	pfree(rows);
}
