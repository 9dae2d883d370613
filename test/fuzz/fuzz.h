/*
 * fuzz.h
 *	  What the fuzzer's files share.
 */
#ifndef ROUNDING_FUZZ_H
#define ROUNDING_FUZZ_H

#define REQUIRE(condition) \
	do \
	{ \
		if (!(condition)) \
			__builtin_trap(); \
	} while (0)

extern void fuzz_division(const uint8 *data, Size size);
extern void fuzz_unit(const uint8 *data, Size size);

#endif /* ROUNDING_FUZZ_H */
