#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The abuse run at full length: 100 unbinds of each driver, and every allocation failed.
exec "$(dirname "$0")/../e2e/abuse.sh" full
