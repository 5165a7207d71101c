// SPDX-License-Identifier: GPL-2.0
/* TFT glass on dpi-tcon, judged by the voltage on each pixel. */

#include <linux/module.h>

#include <drm/drm_color_mgmt.h>

#include "../harness/tft-wirings.h"
#include "direct.h"

#define FRAME_US	16667

struct scene {
	struct tft_wiring wiring;
	struct bench_client *client;
	struct bench_fb *fb;
};

static const struct tft_wiring one_port = { .part = "lh168k", .outputs = 309, .chips = 1 };

static void start(struct kunit *test, struct scene *scene)
{
	scene->wiring.direct = true;
	direct_unbind(test);
	tft_rewire(test, &scene->wiring);
	KUNIT_ASSERT_EQ(test, direct_bind(test), 0);
	scene->client = bench_open(test, "tcon");
	scene->fb = tft_noise(scene->client, 1);
	KUNIT_ASSERT_EQ(test, bench_show(scene->client, scene->fb), 0);
}

/* Returns between two frames, once a whole one has been written. */
static void next_frame(struct kunit *test, const struct scene *scene)
{
	s64 end = roundup(bench_counter(test, "tft.rows"), scene->wiring.height) +
		  scene->wiring.height;

	for (int i = 0; bench_counter(test, "tft.rows") < end; i++) {
		KUNIT_ASSERT_LT_MSG(test, i, 1000, "the glass is not being scanned");
		usleep_range(100, 110);
	}
}

static void check_picture(struct kunit *test, struct scene *scene)
{
	bool positive;

	next_frame(test, scene);
	positive = expect_picture(test, &scene->wiring, scene->fb);
	next_frame(test, scene);
	KUNIT_EXPECT_NE(test, expect_picture(test, &scene->wiring, scene->fb), positive);
}

KUNIT_ARRAY_PARAM(wiring, wirings, wiring_name);

static void check_wiring(struct kunit *test)
{
	struct scene scene = { *(const struct tft_wiring *)test->param_value };

	start(test, &scene);
	check_picture(test, &scene);
	bench_ask(test, "port blanking held");
	check_picture(test, &scene);

	KUNIT_EXPECT_EQ(test, bench_counter(test, "tft.precharges") > 0,
			scene.wiring.precharge > 0);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "tft.opposed_precharges"), 0);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	KUNIT_EXPECT_TRUE(test, direct_has_no_supply(test));
}

/* The table has these only on two ports, which leave no bit for an output enable. */
static void an_active_low_gate_has_its_enable(struct kunit *test)
{
	struct scene scene = { one_port };

	scene.wiring.active_low = true;
	scene.wiring.falling_edge = true;
	scene.wiring.flip_x = true;
	scene.wiring.first_column = 3;
	scene.wiring.width = 97;
	start(test, &scene);
	check_picture(test, &scene);
	bench_ask(test, "port blanking held");
	check_picture(test, &scene);
}

/* Nothing but the port moves. One frame too many of 60 would leave 73 mV. */
static void a_buffer_balances_with_interrupts_off(struct kunit *test)
{
	struct scene scene = { one_port };
	s64 frames;

	start(test, &scene);
	next_frame(test, &scene);
	bench_ask(test, "tft mark");
	frames = bench_counter(test, "tft.frames");

	local_irq_disable();
	bench_spin(30 * bench_counter(test, "port.frame_ns") / NSEC_PER_MSEC);
	frames = bench_counter(test, "tft.frames") - frames;
	local_irq_enable();

	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), 5000);
	KUNIT_EXPECT_GE(test, frames, 59);
	msleep(50);
	KUNIT_EXPECT_TRUE(test, direct_is_lit(test));
	tft_expect(test, &scene.wiring, scene.fb);
}

/* The worst rhythm for a host that may flip after any frame. */
static void black_and_white_in_turn_leave_no_dc(struct kunit *test)
{
	struct scene scene = { one_port };
	struct bench_fb *fbs[2];
	ktime_t start_at;

	start(test, &scene);
	fbs[0] = bench_new_fb(scene.client);
	fbs[1] = bench_new_fb(scene.client);
	bench_fill(fbs[1], NULL, 0xffffff);

	start_at = ktime_get();
	bench_ask(test, "tft mark");
	for (int i = 0; i < 60; i++)
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, fbs[i % 2]), 0);

	/* Thirty flips a second, and at most part of a frame left over. */
	KUNIT_EXPECT_LE(test, ktime_us_delta(ktime_get(), start_at), 121 * FRAME_US);
	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), 40000);
}

