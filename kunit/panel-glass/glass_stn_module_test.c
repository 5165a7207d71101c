// SPDX-License-Identifier: GPL-2.0
/* Passive-matrix modules: every bus, kind of M and set of supplies, in greys and in colour. */

#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include <drm/drm_panel.h>

#include "../../drivers/kms/lcd-compat.h"
#include "../../drivers/panel-glass/glass-scan.h"
#include "../harness/glass-bench.h"
#include "../harness/stn-wiring.h"

#define PWM_NEGATIVE	"enable=h1 control=duty0 uv=-1000000 max-uv=-26000000;"
#define PWM_POSITIVE	"enable=h1 control=duty0 uv=1000000 max-uv=26000000;"

/* Each puts %STN_V0_UV across the ladder, with a VDD of 3.3 V. */
static const struct supplies {
	const char *vee, *v0;	/* the regulators' labels */
	u32 contrast_uv;
	const char *models, *keys, *up, *down;
} set_vee = {
	"v0", NULL, 18700000, "supply out=vee " PWM_NEGATIVE, "VEE=vee",
	"+vdd +vee", "-vee -vdd",
}, positive_vee = {
	"v0", NULL, 22000000, "supply out=vee " PWM_POSITIVE, "VEE=vee",
	"+vdd +vee", "-vee -vdd",
}, knob = {
	"fixed", NULL, 0, "supply out=vee enable=h3 uv=-24000000;", "VEE=vee knob-ppm=805861",
	"+vdd +vee", "-vee -vdd",
}, set_v0 = {
	"fixed", "v0", 18700000,
	"supply out=vee enable=h3 uv=-24000000;supply out=v0 " PWM_NEGATIVE, "VEE=vee V0=v0",
	"+vdd +vee +v0", "-v0 -vee -vdd",
}, converter = {
	NULL, NULL, 0, "", "converter-uv=22000000", "+vdd", "-vdd",
}, vcon = {
	NULL, "v0", 2000000, "supply out=v0 " PWM_POSITIVE, "V0=v0 converter-uv=12000000 v0-gain=5",
	"+vdd +v0", "-v0 -vdd",
};

static const struct variant {
	struct stn_wiring wiring;	/* its width is in dots */
	const struct supplies *supplies;
	const char *keys;		/* more for the model */
	bool colour;
	bool has_m;
	bool no_dispoff;
} variants[] = {
	{ { "4 bits, its own M" } },
	{ { "M from the host", .inversion = 5 }, .has_m = true },
	{ { "M from a counter", .duty = 17 }, .keys = "m-lines=5" },
	{ { "M from a counter that is stated", .duty = 21, .inversion = 7 }, .keys = "m-lines=7" },
	{ { "8 bits, 24 dots, positive VEE", .bus = 8, .width = 24 }, &positive_vee },
	{ { "dual, 4 bits, a knob", .dual = true }, &knob, .has_m = true },
	{ { "a regulator on V0" }, &set_v0 },
	{ { "no DISPOFF" }, &knob, .no_dispoff = true },
	{ { "DISPOFF tied high, M" }, &set_v0, "DISPOFF=1", .no_dispoff = true, .has_m = true },
	{ { "colour, 8 bits, a converter", .bus = 8, .width = 72 }, &converter, .colour = true },
	{ { "colour, 16 bits, VCON", .bus = 16, .width = 432 }, &vcon, .colour = true },
	{ { "colour, dual, M", .bus = 8, .width = 48, .dual = true }, .colour = true,
	  .has_m = true },
	{ { "8 colours", .bus = 8, .width = 48, .greys = 2 }, .colour = true },
};

/* The sRGB values whose light is nearest to 0 to 15 fifteenths. */
static const u8 srgb[] = {
	0, 73, 102, 124, 141, 156, 170, 182, 193, 203, 213, 222, 231, 239, 247, 255,
};

struct scene {
	struct variant is;
	struct stn_scene stn;
	u8 *levels;
};

static void variant_name(const struct variant *variant, char *name)
{
	stn_wiring_name(&variant->wiring, name);
}

KUNIT_ARRAY_PARAM(variant, variants, variant_name);

static void set_supply(struct kunit *test, const char *property, const char *label)
{
	if (label)
		bench_set_u32(test, "panel", property, bench_phandle(test, label));
	else
		bench_set_bool(test, "panel", property, false);
}

