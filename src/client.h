/*
 * client.h
 *	  Warnings that the client's encoding can show.
 */
#ifndef ROUNDING_CLIENT_H
#define ROUNDING_CLIENT_H

/*
 * Raise a warning.  The arguments are those of ereport() after the code, and
 * any of a user's text in them must come from rnd_fit_for_client().
 */
#define rnd_warn(...) \
	do \
	{ \
		ErrorContextCallback *callers = error_context_stack; \
\
		error_context_stack = rnd_fit_context_for_client(); \
		ereport(WARNING, errcode(ERRCODE_WARNING), __VA_ARGS__); \
		error_context_stack = callers; \
	} while (0)

extern char *rnd_fit_for_client(const char *string);
extern ErrorContextCallback *rnd_fit_context_for_client(void);

#endif /* ROUNDING_CLIENT_H */
