/* SPDX-License-Identifier: GPL-2.0 */
/* Rewires t6l79-gpio or direct-rewire-tft, models and device tree alike, and reads its glass. */
#ifndef TFT_WIRING_H
#define TFT_WIRING_H

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <dt-bindings/gpio/gpio.h>

#include "bench.h"

#define TFT_KICKBACK_UV		200000
#define TFT_CENTRE_UV		5000000
#define TFT_AVDD_VOLTS		10

/* On an RGB port, lines 39 to 44 are the top bits. With two ports the last is the phase. */
#define TFT_BIT(line)		((line) - 21)

/* Zero means what is usual: two chips, all of their outputs, 8 rows, one LH1691. */
struct tft_wiring {
	const char *name;
	const char *part;
	unsigned int outputs;
	unsigned int chips;
	unsigned int width;
	unsigned int height;
	unsigned int first_column;
	unsigned int first_row;
	unsigned int inversion;
	bool left;
	bool up;
	bool flip_x;
	bool flip_y;
	bool bgr;
	bool low_power;
	bool no_invert;
	bool no_enable;
	const char *gate;
	unsigned int gate_chips;
	unsigned int gate_setup_ns;
	unsigned int precharge;
	bool chip_precharges;
	bool falling_edge;
	bool active_low;
	bool shuffled;
	bool vcom_follows_avdd;
	unsigned int dc_ms;
	bool direct;	/* on dpi-tcon */
};

/* From the centre, for codes 0, 8 ... 56 and the last; and for 0, 16, 32, 48, 63. */
static const int tft_lh168_refs[] = {
	4400000, 3790000, 3270000, 2960000, 2710000, 2480000, 2240000, 1900000, 500000,
};

static const int tft_t6l79_refs[] = { 4400000, 3270000, 2710000, 2240000, 500000 };

static inline bool tft_is(const struct tft_wiring *wiring, const char *part)
{
	return !strcmp(wiring->part, part);
}

/* How far from the centre the datasheet puts a code. */
static inline int tft_code_uv(const struct tft_wiring *wiring, unsigned int code)
{
	/* The T6L79's resistors R0 to R62, in units of 40.5 ohms */
	static const u8 ladder[63] = {
		16, 15, 14, 13, 12, 11, 11, 10, 10, 8, 8, 7, 7, 7, 6, 6,
		6, 5, 5, 5, 4, 4, 4, 3, 3, 3, 3, 2, 2, 2, 2, 2,
		2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
		2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 10, 16,
	};
	int above = 0, all = 0;
	const int *refs;
	unsigned int i;

	if (tft_is(wiring, "t6l79")) {
		refs = tft_t6l79_refs + code / 16;
		for (i = code & ~15; i < min(63U, (code & ~15) + 16); i++) {
			all += ladder[i];
			above += i < code ? ladder[i] : 0;
		}
	} else {
		refs = tft_lh168_refs + code / 8;
		above = code % 8;
		all = code >= 56 && tft_is(wiring, "lh168k") ? 7 : 8;
	}
	return refs[0] - (refs[0] - refs[1]) * above / all;
}

/* Where line @n of the 45 is: 36 for data, then clock, two for inversion, and so on. */
static inline void tft_pin(const struct tft_wiring *wiring, unsigned int n, char *chip,
			   unsigned int *line)
{
	if (wiring->shuffled && n >= 3 && n < 32)
		n = 34 - n;
	*chip = 'p' + n / 32;
	*line = n % 32;
}

struct tft_text {
	char text[1536];
};

static inline __printf(2, 3) void tft_say(struct tft_text *models, const char *format, ...)
{
	size_t used = strlen(models->text);
	va_list args;

	va_start(args, format);
	vscnprintf(models->text + used, sizeof(models->text) - used, format, args);
	va_end(args);
}

/* Adds line @n to the models' text after @key, and returns the cells after its own three. */
static inline u32 *tft_connect(struct kunit *test, const struct tft_wiring *wiring,
			       struct tft_text *models, const char *key, unsigned int n, u32 *cells)
{
	unsigned int line;
	char label[8];
	char chip;

