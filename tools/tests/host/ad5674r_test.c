// SPDX-License-Identifier: GPL-2.0
/* The reference DAC: its commands, its buffers and its rules. */
#include "tap.h"
#include "tft-board.h"

/* SCLK is the board's pin C, SDI is D and SYNC is S. */
static void power_up(void)
{
	board_load("ad5674r SCLK=q6 SDI=p0 SYNC=q7 SDO=miso0 out=v0..v15 gain=4 amp=avdd VDD=vdd");
	board_play("vdd=3300000 avdd=9000000 +S", 0);
}

/* In SPI mode 1; returns what came back. */
static uint32_t transfer(uint32_t frame, int bits, int half_ns)
{
	uint32_t answer = 0;

	board_play("100 -S", 0);
	while (bits--) {
		board_play(frame >> bits & 1 ? "? +CD ?" : "? +C-D ?", half_ns);
		answer = answer << 1 | rig_level(tft_board.rig, RIG_NET_MISO);
		board_play("-C", 0);
	}
	board_play("100 +S", 0);
	return answer;
}

static uint32_t command(int code, int address, int data)
{
	return transfer(code << 20 | address << 16 | data, 24, 10);
}

static void test_commands(void)
{
	power_up();
	command(3, 13, 1024 << 4);
	tap_ok(board_number("rail v13") == 2500000 && !board_number("rail v12") &&
	       board_data("ad5674r codes")[13] == 1024, "a write moves its channel, by the gain");
	command(9, 13, 0);
	tap_ok(command(0, 0, 0) == 1024 << 4 && !command(0, 0, 0), "and reads back, once");

	command(1, 2, 2048 << 4);
	tap_ok(!board_number("rail v2"), "an input register does not reach the output");
	command(2, 0, 1 << 2);
	tap_ok(board_number("rail v2") == 5000000, "until an update");
	board_play("avdd=3000000", 0);
	tap_ok(board_number("rail v2") == 3000000 && board_number("rail v13") == 2500000,
	       "the buffers clip at their supply");

	command(4, 8, 1 << 2 * 5);
	tap_ok(!board_number("rail v13") && board_number("rail v2"), "one channel powers down");
	command(7, 0, 1);
	tap_ok(!board_number("rail v2"), "without the reference there is no output");
	command(6, 0, 0x1234);
	command(11, 0, 512 << 4);
	tap_ok(board_number("rail v0") == 1250000 && board_number("rail v13") == 1250000,
	       "after a reset, all channels can be written at once");
	board_play("vdd=0 100 vdd=3300000", 0);
	tap_ok(!board_number("rail v0"), "codes are lost with the supply");
	tap_ok(board_number("get ad5674r.frames") == 10 &&
	       board_number("get ad5674r.updates") == 18 && board_broke(NULL), "all of it legal");
}

static void test_rules(void)
{
	power_up();
	transfer(0x30ffff, 23, 10);
	tap_ok(board_broke("dac-frame") && !board_number("get ad5674r.updates"),
	       "dac-frame: 23 clocks");
	power_up();
	command(12, 0, 0);
	tap_ok(board_broke("dac-command"), "dac-command: a reserved one");
	power_up();
	transfer(0, 24, 9);
	tap_ok(board_broke("dac-clock"), "dac-clock: 55 MHz");
	power_up();
	board_play("-S 50 +C 50 -C+D", 0);
	tap_ok(board_broke("dac-setup"), "dac-setup: SPI mode 0");
}

int main(void)
{
	test_commands();
	test_rules();
	return tap_done();
}
