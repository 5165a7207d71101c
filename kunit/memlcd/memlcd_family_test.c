// SPDX-License-Identifier: GPL-2.0
/* Every part of the family in turn on one board, and the console and mounting of some. */

#include "memlcd_test.h"

static const struct part {
	const char *compatible;
	unsigned int width, height;
	unsigned int width_mm, height_mm;
	unsigned int volts;
	unsigned int line_clocks;
} parts[] = {
	{ "sharp,ls006b7dh03", 64, 64, 10, 10, 3, 64 },
	{ "sharp,ls010b7dh04", 128, 128, 18, 18, 3, 128 },
	{ "sharp,ls011b7dh03", 160, 68, 25, 11, 3, 160 },
	{ "sharp,ls012b7dd01", 184, 38, 29, 6, 3, 184 },
	{ "sharp,ls013b7dh03", 128, 128, 23, 23, 3, 128 },
	{ "sharp,ls013b7dh05", 144, 168, 21, 24, 3, 144 },
	{ "sharp,ls013b7dh06", 128, 128, 24, 24, 5, 384 },
	{ "sharp,ls018b7dh02", 230, 303, 28, 36, 5, 240 },
	{ "sharp,ls027b7dh01", 400, 240, 59, 35, 5, 400 },
	{ "sharp,ls027b7dh01a", 400, 240, 59, 35, 5, 400 },
	{ "sharp,ls032b7dd02", 336, 536, 43, 68, 5, 336 },
	{ "sharp,ls044q7dh01", 320, 240, 89, 67, 5, 320 },
	{ "jdi,lpm013m126a", 176, 176, 23, 23, 3, 528 },
	{ "jdi,lpm013m126c", 176, 176, 23, 23, 3, 528 },
	{ "jdi,lpm027m128b", 400, 240, 59, 35, 3, 1200 },
	{ "jdi,lpm027m128c", 400, 240, 59, 35, 3, 1200 },
	{ "jdi,lpm044m141a", 640, 480, 90, 67, 3, 1920 },
	{ "auo,u340qbn01", 272, 451, 45, 74, 3, 816 + 16 + 816 },
};

