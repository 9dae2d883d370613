/*
 * select.h
 *	  Finding the first k of n items without sorting them.
 */
#ifndef ROUNDING_SELECT_H
#define ROUNDING_SELECT_H

/* A strict total order: of two different items, exactly one precedes. */
typedef bool (*Precedes)(int a, int b, const void *context);

extern void rnd_select(int *items, int count, int rank, Precedes precedes,
					   const void *context);

#endif /* ROUNDING_SELECT_H */
