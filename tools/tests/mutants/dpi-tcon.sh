# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ways to break dpi-tcon and the rasters, for slow/mutants.sh.

mutant "dpi-tcon: both frames have one polarity" panel-glass/tft/glass-tft-raster.c \
	's/glass_tft_polarity\(tft, frame,/glass_tft_polarity(tft, 0 * frame,/' \
	dpi_tcon_tft_test direct-rewire-tft a_buffer_balances_with_interrupts_off
mutant "dpi-tcon: blanking lengthens every second frame" panel-glass/tft/glass-tft-raster.c \
	's/(TFT_FRAMES \* lines) - GLASS_RASTER_VBLANK/\1/' \
	dpi_tcon_tft_test direct-rewire-tft a_buffer_balances_with_interrupts_off
mutant "dpi-tcon: blanking's voltage is not cancelled" panel-glass/stn/glass-stn-raster.c \
	's/glass_raster_set\(out, 0, pixels, polarity\)/glass_raster_set(out, 0, pixels, 0)/' \
	dpi_tcon_stn_test direct-rewire-stn only_damaged_rows_change
mutant "dpi-tcon: rows that move keep the fast cycle" panel-glass/stn/glass-stn-raster.c \
	's/if \(test_bit\(y, change->moving\)\)/if (0)/' \
	dpi_tcon_stn_test direct-rewire-stn moving_greys_leave_no_dc
mutant "dpi-tcon: pieces are written under the beam" dpi-tcon/dpi-tcon-paint.c '/dpi_watch_wait_clear/d' \
	dpi_tcon_stn_test direct-rewire-stn moving_greys_leave_no_dc
mutant "dpi-tcon: the back buffer misses an update" dpi-tcon/dpi-tcon-paint.c '/bitmap_or\(paint->stale/d' \
	dpi_tcon_tft_test direct-rewire-tft damage_reaches_both_buffers
mutant "dpi-tcon: TFT glass is not parked" dpi-tcon/dpi-tcon-scan.c '/dpi_paint_park/s/dpi.*;/;/' \
	dpi_tcon_tft_test direct-rewire-tft blinking_blanks_leave_no_dc
mutant "dpi-tcon: rows open as the supplies fall" dpi-tcon/dpi-tcon-paint.c 's/piece, GLASS_IDLE/piece, GLASS_PARK/' \
	dpi_tcon_tft_test direct-rewire-tft no_row_opens_under_a_vgh_that_will_not_go_off
mutant "dpi-tcon: anyone may set a mode" dpi-tcon/dpi-tcon-bridge.c 's/if \(ours \|\|/if (1 || ours ||/' \
	dpi_tcon_host_test direct-small-stn-mxsfb a_master_cannot_set_a_mode
mutant "dpi-tcon: a flip is seen only by the worker" dpi-tcon/dpi-tcon-watch.c 's/if \(!dpi_host_is_ours/if (0 \&\& !dpi_host_is_ours/' \
	dpi_tcon_host_test direct-small-stn-mxsfb a_master_sets_gamma
mutant "dpi-tcon: the port stops under live glass" dpi-tcon/dpi-tcon-bridge.c 's/if \(bridge->tcon\)$/if (0)/' \
	dpi_tcon_host_test direct-small-stn-mxsfb a_master_switches_the_port_off
mutant "dpi-tcon: the monitor has no deadline" dpi-tcon/dpi-tcon-watch.c 's/shining && watch->has_monitor/0/' \
	dpi_tcon_host_test direct-small-stn-mxsfb the_port_stops
mutant "dpi-tcon: any clock will do" dpi-tcon/dpi-tcon-scan.c 's/ && khz <= raster->max_khz//' \
	dpi_tcon_probe_test direct-small-stn-mxsfb a_clock_that_comes_out_too_fast_is_named