static bool is_black(const struct scene *scene, const s32 *uv, unsigned int y)
{
	return abs(tft_swing(uv[3 * y * scene->wiring.width])) > 4000000;
}

/* The rows turn from the top down, in one frame, whenever the commit comes. */
static void a_flip_does_not_tear(struct kunit *test)
{
	struct scene scene = { one_port };
	struct bench_fb *fbs[2];

	start(test, &scene);
	fbs[0] = bench_new_fb(scene.client);
	fbs[1] = bench_new_fb(scene.client);
	bench_fill(fbs[0], NULL, 0xffffff);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, fbs[1]), 0);

	for (int i = 0; i < 12; i++) {
		next_frame(test, &scene);
		fsleep(i * 2 * FRAME_US / 12);
		KUNIT_ASSERT_EQ(test, 0, bench_show(scene.client, fbs[i % 2],
						    .flags = DRM_MODE_ATOMIC_NONBLOCK));
		for (int ms = 0; ms < 60; ms++) {
			const s32 *uv = tft_read(test, &scene.wiring);

			for (int y = 1; y < scene.wiring.height; y++)
				KUNIT_ASSERT_FALSE(test, is_black(&scene, uv, y) == i % 2 &&
						   is_black(&scene, uv, y - 1) != i % 2);
			fsleep(1000);
		}
		tft_expect(test, &scene.wiring, fbs[i % 2]);
	}
}

/* Each buffer misses every second update, and rows outside the damage must stay as they are. */
static void damage_reaches_both_buffers(struct kunit *test)
{
	struct scene scene = { one_port };
	struct bench_fb *seen;

	start(test, &scene);
	seen = tft_noise(scene.client, 1);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);

	for (int i = 0; i < 5; i++) {
		struct drm_rect clips[] = { { 4, i, 20, i + 1 }, { 50, 7 - i % 2, 60, 8 - i % 2 } };

		for (int c = 0; c < ARRAY_SIZE(clips); c++) {
			bench_fill(scene.fb, &clips[c], tft_grey(9 * i) * 0x010101);
			bench_fill(seen, &clips[c], tft_grey(9 * i) * 0x010101);
		}
		if (i == 2)
			bench_fill(scene.fb, &(struct drm_rect){ 0, 5, 30, 6 }, 0);
		KUNIT_ASSERT_EQ(test, 0, bench_show(scene.client, scene.fb, .clips = clips,
						    .num_clips = ARRAY_SIZE(clips)));
		next_frame(test, &scene);
		tft_expect(test, &scene.wiring, seen);
	}
}

static void the_gamma_table_is_applied(struct kunit *test)
{
	struct drm_color_lut *lut = bench_alloc(test, 256 * sizeof(*lut));
	struct scene scene = { one_port };
	struct bench_fb *seen;

	scene.wiring.bgr = true;
	start(test, &scene);
	seen = bench_new_fb(scene.client);
	for (int y = 0; y < seen->height; y++)
		for (int x = 0; x < seen->width; x++)
			bench_put(seen, x, y, (bench_get(scene.fb, x, y) ^ 0xff0000) & 0xffff00);
	for (int i = 0; i < 256; i++)
		lut[i] = (struct drm_color_lut){ (255 - i) * 257, i * 257, 0 };

	bench_stage_blob(scene.client, scene.client->crtc, "GAMMA_LUT", lut, 256 * sizeof(*lut));
	KUNIT_ASSERT_EQ(test, bench_commit(scene.client, 0), 0);
	next_frame(test, &scene);
	tft_expect(test, &scene.wiring, seen);

	bench_stage(scene.client, scene.client->crtc, "GAMMA_LUT", 0);
	KUNIT_ASSERT_EQ(test, bench_commit(scene.client, 0), 0);
	next_frame(test, &scene);
	tft_expect(test, &scene.wiring, scene.fb);
}

