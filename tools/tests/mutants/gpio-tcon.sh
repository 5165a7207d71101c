# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Ways to break gpio-tcon, for slow/mutants.sh.

mutant "gpio-tcon: minimum times are not held" gpio-tcon/gpio-tcon-bus.c \
	's/if \(bus->writes != TCON_SLOW \|\|.*/if (0 \&\& hold)/' \
	gpio_tcon_test t6l79-gpio obeys_a_slower_clock
mutant "gpio-tcon: a flip in mid-frame" gpio-tcon/gpio-tcon-player.c \
	's/player->pending = pixels/player->line.pixels = &/' \
	gpio_tcon_test t6l79-gpio a_commit_in_mid_frame_does_not_tear
mutant "gpio-tcon: no watchdog" gpio-tcon/gpio-tcon-player.c 's/if \(tcon_now\(\) > atomic64_read/if (0 \&\& tcon_now() > atomic64_read/' \
	glass_stn_power_test lh1560f-small interrupts_off_at_any_row_drop_dispoff
mutant "gpio-tcon: any flip may split a pair" gpio-tcon/gpio-tcon-charge.c \
	's/below\) > most\)/below) > most \&\& book)/' \
	gpio_tcon_tft_test t6l79-gpio no_rhythm_leaves_dc
mutant "gpio-tcon: no flip may split a pair" gpio-tcon/gpio-tcon-step.c 's/ && !player->may_split//' \
	gpio_tcon_tft_test t6l79-gpio an_animation_keeps_its_rate
mutant "gpio-tcon: lines do not wait for their slots" gpio-tcon/gpio-tcon-step.c \
	's/max\(player->ready, slot\)/player->ready/' \
	gpio_tcon_tft_test t6l79-gpio a_costly_picture_and_a_cheap_one_leave_no_dc
mutant "gpio-tcon: each binding parks with the same sign" panel-glass/glass-drv.c 's/^\tglass_stop.*/& glass->scan->past.odd_turn = 0;/' \
	gpio_tcon_tft_test t6l79-gpio binding_again_and_again_leaves_no_dc
mutant "gpio-tcon: each binding may fill the account anew" gpio-tcon/gpio-tcon-charge.c 's/if \(scan->past.split_ns\)/if (0)/' \
	gpio_tcon_tft_test t6l79-gpio binding_again_and_again_leaves_no_dc
mutant "gpio-tcon: TFT glass is parked in mid-pair" gpio-tcon/gpio-tcon-step.c \
	's/ \|\| line->phase == GLASS_PICTURE \|\|/ ||/' \
	gpio_tcon_tft_test t6l79-gpio blinking_blanks_leave_no_dc
mutant "gpio-tcon: writes are timed only once" gpio-tcon/gpio-tcon-step.c '/tcon_bus_begin_burst/d' \
	gpio_tcon_stn_test lh1560f-small the_clock_limit_holds_on_a_cpu_that_speeds_up
mutant "gpio-tcon: writes are never posted" gpio-tcon/gpio-tcon-bus.c 's/ - posted_ns, 0/ - 0 * posted_ns, 0/' \
	gpio_tcon_stn_test lh1560f-small times_hold_when_writes_are_posted
mutant "gpio-tcon: the rate is fixed at probe" gpio-tcon/gpio-tcon-step.c '/tcon_pace_follow_cpu/d' \
	gpio_tcon_stn_test lh1560f-small the_rate_follows_the_cpu
mutant "Greys: no pair ever holds" gpio-tcon/gpio-tcon-step.c 's/ && player->greys.hold\)/ \&\& 0)/' \
	gpio_tcon_stn_test lh1560f-small pages_of_grey_text_leave_no_dc
mutant "Greys: a blank wipes the account" gpio-tcon/gpio-tcon-player.c \
	's/player->running = true;/& memset(player->greys.columns, 0, tcon_greys_bytes(\&player->greys));/' \
	gpio_tcon_stn_test lh1560f-small blinking_blanks_leave_no_dc
mutant "Greys: the account ignores FR within a frame" panel-glass/stn/glass-stn-charge.c '/word = ~word/s/~//' \
	glass_stn_charge_test bare weights_are_what_the_columns_get
mutant "Greys: the account ignores the order of the rows" panel-glass/stn/glass-stn-charge.c \
	's/__assign_bit\(y,/__assign_bit(line,/' \
	glass_stn_charge_test bare weights_are_what_the_columns_get
mutant "Greys: the account ignores a pair's polarity" gpio-tcon/gpio-tcon-greys.c 's/if \(line->frame & 1\)/if (0)/' \
	gpio_tcon_stn_test lh1560f-small blanks_between_two_pictures_leave_no_dc
mutant "Greys: every pair holds" gpio-tcon/gpio-tcon-greys.c 's/(define TCON_GREYS_LIMIT_NVS).*/\1 1/' \
	gpio_tcon_stn_test lh1560f-small greys_that_move_keep_their_rate_and_shade
mutant "Greys: a column can bear anything" gpio-tcon/gpio-tcon-greys.c 's/ > greys->most;/ < 0;/' \
	gpio_tcon_random_test lh1560f-small random_clients_leave_no_dc
mutant "Unparked: the glass never rests" panel-glass/glass-core.c '/^\tmsleep\(ms\)/d' \
	glass_unparked_test tiny blinking_without_one_leaves_no_dc
mutant "Unparked: nor under random clients" panel-glass/tft/glass-tft-rest.c 's/(define GLASS_TFT_WINDOW_MS).*/\1 0/' \
	gpio_tcon_random_test tiny random_clients_leave_no_dc
