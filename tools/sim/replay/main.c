// SPDX-License-Identifier: GPL-2.0
/*
 * usage: replay MODELS CAPTURE [--OPTION VALUE]...
 * tools/lcdsim runs this, with its own options. MODELS holds a board's description.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "../qemu/png.h"
#include "replay.h"

#define PROGRESS_BYTES		(64 << 20)
#define PROGRESS_SECONDS	5

static struct replay replay;
static const char *png, *report;
static char *map;
static double period_ps;

/* After so many bytes, and a quarter more than last time; and however slow it is, in time. */
static void show_progress(const struct input *input)
{
	static int64_t told_bytes;
	static time_t told_at;
	int64_t since = input->bytes - told_bytes;
	time_t now = time(NULL);

	told_at = told_at ?: now;
	if (now - told_at < PROGRESS_SECONDS && (since < PROGRESS_BYTES || since < told_bytes / 4))
		return;
	told_bytes = input->bytes;
	told_at = now;
	fprintf(stderr, "  Replaying: %.3f s of the capture, %lld MiB", rig_now(replay.rig) / 1e9,
		(long long)input->bytes >> 20);
	if (input->size)
		fprintf(stderr, ", %d%%", (int)(100 * input->bytes / input->size));
	fputs(" ...\n", stderr);
}

/* A session of sigrok's is a zip archive. */
static void open_capture(char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	struct capture *capture = &replay.capture;
	struct stat status;
	char start[4];
	bool zipped;

	if (fd < 0 || fstat(fd, &status))
		err(1, "%s", path);
	zipped = fd != STDIN_FILENO && pread(fd, start, 4, 0) == 4 && !memcmp(start, "PK\3\4", 4);
	if (zipped ? !capture_open_sigrok(capture, fd, path, period_ps) :
		     !capture_open(capture, fd, period_ps))
		errx(1, "%s: %s", path, capture->input.error);
	if (!zipped && S_ISREG(status.st_mode))
		capture->input.size = status.st_size;
	capture->input.progress = show_progress;
}

static void fail(bool with_names)
{
	warnx("%s", rig_error(replay.rig));
	if (with_names)
		verdict_list_names(&replay);
	exit(1);
}

static void take_option(const char *option, char *value)
{
	const char *end;

	if (!strcmp(option, "--png")) {
		png = value;
	} else if (!strcmp(option, "--report")) {
		report = value;
	} else if (!strcmp(option, "--map")) {
		if (asprintf(&map, "%s,%s", map ?: "", value) < 0)
			abort();
	} else if (!strcmp(option, "--set")) {
		if (!settings_add(&replay, value))
			fail(false);
	} else if (!strcmp(option, "--rate")) {
		period_ps = parse_rate(value, &end);
		if (!period_ps || *end)
			errx(1, "--rate %s: not a rate such as 24MHz, from 1 Hz to 1 THz", value);
	} else if (!strcmp(option, "--at")) {
		double ps = strtod(value, (char **)&end) * PS_PER_SECOND;

		if (end == value || *end || !(fabs(ps) <= MOST_PS))
			errx(1, "--at %s: not a time in seconds, up to %d", value, MOST_SECONDS);
		replay.shutter.at_ps = llround(ps);
		replay.shutter.chosen = true;
	} else {
		errx(1, "unknown option %s", option);
	}
}

static void build_board(const char *path)
{
	FILE *file = fopen(path, "r");
	char *description = NULL;
	size_t size = 0;

	if (!file)
		err(1, "%s", path);
	if (getdelim(&description, &size, '\0', file) <= 0)
		errx(1, "this board has no models to play a capture through");
	fclose(file);
	if (!settings_build(&replay, description))
		fail(false);
	free(description);
}

static bool save_results(void)
{
	const struct shutter *shutter = &replay.shutter;
	FILE *file = report ? fopen(report, "w") : NULL;

	if (file)
		verdict_write_report(&replay, file);
	if (report && (!file || ferror(file) | fclose(file)))
		err(1, "--report %s", report);
	if (shutter->chosen &&
	    (shutter->at_ps < replay.first_ps || shutter->at_ps > replay.last_ps))
		warnx("--at %g: the capture runs from %.9f s to %.9f s", shutter->at_ps / 1e12,
		      replay.first_ps / 1e12, replay.last_ps / 1e12);
	else if (png && !shutter->quality)
		warnx("--png: this board has no glass");
	else if (png && !write_png(png, &shutter->kept))
		warn("--png %s", png);
	else
		return true;
	return false;
}

int main(int argc, char **argv)
{
	bool good;

	program_invocation_short_name = "lcdsim";
	if (argc < 3 || argc % 2 == 0)
		errx(1, "usage: replay MODELS CAPTURE [--OPTION VALUE]...");
	replay.rig = rig_new();
	replay.file = argv[2];
	for (int i = 3; i < argc; i += 2)
		take_option(argv[i], argv[i + 1]);
	if (replay.shutter.chosen && !png)
		errx(1, "--at needs --png");
	replay.shutter.wanted = png;
	build_board(argv[1]);

	open_capture(argv[2]);
	if (!wiring_connect(&replay, map))
		fail(true);
	if (!play_capture(&replay))
		fail(false);
	good = verdict_print(&replay);
	good &= save_results();
	capture_close(&replay.capture);
	return !good;
}
