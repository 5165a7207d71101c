// SPDX-License-Identifier: GPL-2.0
/* TFT glass under pictures that move, and on a CPU that changes speed. */

#include <linux/delay.h>
#include <linux/module.h>

#include "../harness/tft-wiring.h"
#include "speed.h"

#define MOST_MEAN_UV	100000

struct scene {
	struct tft_wiring wiring;
	struct bench_client *client;
	struct bench_fb *fbs[2];
};

static void rewire(struct kunit *test, struct scene *scene, unsigned int rows, unsigned int hz)
{
	scene->wiring = (struct tft_wiring){ .part = "t6l79", .chips = 1, .height = rows };
	tft_rewire(test, &scene->wiring);
	bench_set_u32(test, "panel", "bareglass,refresh-rate-hz", hz);
	bench_delete_property(test, "tcon", "bareglass,min-refresh-hz");
	tft_outwait_flips(test);
}

/* Shows black, and has white ready. */
static void start(struct kunit *test, struct scene *scene)
{
	scene->client = tft_open(test);
	scene->fbs[0] = bench_new_fb(scene->client);
	scene->fbs[1] = bench_new_fb(scene->client);
	bench_fill(scene->fbs[1], NULL, 0xffffff);
	tft_show(scene->client, scene->fbs[0]);
}

static void flip(struct scene *scene, unsigned int to)
{
	KUNIT_ASSERT_EQ(scene->client->test, bench_show(scene->client, scene->fbs[to]), 0);
}

static const struct rhythm {
	const char *name;
	const char *flips;
	unsigned int hz;
	bool in_step;
} rhythms[] = {
	{ "black and white in turn", "01", 30 },
	{ "three of each, at the lowest rate", "000111", 20 },
	{ "white whenever the polarity is positive", "01", 30, true },
};

static void rhythm_name(const struct rhythm *rhythm, char *name)
{
	strscpy(name, rhythm->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rhythm, rhythms, rhythm_name);

static void no_rhythm_leaves_dc(struct kunit *test)
{
	const struct rhythm *rhythm = test->param_value;
	struct scene scene;
	s64 first;

	rewire(test, &scene, 1, rhythm->hz);
	start(test, &scene);
	first = bench_counter(test, "gate.frames");
	for (int i = 0; bench_counter(test, "gate.frames") < first + 11 * rhythm->hz; i++) {
		unsigned int to = rhythm->flips[i % strlen(rhythm->flips)] - '0';

		flip(&scene, rhythm->in_step ? bench_counter(test, "gate.frames") & 1 : to);
	}

	kunit_info(test, "figure %s: %lld mV\n", rhythm->name,
		   div_s64(bench_counter(test, "tft.worst_mean_uv"), 1000));
	KUNIT_EXPECT_LT(test, bench_counter(test, "tft.worst_mean_uv"), MOST_MEAN_UV);
}

/* The picture is lit for one frame or for two, if nothing sees to it. */
static void blinking_blanks_leave_no_dc(struct kunit *test)
{
	struct scene scene;

	rewire(test, &scene, 1, 30);
	start(test, &scene);
	for (int i = 0; i < 24; i++) {
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
		msleep(i % 2 ? 40 : 1);
	}
	KUNIT_EXPECT_LT(test, bench_counter(test, "tft.worst_mean_uv"), MOST_MEAN_UV / 4);
}

/*
 * Each binding switches the glass off once, and half a volt stays on it for a frame then. Each
 * would also flip from the console to black in mid-pair, which only the first may.
 */
static void binding_again_and_again_leaves_no_dc(struct kunit *test)
{
	struct scene scene;

	rewire(test, &scene, 2, 30);
	for (int i = 0; i <= 6; i++) {
		start(test, &scene);
		bench_close(scene.client);
		bench_unbind(test, "tcon");
		bench_unbind(test, "panel");
		if (!i)
			bench_ask(test, "tft mark");
	}
	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), 2000);
}

/* Each picture has a whole pair of frames. But one takes three times as long to play. */
static void a_costly_picture_and_a_cheap_one_leave_no_dc(struct kunit *test)
{
	struct scene scene;

	rewire(test, &scene, 8, 500);
	bench_set_u32(test, "tcon", "bareglass,max-cpu-percent", 20);
	start(test, &scene);
	scene.fbs[0] = tft_noise(scene.client, 1);
	bench_fill(scene.fbs[0], &DRM_RECT_INIT(0, 7, 2, 1), 0);

	for (int i = 0; i <= 48; i++) {
		flip(&scene, i / 2 % 2);
		if (i == 8)
			bench_ask(test, "tft mark");
	}
	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), MOST_MEAN_UV / 4);
}

