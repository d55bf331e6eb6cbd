// What the driver knows of x86-64.
#pragma once

#include "driver/option_table.h"

extern const DriverTarget x86_64_driver_target;
