// Assertions. This header has no guard, as it follows NDEBUG each time that it is included.
_Noreturn void __selfsame_assertion_failed(const char *text, const char *file, int line);

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) \
  ((condition) ? (void)0 : __selfsame_assertion_failed(#condition, __FILE__, __LINE__))
#endif

#define static_assert _Static_assert
