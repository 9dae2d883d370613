/*
 * trigger_error.h
 *	  The error for a value that round_columns() refuses, and who may see it.
 */
#ifndef ROUNDING_TRIGGER_ERROR_H
#define ROUNDING_TRIGGER_ERROR_H

#include "utils/relcache.h"

#include "compat.h"

extern rnd_noreturn void rnd_report_excess_digits(Relation table, int number,
												  Datum value, int places);

#endif /* ROUNDING_TRIGGER_ERROR_H */
