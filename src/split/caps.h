/*
 * caps.h
 *	  Finding the rows of a split that reach their caps.
 */
#ifndef ROUNDING_CAPS_H
#define ROUNDING_CAPS_H

#include "split/remainder.h"

extern Numeric rnd_cap_units(Datum cap, const Decimal *total, int places);
extern void rnd_fill_caps(Shares *shares, Numeric *caps);

#endif /* ROUNDING_CAPS_H */
