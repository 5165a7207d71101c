// SPDX-License-Identifier: GPL-2.0
/*
 * Legible console text.
 *
 * Dither is right for pictures and ruins small glyphs: dark blue lights three pixels in a
 * hundred. Both share the fbdev buffer, and only the way in tells them apart, since fbcon draws
 * through fb_imageblit and fb_fillrect and nothing else does. So those two get colours that the
 * glass has, which no dither alters.
 *
 * No fixed choice keeps backgrounds apart on glass with two shades: a menu's chosen line is blue
 * on a black screen in one program, and blue on a white one in the next. So while the screen has
 * more than one, each is made to differ from the one that it lies on. One that still merges with
 * a neighbour is dotted. Likewise each background has a usual ink, and other inks that would look
 * the same are bold.
 *
 * The console lock guards everything here, and makes the palette ours for the length of a call.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/selection.h>
#include <linux/vt_buffer.h>
#include <linux/vt_kern.h>
#include <linux/workqueue.h>

#include <drm/drm_managed.h>

#include "lcd-kms-colours.h"
#include "lcd-kms-console.h"
#include "lcd-kms-fbdev.h"
#include "lcd-kms-marks.h"

#define PALETTE_SIZE	16
#define DEFAULT_INK	7
#define MOST_PIXELS	4096

/* Long enough for a program to finish its screen. */
#define SURVEY_DELAY	(HZ / 50)

/* The plain background keeps its shade until another has this many times its area. */
#define PLAIN_WEIGHT	4

/* A background with this many times the area of another is its ground, and not its neighbour. */
#define GROUND_RATIO	3

/* The usual ink stays so until another is in this many times its rows. */
#define USUAL_WEIGHT	2

/**
 * struct lcd_kms_console - the console's colours on one display
 * @colours: what the glass has
 * @info: the framebuffer; NULL before it is made, and once it is about to go
 * @survey_work: looks at the screen, and draws it again if a background has to change
 * @seen: the backgrounds that may be on the screen, as bits
 * @moved: those that are not shown as their nearest colour
 * @papers: but as this one
 * @dotted: those that have dots
 * @inked: those that have had text
 * @usual: and its usual ink
 * @area: the cells of each background, weighted
 * @border: the cell edges between each two
 * @rows: for each background, the rows with text in each ink
 * @row: a row of pixels with its marks
 */
struct lcd_kms_console {
	struct lcd_colours colours;
	struct fb_info *info;

	struct delayed_work survey_work;
	unsigned long seen;
	unsigned long moved;
	u32 papers[PALETTE_SIZE];
	unsigned long dotted;
	unsigned long inked;
	u8 usual[PALETTE_SIZE];
	u32 area[PALETTE_SIZE];
	u32 border[PALETTE_SIZE][PALETTE_SIZE];
	u16 rows[PALETTE_SIZE][PALETTE_SIZE];
	u8 row[MOST_PIXELS / 8] __aligned(8);
};

static struct lcd_kms_console *to_lcd_kms_console(struct fb_info *info)
{
	return to_lcd_kms_fbdev(info)->kms->console;
}

static u32 lcd_console_unpack(const struct fb_bitfield *field, u32 pixel)
{
	u32 most = BIT(field->length) - 1;

	return DIV_ROUND_CLOSEST((pixel >> field->offset & most) * U8_MAX, most);
}

static u32 lcd_console_pack(const struct fb_bitfield *field, u8 value)
{
	u32 most = BIT(field->length) - 1;

	return DIV_ROUND_CLOSEST(value * most, U8_MAX) << field->offset;
}

/* An entry of the palette, as 0xRRGGBB. */
static u32 lcd_console_colour(const struct fb_info *info, unsigned int index)
{
	u32 pixel = ((const u32 *)info->pseudo_palette)[index];

	return lcd_console_unpack(&info->var.red, pixel) << 16 |
	       lcd_console_unpack(&info->var.green, pixel) << 8 |
	       lcd_console_unpack(&info->var.blue, pixel);
}

static u32 lcd_console_pixel(const struct fb_info *info, u32 colour)
{
	return lcd_console_pack(&info->var.transp, U8_MAX) |
	       lcd_console_pack(&info->var.red, colour >> 16) |
	       lcd_console_pack(&info->var.green, colour >> 8) |
	       lcd_console_pack(&info->var.blue, colour);
}

static u32 lcd_console_paper(const struct fb_info *info, struct lcd_kms_console *console,
			     unsigned int index)
{
	if (console->moved & BIT(index))
		return console->papers[index];

	return lcd_colours_paper(&console->colours, lcd_console_colour(info, index));
}

