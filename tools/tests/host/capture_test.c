// SPDX-License-Identifier: GPL-2.0
/* The readers of captures: each dialect, each way to be malformed, and damaged files at random. */
#include <math.h>

#include "play.h"
#include "replay-host.h"

#define VCD	"$timescale 1 ns $end $var wire 1 ! A $end $var wire 1 \" B $end\n" \
		"$enddefinitions $end\n"
#define CSV	"Time [s],A,B\n"
#define AB	"A B: 0=00 1000=10 3000=11"

/* @read is the channels, and each moment as picoseconds and levels; or else part of the error. */
static const struct dialect {
	const char *name, *text, *read;
} dialects[] = {
	{ "ours", VCD "#0\n0!\n0\"\n#1\n1!\n#3\n1\"\n", AB },
	{ "sigrok's", "META samplerate: 1000000000\n$comment\n"
	  "  Acquisition with 2/8 channels at 1 GHz\n$end\n" VCD "#0 0! 0\"\n#1 1!\n#3 1\"\n", AB },
	{ "a simulator's",
	  "$date\n\ttoday\n$end\n$timescale\n\t100fs\n$end\n$scope module t $end\n"
	  "$var reg 1 long-code A $end\n$scope module d $end\n$var wire 1 long-code A2 $end\n"
	  "$var wire 3 $ D [2:0] $end\n$upscope $end\n$var wire 2 # E[0:1] $end\n"
	  "$var string 1 % state $end\n$var reg 128 & memory $end\n$var wire 1 ' F [5] $end\n"
	  "$upscope $end\n$enddefinitions $end\n$dumpvars\nxlong-code\nbx $\nbUU #\n$end\n#0\n"
	  "#10\n1long-code\nb1 $\nsidle %\nb101 &\n$comment #0 $end\n#10\nb10 #\nH'\n"
	  "#25\nzlong-code\nb110\n$\nL'\n",
	  "t.A t.d.A2 t.d.D2 t.d.D1 t.d.D0 t.E0 t.E1 t.F5: 0=00000000 1=11001101 2=11110100" },
	{ "VCD with a BOM and CRLF", "\xef\xbb\xbf$timescale 1ns $end\r\n$var wire 1 ! A $end\r\n"
	  "$enddefinitions $end\r\n#-2\r\n1!\r\n#5\r\n", "A: -2000=1 5000=1" },
	{ "Logic 1", "Time[s], A, B\n0.000000000000000, 0, 0\n0.000000001000000, 1, 0\n"
	  "0.000000003000000, 1, 1\n", AB },
	{ "Logic 2", CSV "0.000000000,0,0\n0.000000001,1,0\n0.000000003,1,1\n", AB },
	{ "Logic 2 with dates", CSV "2026-01-31T23:59:59.999999999+00:00,0,0\n"
	  "2026-02-01T00:00:00.000000001+00:00,1,0\n", "A B: 999999999000=00 1000000001000=10" },
	{ "Logic 2 with a gap", CSV "0,1,0\n1,X,X\n2,0,1\n",
	  "A B: 0=10 1000000000000=10 2000000000000=01" },
	{ "negative times", CSV "-1.5,0,1\n-0.000000001,1,0\n", "A B: -1500000000000=01 -1000=10" },
	{ "hours to the picosecond", CSV "36000.000000000001000,0,1\n",
	  "A B: 36000000000000001=01" },
	{ "a title, a BOM and CRLF", "\xef\xbb\xbfMy board, first try\r\nTime,12:30\r\n\r\n"
	  "Time [s],A,B\r\n0,0,0\r\n1e-9,1,0\r\n,,\r\n3E-09,1,1\r\n", AB },
	{ "semicolons and decimal commas",
	  "Time [s];A;B;\n0;0;0;\n0,000000001;1;0;\n3,0E-09;1,0;1;\n", AB },
	{ "quotes and tabs",
	  "\"Time [ns]\"\t\"A\"\t\"B\"\n\"0\"\t\"0\"\t0\n 1 \t1\t0\n3\t1\t1", AB },
	{ "carriage returns alone", "time (us),A,B\r0,0,0\r0.001,1,0\r0.003,1,1\r", AB },
	{ "no-break spaces and a remark",
	  "Time\xc2\xa0[ns],A,B\n0,0\xc2\xa0,0\n# so far so good\n1,1,0\n3,1,1\n", AB },
	{ "the time in another column", "A,Time [ns],B\n0,0,0\n1,1,0\n1,3,1\n", AB },

	{ "an empty file", "", "line 1: the file is empty" },
	{ "prose", "one\ntwo\n", "line 2: no header" },
	{ "Saleae's binary", "<SALEAE>", "export CSV" },
	{ "a cut VCD header", "$timescale 1 ns $end\n$var wire 1 ! A", "line 2: no $end" },
	{ "a VCD header with no end", "$timescale 1 ns $end\n",
	  "no $enddefinitions; the file seems cut" },
	{ "no time scale", "$var wire 1 ! A $end\n$enddefinitions $end\n",
	  "line 2: no $timescale" },
	{ "a wrong time scale", "$timescale 1 furlong $end\n",
	  "line 1: $timescale 1 furlong is not" },
	{ "a VCD cut in a time", VCD "#100\n1!\n#1",
	  "line 5: time goes back from #100 to #1; the file" },
	{ "a VCD cut in a value", VCD "#100\n1", "line 4: a value without its variable; the file" },
	{ "an unknown code", VCD "#0\n1?\n", "line 4: no $var has the code \"?\"" },
	{ "a wrong value", VCD "#0\n7!\n", "line 4: \"7!\" is neither" },
	{ "a wrong vector", VCD "#0\nb12 !\n", "line 4: \"b12\" is not" },
	{ "an endless time", VCD "#99999999999999999999\n",
	  "line 3: time #99999999999999999999 is over" },
	{ "a cut CSV", CSV "0,0,0\n1,1",
	  "line 3: 2 columns, and the header has 3; the file seems cut" },
	{ "commas as both marks", CSV "0,5,0,0\n", "line 2: 4 columns, and the header has 3" },
	{ "an analog value", CSV "0,0,0\n1,3.3,0\n", "line 3: A is \"3.3\", not 0, 1 or X" },
	{ "a spreadsheet's error", CSV "#REF!,0,0\n", "line 2: \"#REF!\" is not a time" },
	{ "a wrong time", CSV "soon,0,0\n", "line 2: \"soon\" is not a time" },
	{ "time that goes back", CSV "2,0,0\n1,1,0\n",
	  "line 3: time goes back from 2.000000000 s" },
	{ "sample numbers with no rate", "Sample, A\n0, 1\n", "--rate is needed" },
	{ "all channels as one number", "Time[s], Data[Hex]\n0, 1F\n", "a column a bit" },
	{ "analog columns", "Time[s], A, Time[s], A analog\n", "two columns of times" },
};