static void describe(struct kunit *test, const struct variant *is)
{
	const struct stn_wiring *w = &is->wiring;

	stn_describe_scan(test, w);
	if (is->has_m)
		bench_set_u32(test, "tcon", "polarity-gpios", bench_phandle(test, "portp"), 25, 0);
	if (is->no_dispoff)
		bench_delete_property(test, "panel", "dispoff-gpios");
	bench_set_u32(test, "panel", "bareglass,columns", w->width / (is->colour ? 3 : 1));
	bench_set_bool(test, "panel", "bareglass,colour", is->colour);
	bench_set_bool(test, "panel", "bareglass,internal-polarity", !is->has_m);
	bench_set_bool(test, "panel", "bareglass,normally-black", true);
	bench_set_string(test, "panel", "bareglass,dither", "threshold");

	set_supply(test, "vee-supply", is->supplies->vee);
	set_supply(test, "v0-supply", is->supplies->v0);
	if (is->supplies->contrast_uv)
		bench_set_u32(test, "panel", "bareglass,v0-microvolt", is->supplies->contrast_uv);
	else
		bench_delete_property(test, "panel", "bareglass,v0-microvolt");
}

/* Leaves both devices unbound, so that a case can change more. */
static void rewire(struct kunit *test, struct scene *scene)
{
	struct variant *is = &scene->is;
	struct stn_wiring *w = &is->wiring;
	char lower[32] = "", pins[128];

	w->width = w->width ?: 32;
	w->height = w->height ?: 16;
	w->bus = w->bus ?: 4;
	w->greys = w->greys ?: 16;
	is->supplies = is->supplies ?: &set_vee;
	scene->stn.wiring = *w;

	bench_unbind(test, "tcon");
	bench_unbind(test, "panel");
	describe(test, is);
	if (w->dual)
		snprintf(lower, sizeof(lower), "lower=p%u..p%u", w->bus, 2 * w->bus - 1);
	snprintf(pins, sizeof(pins), "data=p0..p%u %s CL2=p%u CL1=p24 FLM=p26 %s %s VDD=vdd",
		 w->bus - 1, lower, w->bus << w->dual, is->has_m ? "M=p25" : "",
		 is->no_dispoff ? "" : "DISPOFF=h2");
	bench_load(test, "%s;%sstn-module %s width=%u height=%u colour=%d bias-milli=%u %s %s;%s",
		   "supply out=vdd enable=h0 uv=3300000", is->supplies->models, pins,
		   w->width / (is->colour ? 3 : 1), w->height, is->colour, 1000 * STN_BIAS,
		   is->supplies->keys, is->keys ?: "",
		   "stn module=stn-module normally=black;meter rails=vdd,vee,v0");
}

static void show_levels(struct kunit *test, struct scene *scene)
{
	unsigned int step = 15 / (scene->is.wiring.greys - 1);
	const u8 *level = scene->levels;
	struct bench_fb *fb;

	stn_open(test, &scene->stn);
	fb = scene->stn.fb;
	for (unsigned int i = 0; i < fb->width * fb->height; i++) {
		u32 xrgb = srgb[step * *level++] * 0x010101;

		if (scene->is.colour) {
			xrgb = (xrgb & 0xff0000) | srgb[step * level[0]] << 8 |
			       srgb[step * level[1]];
			level += 2;
		}
		bench_put(fb, i % fb->width, i / fb->width, xrgb);
	}
	stn_show(&scene->stn);
}

static void show_noise(struct kunit *test, struct scene *scene)
{
	const struct stn_wiring *w = &scene->is.wiring;
	struct rnd_state random;

	bench_seed(test, &random, 1);
	scene->levels = bench_alloc(test, w->width * w->height);
	for (unsigned int i = 0; i < w->width * w->height; i++)
		scene->levels[i] = bench_random(&random, w->greys);
	show_levels(test, scene);
}

