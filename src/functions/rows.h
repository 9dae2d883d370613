/*
 * rows.h
 *	  A window function's arguments, row by row.
 */
#ifndef ROUNDING_ROWS_H
#define ROUNDING_ROWS_H

#include "fmgr.h"
#include "utils/numeric.h"

#include "mode/decide.h"

#define MAX_WINDOW_ARGS 4

/* A position for rnd_read_row(), which takes no fetch. */
#define CURRENT_ROW (-1)

/* What the results of a partition add up to. */
typedef enum Goal
{
	GOAL_TOTAL,	 /* the operand */
	GOAL_OWN_SUM /* the values' sum, over any operand, rounded by the mode */
} Goal;

/* A function's goal, and where it has its arguments; -1 if it lacks one. */
typedef struct Signature
{
	Goal goal;
	int value;
	int places;
	int mode;
	int operand; /* a numeric that must be the same in every row */
	int cap; /* the one argument that may be null in a row that takes part */
	const char *value_name;
	const char *operand_name;
} Signature;

/* The reading of one partition. */
typedef struct Rows
{
	const Signature *signature;
	MemoryContext context;
	bool varies[MAX_WINDOW_ARGS]; /* can differ between rows */
	int last_varying;
	NullableDatum args[MAX_WINDOW_ARGS];

	/* The first row that takes part settles these for all. */
	bool settled;
	int places;
	RoundMode mode;
	Numeric operand;
} Rows;

extern void *rnd_partition_memory(FunctionCallInfo fcinfo, Size size);
extern void rnd_begin_rows(Rows *rows, FunctionCallInfo fcinfo,
						   const Signature *signature);
extern bool rnd_read_row(Rows *rows, FunctionCallInfo fcinfo, int position,
						 Datum *value);

#endif /* ROUNDING_ROWS_H */
