/* SPDX-License-Identifier: GPL-2.0 */
/* Turns lh1560f-small or direct-rewire-stn into any passive-matrix glass, and measures it. */
#ifndef STN_WIRING_H
#define STN_WIRING_H

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_buf.h>
#include <linux/sizes.h>

#include "bench.h"

#define STN_BLACK	0x000000
#define STN_WHITE	0xffffff
#define STN_V0_UV	22000000
#define STN_BIAS	10
#define STN_FRAME_NS	(NSEC_PER_SEC / 70)
#define STN_LATE_NS	5000

/* A zero takes the default that stn_rewire() gives. */
struct stn_wiring {
	const char *name;
	const char *dispoff;	/* its net */
	unsigned int width;
	unsigned int height;
	unsigned int bus;
	unsigned int common_chips;
	unsigned int first_column;
	unsigned int first_row;
	unsigned int duty;
	unsigned int inversion;
	unsigned int greys;
	unsigned int vdd_uv;
	unsigned int v0_rise_ms;
	bool dual;
	bool lower_lr;	/* the lower segments' L/R has a GPIO of its own */
	bool left;	/* the segments shift from Y160 */
	bool up;	/* the commons do */
	bool flip_x;
	bool flip_y;
	bool direct;	/* on dpi-tcon, whose bits stand for the lines of port p */
};

struct stn_scene {
	struct stn_wiring wiring;
	struct bench_client *client;
	struct bench_fb *fb;
};

static inline void stn_wiring_name(const struct stn_wiring *wiring, char *name)
{
	strscpy(name, wiring->name, KUNIT_PARAM_DESC_SIZE);
}

static inline unsigned int stn_duty(const struct stn_wiring *wiring)
{
	return wiring->duty ?: wiring->height / (wiring->dual ? 2 : 1);
}

static inline unsigned int stn_segment_chips(const struct stn_wiring *wiring)
{
	return DIV_ROUND_UP(wiring->first_column + wiring->width, 160);
}

static inline void stn_set_vdd(struct kunit *test, u32 uv)
{
	bench_unbind(test, "vdd");
	bench_set_u32(test, "vdd", "regulator-min-microvolt", uv);
	bench_set_u32(test, "vdd", "regulator-max-microvolt", uv);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "vdd"), 0);
}

/* The bus, and the properties that chips and modules have in common. */
static inline void stn_describe_scan(struct kunit *test, const struct stn_wiring *w)
{
	unsigned int lines = (w->dual ? 2 : 1) * w->bus + 1;
	u32 gpios[17][3] = {}, bits[17];

	for (unsigned int i = 0; i < lines; i++) {
		gpios[i][0] = bench_phandle(test, "portp");
		gpios[i][1] = i;
		bits[i] = i;
	}
	if (w->direct) {
		bench_set_cells(test, "tcon", "bareglass,data-bits", bits, lines - 1);
		bench_set_u32(test, "tcon", "bareglass,clock-bit", lines - 1);
	} else {
		bench_set_cells(test, "tcon", "bus-gpios", (u32 *)gpios, 3 * lines);
	}

	bench_set_u32(test, "panel", "bareglass,rows", w->height);
	bench_set_u32(test, "panel", "bareglass,bus-width", w->bus);
	bench_set_bool(test, "panel", "bareglass,dual-scan", w->dual);
	bench_set_u32(test, "panel", "bareglass,greys", w->greys);
	if (w->duty)
		bench_set_u32(test, "panel", "bareglass,duty", w->duty);
	if (w->inversion)
		bench_set_u32(test, "panel", "bareglass,inversion-lines", w->inversion);
}

static inline void stn_describe(struct kunit *test, const struct stn_wiring *w)
{
	stn_describe_scan(test, w);
	bench_set_u32(test, "panel", "bareglass,columns", w->width);
	bench_set_u32(test, "panel", "bareglass,segment-chips", stn_segment_chips(w));
	bench_set_u32(test, "panel", "bareglass,common-chips", w->common_chips);
	bench_set_u32(test, "panel", "bareglass,first-column", w->first_column);
	bench_set_u32(test, "panel", "bareglass,first-row", w->first_row);
	bench_set_bool(test, "panel", "bareglass,segment-shift-reversed", w->left);
	bench_set_bool(test, "panel", "bareglass,common-shift-reversed", w->up);
	bench_set_bool(test, "panel", "bareglass,columns-mirrored", w->flip_x);
	bench_set_bool(test, "panel", "bareglass,rows-mirrored", w->flip_y);
	if (w->lower_lr)
		bench_set_u32(test, "panel", "segment-direction-gpios",
			      bench_phandle(test, "gpioh"), 3, 0,
			      bench_phandle(test, "gpioh"), 7, 0);

	bench_set_u32(test, "panel", "bareglass,bias-milli", 1000 * STN_BIAS);
	bench_set_u32(test, "panel", "bareglass,v0-microvolt", STN_V0_UV);
	bench_delete_property(test, "panel", "bareglass,threshold-microvolt");
	bench_delete_property(test, "panel", "bareglass,thermal-zone");
	bench_delete_property(test, "panel", "bareglass,v0-tempco-ppm");
}

