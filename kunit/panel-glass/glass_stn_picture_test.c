// SPDX-License-Identifier: GPL-2.0
/* Pictures on passive-matrix glass: every wiring, greys, dither and FR. */

#include "../harness/stn-wirings.h"

KUNIT_ARRAY_PARAM(wiring, wirings, stn_wiring_name);

static void every_pixel_has_the_voltage_of_theory(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };

	stn_start(test, &scene);
	stn_expect_picture(test, &scene);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.frame_lines"), stn_duty(&scene.wiring));
}

static const struct stn_wiring grey_wirings[] = {
	{ "16 greys, FR each frame", .greys = 16 },
	{ "16 greys, FR each line", .greys = 16, .inversion = 1 },
	{ "16 greys, FR each 2 of 8 lines", .greys = 16, .inversion = 2 },
	{ "16 greys, FR each 3 of 9 lines", .greys = 16, .inversion = 3, .duty = 9 },
	{ "16 greys, FR each 5 of 8 lines", .greys = 16, .inversion = 5 },
	{ "16 greys, dual, left", .greys = 16, .dual = true, .left = true, .first_row = 76 },
	{ "4 greys", .greys = 4, .inversion = 4 },
	{ "18 greys", .greys = 18, .inversion = 7 },
	{ "32 greys", .greys = 32 },
};

KUNIT_ARRAY_PARAM(grey, grey_wirings, stn_wiring_name);

/* Shows sRGB grey x in column x. */
static void show_ramp(struct kunit *test, struct stn_scene *scene)
{
	stn_open(test, scene);
	for (int x = 0; x < 256; x++)
		bench_fill(scene->fb, &(struct drm_rect){ x, 0, x + 1, scene->fb->height },
			   x * 0x010101);
	stn_show(scene);
}

/* The frames on whose theoretical voltage is within a quarter of a step of @uv. */
static int frames_on(struct kunit *test, const struct stn_wiring *wiring, int uv)
{
	int margin = (stn_theory_uv(wiring, 1) - stn_theory_uv(wiring, 0)) / 4, on;

	for (on = 0; on < wiring->greys; on++)
		if (abs(uv - stn_theory_uv(wiring, on)) < margin)
			break;
	KUNIT_ASSERT_LT_MSG(test, on, wiring->greys, "%d uV is no grey", uv);
	return on;
}

static void greys_are_in_order_and_leave_no_dc(struct kunit *test)
{
	struct stn_scene scene = { *(const struct stn_wiring *)test->param_value };
	const s32 *uv;

	scene.wiring.width = 256;
	scene.wiring.height = 8;
	stn_rewire(test, &scene);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");
	show_ramp(test, &scene);

	uv = stn_measure(test, &scene.wiring);
	for (int y = 0; y < 8; y++) {
		int last = scene.wiring.greys - 1;

		KUNIT_ASSERT_EQ(test, frames_on(test, &scene.wiring, *uv), last);
		for (int x = 0; x < 256; x++) {
			int on = frames_on(test, &scene.wiring, *uv++);

			KUNIT_ASSERT_TRUE_MSG(test, on == last || on == last - 1,
					      "(%d, %d) goes from %d to %d", x, y, last, on);
			last = on;
		}
		KUNIT_ASSERT_EQ(test, last, 0);
	}
}

static void the_lit_share_is_steady(struct kunit *test)
{
	/* 1/15, 7/15 and 12/15 of white's light. */
	static const u32 greys[][2] = { { 73, 14 }, { 182, 8 }, { 231, 3 } };
	struct stn_scene scene = { { .width = 45, .height = 8, .greys = 16 } };

	stn_rewire(test, &scene);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");
	stn_open(test, &scene);
	for (int i = 0; i < ARRAY_SIZE(greys); i++) {
		bench_fill(scene.fb, NULL, greys[i][0] * 0x010101);
		stn_show(&scene);
		stn_measure(test, &scene.wiring);
		KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.lit_min_ppm"),
				greys[i][1] * 1000000 / 15);
		KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.lit_max_ppm"),
				greys[i][1] * 1000000 / 15);
	}
}

static void normally_black_glass_is_driven_for_white(struct kunit *test)
{
	struct stn_scene scene = { { .width = 256, .height = 8, .greys = 4 } };
	const s32 *uv;

	stn_rewire(test, &scene);
	bench_set_bool(test, "panel", "bareglass,normally-black", true);
	show_ramp(test, &scene);

	uv = stn_measure(test, &scene.wiring);
	KUNIT_EXPECT_EQ(test, frames_on(test, &scene.wiring, uv[0]), 0);
	KUNIT_EXPECT_EQ(test, frames_on(test, &scene.wiring, uv[255]), 3);
}

