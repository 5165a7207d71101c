// SPDX-License-Identifier: GPL-2.0
/* The board's devices, and what its glass and pins should be doing. */
#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "abuse.h"
#include "probe-client.h"

#define BIND_TRIES	500
#define BIND_TRY_US	20000
/* For the crystal of the tiny passive-matrix glass */
#define RESPONSE_US	200000
/* With KASAN a line of it is often late, and that row is dark for a moment. */
#define LOOKS		4
/* A Memory LCD inverts COM at least once a second. */
#define SILENCE_US	1100000

#define FBDEV_EMULATION	"/sys/module/drm_*/parameters/fbdev_emulation"
#define DIRECT_HOST	"platform/devices/display-controller"

static const struct place {
	const char *name, *host, *panel;
} tiny[] = {
	{ "mem", "spi/devices/spi0.0", NULL },
	{ "tied", "spi/devices/spi0.1", NULL },
	{ "tft", "platform/devices/display-controller-tft", "panel-tft" },
	{ "dac", "platform/devices/display-controller-dac", "panel-dac" },
	{ "stn", "platform/devices/display-controller-stn", "panel-stn" },
	{ "dpi", "amba/devices/c050000.display", "panel-dpi" },
};

static struct board boards[ARRAY_SIZE(tiny)];
static unsigned int num_boards;
struct board board;

static void resolve(char *result, size_t size, const char *path, bool last_part)
{
	char real[PATH_MAX];

	if (realpath(path, real))
		snprintf(result, size, "%.*s", (int)size - 1, last_part ? basename(real) : real);
}

struct device device_at(const char *path)
{
	struct device device = {};

	resolve(device.path, sizeof(device.path), path, false);
	resolve(device.name, sizeof(device.name), path, true);
	resolve(device.driver, sizeof(device.driver), text("%s/driver", path), false);
	resolve(device.module, sizeof(device.module), text("%s/module", device.driver), true);
	if (access(text("/sys/module/%s/refcnt", device.module), F_OK))
		device.module[0] = '\0';
	return device;
}

/* NULL if there is none. While a client holds on to the last card, the next has another number. */
static const char *card_of(const struct device *host)
{
	const char *path = find(text("%s/drm/card*", host->path));

	return path ? text("/dev/dri/%s", basename(path)) : NULL;
}

