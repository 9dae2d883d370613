/*
 * column_errors.h
 *	  The errors of round_columns() that depend on more than its own table.
 */
#ifndef ROUNDING_COLUMN_ERRORS_H
#define ROUNDING_COLUMN_ERRORS_H

#include "utils/relcache.h"

#include "compat.h"

extern rnd_noreturn void rnd_report_declared_scale(Relation table, int number,
												   int32 typmod);
extern rnd_noreturn void rnd_report_excess_digits(Relation table, int number,
												  Datum value, int places);

#endif /* ROUNDING_COLUMN_ERRORS_H */