static u32 lcd_console_ink(const struct fb_info *info, struct lcd_kms_console *console,
			   unsigned int fg, unsigned int bg)
{
	return lcd_colours_ink(&console->colours, lcd_console_colour(info, fg),
			       lcd_console_paper(info, console, bg));
}

/* Whether @fg on @bg needs to be bold, if the usual ink there is @usual. */
static bool lcd_console_is_bold(const struct fb_info *info, struct lcd_kms_console *console,
				unsigned int fg, unsigned int bg, unsigned int usual)
{
	return lcd_console_colour(info, fg) != lcd_console_colour(info, usual) &&
	       lcd_colours_alike(&console->colours, lcd_console_ink(info, console, fg, bg),
				 lcd_console_ink(info, console, usual, bg));
}

/* Text among dots has few of them, so it is bold where it would be plain, and the reverse. */
static unsigned int lcd_console_marks(const struct fb_info *info, struct lcd_kms_console *console,
				      unsigned int fg, unsigned int bg)
{
	unsigned int marks = console->dotted & BIT(bg) ? LCD_MARK_DOTS | LCD_MARK_BOLD : 0;

	if (!__test_and_set_bit(bg, &console->inked))
		console->usual[bg] = fg;
	if (lcd_console_is_bold(info, console, fg, bg, console->usual[bg]))
		marks ^= LCD_MARK_BOLD;

	return marks;
}

/* A screen of one background in its nearest colour, with its usual ink alone, needs no survey. */
static void lcd_console_note(struct lcd_kms_console *console, unsigned int bg, bool unusual)
{
	console->seen |= BIT(bg);
	if (console->info && console->colours.kind != LCD_COLOURS_FULL && !oops_in_progress &&
	    (console->seen != BIT(bg) || console->moved & BIT(bg) || unusual))
		queue_delayed_work(system_freezable_wq, &console->survey_work, SURVEY_DELAY);
}

/* Draws @image in two colours of the glass, for which it borrows two entries of the palette. */
static void lcd_console_draw(struct fb_info *info, const struct fb_image *image, u32 ink, u32 paper,
			     unsigned int marks)
{
	const struct fb_ops *ops = to_lcd_kms_fbdev(info)->kernel_ops;
	struct lcd_kms_console *console = to_lcd_kms_console(info);
	u32 *palette = info->pseudo_palette, saved[] = { palette[0], palette[1] };
	struct fb_image part = *image;
	unsigned int y;

	part.bg_color = 0;
	part.fg_color = 1;
	palette[0] = lcd_console_pixel(info, paper);
	palette[1] = lcd_console_pixel(info, ink);

	if (marks && image->width <= MOST_PIXELS) {
		part.data = (const char *)console->row;
		part.height = 1;
		for (y = 0; y < image->height; y++, part.dy++) {
			lcd_marks_row(image, y, marks, console->row);
			ops->fb_imageblit(info, &part);
		}
	} else if (image->data) {
		ops->fb_imageblit(info, &part);
	} else {
		ops->fb_fillrect(info, &(struct fb_fillrect){ part.dx, part.dy, part.width,
							      part.height, 0, ROP_COPY });
	}

	memcpy(palette, saved, sizeof(saved));
}

static void lcd_console_draw_paper(struct fb_info *info, const struct fb_image *place,
				   unsigned int bg)
{
	struct lcd_kms_console *console = to_lcd_kms_console(info);
	unsigned int marks = console->dotted & BIT(bg) ? LCD_MARK_DOTS : 0;
	struct fb_image image = { place->dx, place->dy, place->width, place->height, .depth = 1 };

	lcd_console_draw(info, &image, marks ? lcd_console_ink(info, console, DEFAULT_INK, bg) : 0,
			 lcd_console_paper(info, console, bg), marks);
	lcd_console_note(console, bg, marks);
}

static void lcd_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct lcd_kms_console *console = to_lcd_kms_console(info);
	u32 fg = image->fg_color, bg = image->bg_color;
	unsigned int marks;

	if (image->depth != 1 || max(fg, bg) >= PALETTE_SIZE) {
		to_lcd_kms_fbdev(info)->kernel_ops->fb_imageblit(info, image);
	} else if (lcd_console_colour(info, fg) == lcd_console_colour(info, bg)) {
		lcd_console_draw_paper(info, image, bg);
	} else {
		marks = lcd_console_marks(info, console, fg, bg);
		lcd_console_draw(info, image, lcd_console_ink(info, console, fg, bg),
				 lcd_console_paper(info, console, bg), marks);
		lcd_console_note(console, bg, marks || fg != console->usual[bg]);
	}
}

static void lcd_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_image place = { rect->dx, rect->dy, rect->width, rect->height };

	if (rect->rop == ROP_COPY)
		lcd_console_draw_paper(info, &place, rect->color % PALETTE_SIZE);
	else
		to_lcd_kms_fbdev(info)->kernel_ops->fb_fillrect(info, rect);
}

