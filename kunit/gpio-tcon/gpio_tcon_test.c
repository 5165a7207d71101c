// SPDX-License-Identifier: GPL-2.0
/* gpio-tcon as a KMS device, and the device trees that it refuses. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm.h>

#include "../harness/tft-wiring.h"

#define FRAME_US	(USEC_PER_SEC / 30)

static struct bench_client *open_small(struct kunit *test, struct tft_wiring *wiring)
{
	*wiring = (struct tft_wiring){ .part = "t6l79", .chips = 1, .height = 16 };
	tft_rewire(test, wiring);
	return tft_open(test);
}

static void offers_the_panels_mode(struct kunit *test)
{
	struct bench_client *client = bench_open(test, "tcon");

	KUNIT_EXPECT_EQ(test, client->width, 256);
	KUNIT_EXPECT_EQ(test, client->height, 64);
	KUNIT_EXPECT_EQ(test, client->width_mm, 76);
	KUNIT_EXPECT_EQ(test, client->height_mm, 19);
	KUNIT_EXPECT_LE(test, client->mode.vrefresh, 30);
	KUNIT_EXPECT_EQ(test, client->mode.vrefresh,
			DIV_ROUND_CLOSEST(tft_scan_figure(test, "worst_millihertz"), 1000));
}

static void border_is_on_all_four_edges(struct kunit *test)
{
	struct bench_client *client = bench_open(test, "tcon");
	struct drm_rect inside = DRM_RECT_INIT(1, 1, client->width - 2, client->height - 2);
	struct bench_fb *fb = bench_new_fb(client);
	struct bench_picture picture;
	unsigned int x, y, wrong = 0;

	bench_fill(fb, NULL, 0xffffff);
	bench_fill(fb, &inside, 0);
	tft_show(client, fb);

	picture = bench_picture(test, NULL);
	for (y = 0; y < picture.height; y++) {
		for (x = 0; x < picture.width; x++) {
			bool edge = !x || !y || x == picture.width - 1 || y == picture.height - 1;

			wrong += (bench_pixel(&picture, x, y) & 0x808080) != (edge ? 0x808080 : 0);
		}
	}
	KUNIT_EXPECT_EQ(test, wrong, 0);
	bench_expect_no_violations(test);
}

static void one_bit_walks_through_each_channel(struct kunit *test)
{
	struct tft_wiring wiring;
	struct bench_client *client = open_small(test, &wiring);
	struct bench_fb *fb = bench_new_fb(client);
	unsigned int bit, port;

	for (bit = 0; bit < 18; bit++)
		for (port = 0; port < 2; port++)
			bench_put(fb, 2 * bit + port, 2 * port,
				  tft_grey(1 << bit % 6) << bit / 6 * 8);
	tft_show(client, fb);
	tft_expect(test, &wiring, fb);
	bench_expect_no_violations(test);
}

static void shows_rgb565(struct kunit *test)
{
	/* Five bits become six by repeating the top one. */
	static const struct { u16 pixel; u8 codes[3]; } colours[] = {
		{ 0xf800, { 63, 0, 0 } }, { 0x07e0, { 0, 63, 0 } }, { 0x001f, { 0, 0, 63 } },
		{ 0x0821, { 2, 1, 2 } }, { 0x8410, { 33, 32, 33 } }, { 0xffff, { 63, 63, 63 } },
	};
	struct tft_wiring wiring;
	struct bench_client *client = open_small(test, &wiring);
	struct bench_fb *fb = bench_new_fb(client, .format = DRM_FORMAT_RGB565);
	struct bench_fb *want = bench_new_fb(client);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(colours); i++) {
		const u8 *codes = colours[i].codes;

		bench_put(fb, 5 * i, i, colours[i].pixel);
		bench_put(want, 5 * i, i, codes[0] << 18 | codes[1] << 10 | codes[2] << 2);
	}
	tft_show(client, fb);
	tft_expect(test, &wiring, want);
}

