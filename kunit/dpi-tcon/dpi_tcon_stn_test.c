// SPDX-License-Identifier: GPL-2.0
/* Passive-matrix glass on dpi-tcon, judged by the RMS voltage and the DC of each pixel. */

#include "../harness/stn-wirings.h"
#include "direct.h"

static void start(struct kunit *test, struct stn_scene *scene)
{
	scene->wiring.direct = true;
	direct_unbind(test);
	bench_set_string(test, "lcd", "bareglass,dither", "threshold");
	bench_set_u32(test, "lcd", "bareglass,refresh-rate-hz", 120);
	stn_rewire(test, scene);
	KUNIT_ASSERT_EQ(test, direct_bind(test), 0);
	scene->client = bench_open(test, "tcon");
	scene->fb = direct_noise(scene->client, 1);
	KUNIT_ASSERT_EQ(test, bench_show(scene->client, scene->fb), 0);
}

/* Of the glass, in one of the port. */
static unsigned int frames_in_buffer(struct kunit *test)
{
	return DIV_ROUND_CLOSEST_ULL(120 * bench_counter(test, "port.frame_ns"), NSEC_PER_SEC);
}

/* Over one buffer. Returns RMS microvolts, until the next request. */
static const s32 *take_rms(struct kunit *test)
{
	unsigned int frames = frames_in_buffer(test);

	bench_ask(test, "stn restart");
	stn_take_window(test, frames);
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.dc_max_uv"), 100);
	bench_ask(test, "stn rms");

	return bench_answer(NULL);
}

/**
 * struct levels - what a pixel should have
 * @v0_uv: the supply
 * @duty_milli: the frame over a row's share of it, as the model has timed them
 */
struct levels {
	u64 v0_uv;
	u64 duty_milli;
};

static struct levels read_levels(struct kunit *test)
{
	take_rms(test);

	return (struct levels){
		.v0_uv = bench_rail(test, "v0"),
		.duty_milli = div64_u64(1000 * bench_counter(test, "port.frame_ns"),
					frames_in_buffer(test) *
					bench_counter(test, "stn.line_min_ns")),
	};
}

/* In steps of V0 / b, a pixel sees b or b - 2 in its own line, and 1 at all other times. */
static int theory_uv(const struct levels *levels, unsigned int on, unsigned int cycle)
{
	u64 step = div_u64(levels->v0_uv, STN_BIAS);
	u64 own = on * STN_BIAS * STN_BIAS + (cycle - on) * (STN_BIAS - 2) * (STN_BIAS - 2) - cycle;

	return int_sqrt64(step * step + 1000 * div64_u64(step * step * own,
							  cycle * levels->duty_milli));
}

static void expect_black_and_white(struct kunit *test, const struct stn_scene *scene)
{
	struct levels levels = read_levels(test);
	const s32 *uv = take_rms(test);

	for (unsigned int y = 0; y < scene->fb->height; y++) {
		for (unsigned int x = 0; x < scene->fb->width; x++, uv++) {
			int want = theory_uv(&levels, !bench_get(scene->fb, x, y), 1);
			int error = abs(*uv - want);

			KUNIT_ASSERT_LE_MSG(test, error, want / 500,
					    "(%u, %u) has %d uV, not %d", x, y, *uv, want);
		}
	}
}

KUNIT_ARRAY_PARAM(wiring, wirings, stn_wiring_name);

static void every_pixel_has_the_voltage_of_theory(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };

	if (scene.wiring.dual && scene.wiring.common_chips == 2)
		kunit_skip(test, "the model chains these halves, which needs the exact duty");

	start(test, &scene);
	/* The first marker may take several frames to pass the unconnected outputs. */
	msleep(scene.wiring.up || scene.wiring.first_row ? 1400 / stn_duty(&scene.wiring) : 0);
	bench_ask(test, "port blanking %s", scene.wiring.left ? "held" : "low");
	expect_black_and_white(test, &scene);
}