	tft_pin(wiring, n, &chip, &line);
	tft_say(models, "%s%c%u", key, chip, line);
	snprintf(label, sizeof(label), "port%c", chip);
	*cells++ = bench_phandle(test, label);
	*cells++ = line;
	*cells++ = GPIO_ACTIVE_HIGH;
	return cells;
}

static inline void tft_signal(struct kunit *test, const struct tft_wiring *wiring,
			      struct tft_text *models, const char *key, unsigned int n,
			      const char *property, bool active_low)
{
	u32 cells[3];
	char name[32];

	if (wiring->direct) {
		snprintf(name, sizeof(name), "bareglass,%.*sbit", (int)strlen(property) - 5,
			 property);
		bench_set_u32(test, "tcon", name, TFT_BIT(n));
		tft_say(models, "%sbit%u", key, TFT_BIT(n));
		return;
	}

	tft_connect(test, wiring, models, key, n, cells);
	cells[2] = active_low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH;
	bench_set_cells(test, "tcon", property, cells, 3);
}

static inline void tft_wire_references(struct kunit *test, const struct tft_wiring *wiring,
				       struct tft_text *models)
{
	const int *refs = tft_is(wiring, "t6l79") ? tft_t6l79_refs : tft_lh168_refs;
	unsigned int half = tft_is(wiring, "t6l79") ? 5 : 9, i;
	u32 cells[18];

	tft_say(models, "divider in=avdd out=v0..v%u ppm=", 2 * half - 1);
	for (i = 0; i < 2 * half; i++) {
		cells[i] = TFT_CENTRE_UV + (i < half ? refs[i] : -refs[2 * half - 1 - i]);
		tft_say(models, "%s%u", i ? "," : "", cells[i] / TFT_AVDD_VOLTS);
	}
	bench_set_cells(test, "panel", "bareglass,reference-microvolt", cells, 2 * half);
	tft_say(models, ";source refs=v0..v%u", 2 * half - 1);
}

#define tft_data_bits(wiring)	((wiring)->shuffled ? "bit9..bit17,bit0..bit8" : "bit0..bit17")

static inline void tft_wire_port(struct kunit *test, const struct tft_wiring *wiring,
				 struct tft_text *models)
{
	const char *bits = tft_data_bits(wiring);
	const char *clock = tft_is(wiring, "t6l79") ? "CPH" : "CK";
	u32 cells[18];

	for (unsigned int i = 0; i < ARRAY_SIZE(cells); i++)
		cells[i] = (i + (wiring->shuffled ? 9 : 0)) % 18;
	bench_set_cells(test, "tcon", "bareglass,data-bits", cells, ARRAY_SIZE(cells));

	bench_delete_property(test, "tcon", "bareglass,clock-bit");
	if (wiring->outputs % 2) {
		tft_say(models, " data=%s %s=pclk", bits, clock);
		return;
	}

	bench_set_u32(test, "tcon", "bareglass,clock-bit", 23);
	tft_say(models, " data=held0..held17,%s %s=cph", bits, clock);
}

static inline void tft_wire_lines(struct kunit *test, const struct tft_wiring *wiring,
				  struct tft_text *models)
{
	unsigned int lines = wiring->outputs % 2 ? 18 : 36, i;
	bool t6l79 = tft_is(wiring, "t6l79");
	u32 cells[37 * 3], *end = cells;

	for (i = 0; i < lines; i++)
		end = tft_connect(test, wiring, models, i ? "," : " data=", i, end);
	end = tft_connect(test, wiring, models, t6l79 ? " CPH=" : " CK=", lines, end);
	bench_set_cells(test, "tcon", "bus-gpios", cells, end - cells);

	bench_delete_property(test, "tcon", "invert-gpios");
	if (!wiring->no_invert) {
		end = tft_connect(test, wiring, models, t6l79 ? " DINV=" : " POLA=", 37, cells);
		if (!t6l79 && lines == 36)
			end = tft_connect(test, wiring, models, " POLB=", 38, end);
		bench_set_cells(test, "tcon", "invert-gpios", cells, end - cells);
	}
}

