/*
 * arith.c
 *	  Exact multiplication and division that can be cancelled.
 *
 * The server's own take quadratic time and do not check for interrupts, so we
 * never hand them more than a fraction of a second's work.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "decimal/arith.h"

/* The most work in one division: quotient digits times divisor groups. */
#define DIVISION_WORK (1 << 25)

/*
 * The product, of which at least one factor must be whole: the server would
 * silently round a product with more than MAX_SCALE decimals.
 */
Numeric
rnd_multiply(Numeric a, Numeric b)
{
	Decimal left = arith_view(a);
	Decimal right = arith_view(b);

	Assert(decimal_places(&left) <= 0 || decimal_places(&right) <= 0);
	CHECK_FOR_INTERRUPTS();

	/* The server would find this out only after doing the work. */
	if (decimal_magnitude(&left) + decimal_magnitude(&right) - 1 >
		MAX_INTEGER_DIGITS)
		rnd_report_overflow(MAX_INTEGER_DIGITS);
	return arith_call(numeric_mul, a, b);
}

/* rnd_divide() in one call to the server. */
static Numeric
divide_at_once(Numeric dividend, Numeric divisor, Numeric *remainder)
{
	Numeric quotient = arith_call(numeric_div_trunc, dividend, divisor);

	*remainder = arith_subtract(dividend, rnd_multiply(quotient, divisor));
	return quotient;
}

/*
 * Return the whole quotient, truncated toward zero, and set *remainder, which
 * has the dividend's sign.  The divisor must not be zero.
 */
Numeric
rnd_divide(Numeric dividend, Numeric divisor, Numeric *remainder)
{
	Decimal top = arith_view(dividend);
	Decimal bottom = arith_view(divisor);
	int digits = decimal_magnitude(&top) - decimal_magnitude(&bottom);
	Numeric quotient;

	Assert(bottom.ngroups > 0);
	if ((int64) digits * bottom.ngroups <= DIVISION_WORK)
		return divide_at_once(dividend, divisor, remainder);

	/* Long division, a block of digits at a time. */
	quotient = int64_to_numeric(0);
	*remainder = dividend;
	while (digits > 0)
	{
		Numeric block;

		digits = Max(digits - DIVISION_WORK / bottom.ngroups, 0);
		block =
			divide_at_once(*remainder, arith_shift(bottom, digits), remainder);
		quotient = arith_add(quotient, arith_shift(arith_view(block), digits));
	}
	return quotient;
}
