/*
 * fuzz.c
 *	  libFuzzer harness for the code that reads and writes digits, and for the
 *	  parser of mode names.
 *
 * An input is taken as a mode name, and also turned into a valid numeric, as
 * the server would store it.  Results are checked against schoolbook rounding
 * of an array of decimal digits, and must be stored as the server would store
 * them.  division.c makes two operands of it as well, and unit.c a unit.
 */
#include "postgres.h"

#include "decimal/arith.h"
#include "decimal/fixed.h"
#include "decimal/place.h"
#include "fuzz.h"
#include "mode/name.h"
#include "server_stubs.h"

#define MAX_GROUPS 160
#define MAX_DIGITS ((MAX_GROUPS + 2) * GROUP_DIGITS)

/* The bytes before the groups: see make_number() and fuzz_digits(). */
#define CONTROL_BYTES 10

/* digits[i] counts 10^(exponent + i). */
typedef struct Number
{
	char digits[MAX_DIGITS];
	int exponent;
	int scale;
	bool negative;
} Number;

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

static int
digit_at(const Number *number, int exponent)
{
	int index = exponent - number->exponent;

	return index >= 0 && index < MAX_DIGITS ? number->digits[index] : 0;
}

/*
 * Write the stored form after a varlena header, with the masks spelled out
 * afresh.  Returns its size in bytes, or 0 if numeric cannot hold the number.
 */
static Size
encode(const Number *number, uint16 *words)
{
	int low = 0;
	int high = MAX_DIGITS - 1;
	int weight = 0;
	int lowest_weight = 1;
	bool negative = false;
	int count = 0;

	while (high >= 0 && number->digits[high] == 0)
		high--;
	if (high >= 0)
	{
		while (number->digits[low] == 0)
			low++;
		weight = (number->exponent + high) >> 2;
		lowest_weight = (number->exponent + low) >> 2;
		negative = number->negative;
	}

	if (weight > 32767)
		return 0;
	if (number->scale <= 63 && weight >= -64 && weight <= 63)
		words[count++] =
			0x8000 | negative << 13 | number->scale << 7 | (weight & 127);
	else
	{
		words[count++] = negative << 14 | number->scale;
		words[count++] = (uint16) weight;
	}
	for (int e = weight * 4; e >= lowest_weight * 4; e -= 4)
		words[count++] = digit_at(number, e + 3) * 1000 +
						 digit_at(number, e + 2) * 100 +
						 digit_at(number, e + 1) * 10 + digit_at(number, e);
	return count * sizeof(uint16);
}

/* Store a number as in a table if it can be packed, else as in memory. */
static Decimal
store(const Number *number, bool packed)
{
	uint16 words[MAX_GROUPS + 4];
	Size size = encode(number, words);
	char *stored;

	REQUIRE(size > 0);
	if (packed && VARHDRSZ_SHORT + size <= VARATT_SHORT_MAX)
	{
		/* The one-byte header leaves every word at an odd address. */
		stored = palloc(VARHDRSZ_SHORT + size);
		SET_VARSIZE_SHORT(stored, VARHDRSZ_SHORT + size);
		memcpy(stored + VARHDRSZ_SHORT, words, size);
	}
	else
	{
		stored = palloc(VARHDRSZ + size);
		SET_VARSIZE(stored, VARHDRSZ + size);
		memcpy(stored + VARHDRSZ, words, size);
	}
	return decimal_read(PointerGetDatum(stored));
}

static void
require_stored(Numeric result, const Number *expected)
{
	uint16 words[MAX_GROUPS + 4];
	Size size = encode(expected, words);

	REQUIRE(size > 0 && VARSIZE(result) == VARHDRSZ + size);
	REQUIRE(memcmp(VARDATA(result), words, size) == 0);
}

/* Each byte gives two digits, biased toward 0, 5 and 9. */
static Number
make_number(const uint8 *data, Size size)
{
	static const char alphabet[16] = {0, 1, 2, 3, 4, 5, 6, 7,
									  8, 9, 0, 0, 0, 5, 9, 9};
	static const int regions[4] = {0, -256, -MAX_SCALE, MAX_INTEGER_DIGITS};
	int count = (int) Min((size - CONTROL_BYTES) * 2, (Size) MAX_GROUPS * 4);
	Number number = {.negative = data[0] & 1};

	for (int i = 0; i < count; i++)
		number.digits[i] =
			alphabet[data[CONTROL_BYTES + i / 2] >> i % 2 * 4 & 15];
	number.exponent = regions[data[0] >> 1 & 3] + (int8) data[1];
	number.exponent = Max(number.exponent, -MAX_SCALE);
	number.exponent = Min(number.exponent, MAX_INTEGER_DIGITS - count);
	number.scale = Min(Max(-number.exponent, 0) + data[2] % 70, MAX_SCALE);
	return number;
}

