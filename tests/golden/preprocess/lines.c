// command: sscc -E {}
#include "guarded.h"
#include "guarded.h"
#define HEADER "once.h"
#include HEADER
#include "./once.h"
#define here __LINE__
here __FILE__ __COUNTER__ __COUNTER__ spl\
iced here
#pragma unknown here
#define DO(words) _Pragma(#words)
before DO(weak "name") after
#pragma push_macro("here")
#undef here
here
#pragma pop_macro("here")
#line 0100 "dir/other.c"
here __FILE__ __FILE_NAME__ __BASE_FILE__
# 7 "system.h" 3
here
