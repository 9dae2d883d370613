/*
 * allocate.c
 *	  round_allocate().
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"

#include "split/split.h"

static Split *
split_from_array(ArrayType *weights)
{
	Split *split = rnd_split_begin(ARR_DIMS(weights)[0]);
	ArrayIterator iterator = array_create_iterator(weights, 0, NULL);
	int64 subscript = ARR_LBOUND(weights)[0];
	Datum weight;
	bool is_null;

	for (; array_iterate(iterator, &weight, &is_null); subscript++)
	{
		if (is_null)
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("weights[%lld] must not be null",
						   (long long) subscript));
		rnd_split_add(split, weight, "weights");
		CHECK_FOR_INTERRUPTS();
	}
	array_free_iterator(iterator);
	return split;
}

ENTRY_POINT(rounding_allocate);

/*
 * round_allocate(total numeric, weights numeric[], places integer)
 *
 * Each part has the subscript of its weight.
 */
Datum
rounding_allocate(PG_FUNCTION_ARGS)
{
	ArrayType *weights = PG_GETARG_ARRAYTYPE_P(1);
	Split *split;
	Datum *parts;
	int count;

	if (ARR_NDIM(weights) > 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("weights must have one dimension, not %d",
					   ARR_NDIM(weights)));
	count = ArrayGetNItems(ARR_NDIM(weights), ARR_DIMS(weights));
	if (count == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("weights must not be empty"));

	split = split_from_array(weights);
	rnd_split_total(split, PG_GETARG_DATUM(0), PG_GETARG_INT32(2));

	parts = palloc(sizeof(Datum) * count);
	for (int i = 0; i < count; i++)
	{
		parts[i] = NumericGetDatum(rnd_split_part(split, i));
		CHECK_FOR_INTERRUPTS();
	}
	PG_RETURN_ARRAYTYPE_P(construct_md_array(parts, NULL, 1, &count,
											 ARR_LBOUND(weights), NUMERICOID,
											 -1, false, TYPALIGN_INT));
}