static inline void tft_wire_source(struct kunit *test, const struct tft_wiring *wiring,
				   struct tft_text *models)
{
	unsigned int lines = wiring->outputs % 2 ? 18 : 36, i;
	bool t6l79 = tft_is(wiring, "t6l79");

	tft_say(models, " part=%s chips=%u", wiring->part, wiring->chips);
	if (t6l79)
		tft_say(models, " DVDD=vcc AVDD=avdd UD=%d TESTP=%d", !wiring->left,
			!wiring->low_power);
	else
		tft_say(models, " VCC=vcc VLS=avdd LBR=%d MODE=%d PBS=%d", !wiring->left,
			wiring->outputs < 321, lines == 18);
	for (i = 0; i < wiring->chips && lines == 18; i++)
		tft_say(models, "%s%u", i ? "," : " REV2=", i % 2);

	if (wiring->direct)
		tft_wire_port(test, wiring, models);
	else
		tft_wire_lines(test, wiring, models);

	if (t6l79)
		tft_signal(test, wiring, models, wiring->left ? " DOI=" : " DIO=", 39,
			   "start-gpios", false);
	else
		tft_signal(test, wiring, models, wiring->left ? " SPIO=" : " SPOI=", 39,
			   "start-gpios", false);
	tft_signal(test, wiring, models, t6l79 ? " LOAD=" : " LS=", 40, "latch-gpios", false);
	tft_signal(test, wiring, models, t6l79 ? " POL=" : " REV=", 41, "polarity-gpios", false);
}

static inline void tft_wire_gate(struct kunit *test, const struct tft_wiring *wiring,
				 struct tft_text *models)
{
	const char *level = wiring->active_low ? "low" : "high";
	unsigned int ns = wiring->gate_setup_ns;

	tft_say(models, ";gate part=%s chips=%u VCC=vcc VGL=vgl VGH=vgh DIR=%d MODE=%d",
		wiring->gate, wiring->gate_chips, !wiring->up, wiring->chip_precharges);
	tft_say(models, " edge=%s start-active=%s setup-ns=%u hold-ns=%u width-ns=%u",
		wiring->falling_edge ? "falling" : "rising", level, ns, ns, ns);
	if (wiring->precharge)
		tft_say(models, " pulses=2 gap=%u", wiring->precharge);
	tft_signal(test, wiring, models, " STV=", 42, "row-start-gpios", wiring->active_low);
	tft_signal(test, wiring, models, " CKV=", 43, "row-clock-gpios", false);

	bench_delete_property(test, "tcon", "row-enable-gpios");
	bench_delete_property(test, "tcon", "bareglass,row-enable-bit");
	if (wiring->direct && wiring->active_low)
		bench_set_cells(test, "tcon", "bareglass,active-low-bits",
				(const u32[]){ TFT_BIT(42), TFT_BIT(44) },
				wiring->no_enable ? 1 : 2);
	if (!wiring->no_enable) {
		tft_signal(test, wiring, models, " OE=", 44, "row-enable-gpios",
			   wiring->active_low);
		tft_say(models, " enable-active=%s", level);
	}
}

