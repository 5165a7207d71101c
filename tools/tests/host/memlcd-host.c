// SPDX-License-Identifier: GPL-2.0
#include "memlcd-host.h"

#define NET_SCLK	RIG_NET_SPI
#define NET_SI		(RIG_NET_SPI + 1)

struct wire_times wire;
static bool first_clock;

void host_board(const char *part, int volts, const char *keys)
{
	wire = (struct wire_times){ 500, 500, 500, 6000, 2000, 6000 };
	play_load("supply out=vdd enable=a2 uv=%d000000; supply out=vdda enable=a3 uv=%d000000;"
		  "oscillator out=com hz=2 supply=vdd;"
		  "memlcd part=%s SCLK=sclk0 SI=mosi0 SCS=a0 VDD=vdd VDDA=vdda %s",
		  volts, volts, part, keys);
	play_wait(MS);
}

void host_power(bool on)
{
	rig_set_bank(play_rig, 0, PIN(NET_VDD) | PIN(NET_VDDA), on ? ~0ULL : 0);
}

void host_start(const char *part, int volts, const char *keys)
{
	host_board(part, volts, keys);
	host_power(true);
	play_wait(30 * US);
	host_command(CLEAR);
	play_wait(MS);
	play_set(NET_DISP, true);
	play_wait(30 * US);
}

void host_stop(void)
{
	host_command(CLEAR);
	play_set(NET_DISP, false);
	play_wait(30 * US);
	host_power(false);
}

void host_select(void)
{
	play_set(NET_SCS, true);
	first_clock = true;
}

/* A clock's fall is left to the next bit, whose SI may come before it. */
void host_bits(uint32_t value, int count)
{
	while (count--) {
		int early = wire.si_setup - wire.low;
		bool bit = value >> count & 1;

		if (first_clock) {
			play_set(NET_SI, bit);
			play_wait(wire.setup);
		} else if (early > 0) {
			play_wait(wire.high - early);
			play_set(NET_SI, bit);
			play_wait(early);
			play_set(NET_SCLK, false);
			play_wait(wire.low);
		} else {
			play_wait(wire.high);
			play_set(NET_SCLK, false);
			play_wait(-early);
			play_set(NET_SI, bit);
			play_wait(wire.si_setup);
		}
		play_set(NET_SCLK, true);
		first_clock = false;
	}
}

void host_deselect(void)
{
	play_wait(wire.high);
	play_set(NET_SCLK, false);
	play_wait(wire.hold);
	play_set(NET_SCS, false);
	play_wait(wire.gap);
}

void host_command(uint16_t header)
{
	host_select();
	host_bits(header, 16);
	host_deselect();
}

void host_lines(int first, int count, uint8_t byte)
{
	for (int line = first; line < first + count; line++) {
		host_bits(0x80, 8);
		for (int i = 0; i < 8; i++)
			host_bits(line >> i, 1);
		for (int i = 0; i < 16; i++)
			host_bits(byte, 8);
	}
}

void host_update(int first, int count, uint8_t byte)
{
	host_select();
	host_lines(first, count, byte);
	host_bits(0, 16);
	host_deselect();
}

void host_com(int cycles, int64_t high_ns, int64_t low_ns)
{
	for (int i = 0; i < 2 * cycles; i++) {
		int64_t next = rig_now(play_rig) + (i % 2 ? low_ns : high_ns);

		host_command(i % 2 ? HOLD : HOLD | M1);
		rig_advance(play_rig, next);
	}
}
