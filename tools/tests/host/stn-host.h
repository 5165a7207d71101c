/* SPDX-License-Identifier: GPL-2.0 */
/* A host for the LH1560F and STN tests: a board, and a scan of it. */
#ifndef STN_HOST_H
#define STN_HOST_H

#include "play.h"

/* The upper data bus is p0 to p7, and the lower p8 to p15. */
enum { NET_XCK = RIG_NET_PORT + 16, NET_LP, NET_FR, NET_MARKER };
enum { NET_DISPOFF, NET_LOGIC, NET_V0, NET_ENABLE };

struct scan {
	int width, height;
	bool wide, dual, segments_left, commons_left;
	int vdd_uv, v0_uv;	/* by default 5 V, and what gives 2.1 V when off */
	double bias;		/* by default the best */
	int fr_lines;		/* by default a frame's */
	int line_ns;		/* by default for 70 Hz */
	const char *glass, *supply;
	bool (*lit)(int x, int y, int frame);

	int line;		/* since the start */
};

extern struct scan scan;

/* Load the board that @wanted describes; or that, and bring it up in the proper order. */
void scan_board(struct scan wanted);
void scan_start(struct scan wanted);
void scan_stop(void);

void scan_lines(int count);
void scan_frames(int count);
void scan_measure(int frames);

#endif