/* Every dot is within a quarter of a step of its level's voltage, and has no DC. */
static void expect_levels(struct kunit *test, const struct scene *scene)
{
	const struct stn_wiring *w = &scene->is.wiring;
	int margin = (stn_theory_uv(w, w->greys - 1) - stn_theory_uv(w, 0)) / 15 / 4, want[16];
	const s32 *uv = stn_measure(test, w);

	for (unsigned int on = 0; on < w->greys; on++)
		want[on] = stn_theory_uv(w, on);
	for (unsigned int i = 0; i < w->width * w->height; i++)
		KUNIT_ASSERT_LT_MSG(test, abs(uv[i] - want[scene->levels[i]]), margin,
				    "dot %u of row %u has %d uV, not %d", i % w->width,
				    i / w->width, uv[i], want[scene->levels[i]]);
}

/* The voltage went while the scan still ran, so no row was left selected to turn dark. */
static void expect_dark_within(struct kunit *test, s64 ns)
{
	KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.showing"), 0);
	KUNIT_EXPECT_LT(test, bench_counter(test, "stn.off_after_ns"), ns);
}

static void every_dot_has_its_level_and_the_supplies_their_order(struct kunit *test)
{
	struct scene scene = { *(const struct variant *)test->param_value };
	const struct stn_wiring *w = &scene.is.wiring;

	rewire(test, &scene);
	show_noise(test, &scene);
	KUNIT_EXPECT_FALSE(test, bench_logged("unknown property"));
	expect_levels(test, &scene);
	KUNIT_EXPECT_EQ(test, bench_counter(test, "stn.frame_lines"), stn_duty(w));
	glass_expect_events(test, scene.is.supplies->up);

	KUNIT_ASSERT_EQ(test, bench_set_active(scene.stn.client, false), 0);
	expect_dark_within(test, STN_FRAME_NS / stn_duty(w) * 5 / 4);
	glass_expect_events(test, scene.is.supplies->down);
}

static void all_4096_colours_are_apart_and_leave_no_dc(struct kunit *test)
{
	struct scene scene = { { { .bus = 16, .width = 3 * 128, .height = 32 }, .colour = true } };

	scene.levels = bench_alloc(test, 3 * 4096);
	for (unsigned int i = 0; i < 3 * 4096; i++)
		scene.levels[i] = i / 3 >> 4 * (i % 3) & 15;
	rewire(test, &scene);
	show_levels(test, &scene);
	expect_levels(test, &scene);
}

/* Each time in turn is made far longer than a GPIO write, for the model and the driver alike. */
static void each_time_is_kept(struct kunit *test)
{
	static const char *const times[][2] = {
		{ "bareglass,clock-period-ns", "clock-ns=9000" },
		{ "bareglass,latch-width-ns", "latch-ns=9000" },
		{ "bareglass,latch-hold-ns", "latch-hold-ns=9000" },
		{ "bareglass,marker-hold-ns", "marker-hold-ns=9000" },
	};

	for (int i = 0; i < ARRAY_SIZE(times); i++) {
		struct scene scene = { { { .greys = 2 }, .keys = times[i][1] } };

		rewire(test, &scene);
		bench_set_u32(test, "panel", times[i][0], 9000);
		show_noise(test, &scene);
		expect_levels(test, &scene);
		bench_close(scene.stn.client);
		bench_unbind(test, "tcon");
		bench_delete_property(test, "panel", times[i][0]);
	}
}

/* The model holds the driver to both times, whichever supply makes the drive. */
static void the_drive_is_on_for_its_times_around_dispoff(struct kunit *test)
{
	const struct supplies *const supplies[] = { &set_v0, &converter };

	for (int i = 0; i < ARRAY_SIZE(supplies); i++) {
		struct scene scene = {
			{ { .greys = 2 }, supplies[i], "settle-ms=60 dispoff-ms=39" }
		};

		rewire(test, &scene);
		bench_set_u32(test, "panel", "bareglass,settle-time-ms", 60);
		bench_set_u32(test, "panel", "bareglass,dispoff-time-ms", 39);
		show_noise(test, &scene);
		expect_levels(test, &scene);
		glass_expect_events(test, supplies[i]->up);
		KUNIT_ASSERT_EQ(test, bench_set_active(scene.stn.client, false), 0);
		glass_expect_events(test, supplies[i]->down);
		bench_close(scene.stn.client);
	}
}

static void set_boot_on(struct kunit *test, const char *regulator)
{
	bench_unbind(test, regulator);
	bench_set_bool(test, regulator, "regulator-boot-on", true);
	KUNIT_ASSERT_EQ(test, bench_bind(test, regulator), 0);
}

