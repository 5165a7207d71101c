// SPDX-License-Identifier: GPL-2.0
/* A Memory LCD in a replay. */
#include <string.h>

#include "../rig/rig-replay.h"
#include "memlcd.h"

static const struct rule_needs needs[] = {
	{ "fSCLK twSCLKH twSCLKL tsSCS thSCS twSCSL short-message", "SCLK SCS" },
	{ "tsSI thSI twSCSH mode line-length closing-clocks address", "SCLK SCS SI" },
	{ "planes fSCS", "SCLK SCS SI" },
	{ "clear-wait power-up-clear", "VDD^ SCLK SCS SI" },
	{ "power-down-clear power-down-wait", "VDD SCLK SCS SI" },
	{ "power-down-blink", "VDD DISP SCLK SCS SI" },
	{ "unpowered", "VDD SCLK SCS" },
	{ "power-up-wait", "DISP SCLK SCS" },
	{ "VIN", "VDD" },
	{ "supply-order", "VDD VDDA" },
	{ "supply-range", "VDD=" },
	{ "COM-interval COM-balance", "SCLK SCS SI EXTCOMIN", .lasting_ns = SECOND },
	{ "fCOM", "SCLK SCS SI" },
	{ "fEXTCOMIN twEXTCOMINH", "EXTCOMIN" },
	{ "COM-missed", "EXTCOMIN SCS" },
	{ "refresh", "SCLK SCS SI", .lasting_ns = 7200 * SECOND },
	{ "COM-stopped", "SCS $" },
	{ }
};

/* Nobody probes EXTCOMIN on a board that does not use it. */
static void memlcd_assume(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;

	if (part_captured(part, PIN(MEMLCD_EXTCOMIN) | PIN(MEMLCD_EXTMODE)) ==
	    PIN(MEMLCD_EXTCOMIN) && !part_stated(part, "EXTMODE"))
		part_tie(part, MEMLCD_EXTMODE, true);
	/* Blank glass may have been switched off. */
	lcd->disp_tied |= part_lacks(part, PIN(MEMLCD_DISP)) != 0;
	lcd->untied &= ~part_lacks(part, ~0ULL);
}

static void memlcd_join(struct part *part)
{
	struct memlcd *lcd = (struct memlcd *)part;

	if (!lcd->powered)
		return;
	lcd->initialised = true;
	lcd->message.ignored = pin_high(part, MEMLCD_SCS);
	/* For AUO's low dots, which a line may leave as they are. */
	memset(lcd->memory, lcd->blank, lcd->type->width * lcd->type->height);
	for (int y = 0; y < lcd->type->height; y++)
		lcd->line[y].written_at = LONG_AGO;
}

static bool unseen(const struct memlcd *lcd, int y)
{
	return lcd->power_ups == 1 && lcd->line[y].written_at == LONG_AGO;
}

static bool memlcd_can_judge(struct part *part, const char *rule)
{
	struct memlcd *lcd = (struct memlcd *)part;
	bool all_seen = true;

	if (strcmp(rule, "power-down-clear"))
		return true;
	/* The lines that the capture has not written may be blank. */
	for (int y = 0; y < lcd->type->height; y++) {
		if (unseen(lcd, y))
			all_seen = false;
		else if (!lcd->line[y].blank)
			return true;
	}
	return all_seen;
}

static void memlcd_retouch(struct part *part, struct picture *picture)
{
	struct memlcd *lcd = (struct memlcd *)part;

	for (int y = 0; lcd->showing && y < picture->height; y++) {
		enum memlcd_blink blink = memlcd_line_blink(lcd, y);

		if (unseen(lcd, y) && blink != MEMLCD_BLACK && blink != MEMLCD_WHITE)
			memset(lcd->rgb + 3 * y * picture->width, UNSEEN_GREY, 3 * picture->width);
	}
}

const struct part_replay memlcd_replay = {
	.needs = needs,
	.assume = memlcd_assume,
	.join = memlcd_join,
	.can_judge = memlcd_can_judge,
	.retouch = memlcd_retouch,
};
