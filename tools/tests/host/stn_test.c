// SPDX-License-Identifier: GPL-2.0
/* Legal scans give STN glass the voltages that theory predicts, and the picture. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "stn-host.h"

/* Glass small enough to scan for seconds. */
#define SMALL	.width = 24, .height = 100
#define CURVE	"threshold-uv=2100000 saturation-uv=2321600"

static bool pattern(int x, int y, int frame)
{
	return (x * 7 + y * 13 + x * y / 5) % 11 < 4;
}

static bool left_half(int x, int y, int frame)
{
	return x < 12;
}

/* Column x is lit in x frames out of 17. */
static bool greys(int x, int y, int frame)
{
	return (frame + y) * x % 17 < x;
}

static double theory(bool on)
{
	double n = scan.height >> scan.dual, b = scan.bias;

	return scan.v0_uv / b * sqrt((pow(on ? b : b - 2, 2) + n - 1) / n);
}

static int grey_at(int x, int y)
{
	return play_picture().rgb[3 * (y * scan.width + x)];
}

static void test_wiring(const char *name, struct scan wanted)
{
	const int32_t *rms = play_reply.data;
	bool right;

	wanted.lit = pattern;
	scan_start(wanted);
	scan_measure(2);
	right = play_ask("get stn.dc_max_uv") < 100;
	play_ask("stn rms");
	for (int i = 0; i < scan.width * scan.height; i++) {
		double uv = theory(pattern(i % scan.width, i / scan.width, 0));

		right &= fabs(rms[i] - uv) < uv / 10000;
	}
	scan_stop();
	rig_finish(play_rig);
	tap_ok(right && play_clean(), "%s: every pixel has its RMS voltage, and no DC", name);
}

static void test_wirings(void)
{
	for (int i = 0; i < 8; i++) {
		struct scan wanted = {
			328, 170, .wide = i & 1, .segments_left = i & 2, .commons_left = i & 4,
		};
		char name[80];

		snprintf(name, sizeof(name), "328x170, %d bits, segments %s, commons %s",
			 4 << i % 2, i & 2 ? "left" : "right", i & 4 ? "left" : "right");
		test_wiring(name, wanted);
	}
	test_wiring("320x240 at 3.3 V", (struct scan){ 320, 240, .vdd_uv = 3300000 });
	tap_ok(abs(scan.v0_uv - 25300000) < 50000 &&
	       llabs(play_ask("get stn.rms_min_uv") - 2100000) < 200 &&
	       llabs(play_ask("get stn.rms_max_uv") - 2240200) < 200,
	       "25.3 V on 240 rows gives 2.1 V and 2.24 V");
	test_wiring("FR every 7 lines of 105", (struct scan){ 24, 105, .fr_lines = 7 });
	test_wiring("640x480 dual", (struct scan){ 640, 480, .wide = true, .dual = true });
	test_wiring("640x480 dual, left", (struct scan){ 640, 480, .dual = true,
		    .segments_left = true, .commons_left = true });
}

static bool first_only(int x, int y, int frame)
{
	return !x;
}

static bool outputs_are(const char *name, const char *zero, const char *one)
{
	return play_ask("%s output 1", name) == (zero ? play_ask("rail %s", zero) : 0) &&
	       play_ask("%s output 0", name) == (one ? play_ask("rail %s", one) : 0);
}

static void test_outputs(void)
{
	scan_start((struct scan){ SMALL, .lit = first_only });
	scan_lines(1);
	tap_ok(outputs_are("seg", "v3", NULL) && outputs_are("com", "v4", "v0"), "FR low");
	play_set(NET_FR, true);
	tap_ok(outputs_are("seg", "v2", "v0") && outputs_are("com", "v1", NULL), "FR high");
	play_set(NET_DISPOFF, false);
	tap_ok(outputs_are("seg", NULL, NULL) && outputs_are("com", NULL, NULL), "DISPOFF low");
	play_wait(1200);
	play_set(NET_DISPOFF, true);
	tap_ok(outputs_are("seg", "v2", "v2") && outputs_are("com", "v1", "v1"),
	       "DISPOFF has emptied the line latch and the shift register");

	scan_start((struct scan){ SMALL, .segments_left = true, .lit = first_only });
	scan_lines(1);
	tap_ok(!play_ask("seg output 159") && play_ask("seg output 156"),
	       "with LR low, the first DI3 goes to Y160");

	scan_start((struct scan){ SMALL, .lit = left_half });
	scan_lines(1);
	scan.lit = NULL;
	scan.width = 12;
	scan_lines(1);
	tap_ok(play_ask("seg output 7") && !play_ask("seg output 8") &&
	       play_ask("get seg.line_clocks") == 3, "an odd last word of 4 bits is lost");
	play_set(NET_ENABLE, true);
	scan.lit = first_only;
	scan_lines(1);
	tap_ok(play_ask("seg output 0"), "a chip whose enable is high takes no data");
}

