// SPDX-License-Identifier: GPL-2.0
/* Modules that make M themselves, on either host, under pictures that move in step with it. */

#include "../harness/glass-bench.h"
#include "../harness/stn-wiring.h"

/* On for 7 frames of 15 */
#define GREY	0xc0c0c0
/* Whole grey cycles in both polarities */
#define FRAMES	60

struct counter {
	const char *name;
	unsigned int lines;	/* latch pulses between two changes of M */
	unsigned int rows;
};

struct scene {
	struct bench_client *client;
	struct bench_fb *still;
	struct bench_fb *fbs[11];
	unsigned int count;
};

static bool is_direct(struct kunit *test)
{
	return of_device_is_compatible(bench_device(test, "tcon")->of_node, "bareglass,dpi-tcon");
}

static void rewire(struct kunit *test, const struct counter *counter, bool stated)
{
	char keys[32];

	if (is_direct(test))
		bench_unbind(test, "host");
	bench_unbind(test, "tcon");
	bench_unbind(test, "panel");

	bench_set_u32(test, "panel", "bareglass,rows", counter->rows);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");
	/* Without its count, a still picture balances over an odd number of lines. */
	if (stated)
		bench_set_u32(test, "panel", "bareglass,inversion-lines", counter->lines);
	else
		bench_set_u32(test, "panel", "bareglass,duty", counter->rows | 1);
	snprintf(keys, sizeof(keys), "height=%u m-lines=%u", counter->rows, counter->lines);
	glass_load_models(test, "height=16", keys);

	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "tcon"), 0);
}

/*
 * Each picture lasts a pair of frames, and has its dots on where M is high in the first. Each
 * column takes the counter to have started elsewhere, so one is right. The right half is grey.
 */
static void start(struct kunit *test, struct scene *scene, const struct counter *counter,
		  bool stated)
{
	unsigned int duty;

	rewire(test, counter, stated);
	scene->client = bench_open(test, "tcon");
	scene->still = bench_new_fb(scene->client);
	KUNIT_ASSERT_EQ(test, bench_show(scene->client, scene->still), 0);
	msleep(60);
	duty = bench_counter(test, "stn.frame_lines");

	scene->count = counter->lines;
	KUNIT_ASSERT_LE(test, scene->count, ARRAY_SIZE(scene->fbs));
	for (unsigned int i = 0; i < scene->count; i++) {
		struct bench_fb *fb = bench_new_fb(scene->client);

		for (unsigned int y = 0; y < fb->height; y++)
			for (unsigned int x = 0; x < fb->width; x++)
				if ((2 * i * duty + y + x) / counter->lines % 2)
					bench_put(fb, x, y, x < 16 ? STN_WHITE : GREY);
		scene->fbs[i] = fb;
	}
}

static void flip(struct kunit *test, struct scene *scene, unsigned int i)
{
	KUNIT_ASSERT_EQ(test, bench_show(scene->client, scene->fbs[i % scene->count]), 0);
}

static int dc_uv(struct kunit *test)
{
	int uv = bench_counter(test, "stn.dc_max_uv");

	kunit_info(test, "cost: %d uV of DC, with %lld lines in a frame", uv,
		   bench_counter(test, "stn.frame_lines"));

	return uv;
}

static const struct counter counters[] = {
	{ "every 5 of 16 rows", 5, 16 },
	{ "every 4 of 16 rows", 4, 16 },
	{ "every 11 of 240 rows", 11, 240 },
};

static void counter_name(const struct counter *counter, char *name)
{
	strscpy(name, counter->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(counter, counters, counter_name);

static void no_rhythm_leaves_dc_with_the_count_stated(struct kunit *test)
{
	struct scene scene;

	start(test, &scene, test->param_value, true);

	/* The window may start in mid pair, so the picture is black at both its ends. */
	bench_ask(test, "stn measure %u", FRAMES);
	msleep(30);
	for (int i = 0; bench_counter(test, "stn.measured") < FRAMES - 10; i++)
		flip(test, &scene, i);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.still), 0);
	stn_await_measure(test, FRAMES);
	KUNIT_EXPECT_LT(test, dc_uv(test), 1000);
}

/* Which shows that the rhythm above is one that matters. */
static void a_rhythm_leaves_dc_without_the_count(struct kunit *test)
{
	struct scene scene;

	start(test, &scene, &counters[2], false);
	bench_ask(test, "stn measure %u", FRAMES);
	for (int i = 0; bench_counter(test, "stn.measured") < FRAMES; i++)
		flip(test, &scene, i);
	KUNIT_EXPECT_GT(test, dc_uv(test), 100000);

	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	bench_expect_violation(test, "DC");
}

/* M changes at each marker here, and the host cannot know which way it stands after a blank. */
static void blanks_between_two_pictures_leave_no_dc(struct kunit *test)
{
	struct bench_client *client;
	struct bench_fb *fbs[2];

	if (is_direct(test))
		kunit_skip(test, "every pair balances after a blank");

	client = bench_open(test, "tcon");
	for (int i = 0; i < ARRAY_SIZE(fbs); i++) {
		fbs[i] = bench_new_fb(client);
		bench_put(fbs[i], 0, i, GREY);
	}
	/* Each picture twice. The second half is one blank out of step with the first. */
	for (int i = 0; i < 80; i++) {
		KUNIT_ASSERT_EQ(test, bench_set_active(client, false), 0);
		KUNIT_ASSERT_EQ(test, bench_show(client, fbs[(i + i / 40) / 2 % 2]), 0);
		msleep(130);
	}
}

static struct kunit_case own_m_cases[] = {
	KUNIT_CASE_PARAM(no_rhythm_leaves_dc_with_the_count_stated, counter_gen_params),
	KUNIT_CASE(a_rhythm_leaves_dc_without_the_count),
	KUNIT_CASE(blanks_between_two_pictures_leave_no_dc),
	{ }
};

STN_SUITE("glass_stn_own_m", own_m_cases);

/* slow/modules-full.sh runs it on stn-module-small-direct too. */
MODULE_INFO(bench_boards, "stn-module-small");
MODULE_DESCRIPTION("Tests of passive-matrix modules that make their own polarity");
MODULE_LICENSE("GPL");
