/*
 * arena.h
 *	  Keeping many numerics end to end.
 *
 * An amount of money takes about twelve bytes, to which palloc would add up to
 * twenty.  The blocks go away with their memory context.
 */
#ifndef ROUNDING_ARENA_H
#define ROUNDING_ARENA_H

#include "decimal/layout.h"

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

/* Write a trimmed view as a numeric in the arena. */
static inline Numeric
arena_keep(Arena *arena, const Decimal *value)
{
	Size size =
		INTALIGN(decimal_size(value->ngroups, value->weight, value->scale));
	char *copy;

	if (arena->next == NULL || arena->room < size)
	{
		arena->block_size = Min(Max(arena->block_size * 2, ARENA_FIRST_BLOCK),
								ARENA_LARGEST_BLOCK);
		arena->room = Max(arena->block_size, size);
		arena->next = MemoryContextAlloc(arena->context, arena->room);
	}
	copy = arena->next;
	arena->next += size;
	arena->room -= size;
	return decimal_write((Numeric) copy, value);
}

#endif /* ROUNDING_ARENA_H */
