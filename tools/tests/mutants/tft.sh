# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ways to break TFT glass, for slow/mutants.sh.

mutant "TFT: polarity frozen" panel-glass/tft/glass-tft.h 's/band \+ frame/band/' \
	glass_tft_scan_test bare polarity_by_line_and_frame
mutant "TFT: the picture is a row off" panel-glass/tft/glass-tft.h 's/(return) 1 (\+ tft->precharge_lines)/\1 2 \2/' \
	gpio_tcon_test t6l79-gpio border_is_on_all_four_edges
mutant "TFT: LOAD a clock short" panel-glass/tft/glass-tft-chips.c 's/latch_clocks = 3/latch_clocks = 2/' \
	gpio_tcon_test t6l79-gpio border_is_on_all_four_edges
mutant "TFT: VGH rises before VCOM" panel-glass/tft/glass-tft-panel.h '/^\tGLASS_TFT_VCOM,/{h;d}; /^\tGLASS_TFT_VGH,/G' \
	glass_power_test t6l79-gpio blank_and_unblank
mutant "TFT: the gate register is not flushed" panel-glass/tft/glass-tft-power.c '/wait_frames\(glass, 2 \* frames/d' \
	glass_power_test t6l79-dpi blank_and_unblank
mutant "TFT: no time for a supply to fall" panel-glass/glass-rail.c 's/fsleep\(glass->discharge_ms/fsleep(0/' \
	glass_power_test t6l79-gpio each_supply_has_time_to_fall
mutant "TFT: VGL falls under a stuck VGH" panel-glass/tft/glass-tft-of.c 's/ \| BIT\(GLASS_TFT_VGL\)//' \
	glass_power_test t6l79-gpio vgl_and_logic_stay_under_a_vgh_that_will_not_go_off
mutant "TFT: supplies are switched during suspend" panel-glass/glass-core.c 's/if \(glass->suspended\)/if (0)/' \
	glass_power_test t6l79-dpi a_commit_during_suspend_waits_for_resume
mutant "TFT: references cross in a trim" levels/lcd-ladder.c \
	's/(to->uv\[pin\]) > /\1 <= /; s/(to->uv\[pin\]) < /\1 > /' \
	glass_levels_test t6l79-dpi gamma_is_trimmed_in_order
mutant "TFT: no clock to spare before LOAD" panel-glass/tft/glass-tft-chips.c 's/lead_clocks = 1/lead_clocks = 0/' \
	glass_power_test t6l79-gpio blank_and_unblank
mutant "TFT: a line has no clock to spare after LOAD" panel-glass/tft/glass-tft-chips.c 's/trail_clocks = 2/trail_clocks = 1/' \
	glass_power_test t6l79-gpio blank_and_unblank
mutant "TFT: the syncs have no polarity" panel-glass/tft/glass-tft-mode.c 's/(DRM_MODE_FLAG_PVSYNC), DRM_MODE_FLAG_PVSYNC/\1, 0/' \
	glass_host_test t6l79-dpi vc4_gets_both_syncs
mutant "TFT: a DAC must state its bits" panel-glass/glass-dac.c 's/bits = shift/bits = 0/' \
	glass_dac_test t6l79-dpi vcom_follows_a_dac_that_states_only_its_scale
