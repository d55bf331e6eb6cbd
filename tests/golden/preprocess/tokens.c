// command: sscc --emit=tokens {}
#define TWICE(x) x x
a+++1.e+5 u8"s" L'c' TWICE(<:) \u00e9té ...
#pragma pack(1)