static const struct stn_wiring grey_wirings[] = {
	{ "16 greys, 8 bits", .greys = 16, .height = 240, .common_chips = 2 },
	{ "32 greys, 4 bits, dual", .greys = 32, .bus = 4, .dual = true, .height = 160 },
	{ "4 greys, FR each line", .greys = 4, .inversion = 1, .height = 160 },
};

KUNIT_ARRAY_PARAM(grey, grey_wirings, stn_wiring_name);

/* Pixel i of the glass has sRGB grey i, over and over. */
static void expect_ramp(struct kunit *test, const struct stn_scene *scene)
{
	unsigned int cycle = scene->wiring.greys - 1, on = cycle;
	struct levels levels = read_levels(test);
	int margin = (theory_uv(&levels, 1, cycle) - theory_uv(&levels, 0, cycle)) / 4;
	const s32 *uv = take_rms(test);

	for (int i = 0; i < scene->fb->width * scene->fb->height; i++) {
		if (i && !(i % 256)) {
			KUNIT_ASSERT_EQ(test, on, 0);
			on = cycle;
		}
		if (on && i % 256 && uv[i] < theory_uv(&levels, on, cycle) - margin)
			on--;
		KUNIT_ASSERT_LE_MSG(test, abs(uv[i] - theory_uv(&levels, on, cycle)), margin,
				    "pixel %d has %d uV, and is not on %u times", i, uv[i], on);
	}
}

static void greys_are_in_order_and_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };
	s64 moving_ppm;

	scene.wiring.width = 16;
	start(test, &scene);
	for (int i = 0; i < scene.fb->width * scene.fb->height; i++)
		bench_put(scene.fb, i % 16, i / 16, i % 256 * 0x010101);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
	msleep(500);
	expect_ramp(test, &scene);
	moving_ppm = bench_counter(test, "stn.swing_max_ppm");

	/* At rest the cycle runs twice as fast. */
	msleep(2000);
	bench_ask(test, "port blanking held");
	expect_ramp(test, &scene);
	/* With fewer lines, this V0 saturates the crystal. */
	if (scene.wiring.height == 240)
		KUNIT_EXPECT_LT(test, bench_counter(test, "stn.swing_max_ppm"), moving_ppm);
}

/* The node's V0 is for 240 line times, and the port's frame has more. */
static void the_middle_grey_keeps_its_voltage(struct kunit *test)
{
	struct stn_scene scene = { { .width = 16, .height = 240, .common_chips = 2 } };
	int want = theory_uv(&(struct levels){ STN_V0_UV, 240000 }, 1, 2);
	struct levels levels;

	start(test, &scene);
	levels = read_levels(test);
	KUNIT_EXPECT_GT(test, levels.duty_milli, 245000);
	KUNIT_EXPECT_LE(test, abs(theory_uv(&levels, 1, 2) - want), want / 1000);

	/* It does not rise again. */
	bench_unbind(test, "host");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "host"), 0);
	direct_await(test, direct_is_lit(test), 500);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "v0"), levels.v0_uv);
}

static struct bench_fb *grey_noise(struct stn_scene *scene, struct rnd_state *random)
{
	struct bench_fb *fb = bench_new_fb(scene->client);

	for (unsigned int y = 0; y < fb->height; y++)
		for (unsigned int x = 0; x < fb->width; x++)
			bench_put(fb, x, y, bench_random(random, 256) * 0x010101);

	return fb;
}

static const struct stn_wiring cycle_wirings[] = {
	{ "a cycle that is written in parts", .greys = 16 },
	{ "a cycle that is written right round to the beam", .greys = 8 },
};

KUNIT_ARRAY_PARAM(cycle, cycle_wirings, stn_wiring_name);

