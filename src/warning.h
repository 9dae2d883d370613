/*
 * warning.h
 *	  Warnings that the client's encoding can show.
 */
#ifndef ROUNDING_WARNING_H
#define ROUNDING_WARNING_H

/* What a warning sets aside while it is raised. */
typedef struct CallerState
{
	MemoryContext memory;
	ErrorContextCallback *error_context;
} CallerState;

/*
 * Raise a warning.  The arguments are those of ereport() after the code, and
 * any of a user's text in them must come from rnd_fit_for_client().  They are
 * evaluated only if the client or the log will get the warning, and what they
 * allocate is then freed.
 */
#define rnd_warn(...) \
	do \
	{ \
		if (message_level_is_interesting(WARNING)) \
		{ \
			CallerState caller = rnd_begin_warning(); \
\
			ereport(WARNING, errcode(ERRCODE_WARNING), __VA_ARGS__); \
			rnd_end_warning(caller); \
		} \
	} while (0)

extern const char *rnd_fit_for_client(const char *string);
extern CallerState rnd_begin_warning(void);
extern void rnd_end_warning(CallerState caller);

#endif /* ROUNDING_WARNING_H */
