/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a host needs in order to scan bare glass from a frame buffer, through an RGB port. Each
 * bit of a pixel is a pin, so a buffer holds data and strobes alike. The panel lays the buffer
 * out and writes it; the host knows nothing about the chips.
 *
 * A buffer holds an even number of the glass's frames, and leaves no DC however long it is
 * repeated. That holds whether the port's pins are low in blanking or keep their level.
 */
#ifndef GLASS_RASTER_H
#define GLASS_RASTER_H

#include <linux/types.h>

#include "glass-scan.h"

struct glass_raster;
struct lcd_error;

#define GLASS_PORT_BITS		24
#define GLASS_PORT_DATA_LINES	18

/* What every port in the kernel can do: widths in steps of this, and blanking this short. */
#define GLASS_RASTER_STEP	16
#define GLASS_RASTER_HBLANK	8
#define GLASS_RASTER_VBLANK	3

/* A port takes the nearest clock that it can make. Pulses are laid out for one this much faster. */
#define GLASS_RASTER_FAST_PERCENT	5

#define GLASS_RASTER_MAX_PIECES	64

/**
 * struct glass_port_needs - the pins that a port must have
 * @data_lines: how many
 * @required: GLASS_PIN() of the other signals that it must have
 * @optional: of those that are used if it has them
 * @invertible: and of those that may be active low, and so asserted in blanking
 */
struct glass_port_needs {
	unsigned int data_lines;
	u64 required;
	u64 optional;
	u64 invertible;
};

/**
 * struct glass_port - an RGB port, and how it is wired
 * @pins: for each data line and each &enum glass_signal, its bit of 0xRRGGBB as a mask; or 0
 * @active_low: a mask of the pins that are
 * @min_width: of a buffer, in pixels
 * @max_width: likewise
 * @min_height: in lines
 * @max_height: likewise
 * @min_khz: the slowest pixel clock
 */
struct glass_port {
	u32 pins[GLASS_NUM_PINS];
	u32 active_low;
	unsigned int min_width;
	unsigned int max_width;
	unsigned int min_height;
	unsigned int max_height;
	unsigned int min_khz;
};

/**
 * struct glass_buffer - a buffer of XRGB8888, which is slow to read
 * @pixels: aligned to 8 bytes
 * @stride: pixels from one line to the next, an even number
 */
struct glass_buffer {
	__le32 *pixels;
	size_t stride;
};

/**
 * struct glass_change - the rows of a stored frame that a buffer is to take
 * @pixels: the whole frame, as &glass_scan_ops.store_row made it
 * @rows: a bitmap of the rows to write
 * @moving: A bitmap of the rows that may change again before the buffer has been played. Both
 *	frames of a piece then show the same, so that each piece balances by itself.
 */
struct glass_change {
	const u8 *pixels;
	const unsigned long *rows;
	const unsigned long *moving;
};

/**
 * struct glass_raster_ops - the chip family's side of a raster; process context
 */
struct glass_raster_ops {
	/** @needs: Say which pins a port must have. */
	struct glass_port_needs (*needs)(const struct glass_scan *scan);

	/**
	 * @lay_out: Fit the scan to @port, whose pins meet @needs. The result is for kfree(),
	 * or an ERR_PTR(); @err then says which limit is in the way, unless that is memory.
	 */
	struct glass_raster *(*lay_out)(const struct glass_scan *scan,
					const struct glass_port *port, struct lcd_error *err);

	/**
	 * @fill: Write every pixel of one piece. The rows show as if the glass had no voltage.
	 * @reversed, for all pieces of a buffer or for none, swaps the frames' polarities.
	 */
	void (*fill)(const struct glass_raster *raster, const struct glass_buffer *buffer,
		     unsigned int piece, enum glass_phase phase, bool reversed);

	/**
	 * @put_change: For glass that is &glass_scan.paced, whose buffer lasts too long to wait for
	 * a flip. Write rows into one piece that has been filled. No strobe moves.
	 */
	void (*put_change)(const struct glass_raster *raster, const struct glass_buffer *buffer,
			   unsigned int piece, const struct glass_change *change);

	/**
	 * @set_levels: For other glass. Take the panel's grey table anew, behind the level that
	 * red, green and blue are to have for each of their 256 values.
	 */
	void (*set_levels)(struct glass_raster *raster, const u8 levels[3][256]);

	/**
	 * @put_row: For other glass. Write row @y into all of a buffer that has been filled for
	 * %GLASS_PICTURE. @xrgb is a whole row of XRGB8888, with any alignment.
	 */
	void (*put_row)(const struct glass_raster *raster, const struct glass_buffer *buffer,
			unsigned int y, const u8 *xrgb);
};

/**
 * struct glass_raster - a scan, laid out for a port
 * @width: of a buffer
 * @height: likewise; %GLASS_RASTER_VBLANK lines of blanking follow
 * @htotal: clocks in a line
 * @khz: the pixel clock for the glass's refresh rate
 * @min_khz: the slowest that is safe for the glass
 * @max_khz: and the fastest at which every pulse is long enough
 * @frames: of the glass, in a buffer
 * @pieces: The runs of lines that a buffer falls into, at least two. Between any two the signals
 *	are at rest, so a piece may be rewritten while the others are played.
 * @piece_lines: the length of each
 * @pause_lines: The first has this many more, in which the scan stands still.
 * @idle_buffers: how often a %GLASS_IDLE buffer must be played before drm_panel_enable()
 * @duty: line times in a frame, with a share of the pause and the blanking
 */
struct glass_raster {
	unsigned int width;
	unsigned int height;
	unsigned int htotal;
	unsigned int khz;
	unsigned int min_khz;
	unsigned int max_khz;
	unsigned int frames;
	unsigned int pieces;
	unsigned int piece_lines;
	unsigned int pause_lines;
	unsigned int idle_buffers;
	unsigned int duty;
};

static inline unsigned int glass_raster_vtotal(const struct glass_raster *raster)
{
	return raster->height + GLASS_RASTER_VBLANK;
}

/* The first line of @piece; for the one after the last, the end of the buffer. */
static inline unsigned int glass_raster_line(const struct glass_raster *raster, unsigned int piece)
{
	if (piece == raster->pieces)
		return raster->height;

	return piece ? raster->pause_lines + piece * raster->piece_lines : 0;
}

static inline __le32 *glass_buffer_line(const struct glass_buffer *buffer, unsigned int line)
{
	return buffer->pixels + line * buffer->stride;
}

/* glass-raster.c, for the families */
unsigned int glass_raster_clocks(unsigned int khz, u32 ns);
unsigned int glass_raster_khz_for(unsigned int clocks, u32 ns);
void glass_raster_set_rate(struct glass_raster *raster, const struct glass_scan *scan);
int glass_raster_check_size(const struct glass_raster *raster, const struct glass_port *port,
			    struct lcd_error *err);
u32 glass_port_data(const struct glass_port *port, unsigned int first_line, unsigned int value);
void glass_raster_set(__le32 *line, unsigned int from, unsigned int to, u32 pins);

void glass_panel_set_duty(struct drm_panel *panel, unsigned int duty);

#endif
