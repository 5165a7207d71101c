// SPDX-License-Identifier: GPL-2.0
/* Error diffusion, 64 colours, and the matrix dithers' exact result and cost. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../../drivers/levels/lcd-dither.h"
#include "../harness/bench.h"

#define WIDTH	408
#define GUARD	0xa5

struct fixture {
	struct lcd_dither dither;
	unsigned int depth;
	__le32 source[WIDTH];
	u8 result[WIDTH];
	s32 errors[3 * (WIDTH + 2)];
};

static struct fixture *new_fixture(struct kunit *test, enum lcd_dither_mode mode,
				   unsigned int depth, unsigned int width)
{
	struct fixture *f = bench_alloc(test, sizeof(*f));

	f->dither = (struct lcd_dither){ DRM_FORMAT_XRGB8888, .width = width, .mode = mode };
	f->depth = depth;
	memset(f->result, GUARD, sizeof(f->result));
	return f;
}

static void fill(struct fixture *f, u32 pixel)
{
	for (unsigned int x = 0; x < WIDTH; x++)
		f->source[x] = cpu_to_le32(pixel);
}

static void fill_at_random(struct fixture *f, u32 *seed)
{
	for (unsigned int x = 0; x < WIDTH; x++) {
		*seed = *seed * 1664525 + 1013904223;
		f->source[x] = cpu_to_le32(ror32(*seed, 8));
	}
}

static void convert(struct fixture *f, unsigned int y)
{
	const __le32 *source = f->source + (f->dither.step < 0 ? f->dither.width - 1 : 0);

	if (f->dither.mode == LCD_DITHER_DIFFUSION)
		lcd_diffuse(&f->dither, f->depth, f->errors, f->result, source, y);
	else if (f->depth == 1)
		lcd_dither_mono(&f->dither, f->result, source, y);
	else if (f->depth == 3)
		lcd_dither_rgb111(&f->dither, f->result, source, y);
	else
		lcd_dither_rgb222(&f->dither, f->result, source, y);
}

static unsigned int plane_bytes(const struct fixture *f)
{
	return DIV_ROUND_UP(f->dither.width * min(f->depth, 3U), 8);
}

/* Of red, green or blue, in thirds of white. */
static unsigned int level_at(const struct fixture *f, unsigned int x, unsigned int channel)
{
	unsigned int bit = f->depth == 1 ? x : 3 * x + channel;
	const u8 *byte = f->result + bit / 8;
	unsigned int low = *byte >> (7 - bit % 8) & 1;

	return f->depth == 6 ? (byte[plane_bytes(f)] >> (7 - bit % 8) & 1) * 2 + low : 3 * low;
}

/* sRGB's transfer function, in parts per thousand. */
static const struct {
	u8 value;
	int light;
} greys[] = {
	{ 0x00, 0 }, { 0x20, 14 }, { 0x55, 91 }, { 0x80, 216 }, { 0xaa, 402 }, { 0xc0, 527 },
	{ 0xf0, 871 }, { 0xff, 1000 },
};

static void expect_true_light(struct kunit *test, struct fixture *f, int tolerance)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(greys); i++) {
		unsigned int shown[3], thirds[3] = { }, c;

		/* In colour, each channel has a value of its own. */
		for (c = 0; c < 3; c++)
			shown[c] = (i + (f->depth > 1) * 3 * c) % ARRAY_SIZE(greys);
		fill(f, greys[shown[0]].value << 16 | greys[shown[1]].value << 8 |
			greys[shown[2]].value);

		for (unsigned int y = 0; y < 64; y++) {
			convert(f, y);
			for (unsigned int n = 0; n < 3 * 64; n++)
				thirds[n % 3] += level_at(f, n / 3, n % 3);
		}
		for (c = 0; c < 3; c++)
			KUNIT_EXPECT_LE_MSG(test, abs((int)thirds[c] * 1000 / (3 * 64 * 64) -
						      greys[shown[c]].light), tolerance,
					    "%u bits, %#x", f->depth, greys[shown[c]].value);
	}
}

static void flat_colours_keep_their_light(struct kunit *test)
{
	for (unsigned int depth = 1; depth <= 6; depth += depth / 3 + 2)
		expect_true_light(test, new_fixture(test, LCD_DITHER_DIFFUSION, depth, 64), 12);
	expect_true_light(test, new_fixture(test, LCD_DITHER_ORDERED, 6, 64), 2);
	expect_true_light(test, new_fixture(test, LCD_DITHER_BLUE_NOISE, 6, 64), 1);
}

