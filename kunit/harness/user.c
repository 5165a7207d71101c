// SPDX-License-Identifier: GPL-2.0
/* What a kernel thread needs to act as a program: user memory and a root directory. */

#include <linux/file.h>
#include <linux/mm.h>
#include <linux/mman.h>
#include <linux/namei.h>
#include <linux/pid.h>
#include <linux/sched/mm.h>
#include <linux/sched/task.h>
#include <linux/uaccess.h>

#include "harness.h"

u8 __user *bench_user_memory;
static struct mm_struct *user_mm;
static struct path root;

void bench_enter_user(void)
{
	kthread_use_mm(user_mm);

	/* Only a thread that has taken the address space on can map into it. */
	if (!bench_user_memory)
		bench_user_memory = (u8 __user *)vm_mmap(NULL, 0, BENCH_USER_SIZE,
							 PROT_READ | PROT_WRITE,
							 MAP_PRIVATE | MAP_ANONYMOUS, 0);
}

void bench_leave_user(void)
{
	kthread_unuse_mm(user_mm);
}

struct file *bench_open_file(const char *path, int flags)
{
	return file_open_root(&root, path, flags, 0);
}

/* Files of debugfs can only be read into user memory, and those of sysfs have no read(). */
static ssize_t read_some(struct file *file, char *text, size_t size)
{
	ssize_t ret;

	if (!file->f_op->read)
		return kernel_read(file, text, size, &file->f_pos);

	bench_enter_user();
	ret = file->f_op->read(file, bench_user_memory, size, &file->f_pos);
	if (ret > 0 && copy_from_user(text, bench_user_memory, ret))
		ret = -EFAULT;
	bench_leave_user();
	return ret;
}

const char *bench_read_file(struct kunit *test, const char *path)
{
	char *text = bench_alloc(test, SZ_64K);
	struct file *file = bench_open_file(path, O_RDONLY);
	size_t length = 0;
	ssize_t ret;

	bench_require(test, !IS_ERR(file), "cannot open %s: %pe", path, file);
	do {
		ret = read_some(file, text + length, SZ_64K - length);
		length += ret;
	} while (ret > 0 && length < SZ_64K);
	__fput_sync(file);

	bench_require(test, !ret, "cannot read all of %s: %zd", path, ret);
	return text;
}
EXPORT_SYMBOL_GPL(bench_read_file);

int bench_write_file(struct kunit *test, const char *path, const char *text)
{
	struct file *file = bench_open_file(path, O_WRONLY);
	size_t size = strlen(text);
	ssize_t ret = -EFAULT;

	bench_require(test, !IS_ERR(file), "cannot open %s: %pe", path, file);
	if (file->f_op->write) {
		bench_enter_user();
		if (!copy_to_user(bench_user_memory, text, size))
			ret = file->f_op->write(file, bench_user_memory, size, &file->f_pos);
		bench_leave_user();
	} else {
		ret = kernel_write(file, text, size, &file->f_pos);
	}
	__fput_sync(file);

	return min_t(ssize_t, ret, 0);
}
EXPORT_SYMBOL_GPL(bench_write_file);

static const char *attribute_path(struct kunit *test, const char *node, const char *name)
{
	struct device *dev = bench_device(test, node);
	char *path = bench_alloc(test, 256);

	snprintf(path, 256, "/sys/bus/%s/devices/%s/%s", dev->bus->name, dev_name(dev), name);
	return path;
}

const char *bench_read_attribute(struct kunit *test, const char *node, const char *name)
{
	return bench_read_file(test, attribute_path(test, node, name));
}
EXPORT_SYMBOL_GPL(bench_read_attribute);

int bench_write_attribute(struct kunit *test, const char *node, const char *name, const char *text)
{
	return bench_write_file(test, attribute_path(test, node, name), text);
}
EXPORT_SYMBOL_GPL(bench_write_attribute);

/* The harness stays loaded, like the memory that it leaves in init and in the device tree. */
static int __init bench_init(void)
{
	struct task_struct *init;
	int ret;

	rcu_read_lock();
	init = get_pid_task(find_vpid(1), PIDTYPE_PID);
	rcu_read_unlock();
	user_mm = get_task_mm(init);
	put_task_struct(init);

	ret = kern_path("/", 0, &root);
	if (ret)
		return ret;

	return bench_probe_init();
}
module_init(bench_init);