static inline void tft_describe_panel(struct kunit *test, const struct tft_wiring *wiring)
{
	char name[24];

	snprintf(name, sizeof(name), "%s,%s", tft_is(wiring, "t6l79") ? "toshiba" : "sharp",
		 wiring->part);
	bench_set_string(test, "panel", "compatible", name);
	snprintf(name, sizeof(name), "sharp,%s", wiring->gate);
	bench_set_string(test, "panel", "bareglass,gate-driver", name);

	/* Without a curve, a grey's top six bits are its code. */
	bench_delete_property(test, "panel", "bareglass,vt-curve");
	bench_set_u32(test, "panel", "bareglass,columns", wiring->width);
	bench_set_u32(test, "panel", "bareglass,rows", wiring->height);
	bench_set_u32(test, "panel", "bareglass,source-chips", wiring->chips);
	bench_set_u32(test, "panel", "bareglass,source-outputs", wiring->outputs);
	bench_set_u32(test, "panel", "bareglass,first-column", wiring->first_column);
	bench_set_u32(test, "panel", "bareglass,first-row", wiring->first_row);
	bench_set_u32(test, "panel", "bareglass,inversion-lines", wiring->inversion);
	bench_set_u32(test, "panel", "bareglass,gate-chips", wiring->gate_chips);
	bench_set_u32(test, "panel", "bareglass,gate-setup-ns", wiring->gate_setup_ns);
	if (wiring->precharge)
		bench_set_u32(test, "panel", "bareglass,precharge-lines", wiring->precharge);
	bench_set_bool(test, "panel", "bareglass,gate-double-pulse", wiring->chip_precharges);
	bench_set_bool(test, "panel", "bareglass,gate-falling-edge", wiring->falling_edge);
	bench_set_bool(test, "panel", "bareglass,source-shift-reversed", wiring->left);
	bench_set_bool(test, "panel", "bareglass,gate-shift-reversed", wiring->up);
	bench_set_bool(test, "panel", "bareglass,columns-mirrored", wiring->flip_x);
	bench_set_bool(test, "panel", "bareglass,rows-mirrored", wiring->flip_y);
	bench_set_bool(test, "panel", "bareglass,bgr", wiring->bgr);
	bench_set_bool(test, "panel", "bareglass,low-power", wiring->low_power);
}

/* Fills in the defaults, and leaves both devices unbound so that a case can change more. */
static inline void tft_rewire(struct kunit *test, struct tft_wiring *wiring)
{
	struct tft_text *models = bench_alloc(test, sizeof(*models));

	wiring->outputs = wiring->outputs ?: tft_is(wiring, "t6l79") ? 384 : 324;
	wiring->no_enable |= wiring->direct && !(wiring->outputs % 2);
	wiring->chips = wiring->chips ?: 2;
	wiring->width = wiring->width ?: wiring->chips * wiring->outputs / 3;
	wiring->height = wiring->height ?: 8;
	wiring->inversion = wiring->inversion ?: 1;
	wiring->gate = wiring->gate ?: "lh1691";
	wiring->gate_chips = wiring->gate_chips ?: 1;
	wiring->gate_setup_ns = wiring->gate_setup_ns ?: 1000;

	bench_unbind(test, "tcon");
	bench_unbind(test, "panel");
	tft_describe_panel(test, wiring);
	bench_delete_property(test, "tcon", "halt-gpios");

	tft_say(models, "supply out=vcc enable=h0 uv=3300000;");
	tft_say(models, "supply out=vgl enable=h1 uv=-7000000;");
	tft_say(models, "supply out=avdd enable=h2 uv=10000000;");
	tft_say(models, "supply out=vcom enable=h%d uv=4800000;",
		wiring->vcom_follows_avdd ? 2 : 3);
	tft_say(models, "supply out=vgh enable=h4 uv=18000000;");
	if (wiring->direct)
		tft_say(models, "port;");
	if (wiring->direct && !(wiring->outputs % 2)) {
		tft_say(models, "flip-flop d=bit23 clock=pclk q=cph not-q=first VCC=vcc;");
		tft_say(models, "register d=%s clock=first q=held0..held17 VCC=vcc;",
			tft_data_bits(wiring));
	}
	tft_wire_references(test, wiring, models);
	tft_wire_source(test, wiring, models);
	tft_wire_gate(test, wiring, models);
	tft_say(models, ";tft width=%u height=%u VCOM=vcom kickback-uv=%u stripes=%s dc-ms=%u",
		wiring->width, wiring->height, TFT_KICKBACK_UV, wiring->bgr ? "bgr" : "rgb",
		wiring->dc_ms ?: 1000);
	tft_say(models, " first-column=%u first-row=%u flip-x=%d flip-y=%d", wiring->first_column,
		wiring->first_row, wiring->flip_x, wiring->flip_y);
	bench_load(test, "%s", models->text);
}

