/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each ends the program itself if it fails. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "options.h"

struct command {
	const char *name;
	/* A mask of OPT(). */
	unsigned int options;
	void (*run)(const struct options *options);
};

extern const struct command command_table;
extern const struct command command_solve;
extern const struct command command_bias;

#endif
