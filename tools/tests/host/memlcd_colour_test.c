// SPDX-License-Identifier: GPL-2.0
/* What only JDI's and AUO's Memory LCDs have: the blinking commands, and AUO's planes. */
#include "memlcd-host.h"

#define JDI		"lpm013m126a"
#define AUO		"u340qbn01"

#define BLACK		0x1000
#define WHITE		0x1800
#define INVERSE		0x1400

/* A header, and one value for each pixel under it. */
struct plane {
	uint16_t header;
	int value;
};

static void send_planes(int bits, const struct plane *planes, int count)
{
	int width = play_picture().width;

	host_select();
	for (int i = 0; i < count; i++) {
		host_bits(planes[i].header, 16);
		for (int x = 0; x < width; x++)
			host_bits(planes[i].value, bits);
	}
	host_bits(0, 16);
	host_deselect();
}

#define SEND(bits, ...) \
	send_planes(bits, (struct plane[]){ __VA_ARGS__ }, COUNT(((struct plane[]){ __VA_ARGS__ })))

/* A row's colour as 0xRRGGBB, or -1 if it has several. */
static int row(int y)
{
	struct picture picture = play_picture();
	const uint8_t *rgb = picture.rgb + 3 * y * picture.width;

	for (int i = 3; i < 3 * picture.width; i++)
		if (rgb[i] != rgb[i - 3])
			return -1;
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static bool top_rows(int first, int second)
{
	return row(0) == first && row(1) == second;
}

/* The first row has @colour, and the second is black. */
static void test_blinks(const char *part, int colour, int inverse)
{
	int64_t holds = play_ask("get memlcd.holds");

	host_command(WHITE);
	tap_ok(top_rows(0xffffff, 0xffffff) && play_ask("get memlcd.blink") == 2,
	       "%s blinks white", part);
	host_command(BLACK | M1);
	tap_ok(top_rows(0, 0) && play_ask("get memlcd.blink") == 1 && play_ask("get memlcd.com"),
	       "%s blinks black, and takes COM from M1", part);
	host_command(INVERSE);
	host_command(INVERSE);
	tap_ok(top_rows(inverse, 0xffffff) && play_ask("get memlcd.blink") == 3 &&
	       !play_ask("get memlcd.com"), "%s inverts, and a repeat does not undo it", part);
	host_command(HOLD | M1);
	tap_ok(top_rows(colour, 0) && play_ask("get memlcd.blinks") == 4 &&
	       play_ask("get memlcd.holds") == holds + 1 && play_clean(),
	       "%s has its picture back after a hold", part);
	host_command(WHITE | INVERSE);
	play_expect("mode", "white and inverse at once");
}

static bool in_doubt(void)
{
	return top_rows(0xffffff, 0) && play_ask("get memlcd.blink_unsure");
}

static void test_what_ends_a_blink(void)
{
	host_start(JDI, 3, WIRED);
	host_command(WHITE);
	SEND(3, { 0x8001, 04 });
	tap_ok(in_doubt(), "an update neither ends a blink nor leaves it whole");
	host_command(INVERSE);
	tap_ok(top_rows(0x00ffff, 0xffffff) && !play_ask("get memlcd.blink_unsure"),
	       "its line is written, and the next command settles the doubt");
	host_command(CLEAR);
	tap_ok(in_doubt(), "a clear leaves the same doubt");

	host_command(WHITE);
	play_set(NET_DISP, false);
	tap_ok(top_rows(0, 0), "DISP low hides a blink");
	play_set(NET_DISP, true);
	play_wait(30 * US);
	tap_ok(in_doubt(), "and leaves the same doubt");

	host_stop();
	host_power(true);
	host_command(CLEAR);
	play_wait(MS);
	play_set(NET_DISP, true);
	tap_ok(top_rows(0, 0) && play_clean(), "a power cycle ends it");

	host_start("ls013b7dh06", 5, WIRED);
	host_command(BLACK);
	tap_ok(top_rows(0xffffff, 0xffffff) && play_ask("get memlcd.holds") == 1 && play_clean(),
	       "a Sharp part takes a blinking command for a hold");
}

static void test_blink_with_disp_tied(void)
{
	host_start(JDI, 3, TIED);
	host_command(WHITE);
	host_command(CLEAR);
	play_wait(SECOND);
	play_expect("COM-interval", "a blink over a blank memory");

	host_start(JDI, 3, TIED);
	host_command(INVERSE);
	host_stop();
	play_expect("power-down-blink", "a clear and no hold");

	host_start(JDI, 3, TIED);
	host_command(WHITE);
	host_command(HOLD);
	play_wait(2 * SECOND);
	host_command(BLACK);
	play_wait(2 * SECOND);
	host_stop();
	tap_ok(play_clean(), "a blink that has ended, or is black, leaves the glass at rest");
}

static void test_planes(void)
{
	host_start(AUO, 3, WIRED);
	SEND(3, { 0x83c2, 05 }, { 0x01c2, 03 });
	tap_ok(row(450) == 0x9cd5ff,
	       "a U340QBN01 has dots of one third and two, and line 450 is its last");
	SEND(3, { 0x81c2, 04 }, { 0x8000, 07 });
	tap_ok(row(450) == 0xff009c && row(0) == 0xd5d5d5, "8 colours leave the low dots alone");
	SEND(1, { 0x89c2, 1 }, { 0x8800, 0 });
	tap_ok(row(450) == 0xffd5ff && row(0) == 0, "and so do 2 colours");
	SEND(3, { 0x8001, 01 }, { 0x8202, 02 }, { 0x8002, 02 }, { 0x8003, 04 });
	tap_ok(row(1) == 0x0000d5 && row(2) == 0x00ff00 && row(3) == 0xd50000 &&
	       play_ask("get memlcd.lines") == 8 && play_clean(),
	       "8 and 64 colours may share a message");
}

static void break_planes(void)
{
	host_start(AUO, 3, WIRED);
	SEND(3, { 0x8200, 05 });
	play_expect("planes", "low dots alone");
	host_start(AUO, 3, WIRED);
	SEND(3, { 0x8200, 05 }, { 0x0001, 03 });
	play_expect("planes", "high dots of another line");
	host_start(AUO, 3, WIRED);
	SEND(3, { 0x83c3, 05 }, { 0x01c3, 03 });
	play_expect("address", "line 451 of a U340QBN01");

	host_start(AUO, 3, WIRED);
	SEND(4, { 0x9000, 0 });
	play_expect("mode", "4 bits a pixel on a U340QBN01");
	host_start(AUO, 3, WIRED);
	SEND(1, { 0x8a00, 1 }, { 0x8800, 1 });
	play_expect("mode", "low dots at 1 bit a pixel");
	host_start(AUO, 3, WIRED);
	SEND(1, { 0x8000, 1 });
	play_expect("line-length", "1 bit a pixel under the header for 3");

	host_board(AUO, 3, WIRED);
	host_power(true);
	SEND(3, { 0x8000, 0 });
	play_expect("power-up-clear", "black high dots over random low ones");
}

int main(void)
{
	host_start(JDI, 3, WIRED);
	SEND(3, { 0x8001, 06 });
	test_blinks(JDI, 0xffff00, 0x0000ff);
	host_start(AUO, 3, WIRED);
	SEND(3, { 0x8200, 05 }, { 0x8000, 03 });
	test_blinks(AUO, 0x9cd5ff, 0xd59c00);

	test_what_ends_a_blink();
	test_blink_with_disp_tied();
	test_planes();
	break_planes();
	return tap_done();
}
