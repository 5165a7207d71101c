/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DPI_TCON_H
#define DPI_TCON_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../kms/lcd-kms.h"
#include "dpi-tcon-host.h"
#include "dpi-tcon-watch.h"

/* Of our node */
#define DPI_HOST_PORT	0
#define DPI_PANEL_PORT	1

struct dpi_bridge;

/**
 * struct dpi_paint - what the buffers hold
 * @levels: the card's gamma table
 * @damage: a bitmap of the rows at hand
 * @has_picture: there is one to start with
 * @filled: for glass that is flipped, whether each buffer has the strobes of a picture
 * @stale: and a bitmap of the rows in which it is behind the other
 * @stored: for paced glass, the picture; and one row more, to work in
 * @moving: a bitmap of the rows that have changed lately
 * @moved_at: and when, in jiffies
 * @still_work: ends that
 * @writing: a bitmap of the rows that were last written
 * @next_piece: where that is to go on
 * @pieces_left: and for how long
 * @rest_work: does so
 */
struct dpi_paint {
	struct lcd_kms_gamma levels;
	unsigned long *damage;
	bool has_picture;

	bool filled[DPI_HOST_BUFFERS];
	unsigned long *stale[DPI_HOST_BUFFERS];

	u8 *stored;
	unsigned long *moving;
	unsigned long *moved_at;
	struct delayed_work still_work;
	unsigned long *writing;
	unsigned int next_piece;
	unsigned int pieces_left;
	struct delayed_work rest_work;
};

/**
 * struct dpi_tcon - a timing controller on an RGB port
 * @kms: our card
 * @panel: the glass
 * @scan: and how it is scanned
 * @port: the wiring
 * @bridge: where the host finds us
 * @encoder: the host's, while it is attached
 * @join_work: waits for the host's card, and then offers ours
 * @join_delay: before it looks again
 * @registered: our card is
 * @sleep: hears of system sleep before any device does
 * @reboot: and of a shutdown
 * @redraw_work: fetches the picture from our card again
 * @alarm_work: drops the voltages when the port is lost, whatever @queue is waiting for
 * @watch: on the port
 * @lock: Held while the voltages move, a buffer is written under the beam, or @raster changes;
 *	never across a commit on the host.
 * @raster: the layout
 * @lit: the high voltages are on
 * @playing: the port plays a buffer that has signals in it
 * @cut: the voltages went off with no time to take the charge off the pixels
 * @queue: Runs one thing at a time, and owns the fields below. A commit on our card holds locks
 *	of the class of the host's, so the host's commits are made from here.
 * @settle_work: makes the port follow those fields
 * @host: our hold on the host, while @joined
 * @paint: the buffers' contents
 * @joined: the host's card is open
 * @wanted: our card is on
 * @asleep: the system is going to sleep
 * @halted: or down
 * @prepared: the logic supply is on
 * @started: the port may be
 * @doubted: it has failed since its clock was last timed
 * @started_at: since when, in jiffies
 * @retry_at: no start before this, while @failures
 * @failures: in a row
 * @losses: how often the port has been lost while lit
 */
struct dpi_tcon {
	struct lcd_kms kms;
	struct drm_panel *panel;
	struct glass_scan *scan;
	struct glass_port port;

	struct dpi_bridge *bridge;
	struct drm_encoder *encoder;
	struct delayed_work join_work;
	unsigned long join_delay;
	bool registered;

	struct notifier_block sleep;
	struct notifier_block reboot;
	struct delayed_work redraw_work;
	struct work_struct alarm_work;
	struct dpi_watch watch;

	struct mutex lock; /* see above */
	struct glass_raster *raster;
	bool lit;
	bool playing;
	bool cut;

	struct workqueue_struct *queue;
	struct delayed_work settle_work;
	struct dpi_host host;
	struct dpi_paint paint;
	bool joined;
	bool wanted;
	bool asleep;
	bool halted;
	bool prepared;
	bool started;
	bool doubted;
	unsigned long started_at;
	unsigned long retry_at;
	unsigned int failures;
	unsigned int losses;
};

static inline struct device *dpi_tcon_dev(const struct dpi_tcon *tcon)
{
	return tcon->kms.drm.dev;
}

/* dpi-tcon-wiring.c */
extern const char * const dpi_tcon_properties[];
int dpi_tcon_parse_wiring(struct dpi_tcon *tcon);
int dpi_tcon_lay_out(struct dpi_tcon *tcon, const struct drm_mode_config *host);

/* dpi-tcon-bridge.c */
int dpi_bridge_add(struct dpi_tcon *tcon);
void dpi_bridge_remove(struct dpi_tcon *tcon);

/* dpi-tcon-join.c */
void dpi_tcon_join_init(struct dpi_tcon *tcon);
void dpi_tcon_attached(struct dpi_tcon *tcon, struct drm_encoder *encoder);
void dpi_tcon_detached(struct dpi_tcon *tcon);

/* dpi-tcon-scan.c */
int dpi_tcon_scan_init(struct dpi_tcon *tcon);
int dpi_tcon_call(struct dpi_tcon *tcon, int (*function)(struct dpi_tcon *tcon, const void *data),
		  const void *data);
void dpi_tcon_set(struct dpi_tcon *tcon, bool *field, bool value);
int dpi_tcon_rehearse(struct dpi_tcon *tcon);
void dpi_tcon_abandon(struct dpi_tcon *tcon);
int dpi_tcon_show_frame(struct dpi_tcon *tcon, const void *frame);
void dpi_tcon_switched_off(struct dpi_tcon *tcon);

/* dpi-tcon-paint.c */
int dpi_paint_init(struct dpi_tcon *tcon);
size_t dpi_paint_bytes(const struct dpi_tcon *tcon);
void dpi_paint_frame(struct dpi_tcon *tcon, const struct lcd_kms_frame *frame, unsigned int buffer);
void dpi_paint_start(struct dpi_tcon *tcon);
void dpi_paint_park(struct dpi_tcon *tcon);
void dpi_paint_off(struct dpi_tcon *tcon);
void dpi_paint_forget(struct dpi_tcon *tcon);

/* dpi-tcon-kms.c */
extern const struct drm_driver dpi_tcon_drm_driver;
int dpi_tcon_kms_init(struct dpi_tcon *tcon);
int dpi_tcon_add_card(struct dpi_tcon *tcon);
void dpi_tcon_remove_card(struct dpi_tcon *tcon);

#endif
