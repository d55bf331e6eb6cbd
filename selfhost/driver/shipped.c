#include "driver/shipped.h"

#include "driver/option_table.h"
#include "platform.h"

#include <string.h>

static const char COMPLEX_H[] = {
#embed "../include/complex.h"
};
static const char FLOAT_H[] = {
#embed "../../stage1/include/float.h"
};
static const char ISO646_H[] = {
#embed "../../stage1/include/iso646.h"
};
static const char LIMITS_H[] = {
#embed "../../stage1/include/limits.h"
};
static const char STDALIGN_H[] = {
#embed "../../stage1/include/stdalign.h"
};
static const char STDARG_H[] = {
#embed "../../stage1/include/stdarg.h"
};
static const char STDATOMIC_H[] = {
#embed "../../stage1/include/stdatomic.h"
};
static const char STDBOOL_H[] = {
#embed "../../stage1/include/stdbool.h"
};
static const char STDCKDINT_H[] = {
#embed "../../stage1/include/stdckdint.h"
};
static const char STDDEF_H[] = {
#embed "../../stage1/include/stddef.h"
};
static const char STDINT_H[] = {
#embed "../../stage1/include/stdint.h"
};
static const char STDNORETURN_H[] = {
#embed "../../stage1/include/stdnoreturn.h"
};
static const char TGMATH_H[] = {
#embed "../../stage1/include/tgmath.h"
};

static const char EXTENSION_H[] = {
#embed "../selfsame/extension.h"
};

static const char LIBL_C[] = {
#embed "../runtime/libl.c"
};
static const char LIBY_C[] = {
#embed "../runtime/liby.c"
};

static const BuiltinHeader FILES[] = {
    {"complex.h", COMPLEX_H, sizeof COMPLEX_H},
    {"float.h", FLOAT_H, sizeof FLOAT_H},
    {"iso646.h", ISO646_H, sizeof ISO646_H},
    {"limits.h", LIMITS_H, sizeof LIMITS_H},
    {"stdalign.h", STDALIGN_H, sizeof STDALIGN_H},
    {"stdarg.h", STDARG_H, sizeof STDARG_H},
    {"stdatomic.h", STDATOMIC_H, sizeof STDATOMIC_H},
    {"stdbool.h", STDBOOL_H, sizeof STDBOOL_H},
    {"stdckdint.h", STDCKDINT_H, sizeof STDCKDINT_H},
    {"stddef.h", STDDEF_H, sizeof STDDEF_H},
    {"stdint.h", STDINT_H, sizeof STDINT_H},
    {"stdnoreturn.h", STDNORETURN_H, sizeof STDNORETURN_H},
    {"tgmath.h", TGMATH_H, sizeof TGMATH_H},
    {"selfsame/extension.h", EXTENSION_H, sizeof EXTENSION_H},
    {"libl.c", LIBL_C, sizeof LIBL_C},
    {"liby.c", LIBY_C, sizeof LIBY_C},
};

void write_extension_header(Buffer *text) {
  buffer_append(text, EXTENSION_H, sizeof EXTENSION_H);
}

void ship_files(Context *context, PreprocessorSettings *settings) {
  const DriverTarget *target = platform_of(context->target)->driver;
  int count = COUNT_OF(FILES) + target->header_count;
  BuiltinHeader *files = NEW_ARRAY(&context->arena, BuiltinHeader, count);
  memcpy(files, FILES, sizeof FILES);
  for (int i = 0; i < target->header_count; i++)
    files[COUNT_OF(FILES) + i] = target->headers[i];
  settings->builtin_folder = SHIPPED_FOLDER;
  settings->builtin_headers = files;
  settings->builtin_header_count = count;
}