/* On so few lines, one pair of frames that does not balance leaves millivolts in a second. */
static void moving_greys_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };
	struct rnd_state random;
	struct bench_fb *fbs[5];
	unsigned int flips;

	start(test, &scene);
	bench_seed(test, &random, 1);
	for (int i = 0; i < ARRAY_SIZE(fbs); i++)
		fbs[i] = grey_noise(&scene, &random);

	/* The window may start in mid pair, so the picture is black and white at both its ends. */
	bench_ask(test, "stn measure 240");
	msleep(30);
	for (flips = 0; flips < 100; flips++)
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, fbs[flips % ARRAY_SIZE(fbs)]), 0);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);

	/* One flip for each pair of frames. */
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.measured"), 240);
	stn_await_measure(test, 240);
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.dc_max_uv"), 100);
}

static void blinking_blanks_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene = { { .greys = 16 } };
	struct rnd_state random;

	start(test, &scene);
	bench_seed(test, &random, 2);
	scene.fb = grey_noise(&scene, &random);
	for (int i = 0; i < 40; i++) {
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
		msleep(i < 20 ? 100 : 2);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	}
	KUNIT_EXPECT_GE(test, bench_counter(test, "stn.offs"), 40);
}

static void a_buffer_balances_with_interrupts_off(struct kunit *test)
{
	struct stn_scene scene = { { .greys = 16 } };
	struct rnd_state random;
	s64 measured, offs;

	start(test, &scene);
	bench_seed(test, &random, 3);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, grey_noise(&scene, &random)), 0);
	msleep(2600);
	offs = bench_counter(test, "stn.offs");

	bench_ask(test, "stn measure 120");
	local_irq_disable();
	bench_spin(1020);
	measured = bench_counter(test, "stn.measured");
	local_irq_enable();

	KUNIT_EXPECT_EQ(test, measured, 120);
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.dc_max_uv"), 100);
	msleep(300);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.offs"), offs);
}

static void only_damaged_rows_change(struct kunit *test)
{
	struct stn_scene scene = { { .dual = true, .height = 160 } };
	struct drm_rect clips[] = { { 0, 3, 9, 5 }, { 8, 150, 32, 160 } };
	struct bench_fb *drawn;

	start(test, &scene);
	drawn = direct_noise(scene.client, 1);
	for (int i = 0; i < ARRAY_SIZE(clips); i++) {
		bench_fill(drawn, &clips[i], STN_BLACK);
		bench_fill(scene.fb, &clips[i], STN_BLACK);
	}
	bench_fill(drawn, &(struct drm_rect){ 0, 70, 32, 90 }, STN_BLACK);
	KUNIT_ASSERT_EQ(test, 0, bench_show(scene.client, drawn, .clips = clips,
					    .num_clips = ARRAY_SIZE(clips)));
	expect_black_and_white(test, &scene);
}

/* The first flip is overtaken by one of other rows, and the second by nothing. */
static void the_whole_buffer_gets_the_last_picture(struct kunit *test)
{
	struct stn_scene scene = { { .greys = 32 } };
	struct drm_rect top = { 0, 0, 32, 4 }, bottom = { 0, 12, 32, 16 };

	start(test, &scene);
	bench_fill(scene.fb, &top, STN_BLACK);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
	bench_fill(scene.fb, &bottom, STN_BLACK);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
	expect_black_and_white(test, &scene);
}

static struct kunit_case stn_cases[] = {
	KUNIT_CASE_PARAM(every_pixel_has_the_voltage_of_theory, wiring_gen_params),
	KUNIT_CASE_PARAM(greys_are_in_order_and_leave_no_dc, grey_gen_params),
	KUNIT_CASE(the_middle_grey_keeps_its_voltage),
	KUNIT_CASE_PARAM(moving_greys_leave_no_dc, cycle_gen_params),
	KUNIT_CASE(blinking_blanks_leave_no_dc),
	KUNIT_CASE(a_buffer_balances_with_interrupts_off),
	KUNIT_CASE(only_damaged_rows_change),
	KUNIT_CASE(the_whole_buffer_gets_the_last_picture),
	{ }
};

DIRECT_SUITE("dpi_tcon_stn", stn_cases);

MODULE_INFO(bench_boards, "direct-rewire-stn");
MODULE_DESCRIPTION("Tests of dpi-tcon on passive-matrix glass");
MODULE_LICENSE("GPL");
