// SPDX-License-Identifier: GPL-2.0
/*
 * Any session that sigrok-cli can read: once for its channels, and once for its raw samples.
 * Its VCD will not do: libsigrok 0.5 writes the wrong channels where one is switched off.
 */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sigrok.h"

void sigrok_cli_stop(struct capture *capture)
{
	struct session *session = capture->reader;

	if (!session->child)
		return;
	close(capture->input.fd);
	waitpid(session->child, NULL, 0);
	session->child = 0;
}

static bool start(struct capture *capture, char *path, char *option)
{
	struct session *session = capture->reader;
	posix_spawn_file_actions_t actions;
	int ends[2], error;

	sigrok_cli_stop(capture);
	if (pipe2(ends, O_CLOEXEC))
		return session_fail(capture, "no pipe: %s", strerror(errno));
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	error = posix_spawnp(&session->child, "sigrok-cli", &actions, NULL,
			     (char *[]){ "sigrok-cli", "-i", path, option, NULL }, environ);
	posix_spawn_file_actions_destroy(&actions);
	close(ends[1]);
	input_close(&capture->input);
	input_open(&capture->input, ends[0]);
	return !error || session_fail(capture, "this kind of .sr needs sigrok-cli: %s",
				      strerror(error));
}

static void read_summary(struct capture *capture)
{
	struct session *session = capture->reader;
	const char *end;
	char *line, *kind;

	while ((line = input_line(&capture->input))) {
		kind = strrchr(line, ':');
		if (!strncmp(line, "- ", 2) && kind && !strcmp(kind, ": logic")) {
			*kind = '\0';
			capture_add_channel(capture, line + 2, 0, false);
		} else if (!strncmp(line, "Samplerate:", strlen("Samplerate:"))) {
			capture->period_ps = capture->period_ps ?: parse_rate(kind + 1, &end);
		} else if (sscanf(line, "Logic unitsize: %9d", &session->unit) != 1) {
			sscanf(line, "Logic sample count: %17lld", &session->samples);
		}
	}
}

static size_t fetch(struct capture *capture, unsigned char *bytes)
{
	return input_chunk(&capture->input, bytes);
}

bool sigrok_cli_open(struct capture *capture, char *path)
{
	struct session *session = capture->reader;

	session->fetch = fetch;
	if (!start(capture, path, "--show"))
		return false;
	read_summary(capture);
	return !session->samples || start(capture, path, "--output-format=binary");
}