static void applies_gamma_lut(struct kunit *test)
{
	struct drm_color_lut *lut = bench_alloc(test, 256 * sizeof(*lut));
	struct tft_wiring wiring;
	struct bench_client *client = open_small(test, &wiring);
	struct bench_fb *fb = tft_noise(client, 3), *want = bench_new_fb(client);
	unsigned int i, x, y;
	u64 size;

	KUNIT_ASSERT_TRUE(test, bench_get_property(client, client->crtc, "GAMMA_LUT_SIZE", &size));
	KUNIT_ASSERT_EQ(test, size, 256);

	/* Red is inverted, green is kept, and blue is always full. */
	for (i = 0; i < 256; i++)
		lut[i] = (struct drm_color_lut){ (255 - i) * 257, i * 257, 0xffff };
	for (y = 0; y < wiring.height; y++)
		for (x = 0; x < wiring.width; x++)
			bench_put(want, x, y, (bench_get(fb, x, y) ^ 0xff0000) | 0xff);

	tft_show(client, fb);
	bench_stage_blob(client, client->crtc, "GAMMA_LUT", lut, 256 * sizeof(*lut));
	KUNIT_ASSERT_EQ(test, bench_commit(client, 0), 0);
	bench_wait_vblanks(client, 1, NULL);
	tft_expect(test, &wiring, want);

	bench_stage_blob(client, client->crtc, "GAMMA_LUT", lut, 255 * sizeof(*lut));
	KUNIT_EXPECT_EQ(test, bench_commit(client, 0), -EINVAL);

	bench_stage(client, client->crtc, "GAMMA_LUT", 0);
	KUNIT_ASSERT_EQ(test, bench_commit(client, 0), 0);
	bench_wait_vblanks(client, 1, NULL);
	tft_expect(test, &wiring, fb);
}

/* Each clip goes to the other of two stored frames, which lacks the clip before it. */
static void damage_accumulates(struct kunit *test)
{
	struct tft_wiring wiring;
	struct bench_client *client = open_small(test, &wiring);
	struct bench_fb *fb = tft_noise(client, 4);
	struct rnd_state random;
	unsigned int i;

	bench_seed(test, &random, 5);
	tft_show(client, fb);
	for (i = 0; i < 8; i++) {
		struct drm_rect clip;

		drm_rect_init(&clip, bench_random(&random, 100), bench_random(&random, 13), 20,
			      1 + bench_random(&random, 4));
		bench_fill(fb, &clip, tft_grey(bench_random(&random, 64)) * 0x010101);
		KUNIT_ASSERT_EQ(test, bench_show(client, fb, .clips = &clip, .num_clips = 1), 0);
		bench_wait_vblanks(client, 1, NULL);
		tft_expect(test, &wiring, fb);
	}
}

static void one_vblank_and_one_flip_a_frame(struct kunit *test)
{
	struct bench_event last, event;
	struct bench_client *client;
	struct tft_wiring wiring;
	struct bench_fb *fbs[2];
	unsigned int i;
	s64 frames;

	tft_outwait_flips(test);
	client = open_small(test, &wiring);
	fbs[0] = tft_noise(client, 6);
	fbs[1] = tft_noise(client, 7);
	tft_show(client, fbs[0]);
	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(client, 1, &last), 0);
	frames = bench_counter(test, "gate.frames");

	for (i = 1; i <= 6; i++, last = event) {
		KUNIT_ASSERT_EQ(test, 0, bench_show(client, fbs[i % 2], .flags =
						    DRM_MODE_ATOMIC_NONBLOCK |
						    DRM_MODE_PAGE_FLIP_EVENT));
		KUNIT_ASSERT_EQ(test, bench_wait_event(client, 200, &event), 0);
		KUNIT_EXPECT_EQ(test, event.sequence, last.sequence + 1);
		KUNIT_EXPECT_EQ(test, bench_counter(test, "gate.frames"), frames + i);
		KUNIT_EXPECT_LT(test, abs(ktime_us_delta(event.time, last.time) - FRAME_US), 1000);
	}
	bench_expect_log(test, "scanning at 30.0 Hz");
}