/* Text in the glass's own colours stays sharp, whatever errors lie around it. */
static void pure_colours_are_exact_among_others(struct kunit *test)
{
	static const u8 cases[][2] = {
		{ LCD_DITHER_DIFFUSION, 1 }, { LCD_DITHER_DIFFUSION, 3 },
		{ LCD_DITHER_DIFFUSION, 6 }, { LCD_DITHER_BLUE_NOISE, 6 },
		{ LCD_DITHER_ORDERED, 6 }, { LCD_DITHER_TEXT, 6 }, { LCD_DITHER_THRESHOLD, 6 },
	};
	u32 seed = 1;

	for (unsigned int i = 0; i < 4 * ARRAY_SIZE(cases); i++) {
		struct fixture *f = new_fixture(test, cases[i / 4][0], cases[i / 4][1], 37 + i);
		unsigned int width = f->dither.width, planes = f->depth == 6 ? 2 : 1;
		unsigned int spare = 8 * plane_bytes(f) - width * f->depth / planes;

		f->dither.invert = i & 1;
		f->dither.step = i & 2 ? -4 : 0;
		for (unsigned int y = 0; y < 64; y++) {
			unsigned int x = y * 7 % width, rgb = f->depth == 1 ? y / 2 % 2 * 7 : y % 8;

			fill_at_random(f, &seed);
			f->source[i & 2 ? width - 1 - x : x] =
				cpu_to_le32(0xff * ((rgb & 4) << 14 | (rgb & 2) << 7 | (rgb & 1)));
			convert(f, y);
			for (unsigned int c = 0; c < 3; c++)
				KUNIT_ASSERT_EQ_MSG(test, level_at(f, x, c),
						    3 * ((rgb >> (2 - c) ^ i) & 1), "case %u", i);
			KUNIT_ASSERT_EQ(test, f->result[plane_bytes(f) - 1] & (BIT(spare) - 1), 0);
			KUNIT_ASSERT_EQ(test, f->result[planes * plane_bytes(f)], GUARD);
		}
	}
}

static void threshold_has_all_64_colours(struct kunit *test)
{
	struct fixture *f = new_fixture(test, LCD_DITHER_THRESHOLD, 6, 64);
	unsigned int x;

	for (x = 0; x < 64; x++)
		f->source[x] = cpu_to_le32(0x55 * (x / 16 << 16 | x / 4 % 4 << 8 | x % 4));
	convert(f, 0);
	for (x = 0; x < 64; x++)
		KUNIT_EXPECT_EQ(test, level_at(f, x, 0) * 16 + level_at(f, x, 1) * 4 +
				level_at(f, x, 2), x);

	/* 0x70 is a third of the way from level 1 to level 2. */
	fill(f, 0x707070);
	f->dither.cutoff = 0x60;
	convert(f, 0);
	KUNIT_EXPECT_EQ(test, level_at(f, 0, 0), 1);
	f->dither.cutoff = 0x40;
	convert(f, 0);
	KUNIT_EXPECT_EQ(test, level_at(f, 0, 0), 2);

	/* Red of 10 in 31, green of 42 in 63 and blue of 31 */
	fill(f, 0x555f555f);
	f->dither = (struct lcd_dither){ DRM_FORMAT_RGB565, .width = 8 };
	convert(f, 0);
	for (x = 0; x < 3; x++)
		KUNIT_EXPECT_EQ(test, level_at(f, 5, x), x + 1);
}

/* The sums are those of the plain loops, which is all that a 32-bit machine has. */
static void the_matrix_dithers_are_the_same_to_the_bit(struct kunit *test)
{
	static const u32 sums[] = { 0xbdadd43f, 0x91d19207, 0x63c453cd, 0x33db1cab };

	for (unsigned int n = 0; n < ARRAY_SIZE(sums); n++) {
		struct fixture *f = new_fixture(test, LCD_DITHER_ORDERED + n % 2, n < 2 ? 1 : 3,
						WIDTH);
		u32 seed = 1, sum = 0;

		for (unsigned int y = 0; y < 512; y++) {
			fill_at_random(f, &seed);
			f->dither.invert = y & 64;
			convert(f, y);
			for (unsigned int i = 0; i < plane_bytes(f); i++)
				sum = sum * 31 + f->result[i];
		}
		KUNIT_EXPECT_EQ(test, sum, sums[n]);
	}
}

