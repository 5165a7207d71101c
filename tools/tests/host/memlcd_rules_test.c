// SPDX-License-Identifier: GPL-2.0
/* Breaks each rule of the Memory LCD model, and no other with it. */
#include "memlcd-host.h"

#define DH03	"ls013b7dh03"

/* Each is legal at the times given, and illegal with one of them a nanosecond out. */
static const struct timing {
	const char *rule, *part;
	int volts;
	struct wire_times legal, illegal;
} timings[] = {
	{ "twSCLKH", DH03, 3, { 405, 600, 500, 6000, 2000, 2000 }, { .high = 404 } },
	{ "twSCLKL", DH03, 3, { 600, 405, 300, 6000, 2000, 2000 }, { .low = 404 } },
	{ "tsSI", DH03, 3, { 500, 500, 227, 6000, 2000, 2000 }, { .si_setup = 226 } },
	{ "thSI", DH03, 3, { 500, 500, 595, 6000, 2000, 2000 }, { .si_setup = 596 } },
	{ "tsSCS", DH03, 3, { 500, 500, 500, 6000, 2000, 2000 }, { .setup = 5999 } },
	{ "thSCS", DH03, 3, { 500, 500, 500, 6000, 2000, 2000 }, { .hold = 1999 } },
	{ "twSCSL", DH03, 3, { 500, 500, 500, 6000, 2000, 2000 }, { .gap = 1999 } },
	{ "twSCSH", DH03, 3, { 455, 455, 455, 6445, 2000, 2000 }, { .setup = 6444 } },
	{ "twSCSL", "ls011b7dh03", 3, { 500, 500, 500, 6000, 2000, 6000 }, { .gap = 5999 } },
	{ "tsSCS", "ls018b7dh02", 5, { 250, 250, 250, 3000, 1000, 1000 }, { .setup = 2999 } },
	{ "thSCS", "ls018b7dh02", 5, { 250, 250, 250, 3000, 1000, 1000 }, { .hold = 999 } },
	{ "twSCSL", "ls018b7dh02", 5, { 250, 250, 250, 3000, 1000, 1000 }, { .gap = 999 } },
};

static void test_timing(const struct timing *timing)
{
	const struct wire_times *bad = &timing->illegal;
	bool legal;

	host_start(timing->part, timing->volts, WIRED);
	wire = timing->legal;
	host_command(HOLD | M1);
	host_command(HOLD | M1);
	legal = play_clean();

	wire = (struct wire_times){
		bad->high ?: wire.high, bad->low ?: wire.low, bad->si_setup ?: wire.si_setup,
		bad->setup ?: wire.setup, bad->hold ?: wire.hold, bad->gap ?: wire.gap,
	};
	host_command(HOLD | M1);
	host_command(HOLD | M1);
	tap_ok(legal && play_broke_only(timing->rule), "%s: to the nanosecond on the %s",
	       timing->rule, timing->part);
}

/* An update of one line that is followed by @clocks more. */
static void update_then(int clocks)
{
	host_start(DH03, 3, WIRED);
	wire.hold = 10 * US;
	host_select();
	host_lines(1, 1, 0);
	host_bits(0x8040, clocks < 16 ? clocks : 16);
	host_bits(0, clocks < 16 ? 0 : clocks - 16);
	host_deselect();
}

static void break_messages(void)
{
	host_start(DH03, 3, WIRED);
	wire = (struct wire_times){ 454, 455, 455, 6000, 2000, 2000 };
	host_update(1, 1, 0);
	play_expect("twSCSH", "an update of 153 us");

	host_start(DH03, 3, WIRED);
	host_command(0x8000 | CLEAR);
	play_expect("mode", "M0 with M2");
	host_start("ls018b7dh02", 5, WIRED);
	host_command(0x0200);
	play_expect("mode", "a high dummy bit");
	host_start("lpm027m128c", 3, WIRED);
	host_command(0x1000 | CLEAR);
	play_expect("mode", "JDI's M3 in a clear");

	host_start(DH03, 3, WIRED);
	host_select();
	host_bits(0, 15);
	host_deselect();
	play_expect("short-message", "15 clocks");

	update_then(15);
	play_expect("closing-clocks", "15");
	tap_ok(!play_picture().rgb[0], "the line is written all the same");
	update_then(24);
	play_expect("line-length", "part of a second line");

	host_start(DH03, 3, WIRED);
	host_update(0, 1, 0);
	play_expect("address", "line 0");
	host_start(DH03, 3, WIRED);
	host_update(129, 1, 0);
	play_expect("address", "line 129");

	host_start(DH03, 3, WIRED);
	for (int i = 0; i < 50; i++) {
		host_update(7, 1, i);
		play_wait(15500 * US);
	}
	play_expect("fSCS", "one line at 64 Hz");
}

