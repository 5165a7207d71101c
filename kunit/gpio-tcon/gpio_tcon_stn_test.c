// SPDX-License-Identifier: GPL-2.0
/* Passive-matrix glass under greys that come and go, and on a CPU or bus that changes speed. */

#include "../harness/stn-wiring.h"
#include "speed.h"

/* On for 7 frames of 15: in every other one, so its charge swings the furthest. */
#define GREY	0xc0c0c0

static void start_grey(struct kunit *test, struct stn_scene *scene)
{
	*scene = (struct stn_scene){ { .width = 16, .height = 8, .greys = 16 } };
	stn_rewire(test, scene);
	stn_open(test, scene);
	bench_fill(scene->fb, NULL, GREY);
	stn_show(scene);
}

static void blinking_blanks_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene;

	start_grey(test, &scene);
	for (int i = 0; i < 60; i++) {
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
		/* Each start's pairs have the other sign, so equal spells would cancel. */
		msleep(i % 2 ? 1 : 90);
	}
}

/* Neighbours in a column are on in opposite frames, and each start's pairs have the other sign. */
static void blanks_between_two_pictures_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene;
	struct bench_fb *fbs[2];

	start_grey(test, &scene);
	for (int i = 0; i < ARRAY_SIZE(fbs); i++) {
		fbs[i] = bench_new_fb(scene.client);
		bench_put(fbs[i], 0, i, GREY);
	}
	for (int i = 0; i < 40; i++) {
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, fbs[i % 2]), 0);
		msleep(130);
	}
}

/* A flip takes two frames, so this has the period of the greys and FR together. */
static void blinking_with_the_grey_cycle_leaves_no_dc(struct kunit *test)
{
	struct stn_scene scene;
	struct bench_fb *black;

	start_grey(test, &scene);
	black = bench_new_fb(scene.client);
	for (int i = 0; i < 15 * 24; i++)
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, i % 15 < 7 ? scene.fb : black), 0);
}

/* The first column is left alone. */
static void paint_noise(struct bench_fb *fb, struct rnd_state *random, u32 ink)
{
	for (unsigned int y = 0; y < fb->height; y++)
		for (unsigned int x = 1; x < fb->width; x++)
			bench_put(fb, x, y, bench_random(random, 2) * ink);
}

/* The board as it is: at 1/5 bias, one bit in one of its 16 lines leaves 8 mV s. */
static void pages_of_grey_text_leave_no_dc(struct kunit *test)
{
	struct bench_client *client = bench_open(test, "tcon");
	struct bench_fb *fb = bench_new_fb(client);
	struct rnd_state random;

	bench_seed(test, &random, 1);
	for (int page = 0; page < 24; page++) {
		paint_noise(fb, &random, GREY);
		KUNIT_ASSERT_EQ(test, bench_show(client, fb), 0);
		msleep(600);
	}
}

static const struct stn_wiring few_lines[] = {
	{ "one FR a frame", .height = 8, .greys = 16 },
	{ "dual scan", .width = 24, .greys = 6, .dual = true, .inversion = 2, .left = true },
};

KUNIT_ARRAY_PARAM(few_lines, few_lines, stn_wiring_name);