static Tail
tail_of(const Number *number, int places)
{
	int first = digit_at(number, -places - 1);
	bool more = false;

	for (int i = 0; i < MAX_DIGITS && number->exponent + i < -places - 1; i++)
		more |= number->digits[i] != 0;
	if (first == 5 && !more)
		return TAIL_HALF;
	if (first >= 5)
		return TAIL_ABOVE_HALF;
	return first > 0 || more ? TAIL_BELOW_HALF : TAIL_NONE;
}

static Number
schoolbook_round(const Number *number, int places, bool step)
{
	Number result = {.exponent = Max(-places, number->exponent),
					 .scale = Max(places, 0),
					 .negative = number->negative};
	int carry = step;

	for (int i = 0; i < MAX_DIGITS; i++)
	{
		carry += digit_at(number, result.exponent + i);
		result.digits[i] = (char) (carry % 10);
		carry /= 10;
	}
	return result;
}

/* What the call under test should return, for a look after an overflow. */
static Number expected;

static void
check_place(const Number *number, const Decimal *value, int places, bool step)
{
	Cut cut = place_cut(value, places);

	REQUIRE(cut.tail == tail_of(number, places));
	REQUIRE(cut.kept % 10 == digit_at(number, -places));
	step &= cut.tail != TAIL_NONE;
	expected = schoolbook_round(number, places, step);
	require_stored(place_build(value, &cut, step), &expected);
}

static void
check_shift(const Number *number, const Decimal *value, int exponent)
{
	expected = *number;
	expected.exponent = Max(number->exponent + exponent, -MAX_SCALE);
	expected.scale = Max(-expected.exponent, 0);
	require_stored(rnd_shift(value, expected.exponent - number->exponent,
							 expected.scale),
				   &expected);
}

static void
check_fixed(const Number *number, const Decimal *value, int padding)
{
	int exponent = decimal_places(value) + padding;

	expected = *number;
	if (fixed_fits(value, exponent))
		require_stored(fixed_pack(fixed_read(value, exponent), value->negative,
								  exponent, value->scale),
					   &expected);
}

static void
fuzz_digits(const uint8 *data, Size size)
{
	Number number = make_number(data, size);
	Decimal value = store(&number, data[0] & 8);
	int32 anywhere;
	int places;

	memcpy(&anywhere, data + 3, sizeof(anywhere));
	places = clamp_places(data[0] & 16 ? anywhere
									   : -number.exponent - anywhere % 700);

	check_fixed(&number, &value, data[7] % 40);
	if (data[0] & 32)
		check_shift(&number, &value, (int8) data[8]);
	else
		check_place(&number, &value, places, data[9] & 1);
}

static void
fuzz_name(const uint8 *data, Size size)
{
	NameMeaning meaning =
		rnd_parse_mode_name(unaligned_copy(data, size), (int) size);
	char *respelled = palloc(size * 2);
	NameMeaning again;

	/* Case and separators never matter. */
	for (Size i = 0; i < size; i++)
	{
		bool lower = data[i] >= 'a' && data[i] <= 'z';

		respelled[i * 2] = (char) (lower ? data[i] - 'a' + 'A' : data[i]);
		respelled[i * 2 + 1] = " _-\n'\x92"[i % 6];
	}
	again = rnd_parse_mode_name(respelled, (int) size * 2);
	REQUIRE(again.kind == meaning.kind && again.mode == meaning.mode &&
			again.readings == meaning.readings &&
			again.section == meaning.section);

	if (meaning.kind == NAME_MODE)
	{
		const char *name = rnd_mode_name(meaning.mode);

		again = rnd_parse_mode_name(name, (int) strlen(name));
		REQUIRE(again.kind == NAME_MODE && again.mode == meaning.mode);
	}
}

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	fuzz_name(data, size);
	fuzz_unit(data, size);
	fuzz_division(data, size);
	if (size >= CONTROL_BYTES)
	{
		uint16 words[MAX_GROUPS + 4];

		if (setjmp(overflow_handler) == 0)
			fuzz_digits(data, size);
		else
			REQUIRE(encode(&expected, words) == 0);
	}
	free_everything();
	return 0;
}
