/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_COMPILER_H
#define HOST_LINUX_COMPILER_H

#define __printf(string, first)	__attribute__((format(printf, string, first)))

#endif