/* A boot loader has left the glass lit, and its scan stopped. That is not our fault. */
static void glass_that_is_found_lit_has_its_dispoff_time(struct kunit *test)
{
	struct scene scene = { { { .greys = 2 }, &knob, "dispoff-ms=300" } };
	struct gpio_desc *dispoff;

	rewire(test, &scene);
	bench_set_u32(test, "panel", "bareglass,dispoff-time-ms", 300);
	/* Or else the panel would be probed as soon as its regulators are back. */
	bench_set_string(test, "panel", "compatible", "none");
	set_boot_on(test, "vdd");
	set_boot_on(test, "fixed");
	dispoff = gpiod_get(bench_device(test, "panel"), "dispoff", GPIOD_OUT_LOW);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dispoff);
	gpiod_put(dispoff);
	msleep(60);
	bench_ask(test, "forget");
	glass_expect_events(test, "+vdd +vee");

	bench_set_string(test, "panel", "compatible", "bareglass,stn-module");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	glass_expect_events(test, "-vee");
	bench_expect_no_violations(test);
}

static void glass_with_no_power_does_not_hold_up_the_probe(struct kunit *test)
{
	struct scene scene = { { { .greys = 2 }, &knob } };
	ktime_t start;

	rewire(test, &scene);
	bench_set_u32(test, "panel", "bareglass,dispoff-time-ms", 1000);
	start = ktime_get();
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), start), 1000);
}

static const struct glass_scan *bind_scan(struct kunit *test)
{
	struct drm_panel *panel;
	struct glass_scan *scan;

	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	panel = of_drm_find_panel(bench_device(test, "panel")->of_node);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	scan = glass_panel_scan(panel);
	drm_panel_put(panel);
	return scan;
}

/* A timer leaves more than these between two lines, so only the words can show them. */
static void a_line_ends_with_the_setup_times(struct kunit *test)
{
	struct glass_line line = {};
	const struct glass_scan *scan;
	struct scene scene = {};
	u64 words[20];

	rewire(test, &scene);
	bench_set_u32(test, "panel", "bareglass,latch-setup-ns", 7000);
	bench_set_u32(test, "panel", "bareglass,marker-setup-ns", 8000);
	scan = bind_scan(test);
	KUNIT_ASSERT_LE(test, scan->max_words, ARRAY_SIZE(words));
	KUNIT_EXPECT_EQ(test, words[scan->ops->encode(scan, &line, words) - 1] >> GLASS_HOLD_SHIFT,
			8000);
	line.line++;
	KUNIT_EXPECT_EQ(test, words[scan->ops->encode(scan, &line, words) - 1] >> GLASS_HOLD_SHIFT,
			7000);
}

/* tools/bench/stn.sh prints what this logs. */
static void a_row_is_stored_in_few_instructions(struct kunit *test)
{
	u32 *xrgb = bench_alloc(test, 640 * sizeof(*xrgb));
	u8 *row = bench_alloc(test, SZ_4K);

	if (IS_ENABLED(CONFIG_KASAN))
		kunit_skip(test, "every load is checked");

	for (int dots = 1; dots <= 3; dots += 2) {
		struct scene scene = { { { .bus = 8, .width = 640 * dots }, .colour = dots > 1 } };
		const struct glass_scan *scan;
		u32 least = U32_MAX;

		rewire(test, &scene);
		bench_delete_property(test, "panel", "bareglass,dither");
		bench_set_bool(test, "panel", "bareglass,normally-black", dots > 1);
		scan = bind_scan(test);
		for (int y = 0; y < 4; y++) {
			u64 start = ktime_get_ns();

			scan->ops->store_row(scan, y, xrgb, row);
			least = min_t(u32, least, ktime_get_ns() - start);
		}
		kunit_info(test, "cost: %d dots a pixel, %u instructions for 640", dots, least);
		KUNIT_EXPECT_LE(test, least, 640 * (dots > 1 ? 46 : 32));
	}
}

