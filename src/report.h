/*
 * report.h
 *	  Errors, and pieces of errors, that several families of functions share.
 */
#ifndef ROUNDING_REPORT_H
#define ROUNDING_REPORT_H

#include "fmgr.h"

#include "compat.h"

extern char *rnd_show_text(const char *bytes, int length);
extern char *rnd_show_datum(PGFunction output, Datum value);
extern char *rnd_show_numeric(Datum value);
extern int rnd_log_amount(const char *name, const char *shown);
extern rnd_noreturn void rnd_report_overflow(int max_digits);
extern rnd_noreturn void rnd_report_not_finite(const char *argument,
											   Datum value);
extern rnd_noreturn void rnd_report_zero_divisor(Datum dividend);
extern int rnd_inexact_detail(void);
extern rnd_noreturn void rnd_report_inexact(const char *target,
											const char *value);
extern rnd_noreturn void rnd_report_inexact_quotient(const char *kind,
													 Datum dividend,
													 Datum divisor,
													 int places);

#endif /* ROUNDING_REPORT_H */
