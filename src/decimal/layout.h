/*
 * layout.h
 *	  Reading and writing the stored form of numeric.
 *
 * The server keeps its digit routines to itself, but pg_upgrade obliges it to
 * keep this form stable.  After the varlena header comes a 16-bit word whose
 * top two bits select among:
 *
 *	00, 01	long form, positive and negative.  The low 14 bits are the display
 *			scale, and an int16 weight follows.
 *	10		short form: sign, 6 bits of scale and 7 bits of signed weight.
 *	11		NaN or an infinity.
 *
 * Then come the int16 groups, most significant first, with no zero group at
 * either end.  Zero has no groups, weight 0 and a positive sign.
 */
#ifndef ROUNDING_LAYOUT_H
#define ROUNDING_LAYOUT_H

#include "fmgr.h"
#include "utils/numeric.h"

#include "compat.h"
#include "report.h"

#define GROUP_BASE 10000
#define GROUP_DIGITS 4

/* What a numeric can hold. */
#define MAX_SCALE 16383
#define MAX_WEIGHT PG_INT16_MAX
#define MAX_INTEGER_DIGITS ((MAX_WEIGHT + 1) * GROUP_DIGITS)

#define FORM_MASK 0xC000
#define FORM_LONG_NEGATIVE 0x4000
#define FORM_SHORT 0x8000
#define FORM_SPECIAL 0xC000
#define LONG_SCALE_MASK 0x3FFF
#define SHORT_NEGATIVE 0x2000
#define SHORT_SCALE_SHIFT 7
#define SHORT_MAX_SCALE 0x3F
#define SHORT_WEIGHT_MASK 0x7F
#define SHORT_WEIGHT_SIGN 0x40

/* A read-only view of a numeric, pointing into the stored value. */
typedef struct Decimal
{
	const char *groups; /* int16s, perhaps unaligned */
	int ngroups;
	int weight; /* the first group counts GROUP_BASE^weight */
	int scale;	/* decimals shown */
	bool negative;
	bool finite; /* if not, the other fields describe a zero */
} Decimal;

/* 10^exponent, for the positions within a group. */
static inline int
group_power_of_ten(int exponent)
{
	static const int powers[GROUP_DIGITS] = {1, 10, 100, 1000};

	Assert(exponent >= 0 && exponent < GROUP_DIGITS);
	return powers[exponent];
}

/* The groups after the point that "places" reaches into: ceil(places / 4). */
static inline int
groups_for(int places)
{
	return (places + GROUP_DIGITS - 1) >> 2;
}

static inline int
load_int16(const char *source)
{
	int16 word;

	memcpy(&word, source, sizeof(word));
	return word;
}

static inline char *
store_int16(char *target, int value)
{
	uint16 word = (uint16) value;

	memcpy(target, &word, sizeof(word));
	return target + sizeof(word);
}

/* memcpy() for groups.  Money has so few that the call would cost the most. */
static inline void
copy_groups(char *target, const char *source, int count)
{
	Size size = sizeof(int16) * count;

	if (count > 4)
		memcpy(target, source, size);
	else if (count >= 2)
	{
		/* The first two and the last two, which may overlap. */
		memcpy(target, source, 4);
		memcpy(target + size - 4, source + size - 4, 4);
	}
	else if (count == 1)
		memcpy(target, source, 2);
}

/*
 * View a numeric datum.  Only a compressed or out-of-line value is copied,
 * into the current memory context.
 */
static rnd_always_inline Decimal
decimal_read(Datum datum)
{
	struct varlena *stored = (struct varlena *) DatumGetPointer(datum);
	Decimal value = {.finite = true};
	const char *data;
	int nwords;
	int header;

	if (unlikely(VARATT_IS_EXTERNAL(stored) || VARATT_IS_COMPRESSED(stored)))
		stored = pg_detoast_datum_packed(stored);
	if (VARATT_IS_SHORT(stored))
	{
		data = VARDATA_SHORT(stored);
		nwords = (int) ((VARSIZE_SHORT(stored) - VARHDRSZ_SHORT) / 2);
	}
	else
	{
		data = VARDATA(stored);
		nwords = (int) ((VARSIZE(stored) - VARHDRSZ) / 2);
	}

	header = (uint16) load_int16(data);
	value.groups = data + sizeof(int16);
	if (likely((header & FORM_MASK) == FORM_SHORT))
	{
		value.ngroups = nwords - 1;
		value.weight = ((header & SHORT_WEIGHT_MASK) ^ SHORT_WEIGHT_SIGN) -
					   SHORT_WEIGHT_SIGN;
		value.scale = (header >> SHORT_SCALE_SHIFT) & SHORT_MAX_SCALE;
		value.negative = (header & SHORT_NEGATIVE) != 0;
	}
	else if ((header & FORM_MASK) == FORM_SPECIAL)
		value.finite = false;
	else
	{
		value.ngroups = nwords - 2;
		value.weight = load_int16(value.groups);
		value.groups += sizeof(int16);
		value.scale = header & LONG_SCALE_MASK;
		value.negative = (header & FORM_LONG_NEGATIVE) != 0;
	}
	return value;
}

/* The group at an index, which is zero outside the stored ones. */
static inline int
decimal_group(const Decimal *value, int index)
{
	if ((unsigned int) index >= (unsigned int) value->ngroups)
		return 0;
	return load_int16(value->groups + sizeof(int16) * index);
}

/* The least n with |value| < 10^n; zero is given 1. */
static inline int
decimal_magnitude(const Decimal *value)
{
	int first = decimal_group(value, 0);

	return value->weight * GROUP_DIGITS + 1 + (first >= 10) + (first >= 100) +
		   (first >= 1000);
}

/* The places at which the last stored group ends; negative for 10000. */
static inline int
decimal_places(const Decimal *value)
{
	return (value->ngroups - 1 - value->weight) * GROUP_DIGITS;
}

/*
 * Allocate a numeric, in the form that the server would choose, and set
 * *groups to where the caller must store its groups.
 */
static rnd_always_inline Numeric
decimal_allocate(int ngroups, int weight, int scale, bool negative,
				 char **groups)
{
	bool is_short = scale <= SHORT_MAX_SCALE && weight >= -SHORT_WEIGHT_SIGN &&
					weight < SHORT_WEIGHT_SIGN;
	Size size = VARHDRSZ + sizeof(int16) * (ngroups + (is_short ? 1 : 2));
	char *result;
	int header;

	Assert(scale >= 0 && scale <= MAX_SCALE);
	Assert(ngroups > 0 || (weight == 0 && !negative));

	if (likely(is_short))
		header = FORM_SHORT | negative * SHORT_NEGATIVE |
				 scale << SHORT_SCALE_SHIFT | (weight & SHORT_WEIGHT_MASK);
	else if (weight <= MAX_WEIGHT)
		header = negative * FORM_LONG_NEGATIVE | scale;
	else
		rnd_report_overflow(MAX_INTEGER_DIGITS);

	result = palloc(size);
	SET_VARSIZE(result, size);
	*groups = store_int16(result + VARHDRSZ, header);
	if (unlikely(!is_short))
		*groups = store_int16(*groups, weight);
	return (Numeric) result;
}

extern Numeric rnd_pack(Decimal value);
extern Numeric rnd_shift(Decimal value, int exponent, int scale);

#endif /* ROUNDING_LAYOUT_H */
