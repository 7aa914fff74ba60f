// SPDX-License-Identifier: GPL-2.0-only
/* The board's PWM controller, with the quirks of real ones as options. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "inject.h"
#include "wires.h"

struct sim_pwm {
	struct pwm_state registers[SIM_PWM_WIRES];
	u32 longest_ns;
	u32 tick_ns;
	bool clamps;
	bool inverter;
	bool idles_active;
};

static struct sim_waveform waveform(const struct sim_pwm *pwm, const struct pwm_state *state)
{
	bool inverted = (state->polarity == PWM_POLARITY_INVERSED) != pwm->inverter;

	if (!state->enabled)
		return (struct sim_waveform){ .high_ns = pwm->idles_active != inverted };

	return (struct sim_waveform){
		.period_ns = state->period,
		.high_ns = inverted ? state->period - state->duty_cycle : state->duty_cycle,
	};
}

static int sim_pwm_request(struct pwm_chip *chip, struct pwm_device *channel)
{
	return sim_inject(SIM_CALL_PWM);
}

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *channel,
			 const struct pwm_state *wanted)
{
	struct sim_pwm *pwm = sim_pwmchip_priv(chip);
	struct pwm_state state = *wanted;
	int ret = sim_inject(SIM_CALL_PWM);

	if (ret)
		return ret;
	if (state.enabled && state.period > pwm->longest_ns && !pwm->clamps)
		return -ERANGE;

	state.period = rounddown((u32)min_t(u64, state.period, pwm->longest_ns), pwm->tick_ns);
	state.duty_cycle = rounddown((u32)min(state.duty_cycle, state.period), pwm->tick_ns);

	sim_wires_lock()->pwm[channel->hwpwm] = waveform(pwm, &state);
	pwm->registers[channel->hwpwm] = state;
	sim_wires_unlock();

	return 0;
}

static int sim_pwm_get_state(struct pwm_chip *chip, struct pwm_device *channel,
			     struct pwm_state *state)
{
	struct sim_pwm *pwm = sim_pwmchip_priv(chip);
	int ret = sim_inject(SIM_CALL_PWM);

	if (ret)
		return ret;

	sim_wires_lock();
	*state = pwm->registers[channel->hwpwm];
	sim_wires_unlock();

	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.request = sim_pwm_request,
	.apply = sim_pwm_apply,
	.get_state = sim_pwm_get_state,
	SIM_PWM_OPS_OWNER
};

static const struct pwm_ops write_only_ops = {
	.request = sim_pwm_request,
	.apply = sim_pwm_apply,
	SIM_PWM_OPS_OWNER
};

/* The registers as a bootloader, or an earlier binding, left them */
static void inherit_registers(struct sim_pwm *pwm)
{
	struct sim_wires wires = sim_wires_read();
	unsigned int i;

	for (i = 0; i < SIM_PWM_WIRES; i++) {
		if (!wires.pwm[i].period_ns)
			continue;

		pwm->registers[i] = (struct pwm_state) {
			.enabled = true,
			.period = wires.pwm[i].period_ns,
			.duty_cycle = wires.pwm[i].high_ns,
			.polarity = pwm->inverter ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
		};
	}
}

static int sim_pwm_probe(struct platform_device *pdev)
{
	struct device_node *node = pdev->dev.of_node;
	struct pwm_chip *chip;
	struct sim_pwm *pwm;

	chip = sim_pwmchip_alloc(&pdev->dev, SIM_PWM_WIRES, sizeof(*pwm));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	pwm = sim_pwmchip_priv(chip);
	pwm->longest_ns = NSEC_PER_SEC;
	of_property_read_u32(node, "sim,longest-period-ns", &pwm->longest_ns);
	of_property_read_u32(node, "sim,tick-ns", &pwm->tick_ns);
	pwm->tick_ns = max(pwm->tick_ns, 1U);
	pwm->clamps = of_property_read_bool(node, "sim,clamps");
	pwm->inverter = of_property_read_bool(node, "sim,inverter");
	pwm->idles_active = of_property_read_bool(node, "sim,idles-active");
	inherit_registers(pwm);
	chip->ops = of_property_read_bool(node, "sim,write-only") ? &write_only_ops : &sim_pwm_ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id sim_pwm_of_match[] = {
	{ .compatible = "sim,pwm" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_pwm_of_match);

static struct platform_driver sim_pwm_driver = {
	.probe = sim_pwm_probe,
	.driver = {
		.name = "sim-pwm",
		.of_match_table = sim_pwm_of_match,
	},
};
module_platform_driver(sim_pwm_driver);

MODULE_DESCRIPTION("PWM controller of the virtual signage board");
MODULE_LICENSE("GPL");
