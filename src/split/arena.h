/*
 * arena.h
 *	  Keeping many numerics end to end.
 *
 * An amount of money takes about twelve bytes, to which palloc would add up to
 * twenty.  The blocks go away with their memory context.
 */
#ifndef ROUNDING_ARENA_H
#define ROUNDING_ARENA_H

#include "utils/numeric.h"

#include "compat.h"

#define ARENA_FIRST_BLOCK 256
#define ARENA_LARGEST_BLOCK 1048576

/* Start with a context and zeros. */
typedef struct Arena
{
	MemoryContext context;
	Size block_size;
	Size room;
	char *next;
} Arena;

/* Copy a numeric, in any stored form, into the arena. */
static inline Numeric
arena_keep(Arena *arena, Datum datum)
{
	struct varlena *source = PG_DETOAST_DATUM_PACKED(datum);
	Size size = VARHDRSZ + VARSIZE_ANY_EXHDR(source);
	char *copy;

	if (arena->next == NULL || arena->room < INTALIGN(size))
	{
		arena->block_size = Min(Max(arena->block_size * 2, ARENA_FIRST_BLOCK),
								ARENA_LARGEST_BLOCK);
		arena->room = Max(arena->block_size, INTALIGN(size));
		arena->next = MemoryContextAlloc(arena->context, arena->room);
	}
	copy = arena->next;
	arena->next += INTALIGN(size);
	arena->room -= INTALIGN(size);

	SET_VARSIZE(copy, size);
	memcpy(VARDATA(copy), VARDATA_ANY(source), size - VARHDRSZ);
	return (Numeric) copy;
}

#endif /* ROUNDING_ARENA_H */
