// SPDX-License-Identifier: GPL-2.0
/* What hosts have left on each piece of glass, from one binding of its panel to the next. */

#include <linux/device.h>
#include <linux/list.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "glass.h"
#include "glass-scan.h"

/* By name, since an overlay that is applied again makes a new device of the same glass. */
struct glass_record {
	struct list_head link;
	struct glass_past past;
	char name[];
};

static LIST_HEAD(glass_records);
static DEFINE_MUTEX(glass_records_lock);

/* The past of @dev's glass, which is empty at first and lasts as long as the module; or NULL. */
struct glass_past *glass_past_of(struct device *dev)
{
	size_t size = strlen(dev_name(dev)) + 1;
	struct glass_record *record;

	mutex_lock(&glass_records_lock);
	list_for_each_entry(record, &glass_records, link)
		if (!strcmp(record->name, dev_name(dev)))
			goto unlock;

	record = kzalloc(struct_size(record, name, size), GFP_KERNEL);
	if (record) {
		memcpy(record->name, dev_name(dev), size);
		list_add(&record->link, &glass_records);
	}
unlock:
	mutex_unlock(&glass_records_lock);

	return record ? &record->past : NULL;
}

/* For the module's exit. */
void glass_pasts_forget(void)
{
	struct glass_record *record, *next;

	list_for_each_entry_safe(record, next, &glass_records, link)
		kfree(record);
}
