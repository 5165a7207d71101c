/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a host needs in order to scan bare glass by playing bus words. The
 * panel fills in a struct glass_scan; the host knows nothing about the chips.
 */
#ifndef GLASS_SCAN_H
#define GLASS_SCAN_H

#include <linux/bits.h>
#include <linux/types.h>

struct blocking_notifier_head;
struct device;
struct drm_panel;
struct glass_raster_ops;
struct glass_scan;
struct lcd_settings;

/*
 * A bus word is a u64 that has a bit set for every pin that is asserted. Bits 0
 * and up are the data lines, and the signals below follow. The board says which
 * pins are active low.
 *
 * The pins that differ between two words may move in any order, so a pin that
 * an edge samples must not move in the same word as that edge. Every word lasts
 * for &glass_scan.word_ns, or for its GLASS_HOLD field if that is more. A host
 * with a fixed word rate repeats such a word. Any word may last longer.
 *
 * The word before the first line is 0.
 */
#define GLASS_MAX_DATA_LINES	36

enum glass_signal {
	/* Invert the first, and the second, port of data lines: POLA, POLB, DINV */
	GLASS_INVERT_A = GLASS_MAX_DATA_LINES,
	GLASS_INVERT_B,
	GLASS_CLOCK,		/* CK, CPH, XCK */
	GLASS_START,		/* SPOI or SPIO, DI/O or DO/I */
	GLASS_LATCH,		/* LS, LOAD, LP */
	GLASS_POLARITY,		/* REV, POL, FR */
	GLASS_ROW_START,	/* the gate or common driver's start pulse */
	GLASS_ROW_CLOCK,
	GLASS_ROW_ENABLE,
	GLASS_NUM_PINS
};

#define GLASS_PIN(signal)	BIT_ULL(signal)
#define GLASS_PINS		GENMASK_ULL(GLASS_NUM_PINS - 1, 0)
#define GLASS_HOLD_SHIFT	46
#define GLASS_HOLD(ns)		((u64)(ns) << GLASS_HOLD_SHIFT)	/* up to 262143 */

/**
 * enum glass_phase - what a frame does; it changes only between frames
 * @GLASS_IDLE: The signals run but show nothing. One whole frame is played
 *	between drm_panel_prepare() and drm_panel_enable(), and must empty the
 *	row drivers. More follow until drm_panel_enable() returns.
 * @GLASS_PICTURE: Shows the stored frame.
 * @GLASS_PARK: Only for glass that holds its charge, and so is not
 *	&glass_scan.paced. Gives every pixel the least voltage, in as few words
 *	as possible. Played while the scan is stalled, and once before power-off.
 */
enum glass_phase {
	GLASS_IDLE,
	GLASS_PICTURE,
	GLASS_PARK,
};

/**
 * struct glass_line - one line time, to be encoded
 * @phase: what this frame does
 * @frame: rises from 0 at drm_panel_prepare(); its lowest bit gives the polarity
 * @step: where this frame is in &glass_scan.cycle
 * @line: from 0 to &glass_scan.lines or &glass_scan.idle_lines, less one
 * @pixels: the whole stored frame, &glass_scan.row_bytes a row, aligned to 8
 *	bytes. It is the same for all lines of a frame, and valid in any phase.
 * @previous: the last word before this line, without its hold time
 * @wired: GLASS_PIN() of every signal that the board has
 */
struct glass_line {
	enum glass_phase phase;
	u64 frame;
	unsigned int step;
	unsigned int line;
	const u8 *pixels;
	u64 previous;
	u64 wired;
};

/**
 * struct glass_scan_ops - the chip family's side of a scan
 */
struct glass_scan_ops {
	/**
	 * @store_row: Turn row @y, a whole row of XRGB8888 in the CPU's byte
	 * order, into &glass_scan.row_bytes bytes for @encode. Process context.
	 */
	void (*store_row)(const struct glass_scan *scan, unsigned int y, const u32 *xrgb, u8 *row);

	/**
	 * @encode: Write one line's words, at least &glass_scan.strobe_words
	 * and at most &glass_scan.max_words, and return their number. A pure
	 * function, called for every line of every frame and in any context.
	 */
	unsigned int (*encode)(const struct glass_scan *scan, const struct glass_line *line,
			       u64 *words);

