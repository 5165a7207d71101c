/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a KUnit suite needs to drive a real driver against the models.
 *
 * A helper that cannot do its work ends the case. Those that return an int
 * return the driver's answer, for the case to judge. Whatever a case opens or
 * changes is put back when it ends. A "node" is a label of the board, or a path.
 */
#ifndef BENCH_H
#define BENCH_H

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/ktime.h>
#include <linux/prandom.h>

#include <kunit/test.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

/* Call @action when the case ends, last registered first. It must not ASSERT. */
void bench_defer(struct kunit *test, void (*action)(void *), void *context);
/* Run a deferred action now instead. */
void bench_finish(struct kunit *test, void (*action)(void *), void *context);
/* Zeroed memory of any size, until the case ends. */
void *bench_alloc(struct kunit *test, size_t size);

/* Start a repeatable sequence. The seed is logged; bench.seed=N adds N to all seeds. */
void bench_seed(struct kunit *test, struct rnd_state *random, u64 seed);
/* A number from 0 to @limit - 1. */
u32 bench_random(struct rnd_state *random, u32 limit);

/* Keep this CPU busy. */
static inline void bench_spin(unsigned int ms)
{
	ktime_t end = ktime_add_ms(ktime_get(), ms);
	unsigned int i;

	/* The emulator is slow to tell the time, and runs another CPU only when this one yields. */
	while (ktime_before(ktime_get(), end)) {
		for (i = 0; i < 10000; i++)
			barrier();
		cpu_relax();
	}
}

/* The probe window */

/* Make a request and return its number. */
__printf(2, 3) s64 bench_ask(struct kunit *test, const char *format, ...);
/* The last answer's data, followed by a NUL, until the next request. @size may be NULL. */
const void *bench_answer(size_t *size);

#define bench_counter(test, name)	bench_ask(test, "get %s", name)
#define bench_rail(test, name)		bench_ask(test, "rail %s", name)
#define bench_net(test, name)		bench_ask(test, "net %s", name)

/* Replace the models, with ';' between parts. Unbind the drivers first. */
__printf(2, 3) void bench_load(struct kunit *test, const char *format, ...);

struct bench_picture {
	unsigned int width;
	unsigned int height;
	const u8 *rgb;
};

/* What a glass shows, until the next call. @part is NULL for the first glass. */
struct bench_picture bench_picture(struct kunit *test, const char *part);

