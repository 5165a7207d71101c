# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ways to break memlcd, for slow/mutants.sh.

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
mutant "Memory LCD: a panic leaves DISP high" memlcd/memlcd-power.c 's/(panic\)->disp), 0/\1, 1/' \
	memlcd_vcom_test ls013b7dh03 a_panic_lowers_disp
mutant "Memory LCD: the picture is kept on the SoC's PWM" memlcd/memlcd-vcom.c 's/on_bus = false/on_bus = true/' \
	memlcd_vcom_test ls013b7dh03-pwm the_picture_is_kept_only_where_com_goes_on
mutant "Memory LCD: a message holds EXTCOMIN up" memlcd/memlcd-vcom.c 's/(define SLICES_PER_INTERVAL).*/\1 1/' \
	memlcd_vcom_test ls013b7dh03-pwm com_is_even_under_updates_in_step
mutant "Memory LCD: vcom-gpios is ignored" memlcd/memlcd-vcom.c 's/, "vcom"\)/, "none")/' \
	memlcd_wiring_test ls006b7dh03 old_pin_names_work
mutant "Memory LCD: VDD falls under a held VDDA" memlcd/memlcd-supplies.c \
	's/ \&\& regulator_is_enabled\(supplies->vdda\)/ \&\& false/' \
	memlcd_wiring_test ls006b7dh03 vdd_stays_under_a_held_vdda
mutant "Memory LCD: a shared VDDA can rise alone" memlcd/memlcd-supplies.c 's/return shared;/return false;/' \
	memlcd_wiring_test ls006b7dh03 a_shared_vdda_may_rise_during_a_blank
mutant "Memory LCD: a native chip select passes in silence" memlcd/memlcd-bus.c \
	's/if \(!spi_get_csgpiod.*/if (0)/' memlcd_spi_test ls006b7dh03 imx_native_cs_is_warned_about
mutant "Memory LCD: spi-gpio is taken at its word" memlcd/memlcd-bus.c 's/if \(bus->unclocked\)/if (0)/' \
	memlcd_spi_test ls006b7dh03 slow_spi_gpio_keeps_com_even
mutant "Memory LCD: one frame ceiling for all parts" memlcd/memlcd-flush.c 's/part->max_frame_hz \?: //' \
	memlcd_pace_test ls027b7dh01 each_part_keeps_its_own_ceiling
mutant "Memory LCD: the wire waits for the whole conversion" memlcd/memlcd-flush.c \
	's/(define TIMED_LINES).*/\1 999/' memlcd_pace_test ls027b7dh01 the_first_lines_do_not_wait_for_the_last
mutant "Memory LCD: lost first lines pass for sent" memlcd/memlcd-bus.c 's/lost = true/lost = false/' \
	memlcd_pace_test ls027b7dh01 lost_first_lines_are_sent_again
mutant "Memory LCD: diffusion converts only the damage" memlcd/memlcd-convert.c '/rect.y2 = min_t/d' \
	memlcd_picture_test ls013b7dh03 diffusion_stays_within_a_band
mutant "Memory LCD: errors cross from band to band" levels/lcd-diffusion.c 's/y % LCD_DIFFUSION_BAND/y/' \
	memlcd_picture_test ls013b7dh03 diffusion_stays_within_a_band
mutant "Memory LCD: diffusion soils pure colours" levels/lcd-diffusion.c \
	's/return wanted \/ STEP;/return wanted \/ STEP + up;/' \
	levels_rows_test bare pure_colours_are_exact_among_others
mutant "Memory LCD: AUO's planes are not told apart" memlcd/memlcd-wire.h 's/(LOW_PLANE\s)BIT\(1\)/\10/' \
	memlcd_family_test ls013b7dh03 the_auo_part_has_64_colours
mutant "Memory LCD: the vector loop's bracket is too narrow" levels/lcd-neon.c 's/ - !channel/ - 1/' \
	levels_rows_test bare the_matrix_dithers_are_the_same_to_the_bit
mutant "LS012B7DD06: the planes change places" memlcd/memlcd-parallel-bus.c 's/\[!half\]/[half]/' \
	memlcd_parallel_test ls012b7dd06 it_shows_64_colours_and_sends_only_changes
mutant "LS012B7DD06: a short frame is not drawn out" memlcd/memlcd-parallel-bus.c 's/(sleep_until\()end/\1end - NSEC_PER_MSEC/' \
	memlcd_parallel_test ls012b7dd06 it_shows_64_colours_and_sends_only_changes
mutant "LS012B7DD06: VDD2 rises before VDD1" memlcd/memlcd-parallel-power.c \
	's/"vdd1", "vdd2"/"vdd2", "vdd1"/; s/0, 3400, 5500/0/' \
	memlcd_parallel_test ls012b7dd06 it_shows_64_colours_and_sends_only_changes
mutant "LS012B7DD06: COM goes on after a panic" memlcd/memlcd-parallel-power.c 's/panicked, true/panicked, false/' \
	memlcd_parallel_test ls012b7dd06 com_runs_until_a_panic_takes_the_voltage_off

joined=(memlcd_joined_test ls013b7dh03-pair)
mutant "two panels: both show the left half" memlcd/memlcd-flush.c 's/i \* lcd->part->width/0/' \
	"${joined[@]}" each_shows_its_half
mutant "two panels: the ceiling counts from the left one" memlcd/memlcd-flush.c \
	's/^\t\tlcd->next_frame = /\t\tlcd->next_frame = pane > lcd->panes \&\& lcd->panes->begun ? lcd->next_frame : /' \
	"${joined[@]}" each_keeps_the_frame_ceiling
mutant "blink: software VCOM ends it" memlcd/memlcd-vcom.c 's/memlcd_blink_command\(lcd\)/MEMLCD_HOLD/' \
	memlcd_modes_test ls013b7dh03 a_blink_outlasts_com_updates_and_blanks
mutant "colours: the console keeps all of its own" memlcd/memlcd-settings.c 's/lcd_kms_recolour/lcd_kms_redraw/' \
	memlcd_family_test ls013b7dh03 console_is_legible_in_every_colour
