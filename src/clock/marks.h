/*
 * marks.h
 *	  Cutting an instant at the marks of a clock.
 *
 * A mark is an instant at which the clock shows a whole number of steps since
 * midnight, or at which it jumps forward over such a reading.  The step
 * divides a day evenly.  Times are in microseconds, and instants count from a
 * midnight.
 */
#ifndef ROUNDING_MARKS_H
#define ROUNDING_MARKS_H

#include "common/int.h"
#include "datatype/timestamp.h"
#include "pgtime.h"

#include "clock/errors.h"
#include "clock/floor.h"
#include "mode/decide.h"

/*
 * The last mark at or before an instant, and the first after it.  They are
 * given as distances, which cannot overflow at the ends of the type.
 */
typedef struct Marks
{
	int64 behind;
	int64 ahead;
	int64 steps; /* the whole steps on the clock at the earlier one */
} Marks;

/* The marks of a clock that never changes. */
static inline Marks
steady_marks(int64 instant, int64 step)
{
	int64 reading = floor_mod(instant, USECS_PER_DAY);

	return (Marks){.behind = reading % step,
				   .ahead = step - reading % step,
				   .steps = reading / step};
}

/* Move *value to the mark that the mode chooses. */
static rnd_always_inline Outcome
move_to_mark(int64 *value, Marks marks, RoundMode mode)
{
	Decision decision =
		mode_decide(mode, tail_between(marks.behind, marks.ahead), false,
					marks.steps);
	int64 move = (decision == DECISION_STEP) * (marks.behind + marks.ahead) -
				 marks.behind;

	if (unlikely(decision == DECISION_REFUSE))
		return OUTCOME_REFUSED;
	return pg_add_s64_overflow(*value, move, value) ? OUTCOME_OUT_OF_RANGE
													: OUTCOME_ROUNDED;
}

extern Marks rnd_zone_marks(TimestampTz instant, int64 step,
							const pg_tz *zone);

#endif /* ROUNDING_MARKS_H */