static u16 lcd_console_cell(const struct vc_data *vc, unsigned int x, unsigned int y)
{
	return scr_readw(screen_pos(vc, y * vc->vc_cols + x, true));
}

/* A font of 512 glyphs takes a bit from the attribute. */
static unsigned int lcd_console_background(const struct vc_data *vc, unsigned int x, unsigned int y)
{
	return lcd_console_cell(vc, x, y) >> (vc->vc_hi_font_mask ? 13 : 12);
}

static void lcd_console_count_inks(struct lcd_kms_console *console, const struct vc_data *vc,
				   unsigned int y)
{
	u16 glyph_mask = vc->vc_hi_font_mask | 0xff, counted[PALETTE_SIZE] = {};
	unsigned int x;

	for (x = 0; x < vc->vc_cols; x++) {
		u16 cell = lcd_console_cell(vc, x, y);
		unsigned int fg = (cell >> (vc->vc_hi_font_mask ? 9 : 8)) % PALETTE_SIZE;
		unsigned int bg = lcd_console_background(vc, x, y);

		if ((cell & glyph_mask) == ' ' || fg == bg || counted[bg] & BIT(fg))
			continue;

		counted[bg] |= BIT(fg);
		console->rows[bg][fg]++;
	}
}

static void lcd_console_add_edge(struct lcd_kms_console *console, unsigned int a, unsigned int b)
{
	console->border[a][b]++;
	console->border[b][a]++;
}

static void lcd_console_measure(struct lcd_kms_console *console, const struct vc_data *vc)
{
	unsigned int x, y, here, left = 0;

	memset(console->area, 0, sizeof(console->area));
	memset(console->border, 0, sizeof(console->border));
	memset(console->rows, 0, sizeof(console->rows));
	console->seen = 0;

	for (y = 0; y < vc->vc_rows; y++) {
		lcd_console_count_inks(console, vc, y);
		for (x = 0; x < vc->vc_cols; x++, left = here) {
			here = lcd_console_background(vc, x, y);
			console->seen |= BIT(here);
			console->area[here] += here ? 1 : PLAIN_WEIGHT;
			if (x)
				lcd_console_add_edge(console, here, left);
			if (y)
				lcd_console_add_edge(console, here,
						     lcd_console_background(vc, x, y - 1));
		}
	}
}

/*
 * Which of @placed a background lies on, or -1 if it touches none. Bars of like size do not lie
 * on one another, and the first line of a menu lies on the menu and not on the screen above.
 */
static int lcd_console_ground(const struct lcd_kms_console *console, unsigned int index,
			      unsigned long placed)
{
	const u32 *border = console->border[index], *area = console->area;
	unsigned long touched = 0, larger = 0;
	int other, ground = -1;
	u32 longest = 0;

	for_each_set_bit(other, &placed, PALETTE_SIZE) {
		__assign_bit(other, &touched, border[other]);
		__assign_bit(other, &larger, area[other] >= GROUND_RATIO * area[index]);
	}
	touched = (touched & larger) ?: touched;

	for_each_set_bit(other, &touched, PALETTE_SIZE)
		longest = max(longest, border[other]);

	for_each_set_bit(other, &touched, PALETTE_SIZE)
		if (2 * border[other] >= longest && (ground < 0 || area[other] < area[ground]))
			ground = other;

	return ground;
}

/* The largest background that is left, and that touches one of @placed if there is any; or -1. */
static int lcd_console_next(const struct lcd_kms_console *console, unsigned long placed)
{
	unsigned long left = console->seen & ~placed;
	int index, next = -1;

	for_each_set_bit(index, &left, PALETTE_SIZE)
		if ((!placed || lcd_console_ground(console, index, placed) >= 0) &&
		    (next < 0 || console->area[index] > console->area[next]))
			next = index;

	return next;
}

/* Return: whether the background now looks different. */
static bool lcd_console_place(struct lcd_kms_console *console, unsigned int index, int ground)
{
	const struct fb_info *info = console->info;
	u32 wanted = lcd_console_colour(info, index), old = lcd_console_paper(info, console, index);
	u32 nearest = lcd_colours_paper(&console->colours, wanted), paper = nearest;

	if (ground >= 0) {
		paper = console->papers[ground];
		if (wanted != lcd_console_colour(info, ground))
			paper = lcd_colours_paper_on(&console->colours, wanted, paper);
	}

	console->papers[index] = paper;
	__assign_bit(index, &console->moved, paper != nearest);
	return paper != old;
}

