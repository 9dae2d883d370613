/*
 * division.c
 *	  Fuzzing long division, and checking it by multiplying back.
 */
#include "postgres.h"

#include "decimal/arith.h"
#include "decimal/divide.h"
#include "decimal/multiple.h"
#include "fuzz.h"
#include "server_stubs.h"

/* The bytes before the groups: see fuzz_division(). */
#define CONTROL_BYTES 7

/* Operands this long would overflow a column that was never carried. */
#define LONG_GROUPS 2300
#define MAX_GROUPS (2 * LONG_GROUPS + 50)

/* No weight of an operand, a result or a product is this far from zero. */
#define REACH (2 * MAX_GROUPS + 200)

/* A sum of products.  at[REACH + n] counts 10000^n, and may be any size. */
typedef struct Sum
{
	int64 at[2 * REACH];
	int low;
	int high;
} Sum;

static Sum sum = {.low = REACH, .high = REACH};

/* Add factor * |a| * |b|.  Tracing its loops would only slow the fuzzer. */
#ifdef __clang__
__attribute__((no_sanitize("coverage")))
#endif
static void
add_product(int factor, Decimal a, Decimal b)
{
	int top = REACH + a.weight + b.weight;

	sum.high = Max(sum.high, top);
	sum.low = Min(sum.low, top - a.ngroups - b.ngroups);
	REQUIRE(sum.low >= 0 && sum.high < 2 * REACH);
	for (int i = 0; i < a.ngroups; i++)
	{
		int64 left = (int64) factor * decimal_group(&a, i);

		for (int j = 0; j < b.ngroups; j++)
			sum.at[top - i - j] += left * decimal_group(&b, j);
	}
}

static void
add(int factor, Decimal a)
{
	add_product(factor, a, decimal_one());
}

static int
sign_of_sum(void)
{
	int64 carry = 0;
	bool nonzero = false;

	for (int i = sum.low; i <= sum.high; i++)
	{
		int64 group = ((carry + sum.at[i]) % 10000 + 10000) % 10000;

		carry = (carry + sum.at[i] - group) / 10000;
		nonzero |= group != 0;
	}
	return carry < 0 ? -1 : carry > 0 || nonzero;
}

static void
clear_sum(void)
{
	memset(sum.at + sum.low, 0, sizeof(int64) * (sum.high - sum.low + 1));
	sum.low = sum.high = REACH;
}

static void
require_form(Decimal value, bool negative)
{
	REQUIRE(value.negative == (negative && value.ngroups > 0));
	for (int i = 0; i < value.ngroups; i++)
	{
		int least = i == 0 || i == value.ngroups - 1;

		REQUIRE(decimal_group(&value, i) >= least &&
				decimal_group(&value, i) < 10000);
	}
}

/*
 * The sum holds a remainder, which must be less than unit * divisor.  Compare
 * it with half of that, and clear it.
 */
static Tail
tail_of_sum(Decimal unit, Decimal divisor)
{
	int sign = sign_of_sum();
	int beside_half;

	for (int i = sum.low; i <= sum.high; i++)
		sum.at[i] *= 2;
	add_product(-1, unit, divisor);
	beside_half = sign_of_sum();
	add_product(-1, unit, divisor);
	REQUIRE(sign >= 0 && sign_of_sum() < 0);
	clear_sum();
	return tail_from(sign > 0, beside_half >= 0, beside_half > 0);
}

/* The result must be (inner + one unit if the mode steps) * factor. */
static void
require_rounded(Numeric result, Decision decision, Decimal inner, Decimal unit,
				Decimal factor, bool negative)
{
	REQUIRE((result == NULL) == (decision == DECISION_REFUSE));
	if (result == NULL)
		return;
	require_form(arith_view(result), negative);
	add(-1, arith_view(result));
	add_product(1, inner, factor);
	add_product(decision == DECISION_STEP, unit, factor);
	REQUIRE(sign_of_sum() == 0);
	clear_sum();
}

static void
check_whole(Decimal a, Decimal b, RoundMode mode)
{
	Workspace space;
	Decimal quotient;
	Decimal remainder;
	Decision decision;

	rnd_divide_whole(&space, &a, &b, &quotient, &remainder);
	require_form(quotient, a.negative != b.negative);
	require_form(remainder, a.negative);
	REQUIRE(decimal_places(&quotient) <= 0);
	REQUIRE(remainder.scale == Max(a.scale, b.scale));
	add(1, a);
	add_product(-1, quotient, b);
	add(-1, remainder);
	REQUIRE(sign_of_sum() == 0);

	add(1, remainder);
	decision = mode_decide(mode, tail_of_sum(decimal_one(), b), a.negative,
						   decimal_group(&quotient, quotient.weight));
	b.negative = false;
	require_rounded(rnd_multiple(&a, &b, mode), decision, quotient,
					decimal_one(), b, a.negative);
}