static void a_commit_in_mid_frame_does_not_tear(struct kunit *test)
{
	struct tft_wiring wiring = { .part = "t6l79", .height = 64 };
	struct bench_client *client;
	struct bench_fb *old, *new;
	s64 top, rows;

	tft_rewire(test, &wiring);
	client = tft_open(test);
	old = tft_noise(client, 8);
	new = tft_noise(client, 9);
	tft_show(client, old);

	top = bench_counter(test, "tft.rows");
	while (bench_counter(test, "tft.rows") == top)
		usleep_range(200, 210);
	KUNIT_ASSERT_EQ(test, 0, bench_show(client, new, .flags = DRM_MODE_ATOMIC_NONBLOCK |
					    DRM_MODE_PAGE_FLIP_EVENT));
	rows = bench_counter(test, "tft.rows") - top;
	KUNIT_ASSERT_LT_MSG(test, rows, wiring.height / 2, "the commit came too late to tear");

	KUNIT_ASSERT_EQ(test, bench_wait_event(client, 200, NULL), 0);
	tft_expect(test, &wiring, old);
	bench_wait_vblanks(client, 1, NULL);
	tft_expect(test, &wiring, new);
}

static void a_flat_picture_moves_no_data_line(struct kunit *test)
{
	struct tft_wiring wiring;
	struct bench_client *client = open_small(test, &wiring);
	struct bench_fb *fb = bench_new_fb(client);
	s64 toggles;

	bench_fill(fb, NULL, 0x559944);
	tft_show(client, fb);
	toggles = bench_counter(test, "source.data_toggles");
	bench_wait_vblanks(client, 2, NULL);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "source.data_toggles"), toggles);
}

static void obeys_a_slower_clock(struct kunit *test)
{
	struct tft_wiring wiring = { .part = "t6l79", .chips = 1 };
	struct bench_client *client;
	struct bench_fb *fb;

	tft_rewire(test, &wiring);
	bench_set_u32(test, "panel", "bareglass,refresh-rate-hz", 200);
	bench_set_u32(test, "tcon", "bareglass,max-clock-hz", 50000);
	client = tft_open(test);
	fb = tft_noise(client, 10);
	tft_show(client, fb);
	tft_expect(test, &wiring, fb);

	/* 8 rows of 64 clocks at 20 us, where the panel asks for a frame in 5 ms */
	KUNIT_EXPECT_GT(test, bench_counter(test, "gate.frame_ns"), 8 * 64 * 20000);
	bench_expect_no_violations(test);
}

struct bad_node {
	const char *property;
	/* The property keeps this many GPIOs, or is one cell of this value. */
	int gpios;
	u32 value;
	int error;
	const char *message;
};

static const struct bad_node bad_nodes[] = {
	{ "bus-gpios", 19, 0, -EINVAL, "has 19 lines; the panel needs 37" },
	{ "bus-gpios", 0, 0, -EINVAL, "has 0 lines; the panel needs 37" },
	{ "start-gpios", 0, 0, -EINVAL, "is missing" },
	{ "latch-gpios", 0, 0, -EINVAL, "is missing" },
	{ "polarity-gpios", 0, 0, -EINVAL, "is missing" },
	{ "row-start-gpios", 0, 0, -EINVAL, "is missing" },
	{ "row-clock-gpios", 0, 0, -EINVAL, "is missing" },
	{ "invert-gpios", 2, 0, -EINVAL, "has 2 lines; the panel takes 1" },
	{ "latch-gpios", 2, 0, -EINVAL, "has 2 lines; the panel takes 1" },
	{ "bareglass,max-cpu-percent", -1, 100, -EINVAL, "is 100; the range is 5 to 90" },
	{ "bareglass,max-cpu-percent", -1, 5, -ERANGE, "5% of a CPU; the least is 20 Hz" },
	{ "bareglass,min-refresh-hz", -1, 501, -EINVAL, "is 501; the range is 0 to 500" },
	{ "bareglass,min-refresh-hz", -1, 50, -ERANGE, "asks for 30 Hz; the least is 50 Hz" },
	{ "bareglass,max-clock-hz", -1, 0, -EINVAL, "is 0; the range is 10000 to" },
};

static void bad_node_name(const struct bad_node *bad, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", bad->property, bad->message);
}

KUNIT_ARRAY_PARAM(bad_node, bad_nodes, bad_node_name);

static void expect_refusal(struct kunit *test, int error)
{
	s64 toggles = bench_counter(test, "source.toggles");

	KUNIT_EXPECT_EQ(test, bench_bind(test, "tcon"), error);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "source.toggles"), toggles);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vcc"), 0);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "avdd"), 0);
	bench_expect_no_violations(test);
}