	/**
	 * @cell_uv: Only for glass that is not &glass_scan.paced, where each stored byte
	 * drives one cell. The voltage that @byte puts across it, without its sign.
	 */
	u32 (*cell_uv)(const struct glass_scan *scan, u8 byte);

	/**
	 * @weigh: Only for glass with a &glass_scan.cycle. For each step of its first half, and
	 * each of &glass_scan.columns, count the lines of a stored frame in which the column
	 * pulls one way, in frames of one polarity. Process context.
	 */
	void (*weigh)(const struct glass_scan *scan, const u8 *pixels, u16 *weights);

	/**
	 * @drive_uv: With @weigh. What a pixel now has at most while its row is selected, and
	 * how far its column pulls it either way in every line. Any context.
	 */
	void (*drive_uv)(const struct glass_scan *scan, u32 *row_uv, u32 *column_uv);

	/**
	 * @stall: Optional. The scan has stopped or is about to: take the voltage
	 * off the glass at once, and keep it off until @resume, even if the panel
	 * is enabled meanwhile. Called from timers and after a panic,
	 * perhaps repeatedly and on two CPUs at once, so it must take no lock.
	 * Also called early in every %GLASS_IDLE frame.
	 */
	void (*stall)(struct glass_scan *scan);

	/**
	 * @resume: Optional. Undo @stall, if the panel is enabled. Called under
	 * spin_lock_irq() before line 0 of every pair of %GLASS_PICTURE frames,
	 * unless the frame before it stalled; and after
	 * drm_panel_disable().
	 */
	void (*resume)(struct glass_scan *scan);
};

/**
 * struct glass_past - what a host has left on the glass; it outlasts the binding of host and panel
 * @odd_turn: Switching the glass on and off leaves a little charge. The host flips this each
 *	time, and takes that charge's sign from it.
 * @split_ns: when a flip last split a pair of frames, by ktime_get_ns(); or 0
 */
struct glass_past {
	bool odd_turn;
	u64 split_ns;
};

/**
 * struct glass_scan - how to scan one piece of glass; constant after probe, but for @past
 * @ops: the chip family's functions
 * @raster_ops: and those for a host that plays a frame buffer; see glass-raster.h
 * @width: pixels a row
 * @height: rows
 * @width_mm: the size of the picture, or 0
 * @height_mm: likewise
 * @settings: what @ops dither by, for the host to offer; NULL if the glass has every colour
 * @row_bytes: size of a stored row
 * @data_lines: how many the board must have
 * @required: GLASS_PIN() of the other signals that the board must have
 * @optional: and of those that are used if it has them
 * @lines: line times in a frame
 * @idle_lines: line times in a %GLASS_IDLE frame
 * @max_words: the most that a line takes
 * @strobe_words: A line begins with this many words that latch the data of the
 *	line before, and move on to its row. The data for the next row follow.
 * @word_ns: the least time that a word lasts
 * @line_ns: the least time from one line's last strobe word to the next line
 * @paced: The glass responds to the length of each line, so lines must start
 *	at even intervals, across frames too, and the picture and the phase
 *	change only between pairs of frames. Otherwise the host may pause
 *	anywhere, and no row is selected between frames.
 * @cycle: frames over which a still picture balances, if a pair is not enough; or 0. Its
 *	second half repeats the first, which is odd.
 * @columns: Those that gather a charge of their own during a @cycle. 0 if that cannot be known:
 *	both frames of every pair must then show the same step.
 * @refresh_hz: the rate to aim for
 * @min_refresh_hz: the lowest that is safe for the glass
 * @past: the host's to change
 */
struct glass_scan {
	const struct glass_scan_ops *ops;
	const struct glass_raster_ops *raster_ops;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	struct lcd_settings *settings;
	unsigned int row_bytes;
	unsigned int data_lines;
	u64 required;
	u64 optional;
	unsigned int lines;
	unsigned int idle_lines;
	unsigned int max_words;
	unsigned int strobe_words;
	unsigned int word_ns;
	unsigned int line_ns;
	bool paced;
	unsigned int cycle;
	unsigned int columns;
	unsigned int refresh_hz;
	unsigned int min_refresh_hz;
	struct glass_past past;
};

struct glass_scan *glass_panel_scan(struct drm_panel *panel);
struct glass_scan *devm_glass_panel_get(struct device *host, unsigned int port,
					struct drm_panel **panel);
struct blocking_notifier_head *glass_panel_watchers(struct drm_panel *panel);

#endif
