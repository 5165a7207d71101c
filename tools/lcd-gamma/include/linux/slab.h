/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_SLAB_H
#define HOST_LINUX_SLAB_H

#include <stdlib.h>

#define kvzalloc(size, ...)	calloc(1, size)
#define kvfree			free

#endif
