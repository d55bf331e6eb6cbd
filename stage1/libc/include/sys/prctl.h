// Settings of a process that only Linux has.
#pragma once

#define PR_SET_PDEATHSIG 1

int prctl(int request, unsigned long value);
