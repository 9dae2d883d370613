/*
 * namesakes.h
 *	  The warning that the extension's scripts give of namesakes.
 */
#ifndef ROUNDING_NAMESAKES_H
#define ROUNDING_NAMESAKES_H

extern void rnd_warn_of_namesakes(Oid extension);

#endif /* ROUNDING_NAMESAKES_H */
