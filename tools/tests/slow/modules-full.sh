#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The boots and parameters of STN modules that "make test" leaves out.
set -e
"$(dirname "$0")/../e2e/stn-module.sh" full
"$(dirname "$0")/../e2e/overlays-module.sh" full
"$(dirname "$0")/../kunit" glass_stn_own_m_test stn-module-small-direct
