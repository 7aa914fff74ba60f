# SPDX-License-Identifier: GPL-2.0-only
# The figures in Documentation/measurements.md, and the tests of the tests.

.PHONY: bench coverage mutate

bench: test-setup tools ## start and recovery times, .ko sizes, and the speed of the packer and signagectl
	@scripts/setup bench
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/bench/bench.py
	@/usr/bin/python3 tools/bench/long_captures.py build/signagectl

coverage: test-setup ## the share of the lines under drivers/ that the tests run; fails below 90%
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/coverage/measure.py

mutate: test-kernel = 6.12
mutate: test-setup ## change each value in the panel tables; a test must fail for every change
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/mutate/mutate.py
