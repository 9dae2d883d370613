/*
 * client.h
 *	  Text that the client's encoding can show.
 */
#ifndef ROUNDING_CLIENT_H
#define ROUNDING_CLIENT_H

extern char *rnd_fit_for_client(const char *string);

#endif /* ROUNDING_CLIENT_H */