/* A new binding of gpio-tcon flips only between pairs while the last one's flips still count. */
static inline void tft_outwait_flips(struct kunit *test)
{
	bench_unbind(test, "tcon");
	ssleep(11);
}

/* What the host's probe returns. */
static inline int tft_bind(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	return bench_bind(test, "tcon");
}

static inline struct bench_client *tft_open(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, tft_bind(test), 0);
	return bench_open(test, "tcon");
}

/* The grey that has @code as its top six bits, and as its nearest. */
static inline u32 tft_grey(unsigned int code)
{
	return code << 2 | code >> 4;
}

static inline struct bench_fb *tft_noise(struct bench_client *client, u64 seed)
{
	struct bench_fb *fb = bench_new_fb(client);
	struct rnd_state random;
	unsigned int x, y;

	bench_seed(client->test, &random, seed);
	for (y = 0; y < client->height; y++) {
		for (x = 0; x < client->width; x++) {
			u32 bits = prandom_u32_state(&random) & 0xfcfcfc;

			bench_put(fb, x, y, bits | (bits >> 6 & 0x030303));
		}
	}
	return fb;
}

/* A commit returns as its picture starts, so it is on the glass one vblank later. */
static inline void tft_show(struct bench_client *client, struct bench_fb *fb)
{
	KUNIT_ASSERT_EQ(client->test, bench_show(client, fb), 0);
	KUNIT_ASSERT_EQ(client->test, bench_wait_vblanks(client, 1, NULL), 0);
}

/* The largest size, over all sub-pixels, of the model's @measure: "dc" or "across". */
static inline s32 tft_worst_uv(struct kunit *test, const struct tft_wiring *wiring,
			       const char *measure)
{
	const s32 *uv;
	s32 worst = 0;

	bench_ask(test, "tft %s", measure);
	uv = bench_answer(NULL);
	for (int i = 0; i < 3 * wiring->width * wiring->height; i++)
		worst = max(worst, abs(uv[i]));

	return worst;
}

/* The voltage of each sub-pixel, until the next request. */
static const s32 * __maybe_unused
tft_read(struct kunit *test, const struct tft_wiring *wiring)
{
	size_t size;
	const s32 *uv;

	bench_ask(test, "tft voltages");
	uv = bench_answer(&size);
	KUNIT_ASSERT_EQ(test, size, sizeof(*uv) * 3 * wiring->width * wiring->height);
	return uv;
}

/* What its column gave a sub-pixel, from the centre. */
static inline int tft_swing(s32 uv)
{
	return uv + TFT_KICKBACK_UV - TFT_CENTRE_UV;
}

/* Every sub-pixel is within 1 mV of the datasheet for the XRGB8888 picture @fb. */
static const s32 * __maybe_unused
tft_expect(struct kunit *test, const struct tft_wiring *wiring, const struct bench_fb *fb)
{
	const s32 *all = tft_read(test, wiring), *uv = all;
	unsigned int x, y, c;
	int want[64];

	for (c = 0; c < 64; c++)
		want[c] = tft_code_uv(wiring, c);

	for (y = 0; y < wiring->height; y++) {
		for (x = 0; x < wiring->width; x++) {
			u32 pixel = bench_get(fb, x, y);

			for (c = 0; c < 3; c++, uv++, pixel <<= 8) {
				unsigned int code = pixel >> 18 & 63;

				if (abs(abs(tft_swing(*uv)) - want[code]) <= 1000)
					continue;
				KUNIT_FAIL(test, "(%u, %u) %c: %d uV, but code %u is %d", x, y,
					   "RGB"[c], tft_swing(*uv), code, want[code]);
				return all;
			}
		}
	}
	return all;
}

/* A number from the debugfs file "scan". */
static inline unsigned int tft_scan_figure(struct kunit *test, const char *name)
{
	const char *line = strstr(bench_read_file(test, "/sys/kernel/debug/dri/0/scan"), name);
	unsigned int value = 0;

	KUNIT_ASSERT_NOT_NULL(test, line);
	if (sscanf(line, "%*s %u", &value) != 1)
		KUNIT_FAIL(test, "%s has no number", name);
	return value;
}

#endif
