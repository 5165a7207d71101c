// SPDX-License-Identifier: GPL-2.0
/*
 * Replays of hosts that go by the datasheets, sampled and cut: a capture may begin at any edge,
 * and a fault is one only if the samples prove it.
 */
#include "memlcd-host.h"
#include "replay-host.h"
#include "tft-board.h"
#include "tft/source.h"

#define WIRES	(26 * 26)

#define MEMLCD_OF(part) \
	"supply out=vdd enable=a2 uv=3000000; supply out=vdda enable=a3 uv=3000000;" \
	"memlcd part=" part " SCLK=sclk0 SI=mosi0 SCS=a0 DISP=a1 VDD=vdd VDDA=vdda"
#define MEMLCD	MEMLCD_OF("ls013b7dh03")
#define STN	"supply out=vdd uv=5000000; supply out=v0 enable=a2 uv=20000000;" \
		"divider in=v0 out=v1..v4 ppm=800000,600000,400000,200000;" \
		"lh1560f name=seg SC=1 data=p0..p3 XCK=p4 V12=v2 V43=v3" BOTH \
		"lh1560f name=com SC=0 EIO1=p7 V12=v1 V43=v4" BOTH \
		"stn width=16 height=3 segments=seg commons=com"
#define BOTH	" LP=p5 FR=p6 DISPOFF=p8 VDD=vdd V0=v0;"

/* The references in between are left open. */
#define TFT(source, gate) \
	"supply out=vcc uv=3300000; supply out=avdd uv=9000000; supply out=vcom uv=4500000;" \
	"supply out=vgl uv=-7000000; supply out=vgh uv=20000000;" \
	"divider in=avdd out=v0..v3 ppm=940000,550000,450000,60000;" \
	"source data=p0..p17 " source ";" \
	"gate part=lh1691 CKV=q10 STV=q11 OE=q12 VCC=vcc VGL=vgl VGH=vgh " gate ";" \
	"tft width=8 height=6 VCOM=vcom"
#define T6L79(gate) \
	TFT("part=t6l79 CPH=q6 DIO=q7 LOAD=q8 POL=q9 DVDD=vcc AVDD=avdd refs=v0,-,-,-,v1,v2," \
	    "-,-,-,v3", gate)
#define LH168(straps) \
	TFT("part=lh168b CK=q6 SPOI=q7 LS=q8 REV=q9 VCC=vcc VLS=avdd refs=v0,-,-,-,-,-,-,-,v1," \
	    "v2,-,-,-,-,-,-,-,v3 " straps, "")

static struct replay replay;
static struct rig *traced;
static char *trace;
static size_t trace_size;
static FILE *trace_file;

static void begin_trace(struct rig *rig)
{
	free(trace);
	traced = rig;
	trace_file = open_memstream(&trace, &trace_size);
	rig_trace_start(rig, trace_file);
}

static void end_trace(void)
{
	rig_trace_stop(traced);
	fclose(trace_file);
}

static bool is_among(const char *name, const char *names)
{
	char word[64];

	snprintf(word, sizeof(word), " %s ", name);
	return strstr(names, word);
}

/*
 * Replay the trace from its time @first on, counted from 0, with probes on @pins alone and
 * a sample every @period nanoseconds. False if it has no such time.
 */
static bool sample(const char *board, const char *pins, int first, int period)
{
	bool probed[WIRES] = { };
	char *text, code[4], name[32];
	size_t size;
	FILE *file = open_memstream(&text, &size);
	int times = 0;

	for (const char *line = trace; *line; line = strchr(line, '\n') + 1) {
		int length = strcspn(line, "\n") + 1;

		if (*line == '#') {
			if (times++ >= first)
				fprintf(file, "#%lld\n",
					(atoll(line + 1) + period - 1) / period * period);
		} else if (*line == '0' || *line == '1') {
			if (probed[line[1] - 'a' + (length > 3 ? 26 * (line[2] - 'a') : 0)])
				fwrite(line, 1, length, file);
		} else if (*line == '$' && sscanf(line, "$var %*s %*d %2s %31s", code, name) != 2) {
			fwrite(line, 1, length, file);
		} else if (*line == '$' && is_among(name, pins)) {
			probed[code[0] - 'a' + (code[1] ? 26 * (code[1] - 'a') : 0)] = true;
			fwrite(line, 1, length, file);
		}
	}
	fclose(file);
	if (replay.rig)
		replay_end(&replay);
	replay.rig = NULL;
	if (times > first && !replay_run(&replay, board, text, size, period > 1 ? 1e3 * period : 0))
		abort();
	free(text);
	return times > first;
}