static void pulse(int net)
{
	play_set(net, true);
	play_wait(200);
	play_set(net, false);
	play_wait(200);
}

static void test_cascade_pins(void)
{
	int segment = 0, common = 0;

	play_load("supply out=vdd uv=5000000; supply out=v0 enable=a2 uv=20000000;"
		  "divider in=v0 out=v1,v4 ppm=900000,100000;"
		  "lh1560f SC=1 chips=2 data=p0..p3 XCK=p16 LP=0 FR=0 DISPOFF=0 EIO2=eo VDD=vdd V0=v0 V12=v1 V43=v4;"
		  "lh1560f SC=0 LR=0 EIO2=p19 EIO1=carry LP=p17 FR=0 DISPOFF=a0 VDD=vdd V0=v0 V12=v1 V43=v4");
	play_wait(2 * US);
	play_set(NET_V0, true);
	play_set(NET_DISPOFF, true);
	for (int i = 1; i <= 200; i++) {
		play_set(NET_MARKER, i == 1);
		pulse(NET_XCK);
		pulse(NET_LP);
		segment += i * !play_ask("net eo");
		common += i * play_ask("net carry");
	}
	tap_ok(segment == 80, "two segment chips lower their enable output for the 80th clock");
	tap_ok(common == 160 && play_clean(), "a marker leaves a common chip at the 160th");
}

static void test_counters(void)
{
	scan_start((struct scan){ SMALL, .line_ns = 100 * US, .lit = left_half });
	scan_frames(2);
	scan.lit = first_only;
	scan_lines(201);
	tap_ok(play_ask("get stn.frames") == 4 && play_ask("get stn.lines") == 400 &&
	       play_ask("get stn.frame_lines") == 100 && !play_ask("get stn.row") &&
	       play_ask("get stn.frame_mean_ns") == 10 * MS &&
	       play_ask("get stn.lit_min_ppm") == 41666 &&
	       play_ask("get stn.lit_max_ppm") == 500000, "frames and their lit share are counted");

	play_ask("stn restart");
	play_ask("stn measure 2");
	for (int i = 0; i < 300; i++) {
		scan.line_ns = i % 2 ? 110 * US : 90 * US;
		scan_lines(1);
	}
	tap_ok(play_ask("get stn.line_min_ns") == 90 * US &&
	       play_ask("get stn.line_max_ns") == 110 * US &&
	       play_ask("get stn.line_mean_ns") == 100 * US &&
	       play_ask("get stn.line_deviation_ns") == 10 * US, "and so are line times");
	tap_ok(play_ask("stn rms 5 11") > play_ask("stn rms 5 10") + 50000,
	       "uneven lines give stripes");
	tap_ok(play_unanswered("stn rms 24 0") && play_unanswered("stn measure 0") &&
	       play_unanswered("seg output 160") && !play_ask("stn measure 1") &&
	       play_unanswered("stn dc"), "bad or early requests are refused");

	scan_lines(7);
	play_wait(15 * MS);
	tap_ok(play_ask("get stn.row") == 7, "a stall leaves its row selected");
	play_set(NET_DISPOFF, false);
	tap_ok(play_ask("get stn.off_after_ns") == 15 * MS + 100 && play_clean(),
	       "and is timed to DISPOFF's fall");

	scan_start((struct scan){ SMALL, .fr_lines = 1 << 30, .lit = left_half });
	scan_measure(1);
	tap_ok(fabs(play_ask("stn dc 0 0") - scan.v0_uv * (1 + 99 / scan.bias) / 100) < 100,
	       "without FR, DC is the mean of the selected and unselected voltages");
}