/* Puts a fixed regulator of %STN_V0_UV in the place of the PWM's. */
static inline void stn_fix_v0(struct kunit *test, bool switched)
{
	bench_unbind(test, "v0");
	bench_set_string(test, "v0", "compatible", "regulator-fixed");
	bench_set_u32(test, "v0", "regulator-min-microvolt", STN_V0_UV);
	bench_set_u32(test, "v0", "regulator-max-microvolt", STN_V0_UV);
	if (switched) {
		bench_set_u32(test, "v0", "gpio", bench_phandle(test, "gpioh"), 1, 0);
		bench_set_bool(test, "v0", "enable-active-high", true);
	}
	bench_delete_property(test, "panel", "bareglass,v0-microvolt");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "v0"), 0);
	bench_ask(test, "set duty0 350000");
}

static inline void stn_load(struct kunit *test, const struct stn_wiring *w)
{
	static const char *const dual_modes[] = { "", "h6", "h6", "0,h6,0" };
	unsigned int halves = w->dual ? 2 : 1;
	char *text = bench_alloc(test, SZ_2K);
	const char *net = w->direct ? "bit" : "p", *marker = w->direct ? "bit23" : "p26";
	struct seq_buf s;
	char shared[56];

	snprintf(shared, sizeof(shared), "%s DISPOFF=%s VDD=vdd V0=v0",
		 w->direct ? "LP=bit21 FR=bit22" : "LP=p24 FR=p25", w->dispoff ?: "h2");
	seq_buf_init(&s, text, SZ_2K - 1);
	if (w->direct)
		seq_buf_printf(&s, "port;input nets=%s;", marker);
	seq_buf_printf(&s, "supply out=vdd enable=h0 uv=%u;", w->vdd_uv ?: 3300000);
	seq_buf_printf(&s, "supply out=v0 enable=h1 rise-us=%u control=duty0 uv=%u max-uv=%u;",
		       1000 * (w->v0_rise_ms ?: 5), 15000000, 35000000);
	seq_buf_printf(&s, "divider in=v0 out=v1..v4 ppm=900000,800000,200000,100000;%s;",
		       "meter rails=vdd,v0");
	for (unsigned int half = 0; half < halves; half++) {
		seq_buf_printf(&s, "lh1560f name=%s SC=1 chips=%u LR=%s MD=h4 V12=v2 V43=v3 %s",
			       half ? "lower" : "seg", stn_segment_chips(w),
			       half && w->lower_lr ? "h7" : "h3", shared);
		seq_buf_printf(&s, " data=%s%u..%s%u XCK=%s%u;", net, half * w->bus, net,
			       (half + 1) * w->bus - 1, net, halves * w->bus);
	}
	seq_buf_printf(&s, "lh1560f name=com SC=0 chips=%u LR=h5 MD=%s V12=v1 V43=v4 %s",
		       w->common_chips, w->dual ? dual_modes[w->common_chips] : "h6", shared);
	/* A model may drive a port's net, so there the marker goes only to the input. */
	if (!w->direct)
		seq_buf_printf(&s, " EIO%d=%s", 2 - w->up, marker);
	seq_buf_printf(&s, " EIO%d=%s DI7=%s;stn segments=seg commons=com %s", 1 + w->up, marker,
		       marker, w->dual ? "lower=lower" : "");
	seq_buf_printf(&s, " width=%u height=%u first-column=%u first-row=%u flip-x=%d flip-y=%d",
		       w->width, w->height, w->first_column, w->first_row, w->flip_x, w->flip_y);
	bench_load(test, "%s", text);
}

/* Leaves both devices unbound, so that a case can change more. */
static inline void stn_rewire(struct kunit *test, struct stn_scene *scene)
{
	struct stn_wiring *w = &scene->wiring;

	w->width = w->width ?: 32;
	w->height = w->height ?: 16;
	w->bus = w->bus ?: 8;
	w->common_chips = w->common_chips ?: 1;
	w->greys = w->greys ?: 2;

	bench_unbind(test, "tcon");
	bench_unbind(test, "panel");
	stn_describe(test, w);
	stn_load(test, w);
	if (w->vdd_uv)
		stn_set_vdd(test, w->vdd_uv);
}

/* Binds the drivers, and makes a black buffer. */
static inline void stn_open(struct kunit *test, struct stn_scene *scene)
{
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "tcon"), 0);
	scene->client = bench_open(test, "tcon");
	scene->fb = bench_new_fb(scene->client);
}

/* The first marker may take several frames to pass the unconnected outputs. */
static inline void stn_show(struct stn_scene *scene)
{
	const struct stn_wiring *w = &scene->wiring;
	unsigned int frames = 2 + (w->up || w->first_row ? 160 / stn_duty(w) + 1 : 0);

	KUNIT_ASSERT_EQ(scene->client->test, bench_show(scene->client, scene->fb), 0);
	KUNIT_ASSERT_EQ(scene->client->test, bench_wait_vblanks(scene->client, frames, NULL), 0);
}