static bool broke_only(const char *rule)
{
	int64_t all = rig_violations(replay.rig, NULL);

	if (rule ? all && all == rig_violations(replay.rig, rule) : !all)
		return true;
	rig_write_violations(replay.rig, NULL, stdout);
	return false;
}

static bool doubts(const char *rule, const char *why)
{
	for (int i = 0; i < replay.doubt_count; i++)
		if (!strcmp(replay.doubts[i].rule, rule))
			return !strcmp(replay.doubts[i].why, why);
	return !why;
}

static int64_t counter(const char *name)
{
	int64_t value = -1;

	rig_counter(replay.rig, name, &value);
	return value;
}

/* From each of the times @from to @to; and still @name counts to @least. */
static void test_joins(const char *what, const char *board, const char *pins, int from, int to,
		       const char *name, int least)
{
	int first = from;

	while (first < to && sample(board, pins, first, 1 + first % 2 * 19) && broke_only(NULL) &&
	       counter(name) >= least)
		first++;
	tap_ok(first == to, "%s: a capture may begin at any of %d edges", what, first - from);
}

static void trace_memlcd(int setup_ns)
{
	host_start("ls013b7dh03", 3, WIRED);
	begin_trace(play_rig);
	wire.setup = setup_ns;
	play_wait(100 * US - rig_now(play_rig) % (100 * US));
	host_command(HOLD | M1);
	host_update(2, 1, 0x0f);
}

static void test_memlcd(void)
{
	static const char bus[] = " SCLK SI SCS ";

	trace_memlcd(6000);
	end_trace();
	test_joins("Memory LCD", MEMLCD, bus, 0, 35, "memlcd.lines", 1);
	tap_ok(replay.shutter.kept.rgb[0] == UNSEEN_GREY && !replay.shutter.kept.rgb[3 * 128] &&
	       replay.shutter.kept.rgb[3 * (128 + 4)] == 255, "a line that was never sent is grey");
	sample(MEMLCD, bus, 50, 1);
	tap_ok(broke_only(NULL) && !counter("memlcd.lines"),
	       "the rest of a cut update is passed over");

	trace_memlcd(5900);
	end_trace();
	sample(MEMLCD, bus, 0, 1);
	tap_ok(broke_only("tsSCS"), "0.1 us too little is a fault in exact times");
	sample(MEMLCD, bus, 0, 50);
	tap_ok(broke_only("tsSCS"), "and with a sample every 0.05 us");
	sample(MEMLCD, bus, 0, 100);
	tap_ok(broke_only(NULL) && doubts("tsSCS", "missed by a sample or less"),
	       "but only a doubt with one every 0.1 us");

	trace_memlcd(6000);
	host_power(false);
	play_wait(MS);
	end_trace();
	sample(MEMLCD, " SCLK SI SCS VDD VDDA ", 0, 50);
	tap_ok(rig_violations(replay.rig, "power-down-clear") == 1 && doubts("unpowered", NULL) &&
	       doubts("power-up-clear", "without the power-up") &&
	       doubts("power-up-wait", "without DISP"),
	       "a probe on the supplies shows a picture that is left at power-down");
	sample(MEMLCD, bus, 0, 50);
	tap_ok(broke_only(NULL) && doubts("power-down-clear", "without VDD"),
	       "without one, it is a doubt");
	sample(MEMLCD, " SCLK SI SCS VDD ", 0, 50);
	tap_ok(!rig_violations(replay.rig, "supply-order") &&
	       doubts("supply-order", "without VDDA"),
	       "a supply that is taken as on does not break the order of one that is not");
}

static void test_auo(void)
{
	const char *board = MEMLCD_OF("u340qbn01");

	host_start("u340qbn01", 3, WIRED);
	begin_trace(play_rig);
	play_wait(MS);
	host_select();
	host_bits(0x8000, 16);
	for (int i = 0; i < (816 + 16) / 16; i++)
		host_bits(0, 16);
	host_deselect();
	host_command(0x1800);
	play_wait(MS);
	host_power(false);
	play_wait(MS);
	end_trace();

	sample(board, " SCLK SI SCS DISP VDD VDDA ", 0, 1);
	tap_ok(rig_violations(replay.rig, "power-down-blink") == 1 &&
	       !rig_violations(replay.rig, "power-down-clear"),
	       "a blink left on is a fault, and low dots that were never sent are none");
	sample(board, " SCLK SI SCS DISP ", 0, 1);
	tap_ok(replay.shutter.kept.rgb[3 * 272] == 255, "a white blink covers unseen lines");
}

