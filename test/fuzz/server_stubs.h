/*
 * server_stubs.h
 *	  What the fuzzed code needs from the server, without a server.
 */
#ifndef ROUNDING_SERVER_STUBS_H
#define ROUNDING_SERVER_STUBS_H

#include <setjmp.h>

/* Where rnd_report_overflow() jumps to. */
extern jmp_buf overflow_handler;

/* A copy at an odd address, with nothing readable after it. */
extern char *unaligned_copy(const void *bytes, Size size);

/* Free what palloc() and unaligned_copy() have returned. */
extern void free_everything(void);

#endif /* ROUNDING_SERVER_STUBS_H */