/* A white box crosses black glass and comes back, twice. Every frame has a new picture. */
static void an_animation_keeps_its_rate(struct kunit *test)
{
	const int flips = 160, stride = 3;
	struct scene scene;
	s64 frames;

	rewire(test, &scene, 1, 60);
	start(test, &scene);
	frames = bench_counter(test, "gate.frames");
	for (int i = 0; i < flips; i++) {
		struct drm_rect box = DRM_RECT_INIT(stride * abs(i % 80 - 40), 0, 8, 1);

		bench_fill(scene.fbs[i % 2], NULL, 0);
		bench_fill(scene.fbs[i % 2], &box, 0xffffff);
		flip(&scene, i % 2);
	}
	KUNIT_EXPECT_EQ(test, bench_counter(test, "gate.frames") - frames, flips);
}

/* The time that the last of some frames took. */
static s64 frame_ns_after(struct scene *scene, unsigned int frames)
{
	KUNIT_ASSERT_EQ(scene->client->test, bench_wait_vblanks(scene->client, frames, NULL), 0);
	return bench_counter(scene->client->test, "gate.frame_ns");
}

/* At probe, one write took longer than the gate chip's setup time and the row's fall. */
static void times_hold_on_a_cpu_that_speeds_up(struct kunit *test)
{
	struct scene scene = {
		{ .part = "t6l79", .chips = 1, .height = 2, .gate_setup_ns = 2000 }
	};
	struct bench_fb *fb;

	tft_rewire(test, &scene.wiring);
	slow_the_cpu(test, 32);
	start(test, &scene);
	fb = tft_noise(scene.client, 2);
	slow_the_cpu(test, 1);
	tft_show(scene.client, fb);
	tft_expect(test, &scene.wiring, fb);
}

static void the_rate_follows_the_cpu(struct kunit *test)
{
	struct scene scene;
	s64 slow, fast;

	rewire(test, &scene, 8, 500);
	bench_set_u32(test, "tcon", "bareglass,max-cpu-percent", 25);
	bench_set_u32(test, "tcon", "bareglass,min-refresh-hz", 10);
	slow_the_cpu(test, 8);
	start(test, &scene);
	slow = frame_ns_after(&scene, 2);

	slow_the_cpu(test, 1);
	fast = frame_ns_after(&scene, 8);
	KUNIT_EXPECT_LT(test, 3 * fast, slow);

	slow_the_cpu(test, 8);
	KUNIT_EXPECT_GT(test, frame_ns_after(&scene, 4), 3 * fast);
	KUNIT_EXPECT_EQ(test, tft_scan_figure(test, "stalls"), 0);
}

static void a_cpu_that_was_too_slow_at_probe_is_tried_again(struct kunit *test)
{
	struct scene scene;

	rewire(test, &scene, 16, 30);
	slow_the_cpu(test, 32);
	KUNIT_ASSERT_EQ(test, tft_bind(test), 0);
	bench_expect_log(test, "128x16 reaches", "the least is 20 Hz");
	bench_expect_log(test, "unless the CPU speeds up");
	msleep(1500);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vcc"), 0);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "source.toggles"), 0);

	slow_the_cpu(test, 1);
	msleep(2500);
	bench_expect_log(test, "128x16 at 30.0 Hz or more");
	start(test, &scene);
	tft_expect(test, &scene.wiring, scene.fbs[0]);
}

static struct kunit_case tft_cases[] = {
	KUNIT_CASE_PARAM(no_rhythm_leaves_dc, rhythm_gen_params),
	KUNIT_CASE(blinking_blanks_leave_no_dc),
	KUNIT_CASE(binding_again_and_again_leaves_no_dc),
	KUNIT_CASE(a_costly_picture_and_a_cheap_one_leave_no_dc),
	KUNIT_CASE(an_animation_keeps_its_rate),
	KUNIT_CASE(times_hold_on_a_cpu_that_speeds_up),
	KUNIT_CASE(the_rate_follows_the_cpu),
	KUNIT_CASE(a_cpu_that_was_too_slow_at_probe_is_tried_again),
	{ }
};

static struct kunit_suite tft_suite = {
	.name = "gpio_tcon_tft",
	.exit = bench_expect_no_violations,
	.test_cases = tft_cases,
};

kunit_test_suite(tft_suite);

MODULE_INFO(bench_boards, "t6l79-gpio");
MODULE_DESCRIPTION("Tests of gpio-tcon's charge and pace on TFT glass");
MODULE_LICENSE("GPL");
