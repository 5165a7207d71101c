/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites of the glass panel share. */
#ifndef GLASS_BENCH_H
#define GLASS_BENCH_H

#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include <drm/drm_probe_helper.h>

#include "bench.h"

#define GLASS_LEVELS_FILE	"/sys/kernel/debug/panel-glass/panel/levels"

/* The rails that have come up (+) and gone down (-) since the meter was last read. */
static inline const char *glass_events(struct kunit *test)
{
	bench_ask(test, "meter events");

	return bench_answer(NULL);
}

static inline void glass_expect_events(struct kunit *test, const char *wanted)
{
	const char *seen = glass_events(test);

	KUNIT_EXPECT_STREQ(test, seen, wanted);
}

/* Load the board's own models, with the first @old in their description changed to @new. */
static inline void glass_load_models(struct kunit *test, const char *old, const char *new)
{
	struct device_node *np = of_find_node_by_path("/bench");
	char *text = bench_alloc(test, SZ_8K);
	struct property *property;
	const char *part, *place;
	size_t used = 0;

	of_property_for_each_string(np, "models", property, part)
		used += scnprintf(text + used, SZ_8K - used, "%s;", part);
	of_node_put(np);

	place = strstr(text, old);
	KUNIT_ASSERT_NOT_NULL(test, place);
	bench_load(test, "%.*s%s%s", (int)(place - text), text, new, place + strlen(old));
}

static inline void glass_stop_polling(struct kunit *test)
{
	bench_stop_polling(bench_device(test, "clcd"));
}

/* Take the panel and its host off a DPI board, so that the device tree can be changed. */
static inline void glass_unbind_dpi(struct kunit *test)
{
	glass_stop_polling(test);
	bench_unbind(test, "clcd");
	bench_unbind(test, "lcd");
}

static inline struct bench_client *glass_bind_dpi(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, bench_bind(test, "lcd"), 0);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "clcd"), 0);
	glass_stop_polling(test);

	return bench_open(test, "clcd");
}

/* Show a picture, and wait until all of it is on the glass. */
static inline void glass_show(struct bench_client *client, struct bench_fb *fb)
{
	KUNIT_ASSERT_EQ(client->test, bench_show(client, fb), 0);
	KUNIT_ASSERT_EQ(client->test, bench_wait_vblanks(client, 2, NULL), 0);
}

/* 64 greys from left to right. */
static inline struct bench_fb *glass_ramp(struct bench_client *client)
{
	struct bench_fb *fb = bench_new_fb(client);
	unsigned int width = client->width / 64;

	for (unsigned int code = 0; code < 64; code++) {
		struct drm_rect bar = DRM_RECT_INIT(code * width, 0, width, client->height);

		bench_fill(fb, &bar, (code * 255 / 63) * 0x010101);
	}

	return fb;
}

#endif
