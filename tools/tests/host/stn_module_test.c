// SPDX-License-Identifier: GPL-2.0
/* The passive-matrix module and colour glass: what they show, and each rule broken by itself. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "play.h"

#define ROWS	8
#define LINE_NS	(SECOND / 70 / ROWS)
#define MONO	"width=16 data=p0..p3 "
#define USUAL	MONO "DISPOFF=a0 VEE=vee "

enum { NET_CL2 = RIG_NET_PORT + 16, NET_CL1, NET_FLM, NET_M };
enum { NET_DISPOFF, NET_VDD, NET_VEE };

static struct host {
	int clocks;		/* in a line */
	int lines;		/* in a frame */
	const uint16_t *words;	/* of the top row; the others are 0 */
	bool m_stuck;
	int line;
} host;

/* A VEE of -19 V and a VDD of 5 V put 24 V across the ladder, in steps of 4 V. */
static void load(const char *keys, const char *glass)
{
	host = (struct host){ .clocks = 4, .lines = ROWS };
	play_load("supply out=vdd enable=a1 uv=5000000; supply out=vee enable=a2 uv=-19000000;"
		  "stn-module name=m height=%d bias-milli=6000 CL2=p16 CL1=p17 FLM=p18 VDD=vdd %s;"
		  "stn module=m %s", ROWS << !!strstr(keys, "lower"), keys, glass);
}

static void scan(int count)
{
	for (; count; count--, host.line++) {
		int64_t end = rig_now(play_rig) + LINE_NS;
		int y = host.line % host.lines;

		play_wait(US);
		play_set(NET_FLM, !y);
		for (int i = 0; i < host.clocks; i++) {
			rig_set_bank(play_rig, RIG_NET_PORT / 64, 0x1ffff,
				     0x10000 | (host.words && !y ? host.words[i] : 0));
			play_wait(US);
			play_set(NET_CL2, false);
			play_wait(US);
		}
		rig_advance(play_rig, end - US);
		play_set(NET_CL1, true);
		play_wait(US);
		play_set(NET_CL1, false);
		play_set(NET_M, !host.m_stuck && host.line / host.lines % 2);
	}
}

static void power_up(void)
{
	play_set(NET_VDD, true);
	scan(host.lines);
	play_set(NET_VEE, true);
	play_set(NET_DISPOFF, true);
}

static void start(const char *keys)
{
	load(keys, "");
	power_up();
}

/* With a step of 4 V, a dot has 6 or 4 steps in its own line and 1 in the other seven. */
static bool shows(int x, int y, const char *dots)
{
	play_ask("stn measure 2");
	scan(3 * host.lines);
	for (; *dots; dots++, x++) {
		double want = 4e6 * sqrt(((*dots == '#' ? 36 : 16) + 7) / 8.0);

		if (fabs(play_ask("stn rms %d %d", x, y) - want) > 1000)
			return false;
	}
	return play_ask("get stn.dc_max_uv") < 100 && play_clean();
}

static void test_buses(void)
{
	static const uint16_t narrow[] = { 0x8, 0x3, 0xe, 0x0 }, wide[] = { 0x83e0 };
	static const uint16_t dual[] = { 0x18, 0xc3, 0x0e, 0xf0 };

	start(USUAL);
	host.words = narrow;
	tap_ok(shows(0, 0, "#.....#####.....") && shows(0, 1, "................"),
	       "D3 is the leftmost dot, and FLM marks the top row");
	start(USUAL "M=p19");
	host.words = narrow;
	tap_ok(shows(0, 0, "#.....#####....."), "M may come from the host");
	start("width=16 data=p0..p15 DISPOFF=a0 VEE=vee");
	host.clocks = 1;
	host.words = wide;
	tap_ok(shows(0, 0, "#.....#####....."), "D15 is the leftmost of 16");
	start(USUAL "lower=p4..p7");
	host.words = dual;
	tap_ok(shows(0, 0, "#.....#####.....") && shows(0, ROWS, "...###......####"),
	       "the halves of a dual scan start together");
}

/* Kyocera's table: the first clock has R1, G1, B1, R2, G2, B2, R3 and G3 on D7 to D0. */
static void test_colour(void)
{
	static const uint16_t words[] = { 0x88, 0x80, 0x07 };
	static const char lit[] = "#...#...#............###";
	struct picture picture;
	bool right;

	load("width=8 colour=1 data=p0..p7 DISPOFF=a0 VEE=vee",
	     "normally=black threshold-uv=7500000 saturation-uv=8500000 response-ms=10");
	host.clocks = 3;
	host.words = words;
	power_up();
	scan(4 * ROWS);
	picture = play_picture();
	right = picture.width == 8 && picture.height == ROWS;
	for (int i = 0; right && i < 24; i++)
		right = lit[i] == '#' ? picture.rgb[i] > 240 : picture.rgb[i] < 50;
	tap_ok(right && play_clean(), "colour glass shows red, green, blue, black and white");
}

