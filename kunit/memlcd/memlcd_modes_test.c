// SPDX-License-Identifier: GPL-2.0
/* What only colour parts have: fewer colours for shorter lines, and blinking. */

#include "memlcd_test.h"

#define RED	0xff0000
#define LARGE_DOTS	0xd5d5d5	/* two thirds of white's light */
#define JDI	"jdi,lpm013m126a"
#define AUO	"auo,u340qbn01"

/* Eight bars of the eight colours, in the first rows. */
static void show_bars(const struct scene *scene, int shift)
{
	for (unsigned int bar = 0; bar < 8; bar++) {
		struct drm_rect area = { 8 * bar + shift, 0, 8 * bar + shift + 8, 4 };

		bench_fill(scene->fb, &area,
			   (bar & 4 ? RED : 0) | (bar & 2 ? 0x00ff00 : 0) | (bar & 1 ? 0xff : 0));
	}
	show(scene);
}

static void expect_plain(struct kunit *test, u32 colour)
{
	struct bench_picture picture = bench_picture(test, NULL);

	KUNIT_EXPECT_EQ(test, count_pixels(&picture, NULL, colour), picture.width * picture.height);
}

/* The model takes a line of eight colours to leave the small dots as they are. */
static void expect_in_large_dots(const struct scene *scene)
{
	struct bench_picture picture = bench_picture(scene->test, NULL);

	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			KUNIT_ASSERT_EQ_MSG(scene->test, bench_pixel(&picture, x, y),
					    bench_get(scene->fb, x, y) & LARGE_DOTS, "at %u, %u", x,
					    y);
}

/* The clocks of an update of one line. */
static s64 line_clocks(const struct scene *scene, u32 colour)
{
	s64 before;

	await_inversion(scene->test);
	before = glass(scene->test, "bytes");
	show_rows(scene, 9, 1, colour);
	return 8 * (glass(scene->test, "bytes") - before) - 16 - 16;
}

static void eight_colours_halve_the_auo_parts_lines(struct kunit *test)
{
	struct drm_rect tiles = { 0, 64, 256, 128 };
	struct bench_picture picture;
	struct scene scene;
	int lit;

	bench_set_u32(test, "lcd", "spi-max-frequency", 7000000);
	fit_part(test, AUO, 3);
	scene = open_scene(test, BLACK);
	KUNIT_EXPECT_STREQ(test, bench_read_attribute(test, "lcd", "colours"), "64\n");
	KUNIT_EXPECT_EQ(test, line_clocks(&scene, RED), 816 + 16 + 816);

	/* sRGB 156 is a third of the light: the low dot alone, or else a third of the pixels. */
	show_rows(&scene, 64, 64, 156 << 16);
	set_attribute(test, "colours", "8");
	picture = bench_picture(test, NULL);
	lit = count_pixels(&picture, &tiles, RED & LARGE_DOTS);
	KUNIT_EXPECT_LE(test, abs(lit - 256 * 64 / 3), 40);
	KUNIT_EXPECT_EQ(test, lit + count_pixels(&picture, &tiles, BLACK), 256 * 64);
	show_rows(&scene, 64, 64, WHITE);
	KUNIT_EXPECT_EQ(test, line_clocks(&scene, 0x00ffff), 816);
	show_bars(&scene, 0);
	expect_in_large_dots(&scene);

	/* The small dots are random after power-up. */
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
	expect_in_large_dots(&scene);

	set_attribute(test, "colours", "2");
	show_noise(&scene, 1);
	expect_in_large_dots(&scene);

	set_attribute(test, "dither", "threshold");
	set_attribute(test, "colours", "64");
	draw_64_colours(scene.fb);
	show(&scene);
	expect_64_colours(&scene);
}

static void two_colours_take_a_third_of_the_jdi_parts(struct kunit *test)
{
	struct drm_rect band = { 0, 16, 176, 32 };
	static const char * const dithers[] = { "blue-noise", "diffusion" };
	struct bench_picture picture;
	struct scene scene;

	bench_set_u32(test, "lcd", "bareglass,colours", 2);
	fit_part(test, JDI, 3);
	scene = open_scene(test, BLACK);
	KUNIT_EXPECT_EQ(test, line_clocks(&scene, 0x00ff00), 176);

	/* Red has 0.2126 of white's light. */
	show_rows(&scene, 16, 16, RED);
	for (unsigned int i = 0; i < ARRAY_SIZE(dithers); i++) {
		set_attribute(test, "dither", dithers[i]);
		picture = bench_picture(test, NULL);
		KUNIT_EXPECT_LE(test, abs((int)count_pixels(&picture, &band, WHITE) - 599), 30);
		KUNIT_EXPECT_EQ(test, count_pixels(&picture, &band, RED), 0);
	}
	show_noise(&scene, 2);
	expect_shown(&scene);

	set_attribute(test, "colours", "8");
	KUNIT_EXPECT_EQ(test, line_clocks(&scene, RED), 3 * 176);
	expect_shown(&scene);
}

