#pragma once

extern _Atomic long tally_total;

// Counts one, and returns how many the calling thread has counted.
long tally(void);
