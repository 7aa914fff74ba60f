/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_INJECT_H
#define SIM_INJECT_H

enum sim_call {
	SIM_CALL_GPIO_REQUEST,
	SIM_CALL_GPIO_DIRECTION,
	SIM_CALL_GPIO_SET,
	SIM_CALL_GPIO_GET,
	SIM_CALL_PWM,
	SIM_CALL_REGULATOR,
	SIM_CALL_I2C,		/* a write to the RK628F */
	SIM_CALL_BUS,		/* any transfer, to any chip on I2C */
	SIM_CALL_COUNT
};

int sim_inject(enum sim_call call);
void sim_inject_init(void);

#endif
