// SPDX-License-Identifier: GPL-2.0
/* Clean-up actions, memory, random numbers and the kernel's log. */

#include <linux/kmsg_dump.h>
#include <linux/math64.h>
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include <kunit/resource.h>

#include "harness.h"

static unsigned int seed_offset;
module_param_named(seed, seed_offset, uint, 0644);
MODULE_PARM_DESC(seed, "Added to the seed of every random sequence");

/* Linux 6.1 has no kunit_add_action(). */
struct deferred {
	void (*action)(void *context);
	void *context;
};

static long deferred_run(void *data)
{
	struct deferred *deferred = data;

	deferred->action(deferred->context);
	kfree(deferred);
	return 0;
}

/* Actions need a kernel thread, and 6.1 cleans up after a skipped case in insmod's. */
static void deferred_free(struct kunit_resource *resource)
{
	if (current->flags & PF_KTHREAD)
		deferred_run(resource->data);
	else
		work_on_cpu(0, deferred_run, resource->data);
}

static bool deferred_match(struct kunit *test, struct kunit_resource *resource, void *wanted)
{
	return resource->free == deferred_free &&
	       !memcmp(resource->data, wanted, sizeof(struct deferred));
}

static int deferred_init(struct kunit_resource *resource, void *deferred)
{
	resource->data = deferred;
	return 0;
}

void bench_defer(struct kunit *test, void (*action)(void *), void *context)
{
	struct deferred wanted = { action, context };
	struct deferred *deferred = kmemdup(&wanted, sizeof(wanted), GFP_KERNEL | __GFP_NOFAIL);

	deferred = kunit_alloc_resource(test, deferred_init, deferred_free, GFP_KERNEL, deferred);
	bench_require(test, deferred, "out of memory");
}
EXPORT_SYMBOL_GPL(bench_defer);

void bench_finish(struct kunit *test, void (*action)(void *), void *context)
{
	struct deferred wanted = { action, context };

	bench_require(test, !kunit_destroy_resource(test, deferred_match, &wanted),
		      "%ps is not deferred", action);
}
EXPORT_SYMBOL_GPL(bench_finish);

static void free_memory(void *memory)
{
	kvfree(memory);
}

void *bench_alloc(struct kunit *test, size_t size)
{
	void *memory = kvzalloc(size, GFP_KERNEL);

	bench_require(test, memory, "cannot allocate %zu bytes", size);
	bench_defer(test, free_memory, memory);
	return memory;
}
EXPORT_SYMBOL_GPL(bench_alloc);

void bench_seed(struct kunit *test, struct rnd_state *random, u64 seed)
{
	kunit_info(test, "seed %llu + %u\n", seed, seed_offset);
	/* The generator's first numbers are poor unless the seed's bits are spread. */
	prandom_seed_state(random, (seed + seed_offset + 1) * 0x9e3779b97f4a7c15ULL);
}
EXPORT_SYMBOL_GPL(bench_seed);

u32 bench_random(struct rnd_state *random, u32 limit)
{
	return mul_u32_u32(prandom_u32_state(random), limit) >> 32;
}
EXPORT_SYMBOL_GPL(bench_random);

static struct kmsg_dump_iter log_mark;
static char log_line[1024];

static bool next_log_line(struct kmsg_dump_iter *iter)
{
	size_t length;

	if (!kmsg_dump_get_line(iter, false, log_line, sizeof(log_line) - 1, &length))
		return false;

	log_line[length] = '\0';
	return true;
}

void bench_log_mark(void)
{
	kmsg_dump_rewind(&log_mark);
	log_mark.cur_seq = log_mark.next_seq;
}
EXPORT_SYMBOL_GPL(bench_log_mark);

static bool logged_all(const char *const *strings)
{
	struct kmsg_dump_iter iter = log_mark;

	while (next_log_line(&iter)) {
		/* Digits in the time stamp must not pass for a value. */
		const char *text = strchr(log_line, ']') ?: log_line;
		const char *const *string = strings;

		while (*string && strstr(text, *string))
			string++;
		if (!*string)
			return true;
	}

	return false;
}

bool bench_logged(const char *text)
{
	return logged_all((const char *const[]){ text, NULL });
}
EXPORT_SYMBOL_GPL(bench_logged);

void bench_expect_log_line(struct kunit *test, const char *const *strings)
{
	size_t length = 0;

	if (logged_all(strings))
		return;

	for (; *strings; strings++)
		length += scnprintf(log_line + length, sizeof(log_line) - length, " \"%s\"",
				    *strings);
	KUNIT_FAIL(test, "no line of the log has%s", log_line);
}
EXPORT_SYMBOL_GPL(bench_expect_log_line);

MODULE_DESCRIPTION("KUnit harness for the bareglass bench");
MODULE_LICENSE("GPL");
