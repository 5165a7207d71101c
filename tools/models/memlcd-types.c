// SPDX-License-Identifier: GPL-2.0
/* The Memory LCD family and its ratings. */
#include <string.h>

#include "memlcd.h"

/* Where no rating was found: what every rated part accepts, and the widest supply. */
#define SAFE_KHZ	1000
#define SAFE_SCS	{ 6, 2, 6 }
#define ANY_VOLTS	{ 3, 5 }
#define USUAL_COM	{ 1, 60 }

#define SHARP(name, w, h, bits)	.names = { name }, .width = w, .height = h, .address_bits = bits
#define JDI(a, b, w, h)	\
	.names = { a, b }, .family = MEMLCD_JDI, .width = w, .height = h, .address_bits = 10

/* After the geometry: SCLK, SCS times, supply, COM rate. */
static const struct memlcd_type types[] = {
	{ SHARP("ls006b7dh03", 64, 64, 8), SAFE_KHZ, SAFE_SCS, { 3, 3 }, USUAL_COM },
	{ SHARP("ls010b7dh04", 128, 128, 8), SAFE_KHZ, SAFE_SCS, ANY_VOLTS, USUAL_COM },
	{ SHARP("ls011b7dh03", 160, 68, 8), 1100, { 6, 2, 6 }, { 3, 3 }, { 57, 70 } },
	{ SHARP("ls012b7dd01", 184, 38, 8), SAFE_KHZ, SAFE_SCS, ANY_VOLTS, USUAL_COM },
	{ SHARP("ls013b7dh03", 128, 128, 8), 1100, { 6, 2, 2 }, { 3, 3 }, { 1, 60 },
	  .update_ns = 153450, .static_ns = 22550 },
	{ SHARP("ls013b7dh05", 144, 168, 8), 1100, { 6, 2, 6 }, { 3, 3 }, USUAL_COM },
	{ SHARP("ls013b7dh06", 128, 128, 8), 2000, { 3, 1, 6 }, { 5, 5 }, { 1, 35 },
	  .family = MEMLCD_SHARP_COLOUR },
	{ SHARP("ls018b7dh02", 230, 303, 9), 2000, { 3, 1, 1 }, { 5, 5 }, { 1, 25.8 },
	  .padding = 10, .low_header_bits = 0x1e00 },
	{ SHARP("ls027b7dh01", 400, 240, 8), 2000, SAFE_SCS, { 5, 5 }, { 1, 20 } },
	{ SHARP("ls027b7dh01a", 400, 240, 8), 2000, SAFE_SCS, { 5, 5 }, { 1, 20 } },
	{ SHARP("ls032b7dd02", 336, 536, 10), SAFE_KHZ, SAFE_SCS, { 5, 5 }, USUAL_COM },
	{ SHARP("ls044q7dh01", 320, 240, 8), SAFE_KHZ, SAFE_SCS, { 5, 5 }, USUAL_COM },
	{ JDI("lpm013m126a", "lpm013m126c", 176, 176), 2000, { 6, 2, 6 }, { 3, 3 }, { 1, 70 } },
	{ JDI("lpm027m128b", "lpm027m128c", 400, 240), 2000, { 6, 2, 6 }, { 3, 3 }, { 1, 140 } },
};

const struct memlcd_type *memlcd_find_type(const char *name)
{
	for (size_t i = 0; i < sizeof(types) / sizeof(*types); i++)
		for (int n = 0; n < 2 && types[i].names[n]; n++)
			if (!strcmp(types[i].names[n], name))
				return &types[i];
	return NULL;
}