static const char *read_all(const void *bytes, size_t size, double period_ps)
{
	int fd = memory_file(bytes, size);
	struct capture capture;

	return read_to_text(&capture, capture_open(&capture, fd, period_ps), fd);
}

static size_t widen_text(const char *text, size_t size, char *wide, bool big_endian)
{
	memset(wide, 0, 2 * size);
	for (size_t i = 0; i < size; i++)
		wide[2 * i + big_endian] = text[i];
	return 2 * size;
}

static void test_dialects(void)
{
	static char wide[256] = "\xff\xfe", line[INPUT_ROOM + 100000];
	const char *text = dialects[5].text;

	for (const struct dialect *one = dialects; one < dialects + COUNT(dialects); one++) {
		read_all(one->text, strlen(one->text), 0);
		if (!tap_ok(strchr(one->read, '=') ? !strcmp(result, one->read) :
			    !strncmp(result, "line ", 5) && strstr(result, one->read),
			    "%s", one->name))
			printf("# %s\n", result);
	}
	read_all(wide, 2 + widen_text(text, strlen(text), wide + 2, false), 0);
	tap_ok(!strcmp(result, AB), "UTF-16 with a BOM");
	read_all(wide, widen_text(text, strlen(text), wide, true), 0);
	tap_ok(!strcmp(result, AB), "and the other way round, without");
	text = "Sample, A, B\n0, 0, 0\n2, 1, 0\n6, 1, 1\n";
	tap_ok(!strcmp(read_all(text, strlen(text), 500), AB), "sample numbers with a rate");
	memset(line, 'a', sizeof(line));
	tap_ok(strstr(read_all(line, sizeof(line), 0), "line 1: longer than"), "an endless line");
}

/* A 1 MHz clock of its own, in bursts, with the times rounded as Logic 2 prints them. */
static void test_guess(double hz)
{
	static struct moment moments[2000];
	double ps = 0, period = 1e12 / hz, guess;

	for (int i = 0; i < COUNT(moments); i++) {
		ps += i % 16 ? 500137 : 500000 + below(20000000);
		moments[i].ps = 1000 * llround(ceil(ps / period) * period / 1000);
	}
	guess = guess_period_ps(moments, COUNT(moments));
	tap_ok(fabs(guess / period - 1) < 0.001, "%g MHz is told from the times: %g", hz / 1e6,
	       1e6 / guess);
}