static void test_supplies(void)
{
	static const struct {
		const char *keys;
		int vee_uv, v0_uv, drive_uv;
	} boards[] = {
		{ "VEE=vee", -19000000, 0, 24000000 },
		{ "VEE=vee", 19000000, 0, 19000000 },
		{ "VEE=vee knob-ppm=750000", -19000000, 0, 18000000 },
		{ "VEE=vee V0=v0", -19000000, -15000000, 20000000 },
		{ "converter-uv=21000000", 0, 0, 21000000 },
		{ "converter-uv=21000000 V0=v0 v0-gain=-2", 0, 2000000, 17000000 },
	};
	char keys[100];

	for (int i = 0; i < COUNT(boards); i++) {
		snprintf(keys, sizeof(keys), MONO "DISPOFF=a0 %s", boards[i].keys);
		load(keys, "");
		play_set(NET_VDD, true);
		play_ask("set vee %d", boards[i].vee_uv);
		if (boards[i].v0_uv)
			play_ask("set v0 %d", boards[i].v0_uv);
		tap_ok(play_ask("get m.drive_uv") == boards[i].drive_uv && play_clean(),
		       "%s gives %d V", boards[i].keys, boards[i].drive_uv / 1000000);
	}
}

/*
 * In a waveform a capital raises a pin and a small letter lowers it: Clock, Latch, Data, Marker.
 * "." waits for 2 us, "=" for the shortest legal pulse, and "?" for the time under test.
 */
static const struct timing {
	const char *rule, *key;
	int ns;
	const char *waveform;
} timings[] = {
	{ "CL2-period", "", 166 - 66, "C.c?C=c" },
	{ "CL2-period", "clock-ns=300 pulse-ns=66", 300 - 66, "C.c?C=c" },
	{ "CL2-width", "", 66, "C?c" },
	{ "CL2-width", "pulse-ns=70", 70, "C.c?C.c" },
	{ "data-setup", "setup-ns=31", 31, "C.D?c" },
	{ "data-hold", "hold-ns=32", 32, "C.c?D" },
	{ "CL1-width", "", 100, "L?l" },
	{ "CL1-setup", "latch-setup-ns=33", 33, "C.c?L.l" },
	{ "CL1-hold", "latch-hold-ns=34", 34, "L.l?C.c" },
	{ "FLM-setup", "marker-setup-ns=35", 35, "L.M?l" },
	{ "FLM-hold", "marker-hold-ns=36", 36, "L.l?M" },
};

static void play_waveform(const char *keys, const char *step, int ns)
{
	static const char letters[] = "cldm";
	static const int nets[] = { NET_CL2, NET_CL1, RIG_NET_PORT, NET_FLM };
	char all[100];

	snprintf(all, sizeof(all), USUAL "%s", keys);
	load(all, "");
	for (play_set(NET_VDD, true); *step; step++) {
		if (strchr(".=?", *step))
			play_wait(*step == '.' ? 2 * US : *step == '=' ? 66 : ns);
		else
			play_set(nets[strchr(letters, *step | 0x20) - letters], !(*step & 0x20));
	}
}

static void break_times(void)
{
	for (const struct timing *t = timings; t < timings + COUNT(timings); t++) {
		bool legal;

		play_waveform(t->key, t->waveform, t->ns);
		legal = play_clean();
		play_waveform(t->key, t->waveform, t->ns - 1);
		tap_ok(legal && play_broke_only(t->rule), "%s: to the nanosecond", t->rule);
	}
	play_waveform("", "L.C.c.l", 0);
	play_expect("CL1-hold", "a clock while CL1 is high");
	play_waveform("", "C.L.c.l", 0);
	play_expect("CL1-setup", "CL1 rises while CL2 is high");
}

