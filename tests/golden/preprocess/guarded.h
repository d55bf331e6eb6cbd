#if !defined GUARDED
#define GUARDED
guarded __INCLUDE_LEVEL__
#endif
