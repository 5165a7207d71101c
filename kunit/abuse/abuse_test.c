// SPDX-License-Identifier: GPL-2.0
/*
 * A fault in each supply, each SPI message and each pin of a display, while it is
 * switched on, drawn on, trimmed and switched off. The drivers' own suites check what is done
 * about a fault. This one asks only that no rule is broken, and that the display comes back.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/string.h>

#include "../harness/bench.h"

/* For the crystal of the tiny passive-matrix glass */
#define RESPONSE_MS	200
/* With KASAN a line of it is often late, and that row is dark for a moment. */
#define LOOKS		4
#define PIN_WRITES	4

static unsigned int one_in = 4;
module_param(one_in, uint, 0444);
MODULE_PARM_DESC(one_in, "Try one fault in this many");

static const struct display {
	const char *glass; /* the label of its node, and the name of its model */
	const char *host;
	const char *spi;
	const char *trim;
	const char *trims[2];
	const char *model; /* if that has another name */
	const char *direct; /* the panel's compatible */
	unsigned int lit_ms; /* for a fault to reach a pin that seldom moves */
	unsigned int pair_ms; /* of TFT glass that a thread scans */
} displays[] = {
	{ "mem", "mem", "mem", "invert", { "0", "1" }, .lit_ms = 1100 },
	{ "tied", "tied", "tied", "invert", { "0", "1" } },
	{ "tft", "tft_host", NULL, "gamma_milli", { "2200", "1800" }, .pair_ms = 200 },
	{ "dac", "dac_host", "dacdac", "gamma_milli", { "2200", "1800" }, .pair_ms = 200 },
	{ "stn", "stn_host", NULL, "v0_microvolt", { "24000000", "23000000" } },
	{ "dpi", "clcd", "dpidac", "gamma_milli", { "2200", "1800" } },

	/* Each is alone on a board with dpi-tcon. */
	{ "lcd", "tcon", NULL, "v0_microvolt", { "25300000", "24300000" }, "stn", "sharp,lh1560f" },
	{ "lcd", "tcon", NULL, "gamma_milli", { "2200", "1800" }, "tft", "sharp,lh168b" },
	{ "lcd", "tcon", "dac", "gamma_milli", { "2200", "1800" }, "tft", "toshiba,t6l79" },
};

struct board {
	const struct display *display;
	struct device_node *glass;
	struct device_node *host;
	struct bench_client *client;
	struct bench_fb *fb;
	struct rnd_state random;
	unsigned int countdown;
};

static const char *path_of(struct kunit *test, const struct device_node *np)
{
	char *path = bench_alloc(test, 64);

	snprintf(path, 64, "%pOF", np);
	return path;
}

static bool has_suffix(const char *name, const char *suffix)
{
	return strlen(name) > strlen(suffix) &&
	       !strcmp(name + strlen(name) - strlen(suffix), suffix);
}

static bool is_due(struct board *board)
{
	if (board->countdown--)
		return false;

	board->countdown = one_in - 1;
	return true;
}

static int show_noise(struct board *board)
{
	for (unsigned int y = 0; y < board->client->height; y++)
		for (unsigned int x = 0; x < board->client->width; x++)
			bench_put(board->fb, x, y, bench_random(&board->random, 2) * 0xffffff);

	return bench_show(board->client, board->fb);
}

static int trim(struct kunit *test, unsigned int which)
{
	const struct display *display = test->param_value;

	return bench_write_attribute(test, display->glass, display->trim, display->trims[which]);
}

static const char *model_of(const struct display *display)
{
	return display->model ?: display->glass;
}

static unsigned int count_wrong_pixels(struct kunit *test)
{
	struct board *board = test->priv;
	struct bench_picture picture = bench_picture(test, model_of(board->display));
	unsigned int wrong = 0;

	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			wrong += !!((bench_pixel(&picture, x, y) ^ bench_get(board->fb, x, y)) &
				    0x808080);

	return wrong;
}