/* With the curve, sRGB 128 is 21.6% of white's light. By its code alone it would be 13%. */
static void the_grey_table_is_in_use_and_follows_a_trim(struct kunit *test)
{
	struct bench_client *client = bench_open(test, "tcon");
	struct bench_fb *fb = bench_new_fb(client);
	struct bench_picture picture;

	bench_fill(fb, NULL, 0x808080);
	KUNIT_ASSERT_EQ(test, bench_show(client, fb), 0);
	msleep(20);
	picture = bench_picture(test, NULL);
	KUNIT_EXPECT_LE(test, abs((u8)bench_pixel(&picture, 9, 9) - 128), 5);

	/* Half of the light is sRGB 188. */
	KUNIT_ASSERT_EQ(test, bench_write_attribute(test, "lcd", "gamma_milli", "1000"), 0);
	msleep(20);
	picture = bench_picture(test, NULL);
	KUNIT_EXPECT_LE(test, abs((u8)bench_pixel(&picture, 9, 9) - 188), 5);
	KUNIT_ASSERT_EQ(test, bench_write_attribute(test, "lcd", "gamma_milli", "2200"), 0);
}

/* What each blank leaves must not add up, even if all come at the same point of a frame. */
static void blinking_blanks_leave_no_dc(struct kunit *test)
{
	struct scene scene = { one_port };

	start(test, &scene);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	bench_fill(scene.fb, NULL, 0);
	bench_ask(test, "tft mark");
	for (int i = 0; i < 20; i++) {
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
		fsleep(FRAME_US / 2);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	}
	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), 2000);
}

/* Nor if the drivers are bound anew for each. */
static void binding_again_and_again_leaves_no_dc(struct kunit *test)
{
	struct scene scene = { one_port };

	direct_unbind(test);
	scene.wiring.direct = true;
	tft_rewire(test, &scene.wiring);
	bench_ask(test, "tft mark");
	for (int i = 0; i < 6; i++) {
		KUNIT_ASSERT_EQ(test, direct_bind(test), 0);
		scene.client = bench_open(test, "tcon");
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, bench_new_fb(scene.client)), 0);
		bench_close(scene.client);
		direct_unbind(test);
	}
	KUNIT_EXPECT_LT(test, tft_worst_uv(test, &scene.wiring, "dc"), 2000);
}

/*
 * VGL then stays too, and the glass keeps what its rows last took. That must be the code nearest
 * to VCOM, and not what the columns carried while the analog supplies fell.
 */
static void no_row_opens_under_a_vgh_that_will_not_go_off(struct kunit *test)
{
	struct scene scene = { one_port };
	s32 parked_uv;

	start(test, &scene);
	bench_fill(scene.fb, NULL, 0xffffff);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
	next_frame(test, &scene);
	parked_uv = tft_worst_uv(test, &scene.wiring, "across");

	for (int i = 0; i < 4; i++) {
		bench_fill(scene.fb, NULL, 0);
		KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
		fsleep(i * FRAME_US / 2);
		bench_fail_regulator(test, "vgh", BENCH_FAIL_DISABLE);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
		KUNIT_EXPECT_GT(test, bench_heal(), 0);
		KUNIT_EXPECT_EQ(test, bench_rail(test, "avdd"), 0);
		KUNIT_EXPECT_EQ(test, tft_worst_uv(test, &scene.wiring, "across"), parked_uv);
	}

	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);
	check_picture(test, &scene);
}

static struct kunit_case tft_cases[] = {
	KUNIT_CASE_PARAM(check_wiring, wiring_gen_params),
	KUNIT_CASE(an_active_low_gate_has_its_enable),
	KUNIT_CASE(a_buffer_balances_with_interrupts_off),
	KUNIT_CASE(black_and_white_in_turn_leave_no_dc),
	KUNIT_CASE(a_flip_does_not_tear),
	KUNIT_CASE(damage_reaches_both_buffers),
	KUNIT_CASE(the_gamma_table_is_applied),
	KUNIT_CASE(the_grey_table_is_in_use_and_follows_a_trim),
	KUNIT_CASE(blinking_blanks_leave_no_dc),
	KUNIT_CASE(binding_again_and_again_leaves_no_dc),
	KUNIT_CASE(no_row_opens_under_a_vgh_that_will_not_go_off),
	{ }
};

DIRECT_SUITE("dpi_tcon_tft", tft_cases);

MODULE_INFO(bench_boards, "direct-rewire-tft");
MODULE_DESCRIPTION("Tests of dpi-tcon on TFT glass");
MODULE_LICENSE("GPL");
