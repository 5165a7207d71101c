// SPDX-License-Identifier: GPL-2.0
/* Changes to the live device tree. */

#include <linux/slab.h>

#include "harness.h"

/* The board's nodes are never freed, so the reference need not be kept. */
struct device_node *bench_node(struct kunit *test, const char *node)
{
	const char *path = node;
	struct device_node *np;

	if (node[0] != '/') {
		np = of_find_node_by_path("/__symbols__");
		path = of_get_property(np, node, NULL);
		of_node_put(np);
		bench_require(test, path, "the board has no label %s", node);
	}

	np = of_find_node_by_path(path);
	bench_require(test, np, "the board has no node %s", path);
	of_node_put(np);
	return np;
}

/* A NULL value deletes. The tree keeps what it drops, since a driver may point into it. */
int bench_replace_property(struct device_node *np, const char *name, const void *value, size_t size)
{
	struct property *property = of_find_property(np, name, NULL);
	bool exists = property;
	struct of_changeset change;
	int ret;

	if (!value)
		return exists ? of_remove_property(np, property) : 0;

	property = kzalloc(sizeof(*property) + size + strlen(name) + 1, GFP_KERNEL);
	if (!property)
		return -ENOMEM;

	property->length = size;
	property->value = memcpy(property + 1, value, size);
	property->name = memcpy(property->value + size, name, strlen(name));
	if (!exists)
		return of_add_property(np, property);

	of_changeset_init(&change);
	ret = of_changeset_update_property(&change, np, property) ?: of_changeset_apply(&change);
	of_changeset_destroy(&change);
	return ret;
}

void bench_set_property(struct kunit *test, const char *node, const char *name,
			const void *value, size_t size)
{
	struct device_node *np = bench_node(test, node);
	int ret;

	bench_keep_property(test, np, name);
	ret = bench_replace_property(np, name, value, size);
	bench_require(test, !ret, "cannot change %s of %s: %d", name, node, ret);
}
EXPORT_SYMBOL_GPL(bench_set_property);

void bench_set_cells(struct kunit *test, const char *node, const char *name,
		     const u32 *cells, size_t count)
{
	__be32 *value = bench_alloc(test, count * sizeof(*value));

	cpu_to_be32_array(value, cells, count);
	bench_set_property(test, node, name, value, count * sizeof(*value));
}
EXPORT_SYMBOL_GPL(bench_set_cells);

void bench_set_string(struct kunit *test, const char *node, const char *name, const char *value)
{
	bench_set_property(test, node, name, value, strlen(value) + 1);
}
EXPORT_SYMBOL_GPL(bench_set_string);

void bench_set_bool(struct kunit *test, const char *node, const char *name, bool value)
{
	bench_set_property(test, node, name, value ? "" : NULL, 0);
}
EXPORT_SYMBOL_GPL(bench_set_bool);

void bench_delete_property(struct kunit *test, const char *node, const char *name)
{
	bench_set_property(test, node, name, NULL, 0);
}
EXPORT_SYMBOL_GPL(bench_delete_property);

u32 bench_phandle(struct kunit *test, const char *node)
{
	u32 phandle = bench_node(test, node)->phandle;

	bench_require(test, phandle, "%s has no phandle; give it a label", node);
	return phandle;
}
EXPORT_SYMBOL_GPL(bench_phandle);
