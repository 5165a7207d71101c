// SPDX-License-Identifier: GPL-2.0
/*
 * Two panels side by side as one display. They share the bus, DISP, EXTCOMIN and the supplies,
 * which the left one's node names, and differ in their chip selects alone.
 *
 * The right panel's device is bound, but does nothing: the left one's sends its messages. It has
 * a node of its own, since spi_new_ancillary_device() serves only a probe that runs while the
 * device is being added, and not one from a module that is loaded later.
 */

#include <linux/of.h>

#include "../kms/lcd-properties.h"
#include "memlcd.h"

#define RIGHT_OF	"bareglass,right-of"

bool memlcd_pair_is_right(struct spi_device *spi)
{
	return device_property_present(&spi->dev, RIGHT_OF);
}

static bool memlcd_is_right_of(const struct device_node *node, const struct device_node *left)
{
	u32 phandle;

	return left->phandle && !of_property_read_u32(node, RIGHT_OF, &phandle) &&
	       phandle == left->phandle;
}

static int memlcd_pair_check_left(struct device *dev, const struct device_node *left)
{
	const struct of_device_id *own = of_match_node(memlcd_of_match, dev->of_node);
	const struct of_device_id *other = of_match_node(memlcd_of_match, left);

	if (!left || left->parent != dev->of_node->parent || !of_device_is_available(left) ||
	    of_find_property(left, RIGHT_OF, NULL))
		return dev_err_probe(dev, -EINVAL,
				     "%s is %pOF; it takes a panel on this bus that is right of none\n",
				     RIGHT_OF, left);
	if (!own || !other || own->data != other->data)
		return dev_err_probe(dev, -EINVAL, RIGHT_OF " is %pOF, which is another part\n",
				     left);
	return 0;
}

int memlcd_pair_probe_right(struct spi_device *spi)
{
	static const char * const allowed[] = { RIGHT_OF, NULL };
	struct device *dev = &spi->dev;
	const struct property *property;
	struct device_node *left;
	int ret;

	left = of_parse_phandle(dev->of_node, RIGHT_OF, 0);
	ret = memlcd_pair_check_left(dev, left);
	of_node_put(left);
	if (ret)
		return ret;

	/* A pin of its own would never be driven, and that may be its COM. */
	for (property = dev->of_node->properties; property; property = property->next)
		if (lcd_property_is_unknown(property->name, allowed) ||
		    !strcmp(property->name, "pwms") || !strcmp(property->name, "sharp,vcom-mode"))
			return dev_err_probe(dev, -EINVAL,
					     "%s: a right panel shares that of the left one, and takes none\n",
					     property->name);
	return 0;
}

/* The link unbinds, suspends and shuts the left panel's device down first. */
static int memlcd_pair_add(struct memlcd *lcd, const struct device_node *node)
{
	struct device *dev = &lcd->spi->dev, *right;
	struct device_link *link;

	if (lcd->num_panes == MEMLCD_PANES)
		return dev_err_probe(dev, -EINVAL, "%pOF is a third panel; a display takes %u\n",
				     node, MEMLCD_PANES);

	right = bus_find_device_by_of_node(&spi_bus_type, node);
	if (!right)
		return dev_err_probe(dev, -EPROBE_DEFER, "%pOF has no device\n", node);

	link = device_link_add(dev, right, DL_FLAG_AUTOPROBE_CONSUMER);
	put_device(right);
	if (!link)
		return dev_err_probe(dev, -EINVAL, "cannot link to %pOF\n", node);
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE ||
	    READ_ONCE(right->links.status) != DL_DEV_DRIVER_BOUND || right->driver != dev->driver)
		return dev_err_probe(dev, -EPROBE_DEFER, "%pOF is not bound\n", node);

	lcd->panes[lcd->num_panes++].spi = to_spi_device(right);
	return 0;
}

int memlcd_pair_init(struct memlcd *lcd)
{
	struct device_node *left = lcd->spi->dev.of_node, *node;
	int ret;

	lcd->panes[lcd->num_panes++].spi = lcd->spi;
	if (!left)
		return 0;

	for_each_available_child_of_node(left->parent, node) {
		ret = memlcd_is_right_of(node, left) ? memlcd_pair_add(lcd, node) : 0;
		if (ret) {
			of_node_put(node);
			return ret;
		}
	}
	return 0;
}
