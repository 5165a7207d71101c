// SPDX-License-Identifier: GPL-2.0
/* What gpio-tcon does to TFT glass, and to the rest of the system, when it is in trouble. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "../harness/tft-wiring.h"

#define FRAME_MS	34

struct scene {
	struct tft_wiring wiring;
	struct bench_client *client;
	struct bench_fb *fb;
};

/* The model's DC rule trips after 150 ms of one polarity, so that a short stall shows. */
static void scene_rewire(struct kunit *test, struct scene *scene)
{
	scene->wiring = (struct tft_wiring){ .part = "t6l79", .height = 24, .dc_ms = 150 };
	tft_rewire(test, &scene->wiring);
}

static void scene_show(struct kunit *test, struct scene *scene)
{
	scene->client = tft_open(test);
	scene->fb = tft_noise(scene->client, 1);
	tft_show(scene->client, scene->fb);
}

static void expect_picture_back(struct kunit *test, struct scene *scene)
{
	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene->client, 3, NULL), 0);
	tft_expect(test, &scene->wiring, scene->fb);
}

/* Returns with a frame half played, and its line too. */
static void wait_for_mid_frame(struct kunit *test)
{
	s64 top = bench_counter(test, "tft.rows");

	while (bench_counter(test, "tft.rows") == top)
		usleep_range(100, 110);
}

static void a_hogged_cpu_parks_the_glass(struct kunit *test)
{
	struct bench_fb *white;
	struct scene scene;
	s64 frames;

	scene_rewire(test, &scene);
	scene_show(test, &scene);
	white = bench_new_fb(scene.client);
	bench_fill(white, NULL, 0xffffff);

	sched_set_fifo(current);
	wait_for_mid_frame(test);
	bench_spin(4 * FRAME_MS);
	tft_expect(test, &scene.wiring, white);
	frames = bench_counter(test, "tft.frames");
	bench_spin(4 * FRAME_MS);
	KUNIT_EXPECT_GE(test, bench_counter(test, "tft.frames"), frames + 3);
	sched_set_normal(current, 0);

	expect_picture_back(test, &scene);
	KUNIT_EXPECT_EQ(test, tft_scan_figure(test, "stalls"), 1);
	bench_expect_no_violations(test);
}

/* No software can help here. It shows that the DC rule above can fail. */
static void interrupts_off_leave_dc(struct kunit *test)
{
	struct scene scene;

	scene_rewire(test, &scene);
	scene_show(test, &scene);

	local_irq_disable();
	bench_spin(6 * FRAME_MS);
	local_irq_enable();
	expect_picture_back(test, &scene);
	/* So long a stall is close to the limit in volts too, which is judged twice a second. */
	bench_wait_vblanks(scene.client, 16, NULL);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);
	bench_ask(test, "forget dc-volts");
	bench_expect_violation(test, "dc");
}

static void a_failed_write_is_repeated(struct kunit *test)
{
	struct rnd_state random;
	struct scene scene;
	unsigned int i;

	scene_rewire(test, &scene);
	scene_show(test, &scene);
	bench_seed(test, &random, 2);
	for (i = 1; i <= 2; i++) {
		bench_fail_gpio(test, i % 2 ? "portp" : "portq", -1,
				bench_random(&random, 2000), 1);
		KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene.client, 1, NULL), 0);
		KUNIT_EXPECT_EQ(test, bench_heal(), 1);
		tft_expect(test, &scene.wiring, scene.fb);
		KUNIT_EXPECT_EQ(test, tft_scan_figure(test, "gpio_errors"), i);
		expect_picture_back(test, &scene);
	}
	bench_expect_no_violations(test);
}

