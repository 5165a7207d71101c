// SPDX-License-Identifier: GPL-2.0
/* The Memory LCD family. */

#include <linux/module.h>
#include <linux/spi/spi.h>

#include "../kms/lcd-compat.h"
#include "memlcd-parts.h"

static const struct memlcd_family sharp_mono = {
	.depth = 1,
	.clear = MEMLCD_CLEARS_WHITE,
};

static const struct memlcd_family sharp_colour = {
	.depth = 3,
	.clear = MEMLCD_CLEARS_UNKNOWN,
};

static const struct memlcd_family jdi_colour = {
	.depth = 3,
	.address_msb_first = true,
	.one_bit_mode = true,
	.clear = MEMLCD_CLEARS_BLACK,
	.first_clear_us = 1000,
};

/*
 * Two inversions a second cost next to no power and leave half a second in hand.
 * A part with no known COM rating is given the LS013B7DH03's.
 */
static const struct memlcd_part ls006b7dh03 = {
	"LS006B7DH03", &sharp_mono, 64, 64, 10, 10,
	.address_bits = 8, .line_bytes = 8, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls010b7dh04 = {
	"LS010B7DH04", &sharp_mono, 128, 128, 18, 18,
	.address_bits = 8, .line_bytes = 16, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls011b7dh03 = {
	"LS011B7DH03", &sharp_mono, 160, 68, 25, 11,
	.address_bits = 8, .line_bytes = 20, .max_sclk_hz = 1100000, .com = { 57, 63, 70 },
};

static const struct memlcd_part ls012b7dd01 = {
	"LS012B7DD01", &sharp_mono, 184, 38, 29, 6,
	.address_bits = 8, .line_bytes = 23, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls013b7dh03 = {
	"LS013B7DH03", &sharp_mono, 128, 128, 23, 23,
	.address_bits = 8, .line_bytes = 16, .max_sclk_hz = 1100000, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls013b7dh05 = {
	"LS013B7DH05", &sharp_mono, 144, 168, 21, 24,
	.address_bits = 8, .line_bytes = 18, .max_sclk_hz = 1100000, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls013b7dh06 = {
	"LS013B7DH06", &sharp_colour, 128, 128, 24, 24,
	.address_bits = 8, .line_bytes = 48, .max_sclk_hz = 2000000, .com = { 1, 2, 35 },
};

static const struct memlcd_part ls018b7dh02 = {
	"LS018B7DH02", &sharp_mono, 230, 303, 28, 36,
	.address_bits = 9, .line_bytes = 30, .max_sclk_hz = 2000000, .com = { 1, 2, 25 },
};

static const struct memlcd_part ls027b7dh01 = {
	"LS027B7DH01", &sharp_mono, 400, 240, 59, 35,
	.address_bits = 8, .line_bytes = 50, .max_sclk_hz = 2000000, .com = { 1, 2, 20 },
};

static const struct memlcd_part ls032b7dd02 = {
	"LS032B7DD02", &sharp_mono, 336, 536, 43, 68,
	.address_bits = 10, .line_bytes = 42, .com = { 1, 2, 60 },
};

static const struct memlcd_part ls044q7dh01 = {
	"LS044Q7DH01", &sharp_mono, 320, 240, 89, 67,
	.address_bits = 8, .line_bytes = 40, .com = { 1, 2, 60 },
};

static const struct memlcd_part lpm013m126 = {
	"LPM013M126", &jdi_colour, 176, 176, 23, 23,
	.address_bits = 10, .line_bytes = 66, .max_sclk_hz = 2000000, .com = { 1, 2, 70 },
};

static const struct memlcd_part lpm027m128 = {
	"LPM027M128", &jdi_colour, 400, 240, 59, 35,
	.address_bits = 10, .line_bytes = 150, .max_sclk_hz = 2000000, .com = { 1, 2, 140 },
};

const struct of_device_id memlcd_of_match[] = {
	{ .compatible = "jdi,lpm013m126a", .data = &lpm013m126 },
	{ .compatible = "jdi,lpm013m126c", .data = &lpm013m126 },
	{ .compatible = "jdi,lpm027m128b", .data = &lpm027m128 },
	{ .compatible = "jdi,lpm027m128c", .data = &lpm027m128 },
	{ .compatible = "sharp,ls006b7dh03", .data = &ls006b7dh03 },
	{ .compatible = "sharp,ls010b7dh04", .data = &ls010b7dh04 },
	{ .compatible = "sharp,ls011b7dh03", .data = &ls011b7dh03 },
	{ .compatible = "sharp,ls012b7dd01", .data = &ls012b7dd01 },
	{ .compatible = "sharp,ls013b7dh03", .data = &ls013b7dh03 },
	{ .compatible = "sharp,ls013b7dh05", .data = &ls013b7dh05 },
	{ .compatible = "sharp,ls013b7dh06", .data = &ls013b7dh06 },
	{ .compatible = "sharp,ls018b7dh02", .data = &ls018b7dh02 },
	{ .compatible = "sharp,ls027b7dh01", .data = &ls027b7dh01 },
	{ .compatible = "sharp,ls027b7dh01a", .data = &ls027b7dh01 },
	{ .compatible = "sharp,ls032b7dd02", .data = &ls032b7dd02 },
	{ .compatible = "sharp,ls044q7dh01", .data = &ls044q7dh01 },
	{ }
};
MODULE_DEVICE_TABLE(of, memlcd_of_match);
EXPORT_SYMBOL_IF_KUNIT(memlcd_of_match);

const struct spi_device_id memlcd_spi_ids[] = {
	{ .name = "lpm013m126a", .driver_data = (kernel_ulong_t)&lpm013m126 },
	{ .name = "lpm013m126c", .driver_data = (kernel_ulong_t)&lpm013m126 },
	{ .name = "lpm027m128b", .driver_data = (kernel_ulong_t)&lpm027m128 },
	{ .name = "lpm027m128c", .driver_data = (kernel_ulong_t)&lpm027m128 },
	{ .name = "ls006b7dh03", .driver_data = (kernel_ulong_t)&ls006b7dh03 },
	{ .name = "ls010b7dh04", .driver_data = (kernel_ulong_t)&ls010b7dh04 },
	{ .name = "ls011b7dh03", .driver_data = (kernel_ulong_t)&ls011b7dh03 },
	{ .name = "ls012b7dd01", .driver_data = (kernel_ulong_t)&ls012b7dd01 },
	{ .name = "ls013b7dh03", .driver_data = (kernel_ulong_t)&ls013b7dh03 },
	{ .name = "ls013b7dh05", .driver_data = (kernel_ulong_t)&ls013b7dh05 },
	{ .name = "ls013b7dh06", .driver_data = (kernel_ulong_t)&ls013b7dh06 },
	{ .name = "ls018b7dh02", .driver_data = (kernel_ulong_t)&ls018b7dh02 },
	{ .name = "ls027b7dh01", .driver_data = (kernel_ulong_t)&ls027b7dh01 },
	{ .name = "ls027b7dh01a", .driver_data = (kernel_ulong_t)&ls027b7dh01 },
	{ .name = "ls032b7dd02", .driver_data = (kernel_ulong_t)&ls032b7dd02 },
	{ .name = "ls044q7dh01", .driver_data = (kernel_ulong_t)&ls044q7dh01 },
	{ }
};
MODULE_DEVICE_TABLE(spi, memlcd_spi_ids);
