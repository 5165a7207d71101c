// SPDX-License-Identifier: GPL-2.0
/*
 * DACs whose drivers state neither a range nor a bit count. A stand-in answers as each of them
 * does in drivers/iio/dac, and makes VCOM.
 */

#include <linux/iio/iio.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "../harness/glass-bench.h"

static const struct dac {
	const char *name;
	int vref_mv;
	int bits;
	bool has_offset;
	/* For 4.7 V and 4.9 V behind a gain of 2, and the most behind a gain of 1 */
	int codes[2];
	const char *reaches;
} dacs[] = {
	{ "mcp4725", 3300, 12, false, { 2917, 3041 }, "reaches 3.2991" },
	{ "dac5571", 3300, 8, false, { 182, 190 }, "reaches 3.2871" },
	{ "dac082s085", 2500, 8, false, { 241, 251 }, "reaches 2.4902" },
	{ "max5821", 4096, 10, false, { 588, 613 }, "reaches 4.092 V" },
	{ "ad8801", 3000, 8, true, { 201, 209 }, "reaches 2.9882" },
};

static const struct dac *dac;
static int code;

static int dac_read_raw(struct iio_dev *iio, const struct iio_chan_spec *channel, int *val,
			int *val2, long mask)
{
	if (mask == IIO_CHAN_INFO_OFFSET && dac->has_offset) {
		*val = 0;
		return IIO_VAL_INT;
	}
	if (mask != IIO_CHAN_INFO_SCALE)
		return -EINVAL;

	*val = dac->vref_mv;
	*val2 = dac->bits;
	return IIO_VAL_FRACTIONAL_LOG2;
}

static int dac_write_raw(struct iio_dev *iio, const struct iio_chan_spec *channel, int val,
			 int val2, long mask)
{
	if (mask != IIO_CHAN_INFO_RAW || val2 || val < 0 || val >= 1 << dac->bits)
		return -EINVAL;

	code = val;
	return 0;
}

static int dac_probe(struct spi_device *spi)
{
	static const struct iio_info info = {
		.read_raw = dac_read_raw,
		.write_raw = dac_write_raw,
	};
	struct iio_dev *iio = devm_iio_device_alloc(&spi->dev, sizeof(struct iio_chan_spec));
	struct iio_chan_spec *channel;

	if (!iio)
		return -ENOMEM;

	channel = iio_priv(iio);
	*channel = (struct iio_chan_spec){
		.type = IIO_VOLTAGE,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_RAW),
		.info_mask_shared_by_type = BIT(IIO_CHAN_INFO_SCALE) |
					    (dac->has_offset ? BIT(IIO_CHAN_INFO_OFFSET) : 0),
	};
	iio->name = dac->name;
	iio->info = &info;
	iio->channels = channel;
	iio->num_channels = 1;

	return devm_iio_device_register(&spi->dev, iio);
}

static struct spi_driver dac_driver = {
	.driver.name = "bench-dac",
	.probe = dac_probe,
};

static void vcom_follows_a_dac_that_states_only_its_scale(struct kunit *test)
{
	struct bench_client *client;

	dac = test->param_value;
	glass_unbind_dpi(test);
	bench_unbind(test, "dac");
	bench_load(test, "meter rails=none");
	bench_set_string(test, "dac", "compatible", "bareglass,bench-dac");
	bench_delete_property(test, "lcd", "vcom-supply");
	bench_set_u32(test, "lcd", "io-channels", bench_phandle(test, "dac"), 0);
	bench_set_string(test, "lcd", "io-channel-names", "vcom");
	bench_set_u32(test, "lcd", "bareglass,reference-microvolt", 9400000, 7700000, 7300000,
		      6900000, 5500000, 4500000, 3100000, 2700000, 2300000, 600000);
	bench_set_u32(test, "lcd", "bareglass,dac-gain-milli", 1000);
	KUNIT_ASSERT_EQ(test, bench_bind(test, "dac"), 0);
	KUNIT_EXPECT_EQ(test, bench_bind(test, "lcd"), -EINVAL);
	bench_expect_log(test, "VCOM is 4.7 V", dac->reaches);

	bench_set_u32(test, "lcd", "bareglass,dac-gain-milli", 2000);
	client = glass_bind_dpi(test);
	KUNIT_EXPECT_EQ(test, code, dac->codes[0]);
	KUNIT_EXPECT_EQ(test, bench_write_attribute(test, "lcd", "vcom_microvolt", "4900000"), 0);
	KUNIT_EXPECT_EQ(test, code, dac->codes[1]);
	KUNIT_EXPECT_EQ(test, bench_set_active(client, false), 0);
	KUNIT_EXPECT_EQ(test, code, 0);
}

static void dac_name(const struct dac *one, char *name)
{
	strscpy(name, one->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(dac, dacs, dac_name);

static int glass_dac_suite_init(struct kunit_suite *suite)
{
	/* Under 6.1 a suite runs before its module is in sysfs, so that cannot own a driver. */
	return __spi_register_driver(NULL, &dac_driver);
}

static void glass_dac_suite_exit(struct kunit_suite *suite)
{
	spi_unregister_driver(&dac_driver);
}

static struct kunit_case glass_dac_cases[] = {
	KUNIT_CASE_PARAM(vcom_follows_a_dac_that_states_only_its_scale, dac_gen_params),
	{}
};

static struct kunit_suite glass_dac_suite = {
	.name = "glass_dac",
	.suite_init = glass_dac_suite_init,
	.suite_exit = glass_dac_suite_exit,
	.test_cases = glass_dac_cases,
};

kunit_test_suite(glass_dac_suite);

MODULE_INFO(bench_boards, "t6l79-dpi");
MODULE_DESCRIPTION("DACs for TFT glass that state no range");
MODULE_LICENSE("GPL");