/* As 0xRRGGBB. */
static inline u32 bench_pixel(const struct bench_picture *picture, unsigned int x, unsigned int y)
{
	const u8 *rgb = picture->rgb + 3 * (y * picture->width + x);

	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

/* Fail the case if there are any; they are printed, then forgotten. */
void bench_expect_no_violations(struct kunit *test);
/* Fail the case unless @rule was broken, and no other. All are then forgotten. */
void bench_expect_violation(struct kunit *test, const char *rule);

/*
 * The device tree. At the end of a case that changed it or the models, every
 * device that the case bound or unbound is probed anew on the board as it was.
 */

void bench_set_property(struct kunit *test, const char *node, const char *name,
			const void *value, size_t size);
void bench_set_cells(struct kunit *test, const char *node, const char *name,
		     const u32 *cells, size_t count);
void bench_set_string(struct kunit *test, const char *node, const char *name, const char *value);
void bench_set_bool(struct kunit *test, const char *node, const char *name, bool value);
void bench_delete_property(struct kunit *test, const char *node, const char *name);
u32 bench_phandle(struct kunit *test, const char *node);

/* bench_set_u32(test, "lcd", "enable-gpios", bench_phandle(test, "gpioa"), 1, 0) */
#define bench_set_u32(test, node, name, ...) \
	bench_set_cells(test, node, name, (const u32[]){ __VA_ARGS__ }, \
			sizeof((const u32[]){ __VA_ARGS__ }) / sizeof(u32))

/* Devices */

struct device *bench_device(struct kunit *test, const char *node);
/* Devices that depend on it are unbound first. It may be unbound already. */
void bench_unbind(struct kunit *test, const char *node);
/*
 * Mark the log, probe, and return the probe's result; 0 if already bound. An SPI
 * device takes its compatible and spi-max-frequency afresh. Dependent devices
 * that the driver core probes in turn have finished on return.
 */
int bench_bind(struct kunit *test, const char *node);
bool bench_has_framebuffer(struct device *dev);
/* pl111 leaves its polling work queued when it is unbound, and frees it. Other hosts are left. */
void bench_stop_polling(struct device *host);

/* Make a disabled GPIO node into a controller that sleeps. Returns its phandle. */
u32 bench_add_expander(struct kunit *test, const char *node);

/* The driver's own hooks. A device that was shut down is probed anew at the end. */
int bench_suspend(struct kunit *test, const char *node);
int bench_resume(struct kunit *test, const char *node);
void bench_shutdown(struct kunit *test, const char *node);

/* Any file by its absolute path, or a device's sysfs file. Text lasts until the case ends. */
const char *bench_read_file(struct kunit *test, const char *path);
int bench_write_file(struct kunit *test, const char *path, const char *text);
const char *bench_read_attribute(struct kunit *test, const char *node, const char *name);
int bench_write_attribute(struct kunit *test, const char *node, const char *name, const char *text);

/* The kernel's log, since the last bench_log_mark() or bench_bind() */

void bench_log_mark(void);
bool bench_logged(const char *text);
/* Fail the case unless one line holds all of the strings. */
#define bench_expect_log(test, ...) \
	bench_expect_log_line(test, (const char *const[]){ __VA_ARGS__, NULL })
void bench_expect_log_line(struct kunit *test, const char *const *strings);

/* Faults. One of each kind can be set at a time; they last until bench_heal(). */

#define BENCH_FOREVER	UINT_MAX

enum bench_regulator_fault {
	BENCH_FAIL_ENABLE,
	BENCH_FAIL_DISABLE,
	BENCH_FAIL_SET_VOLTAGE,
};

void bench_fail_regulator(struct kunit *test, const char *node, enum bench_regulator_fault fault);
/* After @skip more messages to the device, @count fail with -EIO and send nothing. */
void bench_fail_spi(struct kunit *test, const char *node, unsigned int skip, unsigned int count);
/*
 * After @skip more writes to a controller's @pin, or to any if it is negative,
 * @count fail with -EIO. Skips the case on a kernel whose GPIO writes cannot fail.
 */
void bench_fail_gpio(struct kunit *test, const char *node, int pin, unsigned int skip,
		     unsigned int count);
/* End all faults. Returns how many supply changes, SPI messages and GPIO writes they failed. */
unsigned int bench_heal(void);

/* A DRM client, which goes through /dev/dri as a program would */

struct bench_client {
	struct kunit *test;
	struct drm_mode_modeinfo mode;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	u32 plane;
	u32 crtc;
	u32 connector;
};

/* Zero fields mean the mode's size, XRGB8888, the least pitch, and a dumb buffer. */
struct bench_fb {
	unsigned int width;
	unsigned int height;
	u32 format;
	unsigned int pitch;
	unsigned int offset;
	bool imported; /* a dma-buf from another device */

	/* Results: */
	u32 id;
	u8 *pixels; /* the first, @offset bytes into the buffer; all start as 0 */
	u8 *chroma; /* of NV12, at the same pitch; bench_put() stores the luma */
	unsigned int accesses_begun; /* on an imported buffer */
	unsigned int accesses_ended;
};

/* How to show a buffer. Zero fields mean all damaged, no panning or rotation, blocking. */
struct bench_commit {
	const struct drm_rect *place; /* of the plane; NULL for the whole mode */
	const struct drm_rect *clips;
	unsigned int num_clips;
	unsigned int x;
	unsigned int y;
	u32 rotation; /* DRM_MODE_ROTATE_* */
	u32 flags; /* DRM_MODE_ATOMIC_NONBLOCK, DRM_MODE_PAGE_FLIP_EVENT ... */
};

struct bench_event {
	u32 sequence;
	ktime_t time;
};

/* Become master of the card of a node's device, or of the glass's if @node is NULL. */
struct bench_client *bench_open(struct kunit *test, const char *node);
/* As when a program exits: its buffers go, and the console comes back. */
void bench_close(struct bench_client *client);
/* Any ioctl. Pointers inside @argument must come from bench_user(). */
int bench_ioctl(struct bench_client *client, unsigned int command, void *argument);
/* A copy of @data in user memory, good for the next ioctl. */
u64 bench_user(struct bench_client *client, const void *data, size_t size);

/* bench_new_fb(client), or bench_new_fb(client, .format = DRM_FORMAT_R8, .pitch = 133) */
#define bench_new_fb(client, ...) bench_add_fb(client, &(const struct bench_fb){ __VA_ARGS__ })
struct bench_fb *bench_add_fb(struct bench_client *client, const struct bench_fb *layout);
/* Store or fetch a pixel's value in the buffer's own format. */
void bench_put(struct bench_fb *fb, unsigned int x, unsigned int y, u32 value);
u32 bench_get(const struct bench_fb *fb, unsigned int x, unsigned int y);
/* All of the buffer if @rect is NULL. */
void bench_fill(struct bench_fb *fb, const struct drm_rect *rect, u32 value);

/* Switch the display on if need be, and show @fb: bench_show(client, fb, .x = 8) */
#define bench_show(client, fb, ...) \
	bench_commit_fb(client, fb, &(const struct bench_commit){ __VA_ARGS__ })
int bench_commit_fb(struct bench_client *client, struct bench_fb *fb,
		    const struct bench_commit *how);
/* Blank and unblank, keeping the mode and the buffer. */
int bench_set_active(struct bench_client *client, bool active);

/* Add any property to the next commit. @object is the client's plane, crtc or connector. */
void bench_stage(struct bench_client *client, u32 object, const char *name, u64 value);
void bench_stage_blob(struct bench_client *client, u32 object, const char *name,
		      const void *data, size_t size);
/* Commit what is staged, and nothing else. */
int bench_commit(struct bench_client *client, u32 flags);
/* Whether the object has the property. @value may be NULL. */
bool bench_get_property(struct bench_client *client, u32 object, const char *name, u64 *value);

/* 0, or -ETIMEDOUT. @event may be NULL. */
int bench_wait_event(struct bench_client *client, unsigned int timeout_ms,
		     struct bench_event *event);
int bench_wait_vblanks(struct bench_client *client, unsigned int count, struct bench_event *event);

/* An fbdev client, which goes through /dev/fbN as a program would */

struct bench_fbdev {
	struct kunit *test;
	struct fb_fix_screeninfo fix; /* these two as they were at the open */
	struct fb_var_screeninfo var;
	struct file *file;
	u8 __user *map;
};

/* Open the framebuffer of a node's device, and map all of it. */
struct bench_fbdev *bench_open_fbdev(struct kunit *test, const char *node);
/* As when a program exits. */
void bench_close_fbdev(struct bench_fbdev *fbdev);
/* An ioctl that takes a struct fb_var_screeninfo. */
int bench_fbdev_ioctl(struct bench_fbdev *fbdev, unsigned int command,
		      struct fb_var_screeninfo *var);
/* Draw by write() or through the mapping. Returns the number of bytes, or an error. */
ssize_t bench_fbdev_draw(struct bench_fbdev *fbdev, bool mapped, loff_t offset, const void *data,
			 size_t size);

#endif
