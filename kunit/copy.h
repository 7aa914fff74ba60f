/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The suites compile their own copy of the code under test, in copy-*.c, so
 * that the drivers need export nothing for them. The copy's global names get a
 * prefix, or they would clash with the drivers' when both are built in. Include
 * this before any header of the drivers.
 */
#ifndef SIGNAGE_KUNIT_COPY_H
#define SIGNAGE_KUNIT_COPY_H

#define extvbr_duty_to_level copy_extvbr_duty_to_level
#define extvbr_get_pins copy_extvbr_get_pins
#define extvbr_halt copy_extvbr_halt
#define extvbr_init_sequence copy_extvbr_init_sequence
#define extvbr_level_to_duty copy_extvbr_level_to_duty
#define extvbr_out_of_tune copy_extvbr_out_of_tune
#define extvbr_get_second_pwm copy_extvbr_get_second_pwm
#define extvbr_put_second_pwm copy_extvbr_put_second_pwm
#define extvbr_park_pwm copy_extvbr_park_pwm
#define extvbr_period_legal copy_extvbr_period_legal
#define extvbr_period_ns copy_extvbr_period_ns
#define extvbr_profiles copy_extvbr_profiles
#define extvbr_pulse_ns copy_extvbr_pulse_ns
#define extvbr_read_boot_state copy_extvbr_read_boot_state
#define extvbr_read_status copy_extvbr_read_status
#define extvbr_request_status_irqs copy_extvbr_request_status_irqs
#define extvbr_set_duty copy_extvbr_set_duty
#define extvbr_set_on copy_extvbr_set_on
#define extvbr_trace copy_extvbr_trace
#define extvbr_tune copy_extvbr_tune
#define extvbr_update copy_extvbr_update
#define extvbr_watch_status copy_extvbr_watch_status
#define signage_allow_light copy_signage_allow_light
#define signage_boot_lit copy_signage_boot_lit
#define signage_boot_powered copy_signage_boot_powered
#define signage_build_edid copy_signage_build_edid
#define signage_forbid_light copy_signage_forbid_light
#define signage_frame_millihz copy_signage_frame_millihz
#define signage_get_backlight copy_signage_get_backlight
#define signage_get_supply copy_signage_get_supply
#define signage_height_mm copy_signage_height_mm
#define signage_list_modes copy_signage_list_modes
#define signage_max_sections copy_signage_max_sections
#define signage_modules copy_signage_modules
#define signage_power_off copy_signage_power_off
#define signage_power_on copy_signage_power_on
#define signage_publish_state copy_signage_publish_state
#define signage_release_light copy_signage_release_light
#define signage_rest copy_signage_rest
#define signage_set_phase copy_signage_set_phase
#define signage_set_straps copy_signage_set_straps
#define signage_take_over_light copy_signage_take_over_light
#define signage_take_over_power copy_signage_take_over_power
#define signage_timing_legal copy_signage_timing_legal
#define signage_trace copy_signage_trace
#define signage_wait_dark copy_signage_wait_dark
#define unpack_lvds_init copy_unpack_lvds_init
#define unpack_lvds_line copy_unpack_lvds_line
#define unpack_lvds_send_line copy_unpack_lvds_send_line
#define unpack_vbyone_init copy_unpack_vbyone_init
#define unpack_vbyone_line copy_unpack_vbyone_line
#define vbyone_format_legal copy_vbyone_format_legal
#define vbyone_lane_kbps copy_vbyone_lane_kbps
#define vbyone_pack_line copy_vbyone_pack_line
#define vbyone_packer_init copy_vbyone_packer_init
#define vbyone_rate_legal copy_vbyone_rate_legal

#endif