/* No panel can keep a host scanning, or a DPI port's rows shut, for a supply that stays on. */
static void excuse_the_host(struct kunit *test, const char *supply)
{
	struct board *board = test->priv;

	if (!strcmp(supply, "avdd-supply") || !strcmp(supply, "vcom-supply"))
		bench_ask(test, "forget signal-order");
	if (!strcmp(supply, "vgh-supply") && of_device_is_compatible(board->host, "arm,pl111"))
		bench_ask(test, "forget analog-range");
}

/* From blank to blank, with a fault set. Returns how often the fault struck. */
static unsigned int ride_out(struct kunit *test, const char *what, unsigned int which)
{
	struct board *board = test->priv;
	int looks = strcmp(model_of(board->display), "stn") ? 1 : LOOKS;
	unsigned int failures, wrong;

	show_noise(board);
	/*
	 * The bench's CPUs take turns, so a trim on one makes rows on the other up to 10 ms late.
	 * That must not fall in the same frame of a pair each time.
	 */
	if (board->display->pair_ms)
		msleep(bench_random(&board->random, board->display->pair_ms));
	trim(test, 1);
	if (board->display->lit_ms)
		msleep(board->display->lit_ms);
	bench_set_active(board->client, false);
	failures = bench_heal();

	KUNIT_EXPECT_EQ(test, trim(test, 0), 0);
	KUNIT_EXPECT_EQ(test, show_noise(board), 0);
	KUNIT_EXPECT_EQ(test, bench_wait_vblanks(board->client, 2, NULL), 0);
	do {
		msleep(RESPONSE_MS);
		wrong = count_wrong_pixels(test);
	} while (wrong && --looks);
	KUNIT_EXPECT_EQ_MSG(test, wrong, 0, "after %s, %u", what, which);
	KUNIT_EXPECT_EQ(test, bench_set_active(board->client, false), 0);

	if (which == BENCH_FAIL_DISABLE)
		excuse_the_host(test, what);
	if (bench_ask(test, "violations"))
		kunit_info(test, "after %s, %u:\n", what, which);
	bench_expect_no_violations(test);

	return failures;
}

static bool can_strike(const char *name, const struct device_node *supply,
		       enum bench_regulator_fault fault)
{
	/* No other trim moves a regulator. */
	if (fault == BENCH_FAIL_SET_VOLTAGE)
		return !strcmp(name, "v0-supply");

	return !of_property_read_bool(supply, "regulator-always-on");
}

static void each_supply_fails(struct kunit *test)
{
	struct board *board = test->priv;
	struct property *property;

	for_each_property_of_node(board->glass, property) {
		struct device_node *np;

		if (!has_suffix(property->name, "-supply"))
			continue;

		np = of_parse_phandle(board->glass, property->name, 0);
		for (int fault = BENCH_FAIL_ENABLE; fault <= BENCH_FAIL_SET_VOLTAGE; fault++) {
			if (!can_strike(property->name, np, fault) || !is_due(board))
				continue;
			bench_fail_regulator(test, path_of(test, np), fault);
			KUNIT_EXPECT_GT_MSG(test, ride_out(test, property->name, fault), 0,
					    "fault %d of %s never struck", fault, property->name);
		}
		of_node_put(np);
	}
}

static void each_spi_message_fails(struct kunit *test)
{
	struct board *board = test->priv;
	unsigned int skip = 0;

	/* The first, and then on until a spell has no more. */
	for (;; skip += skip ? one_in : 1 + board->countdown) {
		bench_fail_spi(test, board->display->spi, skip, 1);
		if (!ride_out(test, "SPI message", skip))
			break;
	}
	KUNIT_EXPECT_GT(test, skip, 0);
}

/* In one spell a strap or an enable goes up and down, and a signal on. "halt" needs a panic. */
static unsigned int least_writes(const struct device_node *np, const char *property)
{
	if (!strcmp(property, "halt-gpios") || !strcmp(property, "monitor-gpios"))
		return 0;
	if (!strcmp(property, "row-enable-gpios"))
		return 2;

	return of_device_is_compatible(np, "bareglass,gpio-tcon") ? PIN_WRITES : 2;
}

