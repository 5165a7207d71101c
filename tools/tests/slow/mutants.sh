#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: mutants.sh [PATTERN]
# Break the drivers on purpose, one way at a time, and see that a test notices.
. "$(dirname "$0")/../install-lib.sh"

wanted=${1:-.}
tree=$scratch/checkout
copy_checkout "$tree"

# A mutant that does not build, or a case that never runs, proves nothing.
is_caught() {
	local file=drivers/$1 edit=$2 output
	shift 2

	sed -E "$edit" "$top/$file" >"$tree/$file"
	! cmp -s "$top/$file" "$tree/$file" || die "the edit no longer fits $file"
	"$tree/tools/setup/modules" "$1" || return
	output=$("$tree/tools/tests/kunit" "$@" 2>&1)
	echo "$output"
	grep -qE "^(not )?ok - $1@$2 $3" <<<"$output" && grep -q '^not ok' <<<"$output"
}

# mutant NAME FILE SED-SCRIPT SUITE BOARD CASE
mutant() {
	[[ $1 =~ $wanted ]] || return 0
	check "$1" is_caught "${@:2}"
	cat "$top/drivers/$2" >"$tree/drivers/$2"
}

mutant "Memory LCD: addresses off by one" memlcd/memlcd-wire.c 's/address = y \+ 1/address = y + 2/' \
	memlcd_picture_test ls013b7dh03 clips_land_on_their_own_lines
mutant "Memory LCD: unchanged lines are sent" memlcd/memlcd-wire.c 's/if \(!memcmp\(held.*/if (0)/' \
	memlcd_picture_test ls013b7dh03 only_changed_lines_are_sent
mutant "Memory LCD: DISP rises before the clear" memlcd/memlcd-power.c \
	's/(memlcd_clear\(lcd\)) \?: (memlcd_light\(lcd, true\))/\2 ?: \1/' \
	memlcd_vcom_test ls013b7dh03 the_picture_comes_back_after_a_blank
mutant "Memory LCD: VDDA rises before VDD" memlcd/memlcd-power.c 's/"vdd", "vdda"/"vdda", "vdd"/' \
	memlcd_vcom_test ls013b7dh03 the_picture_comes_back_after_a_blank
mutant "Memory LCD: no 30 us waits" memlcd/memlcd-power.c 's/(define SETTLE_US).*/\1 0/' \
	memlcd_vcom_test ls013b7dh03 the_picture_comes_back_after_a_blank
mutant "Memory LCD: no SCS setup time" memlcd/memlcd-bus.c 's/(define SCS_SETUP_US).*/\1 0/' \
	memlcd_picture_test ls013b7dh03 only_changed_lines_are_sent
mutant "Memory LCD: COM frozen" memlcd/memlcd-vcom.c 's/MEMLCD_COM\b/0/' \
	memlcd_vcom_test ls013b7dh03 com_is_even_while_idle
mutant "Memory LCD: a late inversion is not made up for" memlcd/memlcd-vcom.c '/interval \+= clamp/d' \
	memlcd_vcom_test ls013b7dh03 late_inversions_are_made_up_for

mutant "TFT: polarity frozen" glass/glass-tft-scan.c 's/band \+ line->frame/band/' \
	glass_tft_scan_test bare polarity_by_line_and_frame
mutant "TFT: the picture is a row off" glass/glass-tft-scan.c 's/(return) 1 (\+ tft->precharge_lines)/\1 2 \2/' \
	gpio_tcon_test t6l79-gpio border_is_on_all_four_edges
mutant "TFT: LOAD a clock short" glass/glass-tft-chips.c 's/latch_clocks = 3/latch_clocks = 2/' \
	gpio_tcon_test t6l79-gpio border_is_on_all_four_edges
mutant "TFT: VGH rises before VCOM" glass/glass-tft-panel.h '/^\tGLASS_TFT_VCOM,/{h;d}; /^\tGLASS_TFT_VGH,/G' \
	glass_power_test t6l79-gpio blank_and_unblank
mutant "TFT: the gate register is not flushed" glass/glass-tft.c '/wait_frames\(glass, DIV_ROUND_UP/d' \
	glass_power_test t6l79-dpi blank_and_unblank
mutant "TFT: no time for a supply to fall" glass/glass-rail.c '/fsleep\(glass->discharge_ms/d' \
	glass_power_test t6l79-gpio each_supply_has_time_to_fall
mutant "TFT: the logic supply falls under a stuck VGH" glass/glass-tft.c 's/if \(last_down->on\)/if (0 \&\& last_down)/' \
	glass_power_test t6l79-gpio all_stays_up_under_a_vgh_that_will_not_go_off
mutant "TFT: supplies are switched during suspend" glass/glass-core.c 's/if \(glass->suspended\)/if (0)/' \
	glass_power_test t6l79-dpi a_commit_during_suspend_waits_for_resume
mutant "TFT: references cross in a trim" levels/lcd-ladder.c \
	's/(to->uv\[pin\]) > /\1 <= /; s/(to->uv\[pin\]) < /\1 > /' \
	glass_levels_test t6l79-dpi gamma_is_trimmed_in_order

mutant "gpio-tcon: minimum times are not held" glass/gpio-tcon-bus.c 's/if \(hold > bus->call_ns\)/if (0)/' \
	gpio_tcon_test t6l79-gpio obeys_a_slower_clock
mutant "gpio-tcon: a flip in mid-frame" glass/gpio-tcon-player.c \
	's/player->pending = pixels/player->line.pixels = &/' \
	gpio_tcon_test t6l79-gpio a_commit_in_mid_frame_does_not_tear
mutant "gpio-tcon: no watchdog" glass/gpio-tcon-player.c 's/if \(tcon_now\(\) > atomic64_read/if (0 \&\& tcon_now() > atomic64_read/' \
	glass_stn_power_test lh1560f-small interrupts_off_at_any_row_drop_dispoff

mutant "STN: FR frozen" glass/glass-stn-scan.c 's/(inversion_lines \+) frame\)/\1 0 * frame)/' \
	glass_stn_picture_test lh1560f-small greys_are_in_order_and_leave_no_dc
mutant "STN: V0 falls before DISPOFF" glass/glass-stn.c '/^\tglass_stn_blank\(glass->priv\)/{h;d}; /^\tglass_stn_v0_off\(glass->priv\)/G' \
	glass_stn_power_test lh1560f-small shutdown_under_a_live_scan
mutant "STN: no time for V0 to settle" glass/glass-stn.c '/fsleep\(panel->settle_ms/d' \
	glass_stn_power_test lh1560f-small a_slow_v0_has_time_to_settle
mutant "STN: blanked between any two frames" glass/gpio-tcon-player.c '/^\tif \(!tcon_mid_pair\(player\)\)$/d' \
	glass_stn_power_test lh1560f-small the_glass_is_lit_for_whole_pairs_of_frames
mutant "STN: a late line is not made up for" glass/gpio-tcon-player.c 's/tcon_balance\(player, late\)/tcon_balance(player, 0)/' \
	glass_stn_power_test lh1560f-small late_lines_leave_no_dc