static void
check_rounded(Decimal a, Decimal b, int places, RoundMode mode)
{
	bool negative = a.negative != b.negative;
	Decimal inner = arith_view(rnd_divide(&a, &b, places, MODE_TRUNC));
	int16 power = (int16) group_power_of_ten(-places & 3);
	Decimal unit = {.groups = (char *) &power,
					.ngroups = 1,
					.weight = -places >> 2};
	int last = decimal_group(&inner, inner.weight - unit.weight);
	Decision decision;

	REQUIRE(inner.scale == Max(places, 0) && last % power == 0);
	REQUIRE(inner.ngroups == 0 || decimal_places(&inner) <= -4 * unit.weight);
	add(1, a);
	add_product(-1, inner, b);
	decision = mode_decide(mode, tail_of_sum(unit, b), negative, last / power);
	require_rounded(rnd_divide(&a, &b, places, mode), decision, inner, unit,
					decimal_one(), negative);
}

/* A copy with nothing readable around it, as a stored value would be. */
static Decimal
keep(Decimal value)
{
	value = decimal_trim(value);
	value.groups = unaligned_copy(value.groups, sizeof(int16) * value.ngroups);
	value.scale = Max(decimal_places(&value), 0);
	return value;
}

/*
 * Each byte gives a group, most often one that makes a guess go wrong.  If
 * there are more groups than bytes, the middle one is repeated to make a long
 * run.
 */
static Decimal
make_operand(const uint8 *data, int nbytes, int ngroups, uint8 control)
{
	static const int16 edges[12] = {0,	0,	  0,	0,	  1,	5,
									50, 5000, 4999, 9999, 9999, 9999};
	int16 groups[MAX_GROUPS];

	for (int i = 0; i < ngroups; i++)
	{
		uint8 byte = data[Max(Min(i, nbytes / 2), i - (ngroups - nbytes))];

		groups[i] = (int16) (byte < 192 ? edges[byte % lengthof(edges)]
										: byte * 7919 % 10000);
	}
	return keep((Decimal){.groups = (char *) groups,
						  .ngroups = ngroups,
						  .weight = ngroups - 1 + (control >> 1) % 32 - 16,
						  .negative = control & 1,
						  .finite = true});
}

/* a * b, perhaps with one more or less in a group at or after its end. */
static Decimal
near_product(Decimal a, Decimal b, uint8 control)
{
	int16 groups[MAX_GROUPS];
	int ngroups;
	int64 carry = 0;
	Decimal product = {.groups = (char *) groups,
					   .negative = a.negative,
					   .finite = true};

	add_product(1, a, b);
	sum.low = REACH + a.weight + b.weight - a.ngroups - b.ngroups + 2 -
			  control / 4 % 4;
	sum.high = REACH + a.weight + b.weight + 1;
	sum.at[sum.low] += control % 4 == 3 ? -1 : control % 2;
	ngroups = sum.high - sum.low + 1;
	for (int i = 0; i < ngroups; i++)
	{
		int64 column = carry + sum.at[sum.low + i] + 10000;

		groups[ngroups - 1 - i] = (int16) (column % 10000);
		carry = column / 10000 - 1;
	}
	REQUIRE(carry == 0);
	product.ngroups = ngroups;
	product.weight = sum.high - REACH;
	clear_sum();
	return keep(product);
}

/*
 * Long operands are slow to check.  A hash picks them, since the fuzzer would
 * learn to ask for them by any one byte.
 */
static bool
is_rare(const uint8 *data, Size size)
{
	uint32 hash = 0;

	for (Size i = 0; i < size; i++)
		hash = (hash + data[i] + 1) * 2654435761U;
	return hash >> 21 == 1;
}

void
fuzz_division(const uint8 *data, Size size)
{
	int nbytes = (int) size - CONTROL_BYTES;
	int nbottom;
	int ntop;
	int places;
	bool stretch;
	Decimal a;
	Decimal b;

	if (nbytes < 1)
		return;

	nbytes = Min(nbytes, data[0] == 255 ? LONG_GROUPS : 1 + data[0] % 32);
	nbottom = 1 + data[1] % nbytes;
	ntop = nbytes - nbottom;
	stretch = ntop > 0 && is_rare(data, size);
	b = make_operand(data + CONTROL_BYTES, nbottom,
					 stretch ? LONG_GROUPS : nbottom, data[2]);
	a = make_operand(data + CONTROL_BYTES + nbottom, ntop,
					 stretch ? LONG_GROUPS : ntop, data[3]);
	if (b.ngroups == 0)
		return;

	/* Left to chance, a quotient would hardly ever be exact, or a tie. */
	if (a.ngroups > 0 && (stretch || data[6] >= 128))
	{
		places = decimal_places(&a) - data[5] % 8;
		a = near_product(a, b, data[6]);
	}
	else
		places = data[5] - 128;
	check_whole(a, b, (RoundMode) (data[4] % MODE_COUNT));
	check_rounded(a, b, places, (RoundMode) (data[4] % MODE_COUNT));
}
