/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_EXPORT_H
#define HOST_LINUX_EXPORT_H

#define HOST_IGNORE(...)
#define EXPORT_SYMBOL_GPL	HOST_IGNORE

#endif