static void what_a_part_lacks_is_refused(struct kunit *test)
{
	bench_log_mark();
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "colours", "8"), -EINVAL);
	bench_expect_log(test, "\"8\"", "LS013B7DH03 takes only 2");
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "blink", "black"), -EOPNOTSUPP);
	bench_expect_log(test, "\"black\"", "LS013B7DH03 takes only off");
	set_attribute(test, "blink", "off");

	fit_part(test, JDI, 3);
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "colours", "4"), -EINVAL);
	bench_expect_log(test, "\"4\"", "takes 2 or 8");
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "blink", "red"), -EINVAL);
	bench_expect_log(test, "\"red\"", "off, black, white, invert");
	KUNIT_EXPECT_STREQ(test, bench_read_attribute(test, "lcd", "colours"), "8\n");
	KUNIT_EXPECT_STREQ(test, bench_read_attribute(test, "lcd", "blink"), "off\n");

	bench_unbind(test, "lcd");
	bench_set_u32(test, "lcd", "bareglass,colours", 64);
	KUNIT_EXPECT_EQ(test, bench_bind(test, "lcd"), -EINVAL);
	bench_expect_log(test, "bareglass,colours is 64", "takes 2 or 8");
}

static void blink_through_each_mode(struct kunit *test, const char *compatible)
{
	struct scene scene;
	s64 lines;

	fit_part(test, compatible, 3);
	scene = open_scene(test, 0x0000ff);
	show_bars(&scene, 0);
	lines = glass(test, "lines");

	set_attribute(test, "blink", "black");
	expect_plain(test, BLACK);
	set_attribute(test, "blink", "white");
	expect_plain(test, WHITE);
	set_attribute(test, "blink", "invert");
	expect_on_glass(test, NULL, scene.fb, WHITE);
	set_attribute(test, "blink", "off");
	expect_shown(&scene);
	KUNIT_EXPECT_EQ(test, glass(test, "lines"), lines);
	bench_close(scene.client);
}

static void a_blink_sends_no_line(struct kunit *test)
{
	blink_through_each_mode(test, JDI);
	blink_through_each_mode(test, AUO);
}

static void a_blink_outlasts_com_updates_and_blanks(struct kunit *test)
{
	struct scene scene;
	s64 lines;

	fit_part(test, JDI, 3);
	scene = open_scene(test, RED);
	set_attribute(test, "blink", "invert");
	await_inversion(test);
	await_inversion(test);
	expect_on_glass(test, NULL, scene.fb, WHITE);
	show_bars(&scene, 3);
	expect_on_glass(test, NULL, scene.fb, WHITE);

	set_attribute(test, "blink", "white");
	lines = glass(test, "lines");
	show_noise(&scene, 3);
	KUNIT_EXPECT_EQ(test, glass(test, "lines"), lines);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
	expect_plain(test, WHITE);

	set_attribute(test, "blink", "off");
	expect_shown(&scene);
}

/* With DISP tied high and the supply always on, only the driver can end it. */
static void a_blank_ends_a_blink(struct kunit *test)
{
	struct scene scene;

	bench_unbind(test, "lcd");
	bench_delete_property(test, "lcd", "enable-gpios");
	bench_delete_property(test, "lcd", "vdd-supply");
	bench_delete_property(test, "lcd", "vdda-supply");
	bench_set_string(test, "lcd", "compatible", JDI);
	bench_load(test, "supply out=vdd uv=3000000; memlcd part=lpm013m126a %s",
		   "SCLK=sclk0 SI=mosi0 SCS=a0 VDD=vdd VDDA=vdd");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "lcd"), 0);

	scene = open_scene(test, RED);
	set_attribute(test, "blink", "white");
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	expect_plain(test, BLACK);
	set_attribute(test, "blink", "invert");
	await_inversion(test);
	expect_plain(test, BLACK);
}

static void a_lost_blink_is_reported_and_sent_again(struct kunit *test)
{
	fit_part(test, JDI, 3);
	open_scene(test, RED);
	await_inversion(test);
	bench_fail_spi(test, "lcd", 0, 3);
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "blink", "white"), -EIO);
	KUNIT_EXPECT_EQ(test, bench_heal(), 3);
	expect_plain(test, RED);
	msleep(300);
	expect_plain(test, WHITE);
}

static struct kunit_case memlcd_modes_cases[] = {
	KUNIT_CASE(eight_colours_halve_the_auo_parts_lines),
	KUNIT_CASE(two_colours_take_a_third_of_the_jdi_parts),
	KUNIT_CASE(what_a_part_lacks_is_refused),
	KUNIT_CASE(a_blink_sends_no_line),
	KUNIT_CASE(a_blink_outlasts_com_updates_and_blanks),
	KUNIT_CASE(a_blank_ends_a_blink),
	KUNIT_CASE(a_lost_blink_is_reported_and_sent_again),
	{ }
};

static struct kunit_suite memlcd_modes_suite = {
	.name = "memlcd_modes",
	.exit = bench_expect_no_violations,
	.test_cases = memlcd_modes_cases,
};

kunit_test_suite(memlcd_modes_suite);

MODULE_INFO(bench_boards, "ls013b7dh03");
MODULE_DESCRIPTION("Tests of the colour Memory LCDs' modes");
MODULE_LICENSE("GPL");