/* Rewires, and shows black and white noise inside a black border one pixel wide. */
static inline void stn_start(struct kunit *test, struct stn_scene *scene)
{
	struct rnd_state random;

	stn_rewire(test, scene);
	stn_open(test, scene);
	prandom_seed_state(&random, 0x1560f1560fULL);
	for (unsigned int y = 1; y + 1 < scene->fb->height; y++)
		for (unsigned int x = 1; x + 1 < scene->fb->width; x++)
			bench_put(scene->fb, x, y, bench_random(&random, 2) * STN_WHITE);
	stn_show(scene);
}

static inline void stn_await_measure(struct kunit *test, unsigned int frames)
{
	for (int tries = 4 * frames + 20; bench_counter(test, "stn.measured") < frames; tries--) {
		KUNIT_ASSERT_GT_MSG(test, tries, 0, "the glass is not being scanned");
		usleep_range(10000, 11000);
	}
}

/* A steady 0.2 mV, and in so short a window also one line that an interrupt has delayed. */
static inline s64 stn_dc_limit_uv(unsigned int frames)
{
	return 200 + div_u64((u64)STN_LATE_NS * STN_V0_UV, frames * STN_FRAME_NS);
}

static inline void stn_expect_no_dc(struct kunit *test, unsigned int frames)
{
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.dc_max_uv"), stn_dc_limit_uv(frames));
}

static inline void stn_take_window(struct kunit *test, unsigned int frames)
{
	bench_ask(test, "stn measure %u", frames);
	stn_await_measure(test, frames);
}

/*
 * A rare interrupt takes longer than STN_LATE_NS. It makes one line longer and the next as much
 * shorter. A stall, or making up for one, is on another scale and is no excuse.
 */
static inline bool stn_met_a_long_interrupt(struct kunit *test)
{
	s64 spread = bench_counter(test, "stn.line_max_ns") -
		     bench_counter(test, "stn.line_min_ns");

	return spread > STN_LATE_NS && spread < 8 * STN_LATE_NS;
}

/*
 * Over a grey cycle in each polarity, with the model's statistics begun anew. Returns RMS
 * microvolts, until the next request.
 */
static inline const s32 *stn_measure(struct kunit *test, const struct stn_wiring *wiring)
{
	unsigned int frames = 2 * (wiring->greys - 1);
	const s32 *uv;
	size_t size;

	bench_ask(test, "stn restart");
	/* Pairs may hold in the first cycle of a picture. */
	if (wiring->greys > 2)
		fsleep(frames * (STN_FRAME_NS / NSEC_PER_USEC));

	stn_take_window(test, frames);
	if (frames == 2 && bench_counter(test, "stn.dc_max_uv") >= stn_dc_limit_uv(frames) &&
	    stn_met_a_long_interrupt(test)) {
		kunit_info(test, "an interrupt has spoilt the window; taking one more\n");
		stn_take_window(test, frames);
	}
	stn_expect_no_dc(test, frames);

	bench_ask(test, "stn rms");
	uv = bench_answer(&size);
	KUNIT_ASSERT_EQ(test, size, sizeof(*uv) * wiring->width * wiring->height);
	return uv;
}

/* In steps of V0 / b, a pixel sees b or b - 2 in its own line, and 1 in every other. */
static inline int stn_theory_uv(const struct stn_wiring *wiring, unsigned int frames_on)
{
	const u64 step = STN_V0_UV / STN_BIAS, cycle = wiring->greys - 1, lines = stn_duty(wiring);
	u64 sum = frames_on * STN_BIAS * STN_BIAS +
		  (cycle - frames_on) * (STN_BIAS - 2) * (STN_BIAS - 2) + cycle * (lines - 1);

	return int_sqrt64(div64_u64(step * step * sum, cycle * lines));
}

/* Black is on and white is off, each within 1% of theory, with no DC. */
static inline void stn_expect_picture(struct kunit *test, const struct stn_scene *scene)
{
	const struct stn_wiring *wiring = &scene->wiring;
	int on = stn_theory_uv(wiring, wiring->greys - 1), off = stn_theory_uv(wiring, 0);
	const s32 *uv = stn_measure(test, wiring);

	for (unsigned int y = 0; y < wiring->height; y++) {
		for (unsigned int x = 0; x < wiring->width; x++, uv++) {
			int want = bench_get(scene->fb, x, y) ? off : on;
			int error = abs(*uv - want);

			KUNIT_ASSERT_LE_MSG(test, error, want / 100, "(%u, %u) has %d uV, not %d",
					    x, y, *uv, want);
		}
	}
}

/* Every case ends with the rules of the models unbroken. */
static inline void stn_case_exit(struct kunit *test)
{
	bench_expect_no_violations(test);
}

#define STN_SUITE(suite_name, cases)				\
	static struct kunit_suite stn_suite = {			\
		.name = suite_name,				\
		.exit = stn_case_exit,				\
		.test_cases = cases,				\
	};							\
	kunit_test_suite(stn_suite)

#endif