static void part_name(const struct part *part, char *name)
{
	strscpy(name, part->compatible, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(part, parts, part_name);

static const struct part *fit(struct kunit *test, const char *compatible)
{
	const struct part *part = parts;

	while (strcmp(part->compatible, compatible))
		part++;

	fit_part(test, compatible, part->volts);
	return part;
}

static bool has_colour(const struct part *part)
{
	return part->line_clocks >= 3 * part->width;
}

/* Bars of all eight colours, between marked rows at the top and the bottom. */
static void draw_colour_bars(struct bench_fb *fb)
{
	for (unsigned int y = 0; y < fb->height; y++) {
		for (unsigned int x = 0; x < fb->width; x++) {
			unsigned int bar = y < 2 || y == fb->height - 1 ? x + y : x * 8 / fb->width;

			if (y % 16 != 8)
				bench_put(fb, x, y, (bar & 4 ? 0xff0000 : 0) |
					  (bar & 2 ? 0x00ff00 : 0) | (bar & 1 ? 0x0000ff : 0));
		}
	}
}

static void every_pixel_is_in_its_place(struct kunit *test)
{
	const struct part *part = fit(test, ((const struct part *)test->param_value)->compatible);
	struct scene scene = open_scene(test, BLACK);
	unsigned int last = part->height - 1;
	s64 before;

	KUNIT_EXPECT_EQ(test, scene.client->width, part->width);
	KUNIT_EXPECT_EQ(test, scene.client->height, part->height);
	KUNIT_EXPECT_EQ(test, scene.client->width_mm, part->width_mm);
	KUNIT_EXPECT_EQ(test, scene.client->height_mm, part->height_mm);

	show_noise(&scene, 3);
	expect_shown(&scene);
	if (has_colour(part)) {
		draw_colour_bars(scene.fb);
		show(&scene);
		expect_shown(&scene);
	}

	before = picture_bytes(test);
	show_rows(&scene, last, 1, has_colour(part) ? 0xff0000 : BLACK);
	KUNIT_EXPECT_EQ(test, (picture_bytes(test) - before) * 8, 16 + part->line_clocks + 16);
	expect_shown(&scene);

	/* Long enough for the model to judge the part's own COM rate. */
	msleep(part->height == 68 ? 200 : 5000);
	bench_unbind(test, "lcd");
}

static void the_auo_part_has_64_colours(struct kunit *test)
{
	struct scene scene;

	bench_set_string(test, "lcd", "bareglass,dither", "threshold");
	bench_set_u32(test, "lcd", "spi-max-frequency", 7000000);
	fit(test, "auo,u340qbn01");
	KUNIT_EXPECT_FALSE(test, bench_logged("rating"));
	bench_expect_log(test, "not known to work on the U340QBN01", "EXTCOMIN");
	scene = open_scene(test, BLACK);
	draw_64_colours(scene.fb);
	show(&scene);
	expect_64_colours(&scene);
	bench_unbind(test, "lcd");
}

/* A frame takes 12 ms, and COM must be inverted every 14.3 to 17.5 ms. */
static void fast_com_keeps_its_rating_under_video(struct kunit *test)
{
	s64 high, low, flips;
	struct scene scene;

	fit(test, "sharp,ls011b7dh03");
	scene = open_scene(test, BLACK);
	bench_ask(test, "memlcd restart");
	await_inversion(test);
	high = glass(test, "com_high_ns");
	low = glass(test, "com_low_ns");
	flips = glass(test, "com_flips");

	for (int i = 0; i < 40; i++)
		show_rows(&scene, 0, 68, i & 1 ? BLACK : WHITE);
	do
		await_inversion(test);
	while ((glass(test, "com_flips") - flips) & 1);

	high = glass(test, "com_high_ns") - high;
	low = glass(test, "com_low_ns") - low;
	KUNIT_EXPECT_LE(test, abs(high - low) * 100, high + low);
	KUNIT_EXPECT_GE(test, glass(test, "com_shortest_ns"), NSEC_PER_SEC / 70);
	KUNIT_EXPECT_LE(test, glass(test, "com_longest_ns"), NSEC_PER_SEC / 57);
}

static void a_mounted_panel_is_upright(struct kunit *test)
{
	fit(test, "sharp,ls012b7dd01");

	for (unsigned int degrees = 90; degrees < 360; degrees += 90) {
		struct drm_rect clip = { 3, 20, 9, 22 };
		struct bench_picture picture;
		struct scene scene;

		bench_set_u32(test, "lcd", "rotation", degrees);
		rebind(test);
		scene = open_scene(test, WHITE);
		KUNIT_ASSERT_EQ(test, scene.client->width, degrees == 180 ? 184 : 38);
		KUNIT_EXPECT_EQ(test, scene.client->width_mm, degrees == 180 ? 29 : 6);
		show_noise(&scene, degrees);
		bench_fill(scene.fb, &clip, BLACK);
		KUNIT_ASSERT_EQ(test, 0,
				bench_show(scene.client, scene.fb, .clips = &clip, .num_clips = 1));

		/* Turned anticlockwise by 90 degrees, the glass has its right edge on top. */
		picture = bench_picture(test, NULL);
		for (unsigned int i = 0; i < 184 * 38; i++) {
			unsigned int x = i % 184, y = i / 184;
			u32 wanted = degrees == 90 ? bench_get(scene.fb, y, 183 - x) :
				     degrees == 180 ? bench_get(scene.fb, 183 - x, 37 - y) :
						      bench_get(scene.fb, 37 - y, x);

			KUNIT_ASSERT_EQ(test, bench_pixel(&picture, x, y), wanted);
		}
		bench_close(scene.client);
	}
}

static void print(struct kunit *test, const char *text)
{
	KUNIT_ASSERT_EQ(test, bench_write_file(test, "/dev/tty1", text), 0);
}

/* Which pixels of an 8x8 corner of a cell differ from its first, which is background. */
static u64 glyph(const struct bench_picture *picture, unsigned int left)
{
	u64 bits = 0;

	for (unsigned int i = 0; i < 64; i++)
		bits = bits << 1 | (bench_pixel(picture, left + i % 8, i / 8) !=
				    bench_pixel(picture, left, 0));
	return bits;
}

static void expect_legible_console(struct kunit *test)
{
	struct bench_picture picture;
	char text[32];
	u64 plain;

	print(test, "\033[0m\033[2J\033[Ha");
	msleep(200);
	picture = bench_picture(test, NULL);
	plain = glyph(&picture, 0);
	KUNIT_ASSERT_GT(test, hweight64(plain), 4);

	for (unsigned int paper = 0; paper < 8; paper++) {
		print(test, "\033[H");
		for (unsigned int ink = 0; ink < 16; ink++) {
			snprintf(text, sizeof(text), "\033[0;%u;%u;%uma", ink < 8 ? 22 : 1,
				 30 + ink % 8, 40 + paper);
			print(test, text);
		}
		msleep(200);
		picture = bench_picture(test, NULL);
		for (unsigned int ink = 0; ink < 16; ink++) {
			u64 seen = glyph(&picture, 8 * ink), want = ink == paper ? 0 : plain;

			/* A stroke may be bold: one pixel wider, to the right. */
			KUNIT_EXPECT_EQ_MSG(test, seen & ~(want >> 1 & ~want), want,
					    "colour %u on %u", ink, paper);
		}
	}
	print(test, "\033[0m\033[2J");
}

static void console_is_legible_in_every_colour(struct kunit *test)
{
	fit(test, "sharp,ls013b7dh05");
	expect_legible_console(test);
	fit(test, "jdi,lpm013m126a");
	expect_legible_console(test);
	set_attribute(test, "colours", "2");
	expect_legible_console(test);
}

/* The console's own grey, but written as a picture. */
static void fbdev_pictures_are_dithered(struct kunit *test)
{
	char *grey = bench_alloc(test, 4 * 128 * 8 + 1);
	struct drm_rect area = { 0, 0, 128, 8 };
	struct bench_picture picture;

	memset(grey, 0xaa, 4 * 128 * 8);
	KUNIT_ASSERT_EQ(test, bench_write_file(test, "/dev/fb0", grey), 0);
	msleep(200);
	picture = bench_picture(test, NULL);
	KUNIT_EXPECT_LE(test, abs((int)count_pixels(&picture, &area, WHITE) - 412), 10);
}

static struct kunit_case memlcd_family_cases[] = {
	KUNIT_CASE_PARAM(every_pixel_is_in_its_place, part_gen_params),
	KUNIT_CASE(the_auo_part_has_64_colours),
	KUNIT_CASE(fast_com_keeps_its_rating_under_video),
	KUNIT_CASE(a_mounted_panel_is_upright),
	KUNIT_CASE(console_is_legible_in_every_colour),
	KUNIT_CASE(fbdev_pictures_are_dithered),
	{ }
};

static struct kunit_suite memlcd_family_suite = {
	.name = "memlcd_family",
	.exit = bench_expect_no_violations,
	.test_cases = memlcd_family_cases,
};

kunit_test_suite(memlcd_family_suite);

MODULE_INFO(bench_boards, "ls013b7dh03");
MODULE_DESCRIPTION("Tests of the Memory LCD driver on each part");
MODULE_LICENSE("GPL");
