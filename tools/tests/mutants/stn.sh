# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ways to break passive-matrix glass, for slow/mutants.sh.

mutant "STN: FR frozen" panel-glass/stn/glass-stn-scan.c 's/(inversion_lines \+) frame\)/\1 0 * frame)/' \
	glass_stn_picture_test lh1560f-small greys_are_in_order_and_leave_no_dc
mutant "STN: V0 falls before DISPOFF" panel-glass/stn/glass-stn-power.c '/^\tglass_stn_blank\(glass->priv\)/{h;d}; /^\tglass_stn_v0_off\(glass->priv\)/G' \
	glass_stn_power_test lh1560f-small shutdown_under_a_live_scan
mutant "STN: no time for V0 to settle" panel-glass/stn/glass-stn-power.c '/fsleep\(panel->settle_ms/d' \
	glass_stn_power_test lh1560f-small a_slow_v0_has_time_to_settle
mutant "STN: blanked between any two frames" gpio-tcon/gpio-tcon-step.c \
	's/\(in_pairs &&/& line->phase != GLASS_PICTURE \&\&/' \
	glass_stn_power_test lh1560f-small the_glass_is_lit_for_whole_pairs_of_frames
mutant "STN: a late line is not made up for" gpio-tcon/gpio-tcon-player.c 's/&player->line, late,/\&player->line, 0,/' \
	glass_stn_power_test lh1560f-small late_lines_leave_no_dc

module=(glass_stn_module_test stn-module-small)
mutant "module: the bytes of a 16-bit bus swapped" panel-glass/stn/glass-stn-scan.c \
	's/upper\[0\] << 8 \| upper\[1\]/upper[1] << 8 | upper[0]/' \
	"${module[@]}" every_dot_has_its_level_and_the_supplies_their_order
mutant "module: a line padded as the LH1560F's" panel-glass/stn/glass-stn-scan.c \
	's/stn->line_bytes = bits \/ 8/stn->line_bytes = round_up(bits, 16) \/ 8/; s/2 \* bits \//2 * (bits + 8) \//' \
	"${module[@]}" every_dot_has_its_level_and_the_supplies_their_order
mutant "module: red and blue swapped" levels/lcd-channels.c 's/bgr\[2\]\], green/bgr[0]], green/; s/blue = position\[bgr\[0/blue = position[bgr[2/' \
	"${module[@]}" all_4096_colours_are_apart_and_leave_no_dc
mutant "module: the colours share one run of phases" panel-glass/stn/glass-stn-greys.c \
	's/place \/ dots \* phase_x/place * phase_x/' glass_stn_store_test bare each_colour_has_a_steady_share
mutant "module: CL1 is as short as any word" panel-glass/stn/glass-stn-scan.c 's/ \| glass_stn_hold\(stn, times->latch_ns\)//' \
	"${module[@]}" each_time_is_kept
mutant "module: VEE stays on through a stall" panel-glass/stn/glass-stn-guard.c 's/glass_rails_off\(glass, GLASS_STN_HIGH_RAILS/glass_rails_off(glass, 0/' \
	"${module[@]}" without_dispoff_a_stall_drops_vee
mutant "module: the drive falls with DISPOFF" panel-glass/stn/glass-stn-power.c 's/if \(lit && !ret\)/if (lit \&\& ret)/' \
	"${module[@]}" the_drive_is_on_for_its_times_around_dispoff
mutant "module: a drive that is found on falls with DISPOFF" panel-glass/stn/glass-stn-of.c 's/if \(glass_stn_has_power/if (!glass_stn_has_power/' \
	"${module[@]}" glass_that_is_found_lit_has_its_dispoff_time
mutant "module: nothing need guard the glass" panel-glass/stn/glass-stn-module.c 's/if \(glass_rail_is_up\(vee\)\)/if (false)/' \
	"${module[@]}" without_dispoff_vee_must_have_a_switch
mutant "module: the contrast is always VEE" panel-glass/stn/glass-stn-module.c 's/if \(!rail->regulator\)/if (true)/' \
	"${module[@]}" contrast_is_the_regulator_that_there_is

counter=no_rhythm_leaves_dc_with_the_count_stated
mutant "own M: a frame ignores the count" panel-glass/stn/glass-stn-module.c '/stn->scan.lines = lines/d' \
	glass_stn_own_m_test stn-module-small $counter
mutant "own M: the account trusts a counter's phase" panel-glass/stn/glass-stn-scan.c 's/stn->counts_lines \? 0 : //' \
	glass_stn_own_m_test stn-module-small $counter
mutant "own M: a port's frame ignores the count" panel-glass/stn/glass-stn-raster.c 's/lcm\(run, .*\)/lcm(run, 1)/' \
	glass_stn_own_m_test stn-module-small-direct $counter
mutant "own M: the account trusts its sign after a blank" gpio-tcon/gpio-tcon-player.c '/tcon_greys_start/d' \
	glass_stn_own_m_test stn-module-small blanks_between_two_pictures_leave_no_dc
