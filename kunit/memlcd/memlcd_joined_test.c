// SPDX-License-Identifier: GPL-2.0
/* Two panels side by side as one display. */

#include "memlcd_test.h"

#define RIGHT_OF	"bareglass,right-of"

#define right_glass(test, counter)	bench_counter(test, "right." counter)

static void expect_on_both(const struct scene *scene, bool upside_down, u32 white)
{
	const struct bench_fb *fb = scene->fb;

	for (unsigned int side = 0; side < 2; side++) {
		struct bench_picture half = bench_picture(scene->test, side ? "right" : "memlcd");

		KUNIT_ASSERT_EQ(scene->test, 2 * half.width, fb->width);
		for (unsigned int i = 0; i < half.width * half.height; i++) {
			unsigned int x = i % half.width + side * half.width, y = i / half.width;
			u32 drawn = upside_down ?
				    bench_get(fb, fb->width - 1 - x, fb->height - 1 - y) :
				    bench_get(fb, x, y);

			KUNIT_ASSERT_EQ_MSG(scene->test, bench_pixel(&half, i % half.width, y),
					    drawn == white ? WHITE : drawn, "at %u, %u", x, y);
		}
	}
}

static void fit_pair(struct kunit *test, const char *compatible, unsigned int volts)
{
	const char *part = strchr(compatible, ',') + 1;
	const char *pins = "SCLK=sclk0 SI=mosi0 DISP=a1 VDD=vdd VDDA=vdd";

	bench_unbind(test, "lcd");
	bench_expect_no_violations(test);
	bench_load(test, "supply out=vdd enable=a2 uv=%u000000; memlcd part=%s SCS=a0 %s; %s%s %s",
		   volts, part, pins, "memlcd name=right SCS=a6 part=", part, pins);
	bench_set_string(test, "lcd", "compatible", compatible);
	bench_set_string(test, "right", "compatible", compatible);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "lcd"), 0);
}

static void each_shows_its_half(struct kunit *test)
{
	static const struct { u32 format, white; } formats[] = {
		{ DRM_FORMAT_XRGB8888, WHITE }, { DRM_FORMAT_XBGR8888, WHITE },
		{ DRM_FORMAT_RGB565, 0xffff }, { DRM_FORMAT_R8, 0xff }, { DRM_FORMAT_R1, 1 },
	};
	struct scene scene = open_scene(test, BLACK);

	KUNIT_EXPECT_EQ(test, scene.client->width, 256);
	KUNIT_EXPECT_EQ(test, scene.client->width_mm, 46);

	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++) {
		scene.fb = bench_new_fb(scene.client, .format = formats[i].format);
		show_noise(&scene, i);
		expect_on_both(&scene, false, formats[i].white);
	}

	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb, .rotation = DRM_MODE_ROTATE_180),
			0);
	expect_on_both(&scene, true, 1);
}

/* The LS018B7DH02's 230 columns end within a byte. */
static void the_seam_may_lie_within_a_byte(struct kunit *test)
{
	struct scene scene;

	fit_pair(test, "sharp,ls018b7dh02", 5);
	scene = open_scene(test, BLACK);
	scene.fb = bench_new_fb(scene.client, .format = DRM_FORMAT_R1);
	show_noise(&scene, 1);
	expect_on_both(&scene, false, 1);
}

static void a_change_goes_to_its_own_panel(struct kunit *test)
{
	static const struct { struct drm_rect clip; int left, right; } changes[] = {
		{ { 127, 3, 128, 5 }, 2, 0 },
		{ { 128, 9, 129, 12 }, 0, 3 },
		{ { 127, 20, 129, 24 }, 4, 4 },
	};
	struct scene scene = open_scene(test, WHITE);

	for (unsigned int i = 0; i < ARRAY_SIZE(changes); i++) {
		s64 left = glass(test, "lines"), right = right_glass(test, "lines");

		bench_fill(scene.fb, &changes[i].clip, BLACK);
		KUNIT_ASSERT_EQ(test, 0, bench_show(scene.client, scene.fb,
						    .clips = &changes[i].clip, .num_clips = 1));
		KUNIT_EXPECT_EQ(test, glass(test, "lines") - left, changes[i].left);
		KUNIT_EXPECT_EQ(test, right_glass(test, "lines") - right, changes[i].right);
		expect_on_both(&scene, false, WHITE);
	}
}

/* Each half takes 100 ms, so one that waited for the other would end that much later. */
static void the_halves_change_together(struct kunit *test)
{
	struct scene scene;

	fit_pair(test, "sharp,ls027b7dh01", 5);
	scene = open_scene(test, WHITE);
	show_rows(&scene, 0, 240, BLACK);
	KUNIT_EXPECT_LT(test, abs(right_glass(test, "last_line_ns") - glass(test, "last_line_ns")),
			21 * NSEC_PER_MSEC);
}

