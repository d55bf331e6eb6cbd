// What the driver knows of AArch64.
#pragma once

#include "driver/option_table.h"

extern const DriverTarget aarch64_driver_target;