static void break_supplies(void)
{
	host_board(DH03, 5, WIRED);
	host_power(true);
	play_expect("supply-range", "5 V on a 3 V part");

	host_board(DH03, 3, WIRED);
	play_set(NET_VDDA, true);
	play_expect("supply-order", "VDDA rises first");
	host_board(DH03, 3, WIRED);
	host_power(true);
	play_set(NET_VDD, false);
	play_expect("supply-order", "VDD falls first");

	host_board(DH03, 3, WIRED);
	play_set(NET_DISP, true);
	play_expect("VIN", "DISP before VDD");
	host_board(DH03, 3, GPIO_COM);
	play_set(NET_EXTCOMIN, true);
	play_expect("VIN", "EXTCOMIN before VDD");
	host_start(DH03, 3, WIRED);
	host_stop();
	play_set(NET_SCS, true);
	play_expect("VIN", "SCS after VDD");

	host_board("ls027b7dh01", 3, WIRED);
	host_power(true);
	host_command(CLEAR);
	play_expect("unpowered", "3 V on a 5 V part");
}

static void break_power_up(void)
{
	host_board(DH03, 3, WIRED);
	host_power(true);
	host_update(1, 127, 0xff);
	play_set(NET_DISP, true);
	play_expect("power-up-clear", "DISP with one line still random");
	host_board(DH03, 3, TIED);
	host_power(true);
	play_wait(30 * US);
	host_update(1, 1, 0);
	play_expect("power-up-clear", "drawing first where DISP is tied");

	for (int disp = 0; disp < 2; disp++) {
		host_board("lpm013m126a", 3, WIRED);
		host_power(true);
		host_command(CLEAR);
		play_wait(990 * US);
		if (disp)
			play_set(NET_DISP, true);
		else
			host_command(HOLD);
		play_expect("clear-wait", disp ? "DISP" : "a message");
	}

	host_start(DH03, 3, WIRED);
	play_set(NET_DISP, false);
	play_set(NET_DISP, true);
	play_wait(30 * US - 1);
	host_command(HOLD);
	play_expect("power-up-wait", "after DISP");
	host_board(DH03, 3, TIED);
	host_power(true);
	play_wait(30 * US - 1);
	host_command(CLEAR);
	play_expect("power-up-wait", "after the supplies, where DISP is tied");
}

static void break_power_down(void)
{
	host_start(DH03, 3, WIRED);
	host_update(9, 1, 0xfe);
	play_set(NET_DISP, false);
	play_wait(MS);
	host_power(false);
	play_expect("power-down-clear", "a picture is left");

	host_start(DH03, 3, WIRED);
	play_set(NET_DISP, false);
	play_wait(30 * US - 1);
	host_power(false);
	play_expect("power-down-wait", "after DISP");
	host_start(DH03, 3, TIED);
	host_command(CLEAR);
	host_power(false);
	play_expect("power-down-wait", "after the clear");
}

static void pulse_extcomin(const char *part, int count, int64_t high_ns, int64_t period_ns)
{
	host_start(part, 3, GPIO_COM);
	while (count--) {
		play_set(NET_EXTCOMIN, true);
		play_wait(high_ns);
		play_set(NET_EXTCOMIN, false);
		play_wait(period_ns - high_ns);
	}
}