/* DRM puts a card in sysfs first, then in /dev, and registers its connector last. */
static bool card_answers(const char *path)
{
	struct drm_mode_get_connector connector = {};
	struct drm_mode_card_res card = {
		.count_connectors = 1,
		.connector_id_ptr = (uintptr_t)&connector.connector_id,
	};
	int fd = open(path, O_RDWR | O_CLOEXEC);
	bool answers = fd >= 0 && !ioctl(fd, DRM_IOCTL_MODE_GETRESOURCES, &card) &&
		       !ioctl(fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	close(fd);
	return answers;
}

/* dpi-tcon's card comes from a worker, and so after the probe. */
static bool has_card(const struct device *host)
{
	const char *card = card_of(host);

	return card && (strcmp(host->name, basename(DIRECT_HOST)) || card_answers(card));
}

/* A second bind does nothing, but waits for the end of a probe that is under way. */
static void await_card(const struct device *host)
{
	for (int tries = 0; !has_card(host); tries++) {
		if (tries == BIND_TRIES)
			errx(1, "%s has not come up", host->name);
		usleep(BIND_TRY_US);
	}
	if (*host->driver)
		try_write(text("%s/bind", host->driver), host->name);
}

static void add_board(const struct place *place)
{
	struct board *found = &boards[num_boards++];
	char path[128];

	snprintf(path, sizeof(path), "/sys/bus/%s", place->host);
	found->name = place->name;
	found->host = device_at(path);
	await_card(&found->host);
	found->host = device_at(path);
	found->our_host = *found->host.module;

	snprintf(path, sizeof(path), "/sys/bus/platform/devices/%s", place->panel ?: "");
	if (place->panel)
		found->panel = device_at(path);
}

void board_find(void)
{
	const char *compatible = read_file("/sys/firmware/devicetree/base/panel/compatible");
	struct place direct = { "tft", DIRECT_HOST, "panel" };

	if (access("/sys/bus/" DIRECT_HOST, F_OK)) {
		for (unsigned int i = 0; i < ARRAY_SIZE(tiny); i++)
			add_board(&tiny[i]);
		return;
	}

	if (compatible && strstr(compatible, "lh1560f"))
		direct.name = "stn";
	add_board(&direct);
	boards->port = device_at(find("/sys/bus/*/devices/*.display") ?: "");
}

bool board_choose(const char *name)
{
	const struct board *chosen = NULL;

	for (const struct board *other = boards; other < boards + num_boards; other++) {
		if (name && !strcmp(name, other->name)) {
			chosen = other;
		} else {
			unbind_device(&other->host);
			unbind_device(&other->panel);
		}
	}
	if (!chosen)
		return false;

	board = *chosen;
	board_up();
	await_card(&board.host);
	return true;
}

void board_use_fbdev(bool use)
{
	write_file(find(FBDEV_EMULATION) ?: "", use ? "Y" : "N");
}

bool is_bound(const struct device *device)
{
	return *device->name && !access(text("%s/driver", device->path), F_OK);
}

void unbind_device(const struct device *device)
{
	if (is_bound(device))
		write_file(text("%s/unbind", device->driver), device->name);
}

void offer(const struct device *device)
{
	if (*device->name && !is_bound(device))
		try_write(text("%s/subsystem/drivers_probe", device->path), device->name);
}

/* dpi-tcon makes its card later, in a worker, and only then reads whether it is to have fbdev. */
static void await_late_card(void)
{
	const char *emulation = read_file(find(FBDEV_EMULATION) ?: "");
	bool has_fbdev = emulation && *emulation == 'Y';

	await_card(&board.host);
	for (int tries = 0; has_fbdev && !find(text("%s/graphics/fb*", board.host.path)); tries++) {
		if (tries == BIND_TRIES)
			errx(1, "%s has no framebuffer", board.host.name);
		usleep(BIND_TRY_US);
	}
	usleep(RESPONSE_US);
}

void board_up(void)
{
	bool was_up = is_bound(&board.host);

	offer(&board.panel);
	offer(&board.host);
	offer(&board.port);
	if (*board.port.name && !was_up)
		await_late_card();
}

void board_down(void)
{
	unbind_device(&board.host);
	unbind_device(&board.panel);
}

void board_open(struct display *display)
{
	await_card(&board.host);
	display_open(display, card_of(&board.host));
}

void expect_no_violations(void)
{
	if (probe_ask("violations"))
		errx(1, "violations:\n%s", (const char *)probe_data(NULL));
}

void expect_silence(void)
{
	int64_t writes = -probe_ask("gpio-writes");

	usleep(SILENCE_US);
	writes += probe_ask("gpio-writes");
	if (writes)
		errx(1, "%" PRId64 " GPIO writes with no driver bound", writes);
	expect_no_violations();
}

/* What is wrong on the glass, or NULL. */
static const char *find_flaw(const struct buffer *buffer)
{
	const uint8_t *rgb;
	size_t size;

	probe_ask("picture %s", board.name);
	rgb = probe_data(&size);
	if (size != 3U * buffer->width * buffer->height)
		errx(1, "the glass is not %dx%d", buffer->width, buffer->height);

	for (size_t i = 0; i < size; i++) {
		int x = i / 3 % buffer->width, y = i / 3 / buffer->width;
		bool white = buffer->pixels[y * buffer->pitch + 4 * x];

		if (white ? rgb[i] < 192 : rgb[i] > 96)
			return text("pixel %d,%d should be %s, and is %d", x, y,
				    white ? "white" : "black", rgb[i]);
	}
	return NULL;
}

static void expect_buffer_shown(const struct buffer *buffer)
{
	int looks = strcmp(board.name, "stn") ? 1 : LOOKS;
	const char *flaw;

	do {
		usleep(RESPONSE_US);
		flaw = find_flaw(buffer);
	} while (flaw && --looks);

	if (flaw)
		errx(1, "%s", flaw);
}

/* Black and white noise, which is new each time and which no dither or gamma alters. */
void expect_picture(struct display *given)
{
	struct display own, *display = given ?: &own;
	struct buffer buffer;

	if (!given)
		board_open(display);
	settings_restore();

	buffer = display_buffer(display, DRM_FORMAT_XRGB8888, 0, 0);
	for (int y = 0; y < buffer.height; y++)
		for (int x = 0; x < buffer.width; x++)
			buffer_put(&buffer, x, y, pick(2) ? 0xffffff : 0);

	display_stage_defaults(display);
	display_show(display, &buffer, NULL, 0, 0);
	display_wait_vblanks(display, 2);
	expect_buffer_shown(&buffer);
	expect_no_violations();

	buffer_unmap(&buffer);
	if (!given)
		close(display->fd);
}