/* After it is placed. Dots help unless a neighbour of that shade has them. Return: as above. */
static bool lcd_console_dot(struct lcd_kms_console *console, unsigned int index,
			    unsigned long placed)
{
	bool old = console->dotted & BIT(index);
	u32 merging[2] = {};
	unsigned int other;

	for_each_set_bit(other, &placed, PALETTE_SIZE)
		if (console->colours.kind == LCD_COLOURS_TWO &&
		    console->papers[other] == console->papers[index] &&
		    lcd_console_colour(console->info, other) !=
		    lcd_console_colour(console->info, index))
			merging[test_bit(other, &console->dotted)] += console->border[index][other];

	__assign_bit(index, &console->dotted, merging[0] > merging[1]);
	return old != (merging[0] > merging[1]);
}

/* The console's own grey wins a tie. Return: whether any text now looks different. */
static bool lcd_console_choose_usual(struct lcd_kms_console *console, unsigned int bg)
{
	unsigned int old = console->usual[bg], most = DEFAULT_INK, fg;
	const u16 *rows = console->rows[bg];
	bool changed = false;

	for (fg = 0; fg < PALETTE_SIZE; fg++)
		if (rows[fg] > rows[most])
			most = fg;
	if (!rows[most] || (most != DEFAULT_INK && rows[most] < USUAL_WEIGHT * rows[old]))
		return false;

	for (fg = 0; fg < PALETTE_SIZE; fg++)
		changed |= rows[fg] && lcd_console_is_bold(console->info, console, fg, bg, old) !=
				       lcd_console_is_bold(console->info, console, fg, bg, most);
	console->usual[bg] = most;
	return changed;
}

/* A background that has left the screen stays as it is, so a moving bar is drawn only once. */
static bool lcd_console_survey(struct lcd_kms_console *console, const struct vc_data *vc)
{
	unsigned long placed = 0;
	bool changed = false;
	int index;

	lcd_console_measure(console, vc);
	while ((index = lcd_console_next(console, placed)) >= 0) {
		changed |= lcd_console_place(console, index,
					     lcd_console_ground(console, index, placed));
		changed |= lcd_console_dot(console, index, placed);
		changed |= lcd_console_choose_usual(console, index);
		placed |= BIT(index);
	}

	return changed;
}

/* Return: the console that is showing text, or NULL. */
static struct vc_data *lcd_console_in_view(const struct lcd_kms_console *console)
{
	struct vc_data *vc = vc_cons[fg_console].d;

	if (console->info && console->info->state == FBINFO_STATE_RUNNING && vc &&
	    vc->vc_mode == KD_TEXT && !console_blanked)
		return vc;
	return NULL;
}

static void lcd_console_survey_work(struct work_struct *work)
{
	struct lcd_kms_console *console = container_of(work, typeof(*console), survey_work.work);
	struct vc_data *vc;

	console_lock();
	vc = lcd_console_in_view(console);
	if (vc && lcd_console_survey(console, vc))
		update_screen(vc);
	console_unlock();
}

/*
 * A console that is out of view is drawn anew when it comes back. Not update_screen(), which
 * would take the display from a program that has left a picture on it.
 */
void lcd_kms_console_recolour(struct lcd_kms *kms)
{
	struct lcd_kms_console *console = kms->console;
	struct vc_data *vc;
	int old;

	console_lock();
	old = console->colours.kind;
	lcd_colours_init(&console->colours, kms->config.settings);
	if (console->colours.kind != old) {
		console->moved = 0;
		console->dotted = 0;
		vc = lcd_console_in_view(console);
		if (vc) {
			lcd_console_survey(console, vc);
			update_region(vc, vc->vc_visible_origin, vc->vc_screenbuf_size / 2);
		}
	}
	console_unlock();
}

/* Call before @info is registered. */
void lcd_kms_console_attach(struct fb_info *info)
{
	struct lcd_kms_fbdev *fbdev = to_lcd_kms_fbdev(info);

	if (info->fix.visual != FB_VISUAL_TRUECOLOR)
		return;

	fbdev->kms->console->info = info;
	fbdev->ops.fb_imageblit = lcd_console_imageblit;
	fbdev->ops.fb_fillrect = lcd_console_fillrect;
}

/* The console may draw on until the framebuffer is unregistered. */
void lcd_kms_console_stop(struct lcd_kms *kms)
{
	console_lock();
	kms->console->info = NULL;
	console_unlock();
	cancel_delayed_work_sync(&kms->console->survey_work);
}

int lcd_kms_console_init(struct lcd_kms *kms)
{
	kms->console = drmm_kzalloc(&kms->drm, sizeof(*kms->console), GFP_KERNEL);
	if (!kms->console)
		return -ENOMEM;

	lcd_colours_init(&kms->console->colours,
			 lcd_kms_is_full_colour(kms) ? NULL : kms->config.settings);
	INIT_DELAYED_WORK(&kms->console->survey_work, lcd_console_survey_work);
	return 0;
}