static void break_supplies(void)
{
	start(USUAL);
	play_ask("set vdd 5600000");
	play_expect("supply-range", "VDD at 5.6 V");
	start(USUAL);
	play_ask("set vee -27000000");
	tap_ok(play_clean(), "VEE may be 32 V below VDD");
	play_ask("set vee -27000001");
	play_expect("supply-range", "but no more");

	load(USUAL, "");
	play_set(NET_VEE, true);
	play_expect("supply-order", "VEE before VDD");
	load(MONO "DISPOFF=a0 converter-uv=1 V0=v0", "");
	play_ask("set v0 2000000");
	play_expect("supply-order", "V0 before VDD");
	load(USUAL "V0=v0", "");
	play_set(NET_VDD, true);
	play_ask("set v0 -15000000");
	play_expect("level-order", "V0 before VEE");

	start(USUAL);
	play_set(NET_VEE, false);
	play_expect("DISPOFF-order", "VEE falls first");
	load(USUAL, "");
	play_set(NET_VDD, true);
	play_set(NET_DISPOFF, true);
	play_expect("DISPOFF-order", "DISPOFF rises first");

	load(MONO "VEE=vee DISPOFF=1", "");
	tap_ok(play_clean(), "DISPOFF may be tied to VDD");
	play_set(NET_FLM, true);
	play_expect("VIN", "FLM before VDD");
}

/* Takes the drive up and down, @settle_ns before DISPOFF rises and @lead_ns after it falls. */
static void cycle_drive(int64_t settle_ns, int64_t lead_ns)
{
	load(USUAL "settle-ms=3 dispoff-ms=2", "");
	play_set(NET_VDD, true);
	scan(host.lines);
	play_set(NET_VEE, true);
	play_wait(settle_ns);
	play_set(NET_DISPOFF, true);
	scan(2 * host.lines);
	play_set(NET_DISPOFF, false);
	play_wait(lead_ns);
	play_set(NET_VEE, false);
}

static void break_drive_times(void)
{
	cycle_drive(3 * MS, 2 * MS);
	tap_ok(play_clean(), "the drive may be on for just the times asked around DISPOFF");
	cycle_drive(3 * MS - 1, 2 * MS);
	play_expect("DISPOFF-settle", "1 ns short");
	cycle_drive(3 * MS, 2 * MS - 1);
	play_expect("DISPOFF-lead", "1 ns short");
}

static void break_scan(void)
{
	for (int clocks = 3; clocks <= 5; clocks += 2) {
		start(USUAL);
		host.clocks = clocks;
		scan(1);
		play_expect("clock-count", clocks < 4 ? "one too few" : "one too many");
	}

	load(MONO "VEE=vee", "");
	play_set(NET_VDD, true);
	scan(2);
	play_set(NET_VEE, true);
	scan(1);
	play_expect("two-rows", "VEE before a frame has emptied the commons");
	load(MONO "VEE=vee", "");
	play_set(NET_VDD, true);
	scan(ROWS);
	play_wait(40 * MS);
	play_set(NET_VEE, true);
	play_expect("scan-first", "with no DISPOFF, VEE on a scan that has stopped");

	for (int guarded = 0; guarded < 2; guarded++) {
		start(MONO "VEE=vee");
		scan(3 * ROWS);
		play_set(NET_VEE, !guarded);
		play_wait(SECOND);
		if (guarded)
			tap_ok(play_clean(), "unless VEE falls");
		else
			play_expect("stall", "with no DISPOFF, a scan that stops");
	}

	start(USUAL "M=p19");
	host.m_stuck = true;
	scan(70 * ROWS);
	play_expect("DC", "M is stuck");
	start(USUAL "m-lines=4");
	scan(70 * ROWS);
	play_expect("DC", "a counter for M that fits the frame");
	start(USUAL "m-lines=4");
	host.lines = ROWS + 1;
	host.line = 0;
	scan(70 * ROWS);
	tap_ok(play_clean(), "but not with an odd number of lines");
}

static void test_refusals(void)
{
	static const char *const bad[][2] = {
		{ "width=16 data=p0..p5 VEE=v", "data needs 4, 8 or 16 nets" },
		{ "width=16 data=p0..p7 lower=p8..p11 VEE=v", "lower needs 8 nets" },
		{ "width=4 colour=1 data=p0..p7 VEE=v", "12 columns do not fill words of 8" },
		{ "width=16 data=p0..p3", "VEE or converter-uv is required" },
		{ "data=p0..p3 VEE=v", "width and height are required" },
	};
	char text[200];

	for (int i = 0; i < COUNT(bad); i++) {
		snprintf(text, sizeof(text), "stn-module height=8 CL2=0 CL1=0 FLM=0 VDD=d %s",
			 bad[i][0]);
		tap_ok(play_refused(text, bad[i][1]), "refused: %s", bad[i][1]);
	}
}

int main(void)
{
	test_buses();
	test_colour();
	test_supplies();
	break_times();
	break_supplies();
	break_drive_times();
	break_scan();
	test_refusals();
	return tap_done();
}
