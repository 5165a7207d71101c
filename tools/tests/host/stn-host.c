// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "stn-host.h"

struct scan scan;

static int rows(void)
{
	return scan.height >> scan.dual;
}

static int chips(int outputs)
{
	return (outputs + 159) / 160;
}

/* Outputs that are left over lie at the end that data reaches last. */
static int first_output(int outputs, bool left)
{
	return left ? 160 * chips(outputs) - outputs : 0;
}

static void segments(char *text, size_t size, const char *name, const char *data)
{
	snprintf(text, size,
		 "lh1560f name=%s SC=1 chips=%d data=%s XCK=p16 LP=p17 FR=p18 DISPOFF=a0 MD=%d LR=%d %s=a3 VDD=vdd V0=v0 V12=v2 V43=v3",
		 name, chips(scan.width), data, scan.wide, !scan.segments_left,
		 scan.segments_left ? "EIO2" : "EIO1");
}

void scan_board(struct scan wanted)
{
	char upper[200], lower[200] = "";
	int step;

	scan = wanted;
	scan.bias = scan.bias ?: sqrt(rows()) + 1;
	scan.vdd_uv = scan.vdd_uv ?: 5000000;
	scan.v0_uv = scan.v0_uv ?:
		     2.1e6 * scan.bias / sqrt((pow(scan.bias - 2, 2) + rows() - 1) / rows());
	scan.fr_lines = scan.fr_lines ?: rows();
	scan.line_ns = scan.line_ns ?: SECOND / 70 / rows();
	step = lround(1e6 / scan.bias);

	segments(upper, sizeof(upper), "seg", "p0..p7");
	if (scan.dual)
		segments(lower, sizeof(lower), "lower", "p8..p15");
	play_load("supply out=vdd enable=a1 uv=%d; supply out=v0 enable=a2 uv=%d %s;"
		  "divider in=v0 out=v1..v4 ppm=%d,%d,%d,%d; %s; %s;"
		  "lh1560f name=com SC=0 chips=%d %s LR=%d %s=p19 LP=p17 FR=p18 DISPOFF=a0 VDD=vdd V0=v0 V12=v1 V43=v4;"
		  "stn width=%d height=%d segments=seg commons=com %s first-column=%d first-row=%d flip-x=%d flip-y=%d %s",
		  scan.vdd_uv, scan.v0_uv, scan.supply ?: "",
		  1000000 - step, 1000000 - 2 * step, 2 * step, step, upper, lower,
		  chips(scan.height), scan.dual ? "MD=0,1,0 DI7=p19" : "", !scan.commons_left,
		  scan.commons_left ? "EIO2" : "EIO1",
		  scan.width, scan.height, scan.dual ? "lower=lower" : "",
		  first_output(scan.width, scan.segments_left),
		  first_output(scan.height, scan.commons_left),
		  scan.segments_left, scan.commons_left, scan.glass ?: "");
}

void scan_start(struct scan wanted)
{
	scan_board(wanted);
	play_set(NET_LOGIC, true);
	play_wait(1200);
	play_set(NET_V0, true);
	scan_lines(1);
	scan.line = 0;
	play_set(NET_DISPOFF, true);
}

void scan_stop(void)
{
	play_set(NET_DISPOFF, false);
	rig_set_bank(play_rig, RIG_NET_PORT / 64, ~0ULL, 0);
	play_wait(US);
	play_set(NET_V0, false);
	play_wait(US);
	play_set(NET_LOGIC, false);
}

static unsigned int word_at(int x, int y)
{
	unsigned int word = 0;

	for (int i = 0; i < 4 << scan.wide; i++)
		word = word << 1 | (scan.lit && scan.lit(x + i, y, scan.line / rows()));
	return word;
}

void scan_lines(int count)
{
	for (; count; count--, scan.line++) {
		int64_t end = rig_now(play_rig) + scan.line_ns;
		int y = scan.line % rows();

		play_wait(60);
		play_set(NET_MARKER, !y);
		for (int x = 0; x < scan.width; x += 4 << scan.wide) {
			unsigned int data = word_at(x, y);

			if (scan.dual)
				data |= word_at(x, y + rows()) << 8;
			rig_set_bank(play_rig, RIG_NET_PORT / 64, 0x1ffff, 0x10000 | data);
			play_wait(63);
			play_set(NET_XCK, false);
			play_wait(62);
		}
		rig_advance(play_rig, end - 200);
		play_set(NET_LP, true);
		play_wait(100);
		play_set(NET_LP, false);
		play_set(NET_FR, scan.line / scan.fr_lines % 2);
		play_wait(100);
	}
}

void scan_frames(int count)
{
	scan_lines(count * rows());
}

void scan_measure(int frames)
{
	play_ask("stn measure %d", frames);
	while (play_ask("get stn.measured") < frames)
		scan_lines(1);
}
