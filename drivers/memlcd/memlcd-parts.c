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
	.blinks = true,
	.clear = MEMLCD_CLEARS_BLACK,
	.first_clear_us = 1000,
};

static const struct memlcd_family auo_colour = {
	.depth = 6,
	.address_msb_first = true,
	.address_from_0 = true,
	.m1_unproven = true,
	.blinks = true,
	.clear = MEMLCD_CLEARS_UNKNOWN,
	.first_clear_us = 1000,
};

/*
 * Two inversions a second cost next to no power and leave half a second in hand.
 * A part with no known COM rating is given the LS013B7DH03's, and every 3 V part its
 * absolute maximum supply.
 *
 * Sharp wants EXTCOMIN no faster than the frames. So where only EXTCOMIN's rating is known and
 * is below 60 Hz, it is taken for the frame ceiling, which cannot be lower.
 *
 * "Public drivers" are those of Silicon Labs, Zephyr, TechToys, Espruino and mainline
 * Linux, where they agree.
 */

/* Public drivers */
static const struct memlcd_part ls006b7dh03 = {
	.name = "LS006B7DH03",
	.family = &sharp_mono,
	.width = 64,
	.height = 64,
	.width_mm = 10,
	.height_mm = 10,
	.address_bits = 8,
	.line_bytes = 8,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Public drivers */
static const struct memlcd_part ls010b7dh04 = {
	.name = "LS010B7DH04",
	.family = &sharp_mono,
	.width = 128,
	.height = 128,
	.width_mm = 18,
	.height_mm = 18,
	.address_bits = 8,
	.line_bytes = 16,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Sharp LS011B7DH03 datasheet */
static const struct memlcd_part ls011b7dh03 = {
	.name = "LS011B7DH03",
	.family = &sharp_mono,
	.width = 160,
	.height = 68,
	.width_mm = 25,
	.height_mm = 11,
	.address_bits = 8,
	.line_bytes = 20,
	.max_sclk_hz = 1100000,
	.max_supply_mv = 3600,
	.com = { .min_hz = 57, .default_hz = 63, .max_hz = 70 },
};

/* Public drivers */
static const struct memlcd_part ls012b7dd01 = {
	.name = "LS012B7DD01",
	.family = &sharp_mono,
	.width = 184,
	.height = 38,
	.width_mm = 29,
	.height_mm = 6,
	.address_bits = 8,
	.line_bytes = 23,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Sharp LS013B7DH03 datasheet */
static const struct memlcd_part ls013b7dh03 = {
	.name = "LS013B7DH03",
	.family = &sharp_mono,
	.width = 128,
	.height = 128,
	.width_mm = 23,
	.height_mm = 23,
	.address_bits = 8,
	.line_bytes = 16,
	.max_sclk_hz = 1100000,
	.max_frame_hz = 60,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Public drivers */
static const struct memlcd_part ls013b7dh05 = {
	.name = "LS013B7DH05",
	.family = &sharp_mono,
	.width = 144,
	.height = 168,
	.width_mm = 21,
	.height_mm = 24,
	.address_bits = 8,
	.line_bytes = 18,
	.max_sclk_hz = 1100000,
	.max_frame_hz = 60,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Public drivers */
static const struct memlcd_part ls013b7dh06 = {
	.name = "LS013B7DH06",
	.family = &sharp_colour,
	.width = 128,
	.height = 128,
	.width_mm = 24,
	.height_mm = 24,
	.address_bits = 8,
	.line_bytes = 48,
	.max_sclk_hz = 2000000,
	.max_frame_hz = 35,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 35 },
};

/* Sharp LS018B7DH02 datasheet */
static const struct memlcd_part ls018b7dh02 = {
	.name = "LS018B7DH02",
	.family = &sharp_mono,
	.width = 230,
	.height = 303,
	.width_mm = 28,
	.height_mm = 36,
	.address_bits = 9,
	.line_bytes = 30,
	.max_sclk_hz = 2000000,
	.max_frame_hz = 25,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 25 },
};

/* Public drivers */
static const struct memlcd_part ls027b7dh01 = {
	.name = "LS027B7DH01",
	.family = &sharp_mono,
	.width = 400,
	.height = 240,
	.width_mm = 59,
	.height_mm = 35,
	.address_bits = 8,
	.line_bytes = 50,
	.max_sclk_hz = 2000000,
	.max_frame_hz = 20,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 20 },
};

/* Public drivers */
static const struct memlcd_part ls032b7dd02 = {
	.name = "LS032B7DD02",
	.family = &sharp_mono,
	.width = 336,
	.height = 536,
	.width_mm = 43,
	.height_mm = 68,
	.address_bits = 10,
	.line_bytes = 42,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Public drivers */
static const struct memlcd_part ls044q7dh01 = {
	.name = "LS044Q7DH01",
	.family = &sharp_mono,
	.width = 320,
	.height = 240,
	.width_mm = 89,
	.height_mm = 67,
	.address_bits = 8,
	.line_bytes = 40,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* Public drivers */
static const struct memlcd_part lpm013m126 = {
	.name = "LPM013M126",
	.family = &jdi_colour,
	.width = 176,
	.height = 176,
	.width_mm = 23,
	.height_mm = 23,
	.address_bits = 10,
	.line_bytes = 66,
	.max_sclk_hz = 2000000,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 70 },
};

/* JDI LPM027M128C datasheet */
static const struct memlcd_part lpm027m128 = {
	.name = "LPM027M128",
	.family = &jdi_colour,
	.width = 400,
	.height = 240,
	.width_mm = 59,
	.height_mm = 35,
	.address_bits = 10,
	.line_bytes = 150,
	.max_sclk_hz = 2000000,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 140 },
};

/* hishizuka/memory-lcd-drm, which drives it as the LPM027M128C */
static const struct memlcd_part lpm044m141 = {
	.name = "LPM044M141",
	.family = &jdi_colour,
	.width = 640,
	.height = 480,
	.width_mm = 90,
	.height_mm = 67,
	.address_bits = 10,
	.line_bytes = 240,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 60 },
};

/* hishizuka/memory-lcd-drm and hishizuka/pizero_bikecomputer */
static const struct memlcd_part u340qbn01 = {
	.name = "U340QBN01",
	.family = &auo_colour,
	.width = 272,
	.height = 451,
	.width_mm = 45,
	.height_mm = 74,
	.address_bits = 9,
	.line_bytes = 206,
	.max_sclk_hz = 7000000,
	.max_supply_mv = 3600,
	.com = { .min_hz = 1, .default_hz = 2, .max_hz = 64 },
};

const struct of_device_id memlcd_of_match[] = {
	{ .compatible = "auo,u340qbn01", .data = &u340qbn01 },
	{ .compatible = "jdi,lpm013m126a", .data = &lpm013m126 },
	{ .compatible = "jdi,lpm013m126c", .data = &lpm013m126 },
	{ .compatible = "jdi,lpm027m128b", .data = &lpm027m128 },
	{ .compatible = "jdi,lpm027m128c", .data = &lpm027m128 },
	{ .compatible = "jdi,lpm044m141a", .data = &lpm044m141 },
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
	{ .name = "lpm044m141a", .driver_data = (kernel_ulong_t)&lpm044m141 },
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
	{ .name = "u340qbn01", .driver_data = (kernel_ulong_t)&u340qbn01 },
	{ }
};
MODULE_DEVICE_TABLE(spi, memlcd_spi_ids);