/* R8 has no vector loop. Each grey meets every rank. */
static void every_grey_is_the_same_in_both_formats(struct kunit *test)
{
	for (unsigned int depth = 1; depth <= 3; depth += 2) {
		struct fixture *f = new_fixture(test, LCD_DITHER_BLUE_NOISE, depth, 64);
		struct fixture *plain = new_fixture(test, LCD_DITHER_BLUE_NOISE, depth, 64);

		plain->dither.format = DRM_FORMAT_R8;
		for (unsigned int i = 0; i < 256 * 64; i++) {
			if (!(i % 64)) {
				fill(f, i / 64 * 0x01010101);
				fill(plain, i / 64 * 0x01010101);
			}
			convert(f, i);
			convert(plain, i);
			KUNIT_ASSERT_EQ_MSG(test, 0, memcmp(f->result, plain->result, 8 * 3 + 1),
					    "grey %u", i / 64);
		}
	}
}

/* The threshold leaves out the low half of blue, and is otherwise exact. */
static void the_threshold_is_the_same_to_the_bit(struct kunit *test)
{
	struct fixture *f = new_fixture(test, LCD_DITHER_THRESHOLD, 1, 256);
	u16 grey = lcd_luminance(0x808080);

	for (u32 green_blue = 0; green_blue < 0x10000; green_blue += 0x10) {
		unsigned int red;

		for (red = 0; red < 256; red++)
			f->source[red] = cpu_to_le32(red * 0x25000000 | red << 16 |
						     green_blue | red % 16);
		convert(f, 0);
		for (red = 0; red < 256; red++)
			if (!level_at(f, red, 0) != (lcd_luminance(red << 16 | green_blue) < grey))
				break;
		KUNIT_ASSERT_EQ_MSG(test, red, 256, "green and blue %04x", green_blue);
		cond_resched();
	}
}

/*
 * @bounds are for 400x240 pixels: on arm64 and on ARMv6, in monochrome and in colour.
 * A nanosecond is an instruction. The least of several, since a timer may tick in any one.
 */
static void expect_cheap(struct kunit *test, enum lcd_dither_mode mode, const u32 bounds[2][2])
{
	u32 seed = 1;

	if (!of_machine_is_compatible("linux,dummy-virt") && !IS_ENABLED(CONFIG_CPU_V6K))
		kunit_skip(test, "time is not counted in instructions");

	for (unsigned int colour = 0; colour < 2; colour++) {
		struct fixture *f = new_fixture(test, mode, colour ? 3 : 1, 400);
		u32 least = U32_MAX;

		fill_at_random(f, &seed);
		for (int run = 0; run < 4; run++) {
			u64 start = ktime_get_ns();

			for (unsigned int y = 0; y < 240; y++)
				convert(f, y);
			least = min_t(u32, least, ktime_get_ns() - start);
		}
		kunit_info(test, "%u instructions at %u bits\n", least, f->depth);
		KUNIT_EXPECT_LE(test, least, bounds[IS_ENABLED(CONFIG_ARM)][colour]);
	}
}

static void a_dithered_frame_is_cheap(struct kunit *test)
{
	static const u32 bounds[][2] = { { 390000, 235000 }, { 2900000, 2100000 } };

	expect_cheap(test, LCD_DITHER_BLUE_NOISE, bounds);
}

static void a_frame_by_threshold_is_cheap(struct kunit *test)
{
	static const u32 bounds[][2] = { { 710000, 530000 }, { 950000, 790000 } };

	expect_cheap(test, LCD_DITHER_THRESHOLD, bounds);
}

static struct kunit_case levels_rows_cases[] = {
	KUNIT_CASE(flat_colours_keep_their_light),
	KUNIT_CASE(pure_colours_are_exact_among_others),
	KUNIT_CASE(threshold_has_all_64_colours),
	KUNIT_CASE(the_matrix_dithers_are_the_same_to_the_bit),
	KUNIT_CASE(every_grey_is_the_same_in_both_formats),
	KUNIT_CASE(the_threshold_is_the_same_to_the_bit),
	KUNIT_CASE(a_dithered_frame_is_cheap),
	KUNIT_CASE(a_frame_by_threshold_is_cheap),
	{}
};

static struct kunit_suite levels_rows_suite = {
	.name = "levels_rows",
	.test_cases = levels_rows_cases,
};

kunit_test_suite(levels_rows_suite);

MODULE_DESCRIPTION("Tests of error diffusion, 64 colours and the vector loops");
MODULE_LICENSE("GPL");