static void without_dispoff_a_stall_drops_vee(struct kunit *test)
{
	struct scene scene = { { { .height = 48, .greys = 2 }, &set_v0, .no_dispoff = true } };

	rewire(test, &scene);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	bench_expect_log(test, "only vee-supply guards the glass");
	show_noise(test, &scene);
	expect_levels(test, &scene);
	glass_expect_events(test, "+vdd +vee +v0");

	bench_fail_gpio(test, "portp", -1, 30, BENCH_FOREVER);
	msleep(60);
	kunit_info(test, "cost: dark %lld ns after the last line",
		   bench_counter(test, "stn.off_after_ns"));
	expect_dark_within(test, NSEC_PER_MSEC);
	glass_expect_events(test, "-v0 -vee");

	bench_heal();
	KUNIT_ASSERT_EQ(test, bench_wait_vblanks(scene.stn.client, 8, NULL), 0);
	expect_levels(test, &scene);
	glass_expect_events(test, "+vee +v0");
}

static void without_dispoff_a_vee_that_fails_leaves_the_glass_off(struct kunit *test)
{
	struct scene scene = { { { .greys = 2 }, &knob, .no_dispoff = true } };

	rewire(test, &scene);
	bench_fail_regulator(test, "fixed", BENCH_FAIL_ENABLE);
	show_noise(test, &scene);
	bench_expect_log(test, "vee-supply: cannot switch on");
	glass_expect_events(test, "+vdd");

	bench_heal();
	KUNIT_ASSERT_EQ(test, bench_set_active(scene.stn.client, false), 0);
	stn_show(&scene.stn);
	expect_levels(test, &scene);
}

static void contrast_is_the_regulator_that_there_is(struct kunit *test)
{
	static const struct {
		const struct supplies *supplies;
		const char *uv;
		int result, drive_uv;
	} cases[] = {
		{ &set_vee, "20000000", 0, 23300000 },
		{ &set_vee, "26000001", -EINVAL, 22000000 },
		{ &set_v0, "17000000", 0, 20300000 },
		{ &vcon, "1500000", 0, 19500000 },
		{ &knob, "23000000", -EINVAL, 22000000 },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct scene scene = { { { .greys = 2 }, cases[i].supplies } };
		int ret, uv;

		rewire(test, &scene);
		show_noise(test, &scene);
		ret = bench_write_attribute(test, "panel", "v0_microvolt", cases[i].uv);
		KUNIT_EXPECT_EQ(test, ret, cases[i].result);
		uv = bench_counter(test, "stn-module.drive_uv");
		KUNIT_EXPECT_LT(test, abs(uv - cases[i].drive_uv), 6000);
		KUNIT_EXPECT_NOT_NULL(test, strstr(bench_read_file(test, GLASS_LEVELS_FILE),
						   "duty 16\nv0 "));
		bench_close(scene.stn.client);
	}
}

static bool has_file(struct kunit *test, const char *name)
{
	struct kernfs_node *file = sysfs_get_dirent(bench_device(test, "panel")->kobj.sd, name);

	sysfs_put(file);
	return file;
}

static void a_knob_alone_has_no_contrast_files(struct kunit *test)
{
	struct scene scene = { { .supplies = &converter } };

	KUNIT_EXPECT_TRUE(test, has_file(test, "v0_max_microvolt"));
	rewire(test, &scene);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	KUNIT_EXPECT_FALSE(test, has_file(test, "v0_microvolt"));
	KUNIT_EXPECT_FALSE(test, has_file(test, "v0_max_microvolt"));
	KUNIT_EXPECT_TRUE(test, has_file(test, "dither"));
	KUNIT_EXPECT_NULL(test, strstr(bench_read_file(test, GLASS_LEVELS_FILE), "v0"));
}

