// Functions that do not return (7.23).
#pragma once

#define noreturn _Noreturn
