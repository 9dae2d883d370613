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

/* Likewise, but NaN or an infinity is an error that names the argument. */
static rnd_always_inline Decimal
decimal_read_finite(Datum datum, const char *argument)
{
	Decimal value = decimal_read(datum);

	if (!value.finite)
		rnd_report_not_finite(argument, datum);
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

static inline Decimal
decimal_one(void)
{
	static const int16 one = 1;

	return (
		Decimal){.groups = (const char *) &one, .ngroups = 1, .finite = true};
}

/* Drop the zero groups at both ends of a view, as a stored value has. */
static inline Decimal
decimal_trim(Decimal value)
{
	while (value.ngroups > 0 && decimal_group(&value, value.ngroups - 1) == 0)
		value.ngroups--;
	if (value.ngroups == 0)
	{
		value.weight = 0;
		value.negative = false;
		return value;
	}
	while (load_int16(value.groups) == 0)
	{
		value.groups += sizeof(int16);
		value.ngroups--;
		value.weight--;
	}
	return value;
}

/* Compare |a| with |b|, as memcmp() would. */
static inline int
decimal_compare_sizes(const Decimal *a, const Decimal *b)
{
	int common = Min(a->ngroups, b->ngroups);

	if (common > 0 && a->weight != b->weight)
		return a->weight - b->weight;
	for (int i = 0; i < common; i++)
	{
		int order = decimal_group(a, i) - decimal_group(b, i);

		if (order != 0)
			return order;
	}
	return a->ngroups - b->ngroups;
}

/* Does the server store such a numeric in the short form? */
static inline bool
is_short_form(int weight, int scale)
{
	return scale <= SHORT_MAX_SCALE && weight >= -SHORT_WEIGHT_SIGN &&
		   weight < SHORT_WEIGHT_SIGN;
}

/* The bytes that a numeric takes. */
static inline Size
decimal_size(int ngroups, int weight, int scale)
{
	return VARHDRSZ +
		   sizeof(int16) * (ngroups + (is_short_form(weight, scale) ? 1 : 2));
}

/*
 * Begin a numeric at "target", in the form that the server would choose, and
 * return where the caller must store its groups.
 */
static rnd_always_inline char *
decimal_begin(Numeric target, int ngroups, int weight, int scale,
			  bool negative)
{
	char *header = (char *) target + VARHDRSZ;

	Assert(scale >= 0 && scale <= MAX_SCALE);
	Assert(ngroups > 0 || (weight == 0 && !negative));

	SET_VARSIZE(target, decimal_size(ngroups, weight, scale));
	if (likely(is_short_form(weight, scale)))
		return store_int16(header, FORM_SHORT | negative * SHORT_NEGATIVE |
									   scale << SHORT_SCALE_SHIFT |
									   (weight & SHORT_WEIGHT_MASK));
	if (weight > MAX_WEIGHT)
		rnd_report_overflow(MAX_INTEGER_DIGITS);
	return store_int16(store_int16(header,
								   negative * FORM_LONG_NEGATIVE | scale),
					   weight);
}

/* Allocate and begin a numeric, and set *groups to where its groups go. */
static rnd_always_inline Numeric
decimal_allocate(int ngroups, int weight, int scale, bool negative,
				 char **groups)
{
	Numeric result = palloc(decimal_size(ngroups, weight, scale));

	*groups = decimal_begin(result, ngroups, weight, scale, negative);
	return result;
}

/* Write a trimmed view as a numeric at "target", which has room for it. */
static inline Numeric
decimal_write(Numeric target, const Decimal *value)
{
	Assert(decimal_places(value) < value->scale + GROUP_DIGITS);
	copy_groups(decimal_begin(target, value->ngroups, value->weight,
							  value->scale, value->negative),
				value->groups, value->ngroups);
	return target;
}

/* Make a numeric of a view that may have zero groups at either end. */
static rnd_always_inline Numeric
decimal_pack(Decimal value)
{
	value = decimal_trim(value);
	return decimal_write(palloc(decimal_size(value.ngroups, value.weight,
											 value.scale)),
						 &value);
}

#endif /* ROUNDING_LAYOUT_H */