static const struct bad_tree {
	const char *property;
	u32 value;
	const char *logged;
	struct variant is;
} bad_trees[] = {
	{ "bareglass,bus-width", 12, "12 is not 4, 8 or 16" },
	{ "bareglass,bus-width", 16, "each half of a dual scan", { { .dual = true } } },
	{ "bareglass,columns", 36, "36 dots, which must be a multiple of 8" },
	{ "bareglass,columns", 8, "24 dots, which must be a multiple of 16",
	  { { .bus = 16, .width = 48 }, .colour = true } },
	{ "bareglass,columns", 1368, "4104 dots, which must be a multiple of 8 up to 4096",
	  { { .width = 48 }, .colour = true } },
	{ "bareglass,rows", 15, "15 must be even", { { .dual = true } } },
	{ "bareglass,duty", 20, "20 is not an odd multiple of the 5 lines that M lasts, as 25 is",
	  { { .inversion = 5 } } },
	{ "bareglass,inversion-lines", 1400, "1400 needs a frame of 4200 lines",
	  { { .height = 1402 } } },
	{ "bareglass,clock-period-ns", 19, "19 is outside 20 to 10000" },
	{ "bareglass,marker-hold-ns", 10001, "10001 is outside 0 to 10000" },
	{ "bareglass,dispoff-time-ms", 4000000, "4000000 is outside 0 to 1000" },
	{ "bareglass,dispoff-time-ms", 39, "39 needs dispoff-gpios",
	  { .supplies = &knob, .no_dispoff = true } },
	{ "bareglass,v0-microvolt", 27000000, "27 V is outside the 1 to 26 V" },
	{ "bareglass,v0-microvolt", 2000000, "needs a v0-supply or a vee-supply",
	  { .supplies = &converter } },
	{ "dispoff-gpios", 0, "is required if there is no vee-supply",
	  { .supplies = &vcon, .no_dispoff = true } },
};

static void bad_tree_name(const struct bad_tree *bad, char *name)
{
	strscpy(name, bad->logged, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(bad_tree, bad_trees, bad_tree_name);

static void a_bad_property_is_named_with_its_limit(struct kunit *test)
{
	const struct bad_tree *bad = test->param_value;
	struct scene scene = { bad->is };

	rewire(test, &scene);
	if (bad->value)
		bench_set_u32(test, "panel", bad->property, bad->value);
	KUNIT_EXPECT_LT(test, bench_bind(test, "panel"), 0);
	bench_expect_log(test, bad->property, bad->logged);
	glass_expect_events(test, "");
}

static void without_dispoff_vee_must_have_a_switch(struct kunit *test)
{
	struct scene scene = { { .supplies = &knob, .no_dispoff = true } };

	rewire(test, &scene);
	bench_unbind(test, "fixed");
	bench_delete_property(test, "fixed", "gpio");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "fixed"), 0);
	KUNIT_EXPECT_LT(test, bench_bind(test, "panel"), 0);
	bench_expect_log(test, "dispoff-gpios", "vee-supply does not switch off");
}

/* A module that waits for an M that never comes would have DC on every pixel. */
static void the_host_and_the_module_must_agree_on_m(struct kunit *test)
{
	struct scene scene = {};

	rewire(test, &scene);
	bench_delete_property(test, "panel", "bareglass,internal-polarity");
	KUNIT_ASSERT_EQ(test, bench_bind(test, "panel"), 0);
	KUNIT_EXPECT_LT(test, bench_bind(test, "tcon"), 0);
	bench_expect_log(test, "polarity-gpios is missing");
}

static struct kunit_case module_cases[] = {
	KUNIT_CASE_PARAM(every_dot_has_its_level_and_the_supplies_their_order, variant_gen_params),
	KUNIT_CASE(all_4096_colours_are_apart_and_leave_no_dc),
	KUNIT_CASE(each_time_is_kept),
	KUNIT_CASE(the_drive_is_on_for_its_times_around_dispoff),
	KUNIT_CASE(glass_that_is_found_lit_has_its_dispoff_time),
	KUNIT_CASE(glass_with_no_power_does_not_hold_up_the_probe),
	KUNIT_CASE(a_line_ends_with_the_setup_times),
	KUNIT_CASE(a_row_is_stored_in_few_instructions),
	KUNIT_CASE(without_dispoff_a_stall_drops_vee),
	KUNIT_CASE(without_dispoff_a_vee_that_fails_leaves_the_glass_off),
	KUNIT_CASE(contrast_is_the_regulator_that_there_is),
	KUNIT_CASE(a_knob_alone_has_no_contrast_files),
	KUNIT_CASE_PARAM(a_bad_property_is_named_with_its_limit, bad_tree_gen_params),
	KUNIT_CASE(the_host_and_the_module_must_agree_on_m),
	KUNIT_CASE(without_dispoff_vee_must_have_a_switch),
	{ }
};

STN_SUITE("glass_stn_module", module_cases);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_INFO(bench_boards, "stn-module-small");
MODULE_DESCRIPTION("Tests of passive-matrix modules");
MODULE_LICENSE("GPL");
