// SPDX-License-Identifier: GPL-2.0
/* lcd-gamma table: the voltage of every code, for given references. */

#include <math.h>

#include "commands.h"
#include "inputs.h"
#include "report.h"

static struct lcd_refs parse_refs(const struct options *options, const struct lcd_ladder *ladder)
{
	const char *list = option_text(options, OPT_REFS), *item;
	struct lcd_refs refs = {};
	unsigned int count;
	int length;

	for (count = 0; (length = next_item(&list, &item)) >= 0; count++) {
		if (count >= ladder->num_refs || (length == 1 && *item == '-'))
			continue;
		refs.uv[count] = lround(parse_volts(OPT_REFS, item, length) * 1e6);
		if (refs.uv[count] == LCD_REF_OPEN)
			fail("%s is 0 V, but must be at least %s V; write - for an open pin",
			     ladder->pins[count], LCD_VOLTS(ladder->ref_margin_uv));
	}
	if (count != ladder->num_refs)
		fail("--refs has %u values, but the %s needs %u, from %s to %s", count,
		     ladder->name,
		     ladder->num_refs, ladder->pins[0], ladder->pins[ladder->num_refs - 1]);

	return refs;
}

/* With a glass, each row also has the code's light and DC. */
static void print_rows(const struct options *options, const struct lcd_ladder *ladder,
		       const struct rating *rating, const struct lcd_glass *glass)
{
	bool csv = options->text[OPT_CSV], inverted = options->text[OPT_INVERT];

	printf(csv ? "%s,%s,%s" : "%4s %10s %10s", "code", "positive", "negative");
	if (glass)
		printf(csv ? ",%s,%s" : " %12s %10s", "transmission", "dc");
	putchar('\n');

	for (int code = 0; code < LCD_CODES; code++) {
		s32 high = lcd_ladder_code_uv(ladder, &rating->refs, LCD_POSITIVE, code, inverted);
		s32 low = lcd_ladder_code_uv(ladder, &rating->refs, LCD_NEGATIVE, code, inverted);

		printf(csv ? "%d,%.6f,%.6f" : "%4d %10.6f %10.6f", code, high / 1e6, low / 1e6);
		if (glass) {
			s32 centre = glass->vcom_uv + glass->kickback_uv;
			u32 sum = lcd_glass_ppm(glass, high - centre) +
				  lcd_glass_ppm(glass, low - centre);

			printf(csv ? ",%.6f,%.6f" : " %12.6f %10.6f", sum / 2e6,
			       rating->fit.dc_uv[inverted ? LCD_CODES - 1 - code : code] / 1e6);
		}
		putchar('\n');
	}
}

static void run_with_glass(const struct options *options, const struct lcd_ladder *ladder,
			   struct rating *rating)
{
	s32 centre_uv = (rating->refs.uv[0] + rating->refs.uv[ladder->num_refs - 1]) / 2;
	struct vt_file file;
	struct lcd_glass glass = input_glass(options, centre_uv, &file);

	rate(rating, ladder, &glass, options->text[OPT_NO_TABLE]);
	if (options->text[OPT_SVG])
		plot_ratings(options->text[OPT_SVG], ladder, &glass, rating, 1);

	print_rows(options, ladder, rating, &glass);
	if (!options->text[OPT_CSV])
		print_ratings(rating, 1);
}

static void run(const struct options *options)
{
	const struct lcd_ladder *ladder = input_ladder(options);
	s32 supply_uv = option_uv(options, OPT_SUPPLY);
	struct rating rating = { .name = "given", .refs = parse_refs(options, ladder) };
	struct lcd_error err;

	if (lcd_refs_check(ladder, supply_uv, &rating.refs, &err))
		fail("%s", err.text);

	if (options->text[OPT_VT]) {
		run_with_glass(options, ladder, &rating);
		return;
	}

	options_forbid(options, OPT_GLASS | OPT(NO_TABLE), "needs a V-T file");
	if (options->text[OPT_SVG]) {
		struct svg svg;

		svg_open(&svg, options->text[OPT_SVG], 1);
		plot_codes(&svg, ladder, &rating.refs);
		svg_close(&svg);
	}
	print_rows(options, ladder, &rating, NULL);
}

const struct command command_table = {
	.name = "table",
	.options = OPT(CHIP) | OPT(SUPPLY) | OPT(REFS) | OPT(CSV) | OPT(INVERT) | OPT(SVG) |
		   OPT_GLASS | OPT(NO_TABLE),
	.run = run,
};