static void break_the_bus(struct kunit *test, struct scene *scene)
{
	scene->wiring = (struct tft_wiring){ .part = "t6l79", .height = 24, .dc_ms = 400 };
	tft_rewire(test, &scene->wiring);
	scene_show(test, scene);

	bench_fail_gpio(test, "portp", -1, 1000, BENCH_FOREVER);
	msleep(250);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vgh"), 0);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "avdd"), 0);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "tft.charged"), 0);
	bench_expect_log(test, "the GPIO lines fail");

	/* The signals have stopped first, which nobody can help. */
	KUNIT_EXPECT_EQ(test, bench_ask(test, "forget signal-order"), 1);
}

static void a_dead_bus_takes_the_power_down(struct kunit *test)
{
	struct scene scene;

	break_the_bus(test, &scene);

	/* A client is not kept waiting, and its picture is not lost. */
	scene.fb = tft_noise(scene.client, 3);
	KUNIT_ASSERT_EQ(test, bench_show(scene.client, scene.fb), 0);

	bench_heal();
	msleep(250);
	expect_picture_back(test, &scene);
	bench_expect_no_violations(test);
}

static void a_dead_bus_can_be_blanked(struct kunit *test)
{
	struct scene scene;

	break_the_bus(test, &scene);
	KUNIT_EXPECT_EQ(test, bench_set_active(scene.client, false), 0);
	KUNIT_EXPECT_EQ(test, bench_rail(test, "vcc"), 0);

	/* The dead lines stay high without a supply, which nobody can help. */
	bench_expect_violation(test, "logic-order");
	bench_heal();
	KUNIT_EXPECT_EQ(test, bench_set_active(scene.client, true), 0);
	expect_picture_back(test, &scene);
	bench_expect_no_violations(test);
}

static void leaves_the_cpu_its_share(struct kunit *test)
{
	struct scene scene;
	u64 ran;

	scene_rewire(test, &scene);
	bench_set_u32(test, "panel", "bareglass,refresh-rate-hz", 500);
	bench_set_u32(test, "tcon", "bareglass,max-cpu-percent", 40);
	scene_show(test, &scene);

	ran = current->se.sum_exec_runtime;
	bench_spin(100);
	usleep_range(10, 20);
	ran = current->se.sum_exec_runtime - ran;

	KUNIT_EXPECT_GT(test, ran, 57 * NSEC_PER_MSEC);
	KUNIT_EXPECT_LT(test, ran, 70 * NSEC_PER_MSEC);
	KUNIT_EXPECT_EQ(test, tft_scan_figure(test, "stalls"), 0);
	bench_expect_no_violations(test);
}

static void blanking_in_mid_frame_leaves_all_lines_low(struct kunit *test)
{
	struct scene scene;
	unsigned int line;

	scene_rewire(test, &scene);
	scene_show(test, &scene);
	wait_for_mid_frame(test);
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, false), 0);

	for (line = 0; line < 32; line++) {
		KUNIT_EXPECT_EQ(test, bench_ask(test, "net p%u", line), 0);
		KUNIT_EXPECT_EQ(test, bench_ask(test, "net q%u", line), 0);
	}
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.client, true), 0);
	tft_expect(test, &scene.wiring, scene.fb);
	bench_expect_no_violations(test);
}

static struct kunit_case stall_cases[] = {
	KUNIT_CASE(a_hogged_cpu_parks_the_glass),
	KUNIT_CASE(interrupts_off_leave_dc),
	KUNIT_CASE(a_failed_write_is_repeated),
	KUNIT_CASE(a_dead_bus_takes_the_power_down),
	KUNIT_CASE(a_dead_bus_can_be_blanked),
	KUNIT_CASE(leaves_the_cpu_its_share),
	KUNIT_CASE(blanking_in_mid_frame_leaves_all_lines_low),
	{ }
};

static struct kunit_suite stall_suite = {
	.name = "gpio_tcon_stall",
	.test_cases = stall_cases,
};

kunit_test_suite(stall_suite);

MODULE_INFO(bench_boards, "t6l79-gpio");
MODULE_DESCRIPTION("Tests of gpio-tcon under stalls and faults");
MODULE_LICENSE("GPL");