/* The right panel's turn comes late in one update and at once in the next. */
static void each_keeps_the_frame_ceiling(struct kunit *test)
{
	struct drm_rect most = { 0, 0, 128, 60 }, dot = { 200, 0, 201, 1 };
	struct scene scene = open_scene(test, WHITE);

	for (int i = 0; i < 40; i++) {
		s64 before = right_glass(test, "last_line_ns");

		if (!(i % 2))
			bench_fill(scene.fb, &most, i % 4 ? WHITE : BLACK);
		bench_fill(scene.fb, &dot, i % 2 ? WHITE : BLACK);
		show(&scene);
		KUNIT_ASSERT_GE(test, right_glass(test, "last_line_ns") - before,
				i ? NSEC_PER_SEC / 60 - 200 * NSEC_PER_USEC : 0);
	}
}

static void both_have_com_and_the_power_order(struct kunit *test)
{
	struct scene scene = open_scene(test, WHITE);
	s64 flips = right_glass(test, "com_flips");

	show_noise(&scene, 4);
	msleep(3100);
	KUNIT_EXPECT_GE(test, right_glass(test, "com_flips") - flips, 6);

	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	KUNIT_EXPECT_EQ(test, right_glass(test, "clears"), glass(test, "clears"));
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
	expect_on_both(&scene, false, WHITE);

	KUNIT_ASSERT_EQ(test, bench_suspend(test, "lcd") ?: bench_suspend(test, "right"), 0);
	KUNIT_ASSERT_EQ(test, bench_resume(test, "right") ?: bench_resume(test, "lcd"), 0);
	expect_on_both(&scene, false, WHITE);

	bench_shutdown(test, "lcd");
	bench_shutdown(test, "right");
	msleep(20);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vdd"), 0);
}

static void lines_lost_on_the_right_are_sent_again(struct kunit *test)
{
	struct scene scene = open_scene(test, WHITE);

	await_inversion(test);
	bench_fail_spi(test, "right", 0, 3);
	show_noise(&scene, 5);
	KUNIT_EXPECT_EQ(test, bench_heal(), 3);
	msleep(400);
	expect_on_both(&scene, false, WHITE);
}

static void the_display_goes_and_comes_with_the_right_panel(struct kunit *test)
{
	struct scene scene;

	bench_unbind(test, "right");
	KUNIT_EXPECT_NULL(test, bench_device(test, "lcd")->driver);
	KUNIT_EXPECT_LT(test, bench_bind(test, "lcd"), 0);
	msleep(20);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vdd"), 0);

	KUNIT_ASSERT_EQ(test, bench_bind(test, "right"), 0);
	KUNIT_ASSERT_NOT_NULL(test, bench_device(test, "lcd")->driver);
	scene = open_scene(test, WHITE);
	show_noise(&scene, 6);
	expect_on_both(&scene, false, WHITE);
}

static void expect_refused(struct kunit *test, const char *value, const char *limit)
{
	KUNIT_EXPECT_EQ(test, bench_bind(test, "right"), -EINVAL);
	bench_expect_log(test, value, limit);
	KUNIT_EXPECT_NULL(test, bench_device(test, "lcd")->driver);
}

static void a_bad_right_node_is_refused(struct kunit *test)
{
	bench_unbind(test, "lcd");
	bench_unbind(test, "right");

	bench_set_u32(test, "right", "enable-gpios", bench_phandle(test, "gpioa"), 7, 0);
	expect_refused(test, "enable-gpios", "takes none");
	bench_set_string(test, "right", "compatible", "sharp,ls013b7dh05");
	expect_refused(test, "display@0", "another part");
	bench_set_u32(test, "right", RIGHT_OF, bench_phandle(test, "right"));
	expect_refused(test, "display@1", "right of none");
	bench_set_u32(test, "right", RIGHT_OF, bench_phandle(test, "vdd"));
	expect_refused(test, "regulator-vdd", "on this bus");
	bench_set_bool(test, "right", RIGHT_OF, true);
	expect_refused(test, RIGHT_OF, "it takes a panel");
}

static struct kunit_case memlcd_joined_cases[] = {
	KUNIT_CASE(each_shows_its_half),
	KUNIT_CASE(the_seam_may_lie_within_a_byte),
	KUNIT_CASE(a_change_goes_to_its_own_panel),
	KUNIT_CASE(the_halves_change_together),
	KUNIT_CASE(each_keeps_the_frame_ceiling),
	KUNIT_CASE(both_have_com_and_the_power_order),
	KUNIT_CASE(lines_lost_on_the_right_are_sent_again),
	KUNIT_CASE(the_display_goes_and_comes_with_the_right_panel),
	KUNIT_CASE(a_bad_right_node_is_refused),
	{ }
};

static struct kunit_suite memlcd_joined_suite = {
	.name = "memlcd_joined",
	.exit = bench_expect_no_violations,
	.test_cases = memlcd_joined_cases,
};

kunit_test_suite(memlcd_joined_suite);

MODULE_INFO(bench_boards, "ls013b7dh03-pair");
MODULE_DESCRIPTION("Tests of two Memory LCDs as one display");
MODULE_LICENSE("GPL");