/* A pin's first writes are those of the power sequence. Of a bus, the last line is the clock. */
static void each_pin_fails(struct kunit *test, struct device_node *np)
{
	struct of_phandle_args gpio;
	struct property *property;

	for_each_property_of_node(np, property) {
		int count;

		if (!has_suffix(property->name, "-gpios"))
			continue;

		count = of_count_phandle_with_args(np, property->name, "#gpio-cells");
		KUNIT_ASSERT_EQ(test, of_parse_phandle_with_args(np, property->name, "#gpio-cells",
								 count - 1, &gpio), 0);
		for (unsigned int skip = 0; skip < PIN_WRITES; skip++) {
			if (!is_due(test->priv))
				continue;
			bench_fail_gpio(test, path_of(test, gpio.np), gpio.args[0], skip, 1);
			if (ride_out(test, property->name, skip))
				continue;
			KUNIT_EXPECT_GE_MSG(test, skip, least_writes(np, property->name),
					    "write %u to %s never failed", skip, property->name);
			break;
		}
		of_node_put(gpio.np);
	}
}

static bool has_node(const char *compatible)
{
	struct device_node *np = of_find_compatible_node(NULL, NULL, compatible);

	of_node_put(np);
	return np;
}

static bool is_on_this_board(const struct display *display)
{
	if (!has_node("bareglass,dpi-tcon"))
		return !display->direct;

	return display->direct && has_node(display->direct);
}

/* dpi-tcon makes its card, and then its framebuffer, some time after the port has come. */
static void bind_port(struct kunit *test, const struct display *display)
{
	struct device *dev = bench_device(test, display->host);

	KUNIT_ASSERT_EQ(test, bench_bind(test, "host"), 0);
	for (int waited = 0; !bench_has_framebuffer(dev); waited++) {
		KUNIT_ASSERT_LT(test, waited, 50);
		msleep(RESPONSE_MS);
	}
	msleep(RESPONSE_MS);
}

static void faults_are_ridden_out(struct kunit *test)
{
	const struct display *display = test->param_value;
	struct board *board = bench_alloc(test, sizeof(*board));

	if (!is_on_this_board(display))
		kunit_skip(test, "it is on another board");

	KUNIT_ASSERT_GT(test, one_in, 0);
	/* dpi-tcon's probe binds the port, which cannot stay so after the case. */
	if (display->direct)
		bench_unbind(test, "host");
	KUNIT_ASSERT_EQ(test, bench_bind(test, display->glass), 0);
	KUNIT_ASSERT_EQ(test, bench_bind(test, display->host), 0);
	if (display->direct)
		bind_port(test, display);

	test->priv = board;
	board->display = display;
	board->glass = bench_device(test, display->glass)->of_node;
	board->host = bench_device(test, display->host)->of_node;
	bench_seed(test, &board->random, display - displays);
	board->countdown = bench_random(&board->random, one_in);
	board->client = bench_open(test, display->host);
	board->fb = bench_new_fb(board->client);
	KUNIT_ASSERT_EQ(test, show_noise(board), 0);
	KUNIT_ASSERT_EQ(test, bench_set_active(board->client, false), 0);

	if (display->spi)
		each_spi_message_fails(test);
	each_supply_fails(test);
	each_pin_fails(test, board->glass);
	if (board->host != board->glass)
		each_pin_fails(test, board->host);

	/* The regulator core warns here of a supply that was switched on once too often. */
	bench_close(board->client);
	bench_unbind(test, display->glass);
}

static void display_name(const struct display *display, char *name)
{
	strscpy(name, display->direct ?: display->glass, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(display, displays, display_name);

static struct kunit_case abuse_cases[] = {
	KUNIT_CASE_PARAM(faults_are_ridden_out, display_gen_params),
	{}
};

static struct kunit_suite abuse_suite = {
	.name = "abuse",
	.test_cases = abuse_cases,
};

kunit_test_suite(abuse_suite);

MODULE_INFO(bench_boards, "tiny");
MODULE_DESCRIPTION("A fault in each supply, SPI message and pin of a display");
MODULE_LICENSE("GPL");
