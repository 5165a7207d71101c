// SPDX-License-Identifier: GPL-2.0
/* Send kernel messages to a hidden console, so that they leave the picture alone. */
#include <err.h>
#include <fcntl.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>

int main(void)
{
	char request[] = { TIOCL_SETKMSGREDIRECT, 2 };

	if (ioctl(open("/dev/tty2", O_RDWR | O_NOCTTY), TIOCLINUX, request))
		err(1, "/dev/tty2");
	return 0;
}