/* Two pictures, each shown for half of the grey cycle, leave the same charge in every cycle. */
static void greys_that_move_keep_their_rate_and_shade(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };
	const unsigned int period = scene.wiring.greys - 1, flips = 150, frames = 8 * 30;
	int step_uv, still_uv;
	struct bench_fb *fbs[2];
	struct rnd_state random;
	ktime_t start;

	stn_rewire(test, &scene);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");
	stn_open(test, &scene);
	bench_seed(test, &random, 2);
	for (int i = 0; i < ARRAY_SIZE(fbs); i++) {
		fbs[i] = i ? bench_new_fb(scene.client) : scene.fb;
		bench_fill(fbs[i], NULL, GREY);
		paint_noise(fbs[i], &random, GREY);
	}
	stn_show(&scene);
	still_uv = *stn_measure(test, &scene.wiring);
	step_uv = stn_theory_uv(&scene.wiring, 1) - stn_theory_uv(&scene.wiring, 0);

	bench_ask(test, "stn measure %u", frames);
	start = ktime_get();
	for (int i = 0; i < flips; i++)
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, fbs[2 * (i % period) / period]), 0);
	KUNIT_EXPECT_LE(test, ktime_get() - start, (2LL * flips + 2) * STN_FRAME_NS);
	stn_await_measure(test, frames);
	KUNIT_EXPECT_LT(test, abs(bench_ask(test, "stn rms 0 0") - still_uv), step_uv / 4);

	/* At full speed, half a cycle has every step once. */
	msleep(2000);
	for (int i = 0; i < 3; i++) {
		stn_take_window(test, period);
		KUNIT_EXPECT_LT(test, abs(bench_ask(test, "stn rms 0 0") - still_uv), step_uv / 20);
	}
}

/* At probe, one write took longer than the clock's half period. */
static void the_clock_limit_holds_on_a_cpu_that_speeds_up(struct kunit *test)
{
	struct stn_scene scene = {};

	stn_rewire(test, &scene);
	bench_set_u32(test, "tcon", "bareglass,max-clock-hz", 500000);
	slow_the_cpu(test, 16);
	stn_open(test, &scene);
	stn_show(&scene);

	slow_the_cpu(test, 1);
	stn_show(&scene);
	stn_expect_picture(test, &scene);
	KUNIT_EXPECT_GE(test, bench_counter(test, "seg.clock_min_ns"), 2000);
}

static void times_hold_when_writes_are_posted(struct kunit *test)
{
	struct stn_scene scene = {};

	stn_start(test, &scene);
	post_writes(test, 1000);
	stn_show(&scene);
	bench_expect_no_violations(test);
	post_writes(test, 0);
	stn_show(&scene);
	stn_expect_picture(test, &scene);
}

static s64 frame_us(struct stn_scene *scene)
{
	struct kunit *test = scene->client->test;

	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene->client, 8, NULL), 0);
	bench_ask(test, "stn restart");
	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene->client, 3, NULL), 0);
	return div_s64(bench_counter(test, "stn.frame_mean_ns"), 1000);
}

static void the_rate_follows_the_cpu(struct kunit *test)
{
	struct stn_scene scene = { { .width = 160, .height = 48 } };

	stn_rewire(test, &scene);
	bench_set_u32(test, "tcon", "bareglass,min-refresh-hz", 10);
	slow_the_cpu(test, 32);
	stn_open(test, &scene);
	stn_show(&scene);
	KUNIT_EXPECT_GT(test, frame_us(&scene), USEC_PER_SEC / 55);

	slow_the_cpu(test, 1);
	KUNIT_EXPECT_LT(test, abs(frame_us(&scene) - USEC_PER_SEC / 70), 10);

	slow_the_cpu(test, 32);
	KUNIT_EXPECT_GT(test, frame_us(&scene), USEC_PER_SEC / 55);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.showing"), 1);
}

static struct kunit_case stn_cases[] = {
	KUNIT_CASE(blinking_blanks_leave_no_dc),
	KUNIT_CASE(blanks_between_two_pictures_leave_no_dc),
	KUNIT_CASE(blinking_with_the_grey_cycle_leaves_no_dc),
	KUNIT_CASE(pages_of_grey_text_leave_no_dc),
	KUNIT_CASE_PARAM(greys_that_move_keep_their_rate_and_shade, few_lines_gen_params),
	KUNIT_CASE(the_clock_limit_holds_on_a_cpu_that_speeds_up),
	KUNIT_CASE(times_hold_when_writes_are_posted),
	KUNIT_CASE(the_rate_follows_the_cpu),
	{ }
};

STN_SUITE("gpio_tcon_stn", stn_cases);

MODULE_INFO(bench_boards, "lh1560f-small");
MODULE_DESCRIPTION("Tests of gpio-tcon's charge and pace on passive-matrix glass");
MODULE_LICENSE("GPL");