static void put_stn(int pins, int ns)
{
	rig_set_bank(play_rig, RIG_NET_PORT / 64, 0xff, pins);
	play_wait(ns);
}

static void trace_stn(int marked_rows)
{
	play_load(STN);
	play_wait(MS);
	play_set(2, true);
	put_stn(0x20, US);
	put_stn(0, US);
	play_set(RIG_NET_PORT + 8, true);
	begin_trace(play_rig);
	for (int line = 0; line < 12; line++) {
		int held = (line % 3 < marked_rows) << 7 | (line / 3 & 1) << 6;

		for (int word = 0; word < 4; word++) {
			put_stn(held | 0x10 | word, 100);
			put_stn(held | word, 100);
		}
		put_stn(held | 0x20, 100);
		put_stn(held, 100);
	}
	end_trace();
}

static void test_stn(void)
{
	static const char bus[] = " DI0 DI1 XCK LP FR com_EIO1 DISPOFF ";

	trace_stn(1);
	test_joins("passive matrix", STN, bus, 0, 32, "stn.frames", 1);
	trace_stn(2);
	sample(STN, bus, 5, 20);
	tap_ok(broke_only("two-rows"), "a marker of two lines is found");
	sample(STN, " XCK LP ", 5, 20);
	tap_ok(broke_only(NULL) && doubts("two-rows", "without EIO1") &&
	       doubts("DC", "without FR, EIO1") && doubts("tDS", "finer than a sample") &&
	       doubts("tWCK", NULL),
	       "what two probes cannot show is listed, and what they can is not");
}

static void trace_tft(const char *chip, const char *script)
{
	board_build(&(struct tft_config){ .chip = chip, .chips = 1 });
	board_play("up", 0);
	begin_trace(tft_board.rig);
	board_play(script, 0);
	end_trace();
}

static void test_tft(void)
{
	static const char bus[] = " CK SPOI LS REV CPH DIO LOAD POL CKV STV OE ";
	static const char frame[] =
		"line +V latch +K 50 +E-V 11000 -KE line +P latch +K 50 +E 11000 -KE";

	/* The start of a line, and then its end, the latch and the gate's clock. */
	trace_tft("t6l79", frame);
	test_joins("T6L79, in a line", T6L79(""), bus, 0, 8, "source.lines", 1);
	test_joins("T6L79, in a latch", T6L79(""), bus, 126, 147, "source.lines", 1);
	trace_tft("lh168b", frame);
	test_joins("LH168, in a line", LH168(""), bus, 0, 8, "source.lines", 1);
	test_joins("LH168, in a latch", LH168(""), bus, 106, 127, "source.lines", 1);
	sample(LH168("chips=2 MODE=b0 PBS=b1 REV2=b2,b3"), bus, 0, 1);
	tap_ok(counter("source.outputs") == 2 * 309 &&
	       rig_part(replay.rig, "source")->pins >> SOURCE_REV2 == 2,
	       "missing straps suit one port and narrow glass");
	sample(LH168("chips=2 PBS=b1 REV2=b2,b3"), " CK PBS ", 0, 1);
	tap_ok(rig_part(replay.rig, "source")->pins >> SOURCE_REV2 == 2,
	       "even if PBS has yet to be set");

	trace_tft("t6l79",
		  "latch +V k1 10 -V k1 10 +V k1 10 -V k8 10 +V k1 10 -V k1 10 +V k1 10 -V k3");
	test_joins("two gate pulses", T6L79("pulses=2"), bus, 10, 24, "gate.frames", 1);
	trace_tft("t6l79", "k8 10 +V k1 10 -V k8");
	sample(T6L79("pulses=2"), bus, 0, 20);
	tap_ok(broke_only("precharge"), "a missing second pulse is found");

	trace_tft("t6l79", "line +V latch +K 50 +E-V 11000 -KE 2000000000");
	sample(T6L79(""), bus, 0, 20);
	tap_ok(broke_only(NULL) && doubts("dc", "without more to go by"),
	       "a scan that stops may have been switched off");
	sample(T6L79(""), " CPH DIO LOAD POL CKV STV OE VGL ", 0, 20);
	tap_ok(broke_only("dc"), "but not with a probe on VGL");
	rig_free(tft_board.rig);
}

int main(void)
{
	test_memlcd();
	test_auo();
	test_stn();
	test_tft();
	return tap_done();
}