static size_t make_capture(char *text)
{
	bool vcd = below(2);
	char *at = text;

	at = stpcpy(at, vcd ? "$version saleae $end\n$timescale 10ns $end\n$scope module a $end\n"
		    "$var wire 1 ! SCLK $end\n$var wire 1 # SI $end\n$var reg 4 % SCS[3:0] $end\n"
		    "$var wire 1 % SCS $end\n$var real 64 & VDD $end\n$upscope $end\n"
		    "$enddefinitions $end\n" : "Time [s],SCLK,SI,SCS,VDD\n");
	for (int i = 0, rows = below(80); i < rows; i++) {
		if (vcd)
			at += sprintf(at, "#%d\n%d! %d#\nb%d %%\nr3.0 &\n", 50 * i, i & 1, below(2),
				      i % 40 > 0);
		else
			at += sprintf(at, "%.9f,%d,%d,%d,1\n", i / 2e6, i & 1, below(2),
				      i % 40 > 0);
	}
	return at - text;
}

static size_t damage(char *text, size_t size)
{
	static const char *const words[] = {
		",", ";", "\t", " ", "\n", "\r", "\"", "-", ".", "#", "e9", "e-400", "x",
		"e99999999999", "9999999", "99999999999999999999", "\xe2\x88\x92", "\xc2\xa0",
		"[", ":", "]", " $end ", "\n$timescale 0.001 fs $end\n",
		"\nb", "\nr", "\nrnan &", "\nr1e300 &", "\n$comment ", "\n$upscope $end\n",
		"\n$scope $end\n", "\n$var wire 64 ! D[999999999:-99999999] $end\n",
		"\n$var wire 0 & x $end\n", "\n$timescale 1e6 s $end\n",
		"\n9999-12-31T23:59:59.9e5Z,0,0,0,0\n", "\n0001-01-01T00:00:00Z,0,0,0,0\n",
		"Sample,", "channels at 1e-9 ", "channels at 999G ",
	};
	const char *word = words[below(COUNT(words))];
	size_t at = below(below(2) ? size + 1 : size % 250 + 1), length = strlen(word);
	size_t gone = below(4) ? 0 : below(size - at + 1) % 24;

	if (!below(10))
		return at;
	if (!below(6)) {
		text[at] = below(256);
		return size;
	}
	memmove(text + at + length, text + at + gone, size - at - gone);
	memcpy(text + at, word, length);
	return size + length - gone;
}

/* Each is played, or refused in one line that has a line's number. The sanitizers see the rest. */
static void test_damage(int rounds)
{
	static char text[8192], wide[2 * sizeof(text)];
	static struct replay replay;
	int played = 0, round;

	for (round = 0; round < rounds; round++) {
		const char *error = replay.capture.input.error, *bytes = text;
		size_t size = make_capture(text);
		bool ran;

		for (int hits = below(4); hits; hits--)
			size = damage(text, size);
		if (!below(8)) {
			size = widen_text(text, size, wide, below(2)) - below(2) * !!size;
			bytes = wide;
		}
		ran = replay_run(&replay, "supply out=v uv=3000000;"
				 "memlcd part=ls006b7dh03 SCLK=a0 SI=a1 SCS=a2 VDD=v VDDA=v",
				 bytes, size, below(4) ? 0 : 1000);
		played += ran && !*error;
		ran |= *error || *rig_error(replay.rig);
		replay_end(&replay);
		if (!ran || (*error && (strncmp(error, "line ", 5) || strchr(error, '\n'))))
			break;
	}
	/* A run that is nearly all one way has tested little. */
	tap_ok(round == rounds && played > rounds / 10 && played < rounds - rounds / 10,
	       "damaged files: %d of %d played, and the rest refused with their line",
	       played, round);
}

/* usage: capture_test [ROUNDS SEED] */
int main(int argc, char **argv)
{
	static const double rates[] = { 4e6, 6.25e6, 12e6, 16e6, 24e6, 50e6, 100e6 };

	test_dialects();
	for (int i = 0; i < COUNT(rates); i++)
		test_guess(rates[i]);
	if (argc == 3)
		random_state = atoll(argv[2]) ?: 1;
	test_damage(argc == 3 ? atoi(argv[1]) : 300);
	return tap_done();
}
