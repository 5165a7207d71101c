// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "play.h"

static int32_t answer[1 << 20];

struct rig *play_rig;
struct reply play_reply = { .data = answer, .capacity = sizeof(answer) };

static void must(bool done)
{
	if (done)
		return;
	tap_ok(false, "%s", rig_error(play_rig));
	exit(tap_done());
}

static void new_rig(void)
{
	if (play_rig)
		rig_free(play_rig);
	play_rig = rig_new();
}

void play_load(const char *format, ...)
{
	char text[2000];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	new_rig();
	must(rig_load(play_rig, text));
}

int64_t play_ask(const char *format, ...)
{
	char text[100];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	must(rig_ask(play_rig, text, &play_reply));
	return play_reply.value;
}

void play_wait(int64_t ns)
{
	rig_advance(play_rig, rig_now(play_rig) + ns);
}

void play_set(int net, bool level)
{
	rig_set(play_rig, net, level);
}

struct picture play_picture(void)
{
	struct picture picture;

	must(rig_picture(play_rig, NULL, &picture));
	return picture;
}

static bool explain(bool as_expected)
{
	if (as_expected)
		return true;
	play_ask("violations");
	for (size_t i = 0; i < play_reply.size; i++) {
		const char *text = play_reply.data;

		printf("%s%c", !i || text[i - 1] == '\n' ? "# " : "", text[i]);
	}
	return false;
}

bool play_clean(void)
{
	play_wait(1);
	return explain(!rig_violations(play_rig, NULL));
}

bool play_broke_only(const char *rule)
{
	play_wait(1);
	return explain(rig_violations(play_rig, rule) &&
		       rig_violations(play_rig, rule) == rig_violations(play_rig, NULL));
}

void play_expect(const char *rule, const char *how)
{
	tap_ok(play_broke_only(rule), "%s: %s", rule, how);
}

bool play_refused(const char *description, const char *words)
{
	new_rig();
	return !rig_load(play_rig, description) && strstr(rig_error(play_rig), words);
}

bool play_unanswered(const char *request)
{
	return !rig_ask(play_rig, request, &play_reply);
}