static void test_picture(void)
{
	int light, dark;

	/* In sRGB, 90.1% of the light is 244 and 10.9% is 93. */
	scan_start((struct scan){ SMALL, .glass = CURVE, .lit = left_half });
	scan_frames(100);
	light = grey_at(12, 0);
	dark = grey_at(11, 99);
	tap_ok(light == 244 && dark == 93, "off and on are at 10%% and 90%% of the curve");
	scan_stop();
	play_wait(SECOND);
	tap_ok(grey_at(0, 0) == 255 && play_clean(), "glass that is switched off fades to white");

	scan_start((struct scan){ SMALL, .glass = CURVE " normally=black", .lit = left_half });
	scan_frames(100);
	tap_ok(grey_at(12, 0) == dark && grey_at(11, 0) == light, "or is normally black");

	scan_start((struct scan){ SMALL, .glass = CURVE, .bias = 30, .lit = left_half });
	scan_frames(100);
	tap_ok(grey_at(12, 0) == light && grey_at(0, 0) > dark + 50, "a wrong bias loses contrast");

	scan_start((struct scan){ SMALL, .glass = CURVE " temperature=t", .lit = left_half });
	scan_frames(100);
	play_ask("set t 25000");
	light = grey_at(0, 0);
	play_ask("set t 0");
	tap_ok(light == dark && grey_at(0, 0) > dark + 50, "cold glass switches less");
	play_ask("set v0 %d", scan.v0_uv / 100 * 105);
	scan_frames(100);
	tap_ok(grey_at(0, 0) == dark && play_clean(), "until V0 is 0.2%% a degree higher");
}

static void test_greys(void)
{
	bool ordered = true;

	scan_start((struct scan){ SMALL, .glass = CURVE, .lit = greys });
	scan_frames(100);
	for (int frame = 0; frame < 17; frame++) {
		scan_lines(101);
		for (int x = 0; x < 17; x++)
			ordered &= grey_at(x, 50) > grey_at(x + 1, 50);
	}
	tap_ok(ordered, "18 greys by frame-rate control are in order at every moment");

	scan_measure(34);
	for (int x = 0; x < 17; x++)
		ordered &= play_ask("stn light %d 3", x) > play_ask("stn light %d 3", x + 1);
	tap_ok(ordered && play_ask("get stn.dc_max_uv") < 100 && play_clean(),
	       "and over a whole cycle, without DC");
	tap_ok(play_ask("stn swing 0 3") < 100 && play_ask("stn swing 1 3") > 1000 &&
	       play_ask("get stn.swing_max_ppm") < 30000,
	       "greys flicker a little, and white does not");
}

static void test_descriptions(void)
{
#define PINS	"LP=p1 FR=p2 DISPOFF=p3 VDD=a V0=b V12=c V43=d"
#define CHIPS	"lh1560f name=s SC=1 data=p4..p7 XCK=p0 " PINS "; lh1560f name=c SC=0 " PINS ";"
#define GLASS	CHIPS "stn segments=s commons=c width=160 "
	static const char *const bad[][2] = {
		{ "lh1560f " PINS, "SC must" },
		{ "lh1560f SC=1 data=p0,p1 " PINS, "data needs" },
		{ "lh1560f SC=0 chips=3 MD=0,1 " PINS, "MD needs" },
		{ CHIPS "stn width=8 height=8 segments=c commons=s", "SC=0" },
		{ CHIPS "stn width=8 height=8", "not an earlier part" },
		{ GLASS, "height" },
		{ GLASS "height=161", "160 outputs, not 161" },
		{ GLASS "height=9 lower=s", "even height" },
		{ GLASS "height=8 lower=s", "of its own" },
		{ GLASS "height=8 normally=red", "normally=red" },
		{ GLASS "height=8 saturation-uv=5", "above threshold" },
	};

	for (int i = 0; i < COUNT(bad); i++)
		tap_ok(play_refused(bad[i][0], bad[i][1]), "refused: %s", bad[i][1]);
}

int main(void)
{
	test_wirings();
	test_outputs();
	test_cascade_pins();
	test_counters();
	test_picture();
	test_greys();
	test_descriptions();
	return tap_done();
}