static void break_com(void)
{
	host_start(DH03, 3, WIRED);
	host_com(2, 1024 * MS, 1024 * MS);
	play_expect("COM-interval", "1.024 s");
	host_start(DH03, 3, WIRED);
	play_wait(SECOND);
	play_expect("COM-interval", "no flip at all");
	host_start(DH03, 3, TIED);
	host_update(1, 1, 0);
	play_wait(SECOND);
	play_expect("COM-interval", "a picture where DISP is tied");
	host_start(DH03, 3, WIRED " EXTMODE=1");
	host_com(2, 500 * MS, 500 * MS);
	play_expect("COM-interval", "M1 with EXTMODE high");

	host_start(DH03, 3, WIRED);
	host_com(30, 530 * MS, 470 * MS);
	play_expect("COM-balance", "53% for 30 s");
	host_start(DH03, 3, WIRED);
	host_com(8, 16 * MS, 16 * MS);
	play_expect("fCOM", "62.5 flips a second");

	pulse_extcomin(DH03, 20, 2 * US, SECOND / 60);
	tap_ok(play_clean(), "EXTCOMIN may pulse for 2 us at 60 Hz");
	pulse_extcomin(DH03, 20, MS, SECOND / 61);
	play_expect("fEXTCOMIN", "61 Hz");
	pulse_extcomin("ls011b7dh03", 20, MS, SECOND / 56);
	play_expect("fEXTCOMIN", "56 Hz on the ls011b7dh03");
	pulse_extcomin(DH03, 1, 2 * US - 1, MS);
	play_expect("twEXTCOMINH", "1.999 us");

	host_start(DH03, 3, WIRED);
	host_com(3600, 500 * MS, 500 * MS);
	host_update(1, 127, 0);
	host_com(3600, 500 * MS, 500 * MS);
	play_expect("refresh", "one line is left out");
	host_start(DH03, 3, WIRED);
	host_com(7200, 500 * MS, 500 * MS);
	host_update(1, 128, 0);
	play_expect("refresh", "just too late");

	host_start(DH03, 3, WIRED);
	rig_finish(play_rig);
	play_expect("COM-stopped", "software COM");
	host_start(DH03, 3, GPIO_COM);
	rig_finish(play_rig);
	play_expect("COM-stopped", "COM from a GPIO");
	host_start(DH03, 3, WIRED " EXTMODE=1 EXTCOMIN=pwm0");
	rig_finish(play_rig);
	play_expect("COM-stopped", "COM from the host's PWM");
	host_start(DH03, 3, CLOCKED_COM);
	host_select();
	rig_finish(play_rig);
	play_expect("COM-stopped", "in mid-message");
	host_start(DH03, 3, CLOCKED_COM " scs-pull=up");
	rig_finish(play_rig);
	play_expect("COM-stopped", "a pull-up on SCS");
}

static void pulse(void)
{
	play_set(NET_EXTCOMIN, true);
	play_wait(10 * MS);
	play_set(NET_EXTCOMIN, false);
	play_wait(10 * MS);
}

static void break_com_with_scs(void)
{
	bool waits;

	host_start(DH03, 3, GPIO_COM);
	play_set(NET_SCS, true);
	pulse();
	waits = !play_ask("get memlcd.com_flips");
	play_set(NET_SCS, false);
	tap_ok(waits && play_ask("get memlcd.com_flips") == 1 && play_clean(),
	       "EXTCOMIN's inversion waits for SCS to fall");

	play_set(NET_SCS, true);
	pulse();
	pulse();
	play_set(NET_SCS, false);
	tap_ok(play_ask("get memlcd.com_flips") == 1, "a second rise takes it back");
	play_expect("COM-missed", "two rises under one SCS");

	/* The clock rises at 250 ms, and every 500 ms after. */
	host_start(DH03, 3, CLOCKED_COM);
	for (int i = 0; i < 10; i++) {
		rig_advance(play_rig, i * SECOND + 240 * MS);
		play_set(NET_SCS, true);
		play_wait(100 * MS);
		play_set(NET_SCS, false);
	}
	play_expect("COM-balance", "100 ms of SCS over every other rise");
}

/* An LS027B7DH01 bears 20 frames a second. */
static void break_a_lower_ceiling(void)
{
	for (int ms = 50; ms >= 45; ms -= 5) {
		host_start("ls027b7dh01", 5, CLOCKED_COM);
		for (int i = 0; i < 30; i++) {
			int64_t next = rig_now(play_rig) + ms * MS;

			host_select();
			host_bits(0x8080, 16);
			for (int n = 0; n < 26; n++)
				host_bits(0, 16);
			host_deselect();
			rig_advance(play_rig, next);
		}
		if (ms == 50)
			tap_ok(play_clean(), "an LS027B7DH01 takes a line at 20 Hz");
		else
			play_expect("fSCS", "and not at 22 Hz");
	}
}

int main(void)
{
	for (int i = 0; i < COUNT(timings); i++)
		test_timing(&timings[i]);
	break_messages();
	break_a_lower_ceiling();
	break_supplies();
	break_power_up();
	break_power_down();
	break_com();
	break_com_with_scs();
	return tap_done();
}