static void refuses_a_bad_node(struct kunit *test)
{
	const struct bad_node *bad = test->param_value;
	u32 cells[19][3];
	int i;

	for (i = 0; i < bad->gpios; i++) {
		cells[i][0] = bench_phandle(test, "portq");
		cells[i][1] = 31 - i;
		cells[i][2] = GPIO_ACTIVE_HIGH;
	}

	bench_unbind(test, "tcon");
	bench_delete_property(test, "tcon", "bareglass,min-refresh-hz");
	if (bad->gpios > 0)
		bench_set_cells(test, "tcon", bad->property, (u32 *)cells, 3 * bad->gpios);
	else if (!bad->gpios)
		bench_delete_property(test, "tcon", bad->property);
	else
		bench_set_u32(test, "tcon", bad->property, bad->value);

	expect_refusal(test, bad->error);
	bench_expect_log(test, bad->error == -ERANGE ? "bareglass,min-refresh-hz" : bad->property,
			 bad->message);
}

static void refuses_a_line_used_twice(struct kunit *test)
{
	bench_unbind(test, "tcon");
	bench_set_u32(test, "tcon", "latch-gpios", bench_phandle(test, "portp"), 3, 0);
	expect_refusal(test, -EBUSY);
	bench_expect_log(test, "latch-gpios");
}

/* The scan runs in an interrupt. Each line here is taken sooner than the one before. */
static void refuses_a_controller_that_sleeps(struct kunit *test)
{
	u32 expander = bench_add_expander(test, "gpiob");
	u32 bus[37][3];

	bench_unbind(test, "tcon");
	bench_set_u32(test, "tcon", "latch-gpios", expander, 1, GPIO_ACTIVE_HIGH);
	expect_refusal(test, -EINVAL);
	bench_expect_log(test, "latch-gpios", "sleeps");

	KUNIT_ASSERT_EQ(test, 0, device_property_read_u32_array(bench_device(test, "tcon"),
								"bus-gpios", (u32 *)bus, 3 * 37));
	bus[5][0] = expander;
	bus[5][1] = 2;
	bench_set_cells(test, "tcon", "bus-gpios", (u32 *)bus, 3 * 37);
	expect_refusal(test, -EINVAL);
	bench_expect_log(test, "bus-gpios: entry 5", "sleeps");

	bench_set_u32(test, "tcon", "halt-gpios", expander, 0, GPIO_ACTIVE_HIGH);
	expect_refusal(test, -EINVAL);
	bench_expect_log(test, "halt-gpios", "sleeps");
}

static void refuses_a_port_with_no_panel(struct kunit *test)
{
	bench_unbind(test, "tcon");
	bench_delete_property(test, "tcon_out", "remote-endpoint");
	expect_refusal(test, -ENODEV);
	bench_expect_log(test, "port leads to no enabled panel");
}

static struct kunit_case gpio_tcon_cases[] = {
	KUNIT_CASE(offers_the_panels_mode),
	KUNIT_CASE(border_is_on_all_four_edges),
	KUNIT_CASE(one_bit_walks_through_each_channel),
	KUNIT_CASE(shows_rgb565),
	KUNIT_CASE(applies_gamma_lut),
	KUNIT_CASE(damage_accumulates),
	KUNIT_CASE(one_vblank_and_one_flip_a_frame),
	KUNIT_CASE(a_commit_in_mid_frame_does_not_tear),
	KUNIT_CASE(a_flat_picture_moves_no_data_line),
	KUNIT_CASE(obeys_a_slower_clock),
	KUNIT_CASE_PARAM(refuses_a_bad_node, bad_node_gen_params),
	KUNIT_CASE(refuses_a_line_used_twice),
	KUNIT_CASE(refuses_a_controller_that_sleeps),
	KUNIT_CASE(refuses_a_port_with_no_panel),
	{ }
};

static struct kunit_suite gpio_tcon_suite = {
	.name = "gpio_tcon",
	.test_cases = gpio_tcon_cases,
};

kunit_test_suite(gpio_tcon_suite);

MODULE_INFO(bench_boards, "t6l79-gpio");
MODULE_DESCRIPTION("Tests of gpio-tcon as a KMS device");
MODULE_LICENSE("GPL");
