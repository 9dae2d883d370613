/*
 * script_step.c
 *	  The hidden parameter by which the extension's scripts run C code.
 *
 * A script runs as a superuser, and each plainer way fails.  A DO block needs
 * PL/pgSQL.  A helper function in pg_temp rules out PREPARE TRANSACTION.  In
 * the target schema, the owner can put another function in its place, by
 * renaming schemas.  In pg_catalog, an event trigger that grants on the schema
 * of each new function would give away pg_read_file().  SET resolves no
 * function's name, and fires no event trigger.
 *
 * But SET also succeeds in a session that holds an older library, where it
 * makes a placeholder.  So a script first shows the parameter, which fails if
 * there is none, and then sets it to a list, which fails if the user has made
 * that placeholder.
 */
#include "postgres.h"

#include "commands/extension.h"
#include "utils/guc.h"
#include "utils/inval.h"

#include "functions/namesakes.h"

#define PARAMETER "rounding.script_step"

typedef enum ScriptStep
{
	STEP_NONE,
	STEP_FORGET_EXPRESSIONS,
	STEP_WARN_OF_NAMESAKES
} ScriptStep;

/* Released scripts use these names: never change or remove one. */
static const struct config_enum_entry step_names[] = {
	{"none", STEP_NONE, false},
	{"none, none", STEP_NONE, true},
	{"forget_expressions", STEP_FORGET_EXPRESSIONS, false},
	{"warn_of_namesakes", STEP_WARN_OF_NAMESAKES, false},
	{NULL, 0, false},
};

static int stored_step = STEP_NONE;

/* While it is being defined, the check gets the value of any placeholder. */
static bool defined = false;

/* Do the step that one of our own scripts asks for, and store none. */
static bool
do_step(int *step, void **extra, GucSource source)
{
	if (defined && creating_extension &&
		CurrentExtensionObject == get_extension_oid("rounding", true))
	{
		switch ((ScriptStep) *step)
		{
			case STEP_NONE:
				break;
			case STEP_FORGET_EXPRESSIONS:
				/* No SQL command does this without locking users' tables. */
				CacheInvalidateRelcacheAll();
				break;
			case STEP_WARN_OF_NAMESAKES:
				rnd_warn_of_namesakes(CurrentExtensionObject);
				break;
		}
	}
	*step = STEP_NONE;
	return true;
}

/* Before 16, the server's headers neither declare nor export this. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
extern PGDLLEXPORT void _PG_init(void);

/* The prefix is not reserved, since that would remove users' own settings. */
void
_PG_init(void)
{
	/*
	 * A session can load a second copy of the library, from another path.  The
	 * first has then defined the parameter: a placeholder takes no list.
	 */
	if (GetConfigOptionFlags(PARAMETER, true) & GUC_LIST_INPUT)
		return;

	DefineCustomEnumVariable(PARAMETER, "For the extension's own scripts.",
							 NULL, &stored_step, STEP_NONE, step_names,
							 PGC_SUSET,
							 GUC_LIST_INPUT | GUC_NO_SHOW_ALL |
								 GUC_NOT_IN_SAMPLE,
							 do_step, NULL, NULL);
	defined = true;
}