/*
 * This glass lights up by 80% in its first step, and sRGB 231 is 80% of white. Its curve turns
 * back at both ends, so far that it ends darker than it starts.
 */
static void the_curve_chooses_the_greys(struct kunit *test)
{
	struct stn_scene scene = { { .width = 256, .height = 8, .greys = 4 } };
	const struct stn_wiring *wiring = &scene.wiring;
	const s32 *uv;

	stn_rewire(test, &scene);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");
	bench_set_u32(test, "panel", "bareglass,vt-curve", 0, 400000, stn_theory_uv(wiring, 0), 0,
		      stn_theory_uv(wiring, 1), 800000, stn_theory_uv(wiring, 3), 1000000,
		      20000000, 300000);
	show_ramp(test, &scene);

	uv = stn_measure(test, wiring);
	KUNIT_EXPECT_EQ(test, frames_on(test, wiring, uv[160]), 0);
	KUNIT_EXPECT_EQ(test, frames_on(test, wiring, uv[231]), 1);
	KUNIT_EXPECT_EQ(test, frames_on(test, wiring, uv[243]), 2);
	KUNIT_EXPECT_EQ(test, frames_on(test, wiring, uv[255]), 3);
}

static int lit_percent(struct kunit *test, struct stn_scene *scene)
{
	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene->client, 4, NULL), 0);
	stn_measure(test, &scene->wiring);

	return DIV_ROUND_CLOSEST((int)bench_counter(test, "stn.lit_max_ppm"), 10000);
}

/* sRGB 137 is a quarter of white's light, and above the threshold of 128. */
static void one_bit_glass_is_dithered_as_sysfs_says(struct kunit *test)
{
	struct stn_scene scene = { { .width = 64, .height = 64 } };

	stn_rewire(test, &scene);
	stn_open(test, &scene);
	bench_fill(scene.fb, NULL, 137 * 0x010101);
	stn_show(&scene);
	KUNIT_EXPECT_NOT_NULL(test, strstr(bench_read_attribute(test, "panel", "dither"), "blue"));
	KUNIT_EXPECT_EQ(test, lit_percent(test, &scene), 75);

	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "panel", "dither", "threshold\n"), 0);
	KUNIT_EXPECT_EQ(test, lit_percent(test, &scene), 0);
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "panel", "dither", "ordered"), 0);
	KUNIT_EXPECT_EQ(test, lit_percent(test, &scene), 75);

	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "panel", "dither", "floyd"), -EINVAL);
	bench_expect_log(test, "dither", "\"floyd\"", "ordered, blue-noise");
}

/* Shown for one frame each, black would always meet one polarity and white the other. */
static void blinking_as_fast_as_possible_leaves_no_dc(struct kunit *test)
{
	struct stn_scene scene = {};
	struct bench_fb *white;

	stn_start(test, &scene);
	bench_fill(scene.fb, NULL, STN_BLACK);
	white = bench_new_fb(scene.client);
	bench_fill(white, NULL, STN_WHITE);

	for (int flip = 0; flip < 24; flip++) {
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, flip % 2 ? white : scene.fb), 0);
		if (flip == 2)
			bench_ask(test, "stn measure 16");
	}
	KUNIT_ASSERT_EQ(test, bench_counter(test, "stn.measured"), 16);
	stn_expect_no_dc(test, 16);
}

static void a_small_update_leaves_the_rest_alone(struct kunit *test)
{
	const struct drm_rect clips[] = { { 3, 10, 21, 13 }, { 9, 2, 10, 3 } };
	struct stn_scene scene = { { .greys = 4, .up = true } };

	stn_start(test, &scene);
	for (int i = 0; i < ARRAY_SIZE(clips); i++) {
		bench_fill(scene.fb, &clips[i], STN_WHITE);
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb, .clips = &clips[i],
						 .num_clips = 1), 0);
	}
	stn_expect_picture(test, &scene);
}

static struct kunit_case picture_cases[] = {
	KUNIT_CASE_PARAM(every_pixel_has_the_voltage_of_theory, wiring_gen_params),
	KUNIT_CASE_PARAM(greys_are_in_order_and_leave_no_dc, grey_gen_params),
	KUNIT_CASE(the_lit_share_is_steady),
	KUNIT_CASE(normally_black_glass_is_driven_for_white),
	KUNIT_CASE(the_curve_chooses_the_greys),
	KUNIT_CASE(one_bit_glass_is_dithered_as_sysfs_says),
	KUNIT_CASE(blinking_as_fast_as_possible_leaves_no_dc),
	KUNIT_CASE(a_small_update_leaves_the_rest_alone),
	{ }
};

STN_SUITE("glass_stn_picture", picture_cases);

MODULE_INFO(bench_boards, "lh1560f-small");
MODULE_DESCRIPTION("Tests of pictures on passive-matrix glass");
MODULE_LICENSE("GPL");
